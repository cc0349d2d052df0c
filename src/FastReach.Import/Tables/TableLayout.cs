using System.Text;
using FastReach.Import.Rows;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>
/// The start of a table: its separator, and its header if it has one. Detecting it moves the window to the first row of
/// data.
/// </summary>
/// <param name="Separator">The byte between cells.</param>
/// <param name="Header">The headings, or none.</param>
/// <param name="Width">The cells of the header as written.</param>
/// <param name="TitleRows">The rows above the header.</param>
/// <param name="Rows">The first rows of data.</param>
internal sealed record TableLayout(byte Separator, string[] Header, int Width, int TitleRows, List<SampleRow> Rows)
{
    public const int MostTitleRows = 10;
    private const int NoHeader = -1;

    /// <summary>A first row of up to this many words is too short to be doubted as a title.</summary>
    private const int WidestShortHeader = 4;

    public bool HasHeader => Header.Length > 0;

    /// <summary>Whether the file's schema gave it, so that every line of the text is a row.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>For each column that was not decoded for the first rows, whether its type is one of numbers.</summary>
    public Dictionary<int, bool> UnsampledHoldNumbers { get; init; } = [];

    /// <summary>Whether a rule stands under the header.</summary>
    public bool IsDrawn { get; init; }

    /// <summary>
    /// Whether each row starts with a name that has no heading, as R writes. The header has "" for it.
    /// </summary>
    public bool HasRowNames { get; init; }

    /// <summary>The row that was taken for the header.</summary>
    public SampleRow? HeaderRow { get; init; }

    /// <summary>Whether only the look of the header tells that it is one.</summary>
    public bool HeaderIsGuessed { get; init; }

    /// <summary>The cells of the widest of the first rows, the header among them.</summary>
    public int Widest => Rows.Select(row => row.Width).Append(Width).Max();

    /// <summary>Whether a comma is the usual decimal mark, as it is in a table with semicolons.</summary>
    public bool CommaIsDecimal => Separator == ';';

    /// <param name="window">The text.</param>
    /// <param name="options">What the user settled.</param>
    /// <param name="isHeader">Recognises a header.</param>
    /// <param name="takesOptions">False for a file that input options do not apply to, which changes the cures.</param>
    /// <param name="mayHaveCounts">Whether the first line may count the rows, with a separator of its own.</param>
    public static TableLayout Detect(
        TextWindow window,
        ReadOptions options,
        Func<string[], bool> isHeader,
        bool takesOptions = true,
        bool mayHaveCounts = false
    )
    {
        if (window.Input.Columns?.Layout is { } declared)
            return declared;
        byte? hinted = ReadHint(window);
        byte? given = options.Separator == null ? hinted : Separators.Parse(options.Separator);
        var samples = TakeSamples(window, given is { } only ? [only] : Separators.Candidates.ToArray());

        int HeaderAt(TableSample sample) => options.Header == false ? NoHeader : FindHeader(sample, isHeader);

        // A title may well hold "from" and "to", so spaces get to show a header only if they are the separator anyway.
        bool ShowsHeader(TableSample sample) => sample.Separator != ' ' && HeaderAt(sample) != NoHeader;

        var chosen = given != null ? samples[0] : Array.Find(samples, ShowsHeader);
        chosen ??= mayHaveCounts ? Separators.ChooseBelowCounts(samples) : null;
        chosen ??= ChooseByRows(samples, window.Input, takesOptions);

        var rows = chosen.Rows;
        var layout = new TableLayout(chosen.Separator, Header: [], Width: 0, TitleRows: 0, rows);
        int at = HeaderAt(chosen);

        // A lone key of JSON records is a heading, and no title.
        bool mayHaveTitles = window.Input.Columns is not JsonColumns { HaveKeys: true };
        if (options.Header == true && rows.Count > 0)
            at = Math.Max(at, mayHaveTitles ? FirstRowBelowTitles(rows) : 0);
        if (at == NoHeader)
            return layout;
        if (options.Header == null)
            RequireClearTitles(rows, at, window.Input, takesOptions);
        return layout.WithHeader(at, window);
    }

    /// <summary>Makes one of the rows the header of a table that has none, and moves the window past it.</summary>
    public TableLayout WithHeader(int at, TextWindow window)
    {
        var header = Rows[at];
        window.Consume(header.End, header.NextLine);
        var below = Rows[(at + 1)..];
        bool isDrawn = below is [{ IsRule: true }, ..];
        below.RemoveAll(row => (isDrawn && row.IsRule) || NonDataRows.IsFooter(row.Cells));
        below.RemoveAll(row => row.Cells.SequenceEqual(header.Cells));
        bool hasRowNames = StartWithRowNames(below, header.Width);
        string[] headings = hasRowNames ? ["", .. header.Cells] : header.Cells;
        return new(Separator, headings, header.Width + (hasRowNames ? 1 : 0), TitleRows: at, below)
        {
            IsDrawn = isDrawn,
            HasRowNames = hasRowNames,
            HeaderRow = header,
        };
    }

    /// <summary>The cells of one column in the first rows, without the empty ones.</summary>
    public List<string> Column(int column) => [.. Rows.Select(row => row[column]).Where(cell => cell != "")];

    /// <summary>Whether the first rows show a column to be empty.</summary>
    public bool IsEmpty(int column) => !UnsampledHoldNumbers.ContainsKey(column) && Column(column).Count == 0;

    /// <summary>Whether a column of the first rows holds numbers, and nothing else but marks for none.</summary>
    public bool HoldsNumbers(int column)
    {
        if (UnsampledHoldNumbers.TryGetValue(column, out bool isOfNumbers))
            return isOfNumbers;
        var values = Column(column).FindAll(cell => !NumberParser.MarksMissing(cell));
        return values.Count > 0 && values.All(NumberParser.IsNumber);
    }

    /// <summary>Refuses a column that none of the first rows has.</summary>
    public void RequireColumns(ColumnMap map, InputFile input)
    {
        if (Rows.Count == 0 && !IsDeclared)
            return;
        if (map.Rightmost >= Widest)
        {
            string options = input.Columns == null ? "--columns and --separator" : "--columns and --format";
            string problem = $"the table has no column {map.Rightmost + 1}. Check {options}.";
            throw input.Error((Rows.FirstOrDefault() ?? HeaderRow!).Line, problem);
        }
    }

    public string Describe()
    {
        string header = HasHeader ? "with a header" : "no header";
        string titles = TitleRows > 0 ? $" under {MessageText.Count(TitleRows, "title row")}" : "";
        return $"{Separators.NameOf(Separator)}-separated, {header}{titles}";
    }

    /// <summary>A sample for each separator, from the first stretch of the text that holds a row.</summary>
    private static TableSample[] TakeSamples(TextWindow window, byte[] separators)
    {
        while (true)
        {
            TableSample[] samples = [.. separators.Select(separator => TableSample.Take(window, separator))];
            if (samples.Any(sample => sample.Rows.Count > 0) || !SkipToRow(window, separators[0]))
                return samples;
        }
    }

    private static TableSample ChooseByRows(TableSample[] samples, InputFile input, bool takesOptions)
    {
        var chosen = Separators.Choose(samples, out var rival);
        if (rival == null)
            return chosen;
        string choices = $"a {Separators.NameOf(chosen.Separator)} or a {Separators.NameOf(rival.Separator)}";
        string cure = takesOptions ? "Name it with --separator." : "Add a header row, or separate the cells with tabs.";
        throw input.Error(chosen.Rows[0].Line, $"the separator could be {choices}. {cure}");
    }

    private static int FindHeader(TableSample sample, Func<string[], bool> isHeader)
    {
        for (int at = 0; at < RowsThatMayBeHeader(sample.Rows); at++)
        {
            bool mayBeHeader = sample.Separator != ' ' || !LooksLikeSentence(sample.Rows, at);
            if (mayBeHeader && isHeader(sample.Rows[at].Cells))
                return at;
        }

        // A rule makes a header of whatever stands above it, but also underlines titles, so it counts only after those.
        for (int at = 0; at + 1 < RowsThatMayBeHeader(sample.Rows); at++)
        {
            bool isRuled = sample.Rows[at + 1].IsRule && !sample.Rows[at].IsRule;
            if (isRuled && sample.Separator is (byte)'|' or (byte)' ' && sample.Rows[at].Cells.Length > 1)
                return at;
        }

        return NoHeader;
    }

    /// <summary>
    /// Whether rows have one cell more than their header, and start with rising numbers. If those are not in quotes and
    /// more numbers follow, they could as well be sources, and the last column one that lacks its heading.
    /// </summary>
    private static bool StartWithRowNames(List<SampleRow> rows, int headerWidth)
    {
        long previous = -1;
        foreach (var row in rows)
        {
            if (row.Width != headerWidth + 1 || !NumberParser.TryWhole(row[0], out long number) || number <= previous)
                return false;
            if (!row.StartsWithQuote && NumberParser.IsNumber(row[1]))
                return false;
            previous = number;
        }

        bool Share(int first, int second) =>
            rows.Select(row => row[first]).Intersect(rows.Select(row => row[second])).Any();
        bool areSources = Share(0, 1) && !Share(1, 2);
        return !areSources && rows.Exists(row => row.Cells.Length > headerWidth);
    }

    private static int RowsThatMayBeHeader(List<SampleRow> rows) => Math.Min(rows.Count, MostTitleRows + 1);

    /// <summary>Whether a row that was split at spaces has more words than any row below it.</summary>
    private static bool LooksLikeSentence(List<SampleRow> rows, int at)
    {
        int width = rows[at].Width;
        if (at + 1 == rows.Count || (at == 0 && width <= WidestShortHeader))
            return false;
        return rows.Skip(at + 1).All(below => below.Width < width);
    }

    /// <summary>
    /// The first row with several cells, or else the first of all. Lone numbers above numbers are counts.
    /// </summary>
    private static int FirstRowBelowTitles(List<SampleRow> rows)
    {
        int at = Math.Max(0, rows.FindIndex(0, RowsThatMayBeHeader(rows), row => row.Cells.Length > 1));
        bool isUnderCounts = at > 0 && rows[..at].All(row => Separators.CountsIn(row).Length > 0);
        return isUnderCounts && rows[at].Cells.All(NumberParser.IsNumber) ? at - 1 : at;
    }

    /// <summary>Refuses a header if the rows above it touch it and one of them has as many cells.</summary>
    private static void RequireClearTitles(List<SampleRow> rows, int at, InputFile input, bool takesOptions)
    {
        var header = rows[at];
        bool touches = at > 0 && rows[at - 1].NextLine == header.Line;
        if (!touches || !rows[..at].Any(row => row.Cells.Length == header.Cells.Length && !row.IsRule))
            return;
        string cure = takesOptions
            ? "Give --header to skip them, or --no-header to read every row."
            : "Put the header first.";
        throw input.Error(header.Line, $"this could be a header, but the rows above it could be data. {cure}");
    }

    /// <summary>Reads a first line such as <c>sep=;</c>, which spreadsheets write and obey.</summary>
    private static byte? ReadHint(TextWindow window)
    {
        window.ExtendIfEmpty();
        var text = window.Text.Span;
        int end = LineEndings.FirstEnding(text);
        var line = (end < 0 ? text : text[..end]).Trim((byte)'"');
        if (line is not [.. var prefix, var separator] || !Ascii.EqualsIgnoreCase(prefix, "sep="u8))
            return null;
        window.TryReadLine(out _);
        return separator;
    }

    /// <summary>
    /// Drops the comments and empty rows that fill the window, and reads on. Returns false at the end of the file.
    /// </summary>
    private static bool SkipToRow(TextWindow window, byte separator)
    {
        using var scanner = new RowScanner(window.Input, separator);
        scanner.Reset(window.Text, window.Line, window.IsFinal);
        scanner.Next();
        window.Consume(scanner.Consumed, scanner.NextLine);
        return window.Extend();
    }
}
