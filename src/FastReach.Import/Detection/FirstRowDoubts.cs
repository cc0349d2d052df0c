using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Detection;

/// <summary>Once a table has been read, holds what was made of its first row against the rest.</summary>
/// <param name="context">The file, which has been read.</param>
/// <param name="layout">Its layout.</param>
/// <param name="ends">The columns that hold nodes.</param>
/// <param name="mentions">How often the file's edges or paths mention a node.</param>
internal sealed class FirstRowDoubts(ReadContext context, TableLayout layout, int[] ends, Func<int, long> mentions)
{
    private const string Choice = "Give --header or --no-header.";

    /// <summary>Among fewer rows than this, one that touches no other is nothing unusual.</summary>
    private const int RowsThatShouldTouch = 8;

    /// <summary>Single letters, such as u and v, are as likely to be nodes as headings.</summary>
    private const int ShortestTellingWord = 3;

    private static readonly string[] s_countWords = ["n", "nodes", "vertices", "edges", "arcs"];

    [Flags]
    private enum Kinds
    {
        None = 0,
        Digit = 1,
        Capital = 2,
        Small = 4,
        Other = 8,
        OneLetter = 16,
    }

    /// <summary>Whether a row that was guessed to be the header names a node, and so is no header after all.</summary>
    public bool GuessIsDisproved => layout.HeaderIsGuessed && RecurringHeading() != null;

    public void Check()
    {
        if (context.Options.Header != null)
            return;
        if (layout.HeaderRow is { } header)
            CheckHeader(header);
        else if (layout.Rows is [var first, _, ..])
            CheckFirstRow(first, layout.Rows[1..]);
    }

    /// <summary>For a table in which a row that touches no other is nothing unusual.</summary>
    public void CheckHeadingWords()
    {
        if (context.Options.Header != null || layout.Rows is not [var first, _, ..])
            return;
        var below = layout.Rows[1..];
        bool Differs(int column) => below.All(row => KindsIn(row[column]) != KindsIn(first[column]));
        bool allDiffer = below.Count > 1 && Enumerable.Range(0, first.Cells.Length).All(Differs);
        if (AreHeadingWords(first, below) || (allDiffer && ends.All(column => MentionsOf(first[column]) == 1)))
            context.Warn(first.Line, $"{Quote(first)} is read as a row, but could be a header. {Choice}");
    }

    private static Kinds KindsIn(string name)
    {
        var length = name is [var only] && char.IsAsciiLetter(only) ? Kinds.OneLetter : Kinds.None;
        return name.Select(KindOf).Aggregate(length, (all, kind) => all | kind);
    }

    private static Kinds KindOf(char c) =>
        c switch
        {
            _ when char.IsAsciiDigit(c) => Kinds.Digit,
            _ when char.IsUpper(c) => Kinds.Capital,
            _ when char.IsLetter(c) => Kinds.Small,
            ' ' or '_' or '-' => Kinds.None,
            _ => Kinds.Other,
        };

    private static string Quote(SampleRow row) => MessageText.Quote(string.Join(", ", row.Cells));

    /// <summary>Whether a line starts as comments do elsewhere. Tags start with # throughout a file.</summary>
    private static bool HasLoneMark(SampleRow first, List<SampleRow> below)
    {
        if (first[0] is not (['#' or '%' or ';', ..] or "//" or "--"))
            return false;
        if (Uri.IsHexEncoding(first[0], index: 0))
            return false;
        char mark = first[0][0];
        var rest = below.SkipWhile(row => row[0].StartsWith(mark)).ToList();
        return rest.Count > 0 && !rest.Exists(row => row.Cells.Any(cell => cell.StartsWith(mark)));
    }

    /// <summary>Whether a line is several words in one cell, above edges whose names are single words.</summary>
    private static bool IsSentence(SampleRow first, List<SampleRow> below)
    {
        var rest = below.SkipWhile(row => row.Cells.Length == 1).ToList();
        bool IsEdgeOfWords(SampleRow row) => row.Cells.Length > 1 && !row.Cells.Any(cell => cell.Contains(' '));
        return first.Cells is [var only] && only.Contains(' ') && rest.Count > 0 && rest.All(IsEdgeOfWords);
    }

    /// <summary>Whether a line is one such as <c>Nodes: 34</c>, above numbers.</summary>
    private static bool IsWordedCount(SampleRow first, List<SampleRow> below)
    {
        bool isCountWord = s_countWords.Contains(Headings.Plain(first[0]).TrimEnd('='));
        return isCountWord && NumberParser.IsWhole(first[1]) && NumberParser.IsWhole(below[^1][0]);
    }

    private static bool AreHeadingWords(SampleRow first, List<SampleRow> below) =>
        first.Cells.Length > 1
        && first.Cells.All(cell => cell.Length >= ShortestTellingWord)
        && HeaderGuess.AreHeadingWords(first.Cells, below)
        && !below.Exists(row => row.Cells.All(HeadingWords.IsHeading));

    private long MentionsOf(string name)
    {
        int node = context.Draft.Nodes.Find(Encoding.UTF8.GetBytes(name));
        return node < 0 ? 0 : mentions(node);
    }

    private string? RecurringHeading()
    {
        // Headings such as weight, or a rule under them, show a header whatever the nodes are called.
        bool couldBeRow = layout.Header.Length == ends.Length || layout.HeaderIsGuessed;
        if (!couldBeRow || layout.IsDrawn || Headings.IsOfRowNumbers(layout.Header[0]))
            return null;
        // A flow network has a node "source" under the usual header. It is a row only if a chain could pass through it.
        if (
            layout.Header is [var from, var to]
            && ColumnRole.Source.RanksFirst(from)
            && ColumnRole.Target.RanksFirst(to)
        )
        {
            if (layout.Column(1).Contains(from))
                return from;
            return layout.Column(0).Contains(to) ? to : null;
        }

        var headings = ends.Where(column => column < layout.Header.Length).Select(column => layout.Header[column]);
        return headings.FirstOrDefault(heading => MentionsOf(heading) > 0);
    }

    private void CheckHeader(SampleRow header)
    {
        if (RecurringHeading() is not { } heading)
            return;
        string doubt =
            $"{Quote(header)} could be a header or a row, since {MessageText.Quote(heading)} is also a node.";
        context.Warn(header.Line, $"{doubt} {Choice}");
    }

    private void CheckFirstRow(SampleRow first, List<SampleRow> below)
    {
        bool looksLikeTitle = HasLoneMark(first, below) || IsSentence(first, below) || IsWordedCount(first, below);
        if (looksLikeTitle && MentionsOf(first[0]) <= 1)
        {
            string doubt = $"{Quote(first)} is read as data, but could be a title or a comment.";
            context.Warn(first.Line, $"{doubt} Start the line with \"# \" to skip it, or give --no-header.");
        }
        else if (AreHeadingWords(first, below) || StandsApart(first, below))
        {
            context.Warn(first.Line, $"{Quote(first)} is read as a row, but could be a header. {Choice}");
        }
    }

    /// <summary>Whether a row touches no other, and also differs from them.</summary>
    private bool StandsApart(SampleRow first, List<SampleRow> below)
    {
        string[] names = [.. ends.Select(column => first[column])];
        if (!names.All(name => name != "" && MentionsOf(name) == 1))
            return false;

        // pandas numbers its columns from 0, and a graph that is numbered from 0 would have a node 2.
        if (names.Any(NumberParser.IsNumber))
            return HeadingWords.AreDefaults(first.Cells) && layout.Separator != ' ' && MentionsOf("2") == 0;
        bool Differs(int column) => below.All(row => KindsIn(row[column]) != KindsIn(first[column]));
        if (below.Count < RowsThatShouldTouch)
            return below.Count > 1 && ends.All(Differs);
        if (ends.Any(Differs))
            return true;

        // Names with digits are ids, among which an edge may well stand alone.
        bool TouchesOthers(SampleRow row) => ends.Any(column => MentionsOf(row[column]) > 1);
        bool areWords = names.All(name => name.Length > 1 && !name.Any(char.IsAsciiDigit));
        return areWords && below.Take(2 * RowsThatShouldTouch).All(TouchesOthers);
    }
}
