using System.Text;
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
    private const int MostTitleRows = 10;
    private const int NoHeader = -1;

    /// <summary>A first row of up to this many words is too short to be doubted as a title.</summary>
    private const int WidestShortHeader = 4;

    public bool HasHeader => Header.Length > 0;

    /// <summary>Whether a comma is the usual decimal mark, as it is in a table with semicolons.</summary>
    public bool CommaIsDecimal => Separator == ';';

    /// <param name="window">The text.</param>
    /// <param name="options">What the user settled.</param>
    /// <param name="isHeader">Recognises a header.</param>
    /// <param name="takesOptions">False for a file that input options do not apply to, which changes the cures.</param>
    public static TableLayout Detect(
        TextWindow window,
        ReadOptions options,
        Func<string[], bool> isHeader,
        bool takesOptions = true
    )
    {
        byte? hinted = ReadHint(window);
        byte? given = options.Separator == null ? hinted : Separators.Parse(options.Separator);
        var samples = TakeSamples(window, given is { } only ? [only] : Separators.Candidates.ToArray());

        int HeaderRow(Sample sample) => options.Header == false ? NoHeader : FindHeader(sample, isHeader);

        // A title may well hold "from" and "to", so spaces get to show a header only if they are the separator anyway.
        bool ShowsHeader(Sample sample) => sample.Separator != ' ' && HeaderRow(sample) != NoHeader;

        var chosen = given != null ? samples[0] : Array.Find(samples, ShowsHeader);
        chosen ??= ChooseByRows(samples, window.Input, takesOptions);

        var rows = chosen.Rows;
        int at = HeaderRow(chosen);
        if (options.Header == true && rows.Count > 0)
            at = Math.Max(at, FirstRowBelowTitles(rows));
        if (at == NoHeader)
            return new(chosen.Separator, Header: [], Width: 0, TitleRows: 0, rows);
        if (options.Header == null)
            RequireClearTitles(rows, at, window.Input, takesOptions);

        var header = rows[at];
        window.Consume(header.End, header.NextLine);
        return new(chosen.Separator, header.Cells, header.Width, TitleRows: at, rows[(at + 1)..]);
    }

    /// <summary>Refuses a column that none of the first rows has.</summary>
    public void RequireColumns(ColumnMap map, InputFile input)
    {
        if (Rows.Count == 0)
            return;
        int widest = Math.Max(Width, Rows.Max(row => row.Width));
        if (map.Rightmost >= widest)
        {
            string problem = $"the table has no column {map.Rightmost + 1}. Check --columns and --separator.";
            throw input.Error(Rows[0].Line, problem);
        }
    }

    public string Describe()
    {
        string header = HasHeader ? "with a header" : "no header";
        string titles = TitleRows > 0 ? $" under {Wording.Count(TitleRows, "title row")}" : "";
        return $"{Separators.NameOf(Separator)}-separated, {header}{titles}";
    }

    /// <summary>A sample for each separator, from the first stretch of the text that holds a row.</summary>
    private static Sample[] TakeSamples(TextWindow window, byte[] separators)
    {
        while (true)
        {
            Sample[] samples = [.. separators.Select(separator => Sample.Take(window, separator))];
            if (samples.Any(sample => sample.Rows.Count > 0) || !SkipToRow(window, separators[0]))
                return samples;
        }
    }

    private static Sample ChooseByRows(Sample[] samples, InputFile input, bool takesOptions)
    {
        var chosen = Separators.Choose(samples, out var rival);
        if (rival == null)
            return chosen;
        string choices = $"a {Separators.NameOf(chosen.Separator)} or a {Separators.NameOf(rival.Separator)}";
        string cure = takesOptions ? "Name it with --separator." : "Add a header row, or separate the cells with tabs.";
        throw input.Error(chosen.Rows[0].Line, $"the separator could be {choices}. {cure}");
    }

    private static int FindHeader(Sample sample, Func<string[], bool> isHeader)
    {
        for (int at = 0; at < RowsThatMayBeHeader(sample.Rows); at++)
        {
            bool mayBeHeader = sample.Separator != ' ' || !LooksLikeSentence(sample.Rows, at);
            if (mayBeHeader && isHeader(sample.Rows[at].Cells))
                return at;
        }

        return NoHeader;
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

    /// <summary>The first row with several cells, or else the first of all.</summary>
    private static int FirstRowBelowTitles(List<SampleRow> rows) =>
        Math.Max(0, rows.FindIndex(0, RowsThatMayBeHeader(rows), row => row.Cells.Length > 1));

    /// <summary>Refuses a header if the rows above it touch it and one of them has as many cells.</summary>
    private static void RequireClearTitles(List<SampleRow> rows, int at, InputFile input, bool takesOptions)
    {
        var header = rows[at];
        bool touches = at > 0 && rows[at - 1].NextLine == header.Line;
        if (!touches || !rows[..at].Any(row => row.Cells.Length == header.Cells.Length))
            return;
        string cure = takesOptions
            ? "Give --header to skip them, or --no-header to read every row."
            : "Put the header first.";
        throw input.Error(header.Line, $"this could be a header, but the rows above it could be data. {cure}");
    }

    /// <summary>Reads a first line such as <c>sep=;</c>, which spreadsheets write and obey.</summary>
    private static byte? ReadHint(TextWindow window)
    {
        if (window.Text.IsEmpty)
            window.Extend();
        var text = window.Text.Span;
        int end = Lines.FirstEnding(text);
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
