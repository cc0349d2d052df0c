using System.Text;
using FastReach.Arrays;
using FastReach.Import.Parquet.Metadata;

namespace FastReach.Import.Parquet.Pages;

/// <summary>
/// Reads one column of a row group, some rows at a time. It holds their pages and the dictionary, and no more. A reader
/// may go on to another row group or column, and keeps its buffers.
/// </summary>
internal sealed class ColumnReader : IDisposable
{
    /// <summary>The least that a cell takes as text: a character and a separator.</summary>
    private const int BytesPerCell = 2;

    /// <summary>
    /// It is outside a build's budget, whose blocks may move to files while the threads that decode write to them.
    /// </summary>
    private readonly Arena _arena = new(sparse: true);
    private readonly PageReader _pages;
    private readonly ValueDecoder _values;
    private readonly DataPageDecoder _dataPages;
    private TablePart.Group _group;
    private PartColumn _column = null!;
    private bool _isOpen;
    private bool _hasMetPage;
    private long _valuesLeft;

    /// <summary>The rows that have been handed out, and those that start in the pages so far.</summary>
    private long _rowsTaken;
    private long _rowsDecoded;

    /// <summary>The cell after the rows that have been handed out.</summary>
    private long _nextCell;

    public ColumnReader()
    {
        Cells = new(_arena);
        _pages = new(_arena);
        _values = new(_arena);
        _dataPages = new(_arena, _values, Cells);
    }

    public ColumnCells Cells { get; }

    public bool HoldsLists => _column.Leaf?.Shape == ColumnShape.List;

    /// <summary>Goes to the first row of a group. Nothing is read yet.</summary>
    public void Start(TablePart.Group group, PartColumn column)
    {
        _group = group;
        _column = column;
        _isOpen = false;
        _hasMetPage = false;
        _rowsTaken = 0;
        _rowsDecoded = 0;
        _nextCell = 0;
        Cells.Clear();
    }

    /// <summary>Decodes the next rows, and returns their first cell. They last until the next call.</summary>
    public long Take(int rows)
    {
        try
        {
            if (!_isOpen)
                Open();
            if (Lacks(rows))
                Decode(rows);
        }
        catch (ParquetFault fault)
        {
            long row = _group.FirstRow + Math.Min(_rowsDecoded, _group.RowCount - 1) + 1;
            throw _group.File.Error(fault, _column.Heading, row);
        }

        long first = _nextCell;
        _nextCell = HoldsLists ? Cells.SkipRows(first, rows) : first + rows;
        _rowsTaken += rows;
        return first;
    }

    public void Dispose()
    {
        _pages.Dispose();
        _arena.Dispose();
    }

    private void Open()
    {
        _isOpen = true;
        _valuesLeft = _group.RowCount;
        if (_column.Leaf is not { } leaf)
        {
            OpenConstant(Encoding.UTF8.GetBytes(_column.Constant));
            return;
        }

        var chunk = _group.Chunks[leaf.Index];
        Cells.Type = ColumnType.Of(leaf);
        _pages.Open(_group.File, chunk);
        if (chunk.Type != Cells.Type.Physical)
            throw ParquetFault.Damage("its type is not that of the schema");
        _valuesLeft = chunk.ValueCount;
    }

    /// <summary>A constant is read as a dictionary of one value.</summary>
    private void OpenConstant(byte[] text)
    {
        Cells.Type = ColumnType.Text;
        Cells.Dictionary.Heap.AddRange(text);
        Cells.Dictionary.Values.Add(ByteRange.Of(start: 0, text.Length));
    }

    /// <summary>A list may go on in the next page, so only the start of another row shows that it is whole.</summary>
    private bool Lacks(int rows)
    {
        long wanted = _rowsTaken + rows;
        return _rowsDecoded < wanted || (_rowsDecoded == wanted && _valuesLeft > 0 && (HoldsLists || IsLast(wanted)));
    }

    private bool IsLast(long row) => row == _group.RowCount;

    private void Decode(int rows)
    {
        Cells.DropFirst(_nextCell);
        _nextCell = 0;
        while (Lacks(rows))
        {
            if (_valuesLeft <= 0)
                throw ParquetFault.Damage("it has too few rows");
            if (_column.Leaf is { } leaf)
                DecodePage(leaf);
            else
                RepeatConstant(rows);
        }

        if (_rowsDecoded > _group.RowCount)
            throw ParquetFault.Damage("it has too many rows");
        if (Cells.ContinuesRow(cell: 0))
            throw ParquetFault.Damage("it starts in the middle of a list");
    }

    private void RepeatConstant(int rows)
    {
        _group.File.CountUnpacked(BytesPerCell * (long)rows);
        Cells.Kinds.AddRepeated(_column.Constant == "" ? CellKind.Null : CellKind.DictionaryIndex, rows);
        Cells.Contents.Values.AddRepeated(0, rows);
        _rowsDecoded += rows;
        _valuesLeft -= rows;
    }

    private void DecodePage(Leaf leaf)
    {
        var header = _pages.Next(out var page);
        if (header.Type == PageType.Index)
            return;
        if (!Enum.IsDefined(header.Type))
            throw ParquetFault.Unsupported($"page type number {(int)header.Type}");
        if (header.ValueCount < 0 || (header.Type != PageType.Dictionary && header.ValueCount > _valuesLeft))
            throw ParquetFault.Damage("a page has an impossible number of values");
        _group.File.CountUnpacked(BytesPerCell * (long)header.ValueCount);
        if (header.Type == PageType.Dictionary)
        {
            DecodeDictionary(header, page);
        }
        else
        {
            _rowsDecoded += _dataPages.Decode(_group.File, leaf, header, page);
            _valuesLeft -= header.ValueCount;
        }

        _hasMetPage = true;
    }

    private void DecodeDictionary(PageHeader header, ReadOnlySpan<byte> page)
    {
        if (_hasMetPage)
            throw ParquetFault.Damage("a dictionary follows another page");

        // Version 1 of the format calls the dictionary's own plain values PLAIN_DICTIONARY.
        var encoding = header.Encoding == PageEncoding.PlainDictionary ? PageEncoding.Plain : header.Encoding;
        var entries = Cells.Dictionary.Values.Extend(header.ValueCount).Span;
        _values.Decode(page, encoding, Cells.Type, entries, Cells.Dictionary.Heap, _group.File);
    }
}
