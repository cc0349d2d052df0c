using System.Buffers;
using System.Globalization;
using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>
/// Writes the rows of a file that is no text as tab-separated text, so that the one table layer reads them. It keeps
/// track of which row each line is.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="isTyped">
/// Whether a program wrote the cells, so that each must read back exactly and the header is no row. Otherwise they are
/// read as they would be from a CSV file. </param>
internal sealed class RowWriter(InputFile input, bool isTyped)
{
    /// <summary>Enough to make handing it on cheap, and little enough to stay off the heap of large objects.</summary>
    private const int ChunkBytes = 1 << 16;
    private const int MostNumberBytes = 64;

    private readonly ArrayBufferWriter<byte> _text = new(2 * ChunkBytes);

    /// <summary>The lines that only go on with a cell, in order.</summary>
    private readonly List<long> _continuedLines = [];
    private bool _isInRow;

    /// <summary>The rows that have been ended.</summary>
    public long Count { get; private set; }

    /// <summary>Whether a line of headings stands before the rows.</summary>
    public bool HasHeader { get; private set; }

    public bool IsFull => _text.WrittenCount >= ChunkBytes;

    /// <summary>The line that goes before all rows, whenever they are written.</summary>
    public byte[] HeaderOf(IEnumerable<string> headings)
    {
        HasHeader = true;
        var header = new RowWriter(input, isTyped);
        foreach (string heading in headings)
            header.Add(Encoding.UTF8.GetBytes(heading.ReplaceLineEndings(" ")));
        header.EndRow();
        return header.Take();
    }

    public void Add(ReadOnlySpan<byte> cell)
    {
        StartCell();
        if (!cell.ContainsAny(Quoting.NeedQuotesOrRefusal) && !(isTyped && Quoting.IsFragile(cell)))
        {
            _text.Write(cell);
            return;
        }

        if (cell.Contains((byte)0))
            throw Error("a cell holds a NUL, which no name may. Remove it.");
        lock (_continuedLines)
        {
            for (int breaks = LineEndings.Count(cell); breaks > 0; breaks--)
                _continuedLines.Add(Count + _continuedLines.Count + 2);
        }

        _text.Write("\""u8);
        foreach (var piece in cell.Split((byte)'"'))
        {
            _text.Write(piece.Start.Value == 0 ? default : "\"\""u8);
            _text.Write(cell[piece]);
        }

        _text.Write("\""u8);
    }

    public void Add<T>(T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        StartCell();
        value.TryFormat(_text.GetSpan(MostNumberBytes), out int length, format, CultureInfo.InvariantCulture);
        _text.Advance(length);
    }

    public void EndRow()
    {
        _text.Write("\n"u8);
        _isInRow = false;
        Count++;
    }

    /// <summary>What has been written since the last call.</summary>
    public byte[] Take()
    {
        byte[] text = _text.WrittenSpan.ToArray();
        _text.ResetWrittenCount();
        return text;
    }

    /// <summary>Says which row a line of the whole text is. Another thread may be writing meanwhile.</summary>
    public string PlaceOf(long line)
    {
        long bodyLine = HasHeader ? line - 1 : line;
        lock (_continuedLines)
            return bodyLine == 0
                ? "the headings"
                : $"row {bodyLine - _continuedLines.Count(continued => continued <= bodyLine)}";
    }

    /// <summary>An error in the row that is being written.</summary>
    public FastReachException Error(string problem) =>
        new(ErrorKind.BadInput, $"{input.Name}, row {Count + 1}: {problem}");

    private void StartCell()
    {
        if (_isInRow)
            _text.Write("\t"u8);
        _isInRow = true;
    }
}
