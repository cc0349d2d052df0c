using FastReach.Import.Parquet.Pages;

namespace FastReach.Import.Parquet.Edges;

/// <summary>One column of the rows that a <see cref="RowGroupCursor"/> is on.</summary>
internal class ColumnCursor(TableColumn column) : IDisposable
{
    private readonly ColumnReader _reader = new();
    private int _rows;

    public ColumnCells Cells => _reader.Cells;

    /// <summary>The first cell of the rows, once they are decoded.</summary>
    public long FirstCell { get; private set; }

    /// <summary>
    /// What decoding met. It is kept, so that the first in the file is reported whichever thread is first.
    /// </summary>
    public FastReachException? Error { get; private set; }

    public bool HoldsLists => _reader.HoldsLists;

    public virtual void Start(TablePart.Group group) => _reader.Start(group, column.In(group.Part));

    public void Advance(int rows) => _rows = rows;

    public void Decode()
    {
        try
        {
            FirstCell = _reader.Take(_rows);
            OnDecoded(_rows);
        }
        catch (FastReachException error)
        {
            Error = error;
        }
    }

    public long SkipRows(long cell, int rows) => HoldsLists ? Cells.SkipRows(cell, rows) : cell + rows;

    public void Dispose() => _reader.Dispose();

    /// <summary>It runs on the thread that has the rows in its cache.</summary>
    protected virtual void OnDecoded(int rows) { }
}
