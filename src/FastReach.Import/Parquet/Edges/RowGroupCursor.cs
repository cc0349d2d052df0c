using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Tables;

namespace FastReach.Import.Parquet.Edges;

/// <summary>Moves through a row group of an edge table, a round's rows at a time.</summary>
internal sealed class RowGroupCursor : IDisposable
{
    private TablePart.Group _group;
    private long _rowsBefore;

    public RowGroupCursor(
        List<TableColumn> columns,
        ColumnMap map,
        GraphDraft draft,
        IntegerNames integers,
        Arena arena
    )
    {
        Source = new(columns[map[ColumnRole.Source]], draft.Nodes, integers, arena);
        Target = new(columns[map[ColumnRole.Target]], draft.Nodes, integers, arena);
        if (map.Has(ColumnRole.Weight))
            Weight = new(columns[map[ColumnRole.Weight]]);
        if (map.Has(ColumnRole.Label))
            Label = new(columns[map[ColumnRole.Label]], draft.Labels, integers: null, arena);
        Columns = [.. new[] { Source, Target, Weight, Label }.OfType<ColumnCursor>()];
    }

    public NameCursor Source { get; }

    public NameCursor Target { get; }

    public ColumnCursor? Weight { get; }

    public NameCursor? Label { get; }

    public ColumnCursor[] Columns { get; }

    public ParquetFile File => _group.File;

    /// <summary>The first row that it is on, counted in its file from 1.</summary>
    public long FirstRow => _group.FirstRow + _rowsBefore + 1;

    /// <summary>The rows that it is on.</summary>
    public int Rows { get; private set; }

    public long RowsLeft => _group.RowCount - _rowsBefore - Rows;

    public void Start(TablePart.Group group)
    {
        _group = group;
        _rowsBefore = 0;
        Rows = 0;
        Array.ForEach(Columns, column => column.Start(group));
    }

    /// <summary>Moves on to at most so many rows, which its columns are then to decode.</summary>
    public void Advance(int mostRows)
    {
        int rows = (int)Math.Min(mostRows, RowsLeft);
        _rowsBefore += Rows;
        Rows = rows;
        Array.ForEach(Columns, column => column.Advance(rows));
    }

    public void Dispose() => Array.ForEach(Columns, column => column.Dispose());
}
