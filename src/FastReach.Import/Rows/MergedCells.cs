using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>
/// The cells of a sheet that are merged over several rows. Only the first holds the value, which counts for every row
/// that they span. A value is never spread sideways, since that would make an edge of a title.
/// </summary>
internal sealed class MergedCells
{
    /// <summary>The last row of each range, by its first cell. Rows count from 1 and columns from 0.</summary>
    private readonly Dictionary<(long Row, int Column), long> _lastRows = [];

    /// <summary>The value of the latest range in each column, until its rows have passed.</summary>
    private readonly Dictionary<int, (byte[] Value, long LastRow)> _open = [];

    /// <summary>The columns up to the rightmost in which a range may span the current row.</summary>
    public int Width { get; private set; }

    /// <summary>
    /// Whether a sheet's XML may list merged cells. That list follows the rows, and this search of the bytes spares
    /// most sheets from being parsed twice.
    /// </summary>
    public static bool MayBeIn(TextWindow sheet)
    {
        var mark = "mergeCell"u8;
        while (sheet.Extend())
        {
            if (sheet.Text.Span.IndexOf(mark) >= 0)
                return true;

            // The end stays, as it may be the start of the mark.
            sheet.Consume(Math.Max(0, sheet.Text.Length - mark.Length), sheet.Line);
        }

        return false;
    }

    /// <summary>Reads a <c>mergeCells</c> element, whose ranges are written as <c>B2:B5</c>.</summary>
    public void ReadRanges(XmlCursor xml)
    {
        foreach (string _ in xml.Children("mergeCell"))
        {
            string[] corners = (xml["ref"] ?? "").Split(':');
            if (CellReference.RowOf(corners[0]) is not { } first || CellReference.RowOf(corners[^1]) is not { } last)
                throw xml.Error("a range of merged cells is malformed. Unmerge them, and save the workbook again.");
            if (last > first)
                _lastRows[(first, CellReference.ColumnOf(corners[0]))] = last;
        }
    }

    /// <summary>Keeps the value of a cell if a range starts there.</summary>
    public void Open(long row, int column, ReadOnlySpan<byte> value)
    {
        if (!_lastRows.TryGetValue((row, column), out long lastRow))
            return;
        _open[column] = ([.. value], lastRow);
        Width = Math.Max(Width, column + 1);
    }

    /// <summary>The value of the range that spans a cell, or null.</summary>
    public byte[]? ValueAt(long row, int column) =>
        _open.TryGetValue(column, out var range) && row <= range.LastRow ? range.Value : null;

    /// <summary>Drops the ranges at the right that end above a row.</summary>
    public void MoveTo(long row)
    {
        while (Width > 0 && ValueAt(row, Width - 1) == null)
        {
            Width--;
            _open.Remove(Width);
        }
    }
}
