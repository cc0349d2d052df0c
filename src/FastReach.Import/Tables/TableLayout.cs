using System.Text;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>The start of a table: its separator, and its header if it has one. Detecting it moves the window to the first row of data.</summary>
/// <param name="Separator">The byte between cells.</param>
/// <param name="Header">The headings, or none.</param>
/// <param name="Width">The cells of the header as written.</param>
/// <param name="TitleRows">The rows above the header.</param>
/// <param name="Rows">The first rows of data.</param>
internal sealed record TableLayout(byte Separator, string[] Header, int Width, int TitleRows, List<SampleRow> Rows)
{
    private const int MostTitleRows = 10;

    public bool HasHeader => Header.Length > 0;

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
        byte? hinted = ReadHint(window),
            given = options.Separator == null ? hinted : Separators.Parse(options.Separator);
        Sample[] samples;
        do samples =
        [
            .. (given is { } only ? [only] : Separators.Candidates.ToArray()).Select(separator =>
                Sample.Take(window, separator)
            ),
        ];
        while (samples.All(sample => sample.Rows.Count == 0) && SkipToRow(window, samples[0].Separator));

        // A title may well hold "from" and "to", so spaces get to show a header only if they are the separator anyway.
        int HeaderRow(Sample sample) =>
            options.Header == false ? -1 : FindHeader(sample, isHeader, strict: sample.Separator == ' ');
        var chosen = given != null ? samples[0] : samples[..^1].FirstOrDefault(sample => HeaderRow(sample) >= 0);
        if (chosen == null && (chosen = Separators.Choose(samples, out var rival)) != null && rival != null)
        {
            string cure = takesOptions
                ? "Name it with --separator."
                : "Add a header row, or separate the cells with tabs.";
            throw window.Input.Error(
                chosen.Rows[0].Line,
                $"the separator could be a {Separators.NameOf(chosen.Separator)} or a {Separators.NameOf(rival.Separator)}. {cure}"
            );
        }

        var rows = chosen!.Rows;
        int at = Math.Max(
            HeaderRow(chosen),
            options.Header == true && rows.Count > 0
                ? Math.Max(0, rows.FindIndex(0, Math.Min(rows.Count, MostTitleRows + 1), row => row.Cells.Length > 1))
                : -1
        );
        if (at < 0)
            return new(chosen.Separator, [], 0, 0, rows);
        var header = rows[at];
        if (
            at > 0
            && options.Header == null
            && rows[at - 1].NextLine == header.Line
            && rows[..at].Any(row => row.Cells.Length == header.Cells.Length)
        )
        {
            string cure = takesOptions
                ? "Give --header to skip them, or --no-header to read every row."
                : "Put the header first.";
            throw window.Input.Error(
                header.Line,
                $"this could be a header, but the rows above it could be data. {cure}"
            );
        }

        window.Consume(header.End, header.NextLine);
        return new(chosen.Separator, header.Cells, header.Width, at, rows[(at + 1)..]);
    }

    /// <summary>Refuses a column that none of the first rows has.</summary>
    public void RequireColumns(int[] columns, InputFile input)
    {
        if (Rows.Count > 0 && columns.Max() >= Math.Max(Width, Rows.Max(row => row.Width)))
            throw input.Error(
                Rows[0].Line,
                $"the table has no column {columns.Max() + 1}. Check --columns and --separator."
            );
    }

    public string Describe() =>
        $"{Separators.NameOf(Separator)}-separated, {(HasHeader ? "with a header" : "no header")}"
        + (TitleRows > 0 ? $" under {Wording.Count(TitleRows, "title row")}" : "");

    private static int FindHeader(Sample sample, Func<string[], bool> isHeader, bool strict)
    {
        for (int at = 0; at < Math.Min(sample.Rows.Count, MostTitleRows + 1); at++)
        {
            var row = sample.Rows[at];
            bool fits =
                !strict
                || at + 1 == sample.Rows.Count
                || sample.Rows.Skip(at + 1).Any(below => below.Width >= row.Width)
                || (at == 0 && row.Width <= 4);
            if (fits && isHeader(row.Cells))
                return at;
        }

        return -1;
    }

    /// <summary>Reads a first line such as <c>sep=;</c>, which spreadsheets write and obey.</summary>
    private static byte? ReadHint(TextWindow window)
    {
        if (window.Text.IsEmpty)
            window.Extend();
        var text = window.Text.Span;
        var line = text[..(text.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : text.Length)].Trim((byte)'"');
        if (line.Length != 5 || !Ascii.EqualsIgnoreCase(line[..4], "sep="u8))
            return null;
        byte separator = line[4];
        window.TryReadLine(out _);
        return separator;
    }

    /// <summary>Drops the comments and empty rows that fill the window, and reads on. Returns false at the end of the file.</summary>
    private static bool SkipToRow(TextWindow window, byte separator)
    {
        using var scanner = new RowScanner(window.Input, separator);
        scanner.Reset(window.Text, window.Line, window.IsFinal);
        scanner.Next();
        window.Consume(scanner.Consumed, scanner.NextLine);
        return window.Extend();
    }
}
