using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>
/// Finds a header whose headings are not known. A row is one if its cells do not recur below it, and it is text above
/// numbers or is made of heading words. <see cref="FirstRowDoubts"/> holds the guess against the whole file.
/// </summary>
internal static class HeaderGuess
{
    /// <summary>Detects a table's layout, with a header whether its headings are known or only guessed.</summary>
    public static TableLayout Detect(ReadContext context, Func<string[], bool> isHeader)
    {
        var layout = TableLayout.Detect(
            context.Window,
            context.Options,
            isHeader,
            mayHaveCounts: context.Options.Header != false
        );
        if (layout.HasHeader || context.Options.Header != null || Find(layout.Rows) is not { } at)
            return layout;
        return layout.WithHeader(at, context.Window) with { HeaderIsGuessed = true };
    }

    /// <summary>The place of the header among the first rows of a table, if there is one.</summary>
    public static int? Find(List<SampleRow> rows)
    {
        int mostRows = Math.Min(rows.Count - 1, TableLayout.MostTitleRows + 1);
        for (int at = 0; at < mostRows; at++)
        {
            if (AreTitles(rows, at) && IsHeader(rows[at], rows[(at + 1)..]))
                return at;
        }

        return null;
    }

    /// <summary>Whether cells are heading words, and no names of the kind of those below them.</summary>
    public static bool AreHeadingWords(string[] cells, List<SampleRow> below)
    {
        // Under v1 and v2, v3 shows that they are nodes.
        var stems = cells.Where(cell => cell.Any(char.IsAsciiDigit)).Select(Stem).ToHashSet();
        if (stems.Count > 0 && below.Exists(row => row.Cells.Any(cell => stems.Contains(Stem(cell)))))
            return false;
        if (cells is ["u", "v", ..] or ["v1", "v2"] || HeadingWords.AreDefaults(cells))
            return !NumberParser.IsNumber(cells[0]);
        // Beside two such words, a wider table may have some columns of any name.
        int words = cells.Count(HeadingWords.IsHeading);
        return words == cells.Length || (words >= 2 && 2 * words > cells.Length && HeadingWords.IsHeading(cells[1]));
    }

    /// <summary>Titles are lone cells, or else words that an empty line sets apart. They name no node.</summary>
    private static bool AreTitles(List<SampleRow> rows, int count)
    {
        var titles = rows[..count];
        if (titles.Exists(title => title.Cells.Length > 1) && rows[count - 1].NextLine == rows[count].Line)
            return false;
        var cells = titles.SelectMany(title => title.Cells).ToHashSet();
        return !titles.Exists(title => title.Cells.Length > 1 && title.Cells.All(NumberParser.IsNumber))
            && !rows[count..].Exists(row => row.Cells.Any(cells.Contains));
    }

    private static bool IsHeader(SampleRow row, List<SampleRow> below)
    {
        if (row.Cells.Length < 2)
            return false;

        // No edge lacks its source, so an empty first cell stands above row numbers.
        if (row.Cells.Length > 2 && Headings.IsOfRowNumbers(row[0]))
            return below.All(other => other[0] != "") && IsHeaderOfRest(row.Cells[1..]);
        if (row.Cells.Any(cell => cell == "" || NumberParser.IsNumber(cell) || NumberParser.MarksMissing(cell)))
            return false;

        var data = below.FindAll(other => !other.Cells.SequenceEqual(row.Cells));
        if (data.Count == 0 || data.Exists(other => other.Cells.Any(row.Cells.Contains)))
            return false;
        return IsAboveNumbers(row, data) || AreHeadingWords(row.Cells, data) || NamesBothEnds(row, data);
    }

    private static bool IsHeaderOfRest(string[] cells) =>
        HeadingWords.AreDefaults(cells) || !cells.Any(NumberParser.IsNumber);

    /// <summary>One number under a word proves little, unless every word has one under it.</summary>
    private static bool IsAboveNumbers(SampleRow row, List<SampleRow> below)
    {
        var full = below.FindAll(other => other.Cells.Length > 1);
        if (full.Count == 0 || full.Exists(other => other.Width > row.Width + 1))
            return false;
        bool IsAboveNumber(int column) =>
            full.Exists(other => other[column] != "")
            && full.All(other => other[column] == "" || NumberParser.IsNumber(other[column]));

        // An id such as 12a, 0f3c or %C3 is text only by chance.
        var words = Enumerable.Range(0, row.Cells.Length).Where(column => IsWord(row[column])).ToList();
        int aboveNumbers = words.Count(IsAboveNumber);
        return aboveNumbers == row.Cells.Length || (aboveNumbers > 0 && full.Count > 1);
    }

    /// <summary>Whether headings such as from_airport and to_airport stand among others of any kind.</summary>
    private static bool NamesBothEnds(SampleRow row, List<SampleRow> below)
    {
        bool NamesEnds(SampleRow other) =>
            other.Cells.Any(HeadingWords.SpeaksOfSource) && other.Cells.Any(HeadingWords.SpeaksOfTarget);
        if (!NamesEnds(row) || below.Exists(NamesEnds))
            return false;
        var source = Headings.Words(row.Cells.First(HeadingWords.SpeaksOfSource));
        var target = Headings.Words(row.Cells.First(HeadingWords.SpeaksOfTarget));
        bool differInOneWord = source.Count == target.Count && source.Except(target).Count() == 1;
        bool isName = row.Cells.Any(cell => cell.AsSpan().ContainsAny("/.(@") || cell.Any(char.IsAsciiDigit));
        return differInOneWord && !isName && (source.Count > 1 || row.Cells.Length > 2);
    }

    private static bool IsWord(string cell) => cell[0] != '%' && !char.IsAsciiDigit(cell[0]) && cell.Any(char.IsLetter);

    private static string Stem(string cell) => string.Concat(cell.Where(c => !char.IsAsciiDigit(c)));
}
