using System.Text.RegularExpressions;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>What the first rows of a table show of its columns.</summary>
internal static partial class ColumnEvidence
{
    /// <summary>Whether two columns have a name in common, as a source and a target nearly always do.</summary>
    public static bool ShareNames(TableLayout layout, int first, int second) =>
        layout.Column(first).Intersect(layout.Column(second)).Any();

    /// <summary>Whether a column numbers the rows, from 0 or from 1.</summary>
    public static bool CountsRows(TableLayout layout, int column)
    {
        if (layout.Rows.Count < 2 || !NumberParser.TryWhole(layout.Rows[0][column], out long first) || first > 1)
            return false;
        return layout.Rows.Index().All(row => row.Item[column] == $"{first + row.Index}");
    }

    /// <summary>Whether a column holds dates or times, written out or as a count since 1970.</summary>
    public static bool HoldsTimes(TableLayout layout, int column)
    {
        var values = layout.Column(column);
        return values.Count > 0 && (values.All(NumberParser.IsEpochTime) || values.All(IsWrittenTime));
    }

    [GeneratedRegex(
        @"^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)($|[ T])|^\d\d?:\d\d($|[: ])"
    )]
    private static partial Regex DateOrClock();

    /// <summary>Whether a text has the look of a date or of a time of day, in any order of its parts.</summary>
    private static bool IsWrittenTime(string text)
    {
        const int FewestDigits = 3;
        if (text.Count(char.IsAsciiDigit) < FewestDigits || NumberParser.IsNumber(text))
            return false;
        return DateOrClock().IsMatch(text) || OrderParser.KindOf(text) != null;
    }
}
