using System.Buffers;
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
    public const string HoldsNul = "a cell holds a NUL, which no name may. Remove it.";

    /// <summary>Enough to make handing it on cheap, and little enough to stay off the heap of large objects.</summary>
    private const int ChunkBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> _text = new(2 * ChunkBytes);

    /// <summary>The lines that only go on with a cell or a row, in order.</summary>
    private readonly List<long> _continuedLines = [];
    private bool _isInRow;
    private long _bytesTaken;

    /// <summary>The rows that have been ended.</summary>
    public long Count { get; private set; }

    /// <summary>Whether a line of headings stands before the rows.</summary>
    public bool HasHeader { get; private set; }

    /// <summary>The bytes that have not been taken.</summary>
    public int BytesHeld => _text.WrittenCount;

    public long BytesWritten => _bytesTaken + BytesHeld;

    public bool IsFull => BytesHeld >= ChunkBytes;

    /// <summary>What messages call a row, which is counted from 1.</summary>
    public Func<long, string> PlaceOfRow { get; init; } = row => $"row {row}";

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
            throw Error(HoldsNul);
        for (int breaks = LineEndings.Count(cell); breaks > 0; breaks--)
            ContinueOnNextLine();

        _text.Write("\""u8);
        foreach (var piece in cell.Split((byte)'"'))
        {
            _text.Write(piece.Start.Value == 0 ? default : "\"\""u8);
            _text.Write(cell[piece]);
        }

        _text.Write("\""u8);
    }

    public void EndRow()
    {
        _text.Write("\n"u8);
        _isInRow = false;
        Count++;
    }

    /// <summary>Ends one of the lines that a row with a list of targets becomes, other than the last.</summary>
    public void EndLineOfRow()
    {
        _text.Write("\n"u8);
        _isInRow = false;
        ContinueOnNextLine();
    }

    /// <summary>What has been written since the last call.</summary>
    public byte[] Take()
    {
        byte[] text = _text.WrittenSpan.ToArray();
        _bytesTaken += text.Length;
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
                : PlaceOfRow(bodyLine - _continuedLines.Count(continued => continued <= bodyLine));
    }

    /// <summary>An error in the row that is being written.</summary>
    public FastReachException Error(string problem) =>
        new(ErrorKind.BadInput, $"{input.Name}, {PlaceOfRow(Count + 1)}: {problem}");

    private void ContinueOnNextLine()
    {
        lock (_continuedLines)
            _continuedLines.Add(Count + _continuedLines.Count + 2);
    }

    private void StartCell()
    {
        if (_isInRow)
            _text.Write("\t"u8);
        _isInRow = true;
    }
}
