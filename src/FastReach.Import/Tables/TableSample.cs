using System.Text;
using FastReach.Import.Text;

namespace FastReach.Import.Tables;

/// <summary>A row of a sample, and the lines that it spans.</summary>
internal sealed record SampleRow(string[] Cells, int Width, long Line, long NextLine, long End)
{
    public bool StartsWithQuote { get; init; }

    /// <summary>A cell, or "" for a column that the row lacks.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Whether it is a line that psql, MySQL or Markdown draws under a header.</summary>
    public bool IsRule => NonDataRows.IsRule(Cells);
}

/// <summary>The first rows of a table as one separator splits them.</summary>
internal sealed record TableSample(byte Separator, List<SampleRow> Rows)
{
    public const int MostRows = 200;
    public const int MostCells = 50_000;

    /// <summary>The rows that this separator splits at all.</summary>
    public int Split { get; } = Rows.Count(row => row.Width > 1);

    public bool IsEven => Rows.All(row => row.Width == Rows[0].Width);

    public bool HasOnlyNumbers => Cells.All(NumberParser.IsNumber);

    public bool HasOnlyDecimalCommas => Cells.All(cell => !cell.Contains(',') || NumberParser.IsNumber(cell));

    private IEnumerable<string> Cells => Rows.SelectMany(row => row.Cells);

    public static TableSample Take(TextWindow window, byte separator)
    {
        using var scanner = new RowScanner(window.Input, separator);
        scanner.Reset(window.Text, window.Line, window.IsFinal);
        var rows = new List<SampleRow>();
        int mostRows = window.Input.IsStreaming ? 1 : MostRows;
        int cells = 0;
        try
        {
            while (rows.Count < mostRows && cells < MostCells && scanner.Next())
            {
                rows.Add(CopyRow(scanner));
                cells += scanner.Count;
            }
        }
        catch (FastReachException)
        {
            // The wrong separator can make quotes look broken. If this one is chosen all the same, reading reports the
            // row.
        }

        return new(separator, rows);
    }

    private static SampleRow CopyRow(RowScanner scanner)
    {
        string[] cells = new string[Math.Min(scanner.Count, MostCells)];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Encoding.UTF8.GetString(scanner[i]);
        return new(cells, scanner.Width, scanner.Line, scanner.NextLine, End: scanner.Consumed)
        {
            StartsWithQuote = scanner.StartsWithQuote,
        };
    }
}
