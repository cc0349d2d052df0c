using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Detection;

/// <summary>Once a table has been read, holds what was made of its first row against the rest.</summary>
/// <param name="reading">The file, which has been read.</param>
/// <param name="layout">Its layout.</param>
/// <param name="ends">The columns that hold nodes.</param>
/// <param name="mentions">How often the file's edges or paths mention a node.</param>
internal sealed class FirstRowDoubts(Reading reading, TableLayout layout, int[] ends, Func<int, long> mentions)
{
    private const string Choice = "Give --header or --no-header.";

    /// <summary>Among fewer rows than this, one that touches no other is nothing unusual.</summary>
    private const int RowsThatShouldTouch = 20;

    /// <summary>Single letters, such as u and v, are as likely to be nodes as headings.</summary>
    private const int ShortestTellingWord = 3;

    /// <summary>Whether a row that was guessed to be the header names a node, and so is no header after all.</summary>
    public bool GuessIsDisproved => layout.HeaderIsGuessed && RecurringHeading() != null;

    public void Check()
    {
        if (reading.Options.Header != null)
            return;
        if (layout.HeaderRow is { } header)
            CheckHeader(header);
        else if (layout.Rows is [var first, _, ..])
            CheckFirstRow(first, layout.Rows[1..]);
    }

    /// <summary>The kinds of character in a name: a bit each for digits, capitals, small letters and others.</summary>
    private static int KindsIn(string name)
    {
        int kinds = 0;
        foreach (char c in name)
        {
            kinds |= c switch
            {
                _ when char.IsAsciiDigit(c) => 1,
                _ when char.IsUpper(c) => 2,
                _ when char.IsLetter(c) => 4,
                ' ' or '_' or '-' => 0,
                _ => 8,
            };
        }

        return kinds;
    }

    private static string Quote(SampleRow row) => Wording.Quote(string.Join(", ", row.Cells));

    private int Find(string name) => reading.Draft.Nodes.Find(Encoding.UTF8.GetBytes(name));

    private long MentionsOf(string name) => Find(name) is >= 0 and var node ? mentions(node) : 0;

    private string? RecurringHeading()
    {
        // Headings such as weight, or a rule under them, show a header whatever the nodes are called.
        bool couldBeRow = layout.Header.Length == ends.Length || layout.HeaderIsGuessed;
        if (!couldBeRow || layout.IsDrawn || Headings.IsOfRowNumbers(layout.Header[0]))
            return null;
        return ends.Select(column => layout.Header.ElementAtOrDefault(column))
            .FirstOrDefault(heading => heading != null && MentionsOf(heading) > 0);
    }

    private void CheckHeader(SampleRow header)
    {
        if (RecurringHeading() is { } heading)
        {
            string doubt =
                $"{Quote(header)} could be a header or a row, since {Wording.Quote(heading)} is also a node.";
            reading.Warn(header.Line, $"{doubt} {Choice}");
        }
    }

    private void CheckFirstRow(SampleRow first, List<SampleRow> below)
    {
        string[] names = [.. ends.Select(column => first[column]).Where(name => name != "")];
        if (first.Cells.Length == 1 || first[0] is ['#' or '%' or ';', ..] or ['/', '/'] or ['-', '-'])
        {
            if (IsTitle(first, below))
            {
                string doubt = $"{Quote(first)} is read as data, but could be a title or a comment.";
                reading.Warn(first.Line, $"{doubt} Start the line with \"# \" to skip it, or give --no-header.");
            }
        }
        else if (
            LooksLikeHeadings(first, below) || (names.All(name => MentionsOf(name) == 1) && StandsApart(first, below))
        )
        {
            reading.Warn(first.Line, $"{Quote(first)} is read as a row, but could be a header. {Choice}");
        }
    }

    private bool IsTitle(SampleRow first, List<SampleRow> below)
    {
        if (first.Cells.Length == 1)
        {
            bool othersAreRows = below.SkipWhile(row => row.Cells.Length == 1).All(row => row.Cells.Length > 1);
            bool isSentence =
                first[0] is ['#' or '%' or ';' or '/', ..] || (first[0].Contains(' ') && !HasSpaces(below));
            return othersAreRows && isSentence && MentionsOf(first[0]) <= 1;
        }

        // Tags start with # throughout a file, and a name from a URL with % and two digits.
        char mark = first[0][0];
        bool isEscape =
            first[0] is ['%', var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low);
        var rest = below.SkipWhile(row => row[0].StartsWith(mark)).ToList();
        bool marksRecur = rest.Count == 0 || rest.Exists(row => row.Cells.Any(cell => cell.StartsWith(mark)));
        return !isEscape && !marksRecur && first.Cells.All(cell => MentionsOf(cell) <= 1);
    }

    private static bool HasSpaces(List<SampleRow> rows) =>
        rows.Exists(row => row.Cells.Length > 1 && row.Cells.Any(cell => cell.Contains(' ')));

    private static bool LooksLikeHeadings(SampleRow first, List<SampleRow> below) =>
        first.Cells.All(cell => cell.Length >= ShortestTellingWord)
        && HeaderGuess.AreHeadingWords(first.Cells, below)
        && !below.Exists(row => row.Cells.All(HeadingWords.IsHeading));

    /// <summary>Whether a row that touches no other also differs from them.</summary>
    private bool StandsApart(SampleRow first, List<SampleRow> below)
    {
        // pandas numbers its columns from 0, and a graph that is numbered from 0 would have a node 2.
        if (first.Cells.Any(Numbers.IsNumber))
            return HeadingWords.AreDefaults(first.Cells) && layout.Separator != ' ' && MentionsOf("2") == 0;
        if (below.Count < 2 || ends.Any(column => first[column].Length < ShortestTellingWord))
            return false;
        if (ends.Any(column => below.All(row => KindsIn(row[column]) != KindsIn(first[column]))))
            return true;
        if (first.Cells.Any(cell => cell.Any(char.IsAsciiDigit)))
            return false;
        bool TouchesOthers(SampleRow row) => ends.Any(column => MentionsOf(row[column]) > 1);
        return below.Count >= RowsThatShouldTouch && below.Take(RowsThatShouldTouch).All(TouchesOthers);
    }
}
