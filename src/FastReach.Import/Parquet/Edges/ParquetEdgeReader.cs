using FastReach.Arrays;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Threads;

namespace FastReach.Import.Parquet.Edges;

/// <summary>
/// Reads the edges of a Parquet table straight into ids, on all threads. Each round takes some row groups, or a stretch
/// of a large one, through three steps:
/// <list type="number">
/// <item>Threads decode its columns, while the last round's edges and new names are added to the draft, in
/// order.</item> <item>They look up the names of each new dictionary, once.</item> <item>They turn slices of rows into
/// ids, and look up the names that no dictionary or integer has an id for.</item>
/// </list>
/// So nodes get their ids in the order of their first appearance, as they do from a text.
/// </summary>
internal sealed class ParquetEdgeReader : IDisposable
{
    /// <summary>About a row group of DuckDB's, which has the smallest that are usual.</summary>
    private const int RowsPerThread = 1 << 17;
    private const int MostRowsPerRound = 1 << 22;

    /// <summary>A slice's names then stay in the core's own cache.</summary>
    private const int RowsPerSlice = 1 << 12;

    /// <summary>Each has up to four open files.</summary>
    private const int MostGroupsPerRound = 32;

    /// <summary>A round has at most one row for each such share of a build's memory.</summary>
    private const int BudgetPerRow = 4 << 10;

    private readonly ReadContext _context;
    private readonly ParquetTable _table;
    private readonly ColumnMap _map;
    private readonly WeightParser _weights;
    private readonly IntegerNames _integers;
    private readonly IEnumerator<TablePart.Group> _groups;
    private readonly List<RowGroupCursor> _cursors = [];
    private readonly List<EdgeSlice> _slices = [];

    /// <summary>Outside the build's budget, for the reason that a column's reader is.</summary>
    private readonly Arena _arena = new(sparse: true);
    private bool _hasGroup;

    /// <summary>The first slices, whose names have been looked up, and which are not yet in the draft.</summary>
    private int _waitingSlices;
    private long _rows;
    private long _loneRows;

    private ParquetEdgeReader(ReadContext context, ParquetTable table, ColumnMap map, WeightParser weights)
    {
        _context = context;
        _table = table;
        _map = map;
        _weights = weights;
        _integers = new(context.Draft.Nodes, _arena, table.RowCount);
        _groups = table.Groups.GetEnumerator();
        _hasGroup = _groups.MoveNext();
    }

    private int Threads => _context.Input.Job.Threads;

    private int RowsPerRound
    {
        get
        {
            long affordable = (MemoryBudget.Current?.Room ?? long.MaxValue) / BudgetPerRow;
            long wanted = Math.Min((long)RowsPerThread * Threads, MostRowsPerRound);
            return (int)Math.Clamp(affordable, RowsPerSlice, wanted);
        }
    }

    /// <summary>Whether a row needs nothing but its ends, its label and a weight that is a number.</summary>
    public static bool CanRead(ParquetTable table, EdgeTablePlan plan) =>
        plan is { Map: { } map, Direction: ColumnResolver.Absent, NodeId: ColumnResolver.Absent }
        && !map.Has(ColumnRole.ReverseCost)
        && (!map.Has(ColumnRole.Weight) || table.Selection.Columns[map[ColumnRole.Weight]].IsNumeric);

    public static RowCounts Read(ReadContext context, ParquetTable table, TableReader text, ColumnMap map)
    {
        using var reader = new ParquetEdgeReader(context, table, map, text.Weights);
        text.Lend((_, _) => reader.ReadAll());
        return new(reader._loneRows, Pairs: reader._rows - reader._loneRows, Triples: 0);
    }

    public void Dispose()
    {
        _cursors.ForEach(cursor => cursor.Dispose());
        _groups.Dispose();
        _arena.Dispose();
    }

    private long ReadAll()
    {
        for (var round = NextRound(); round.Count > 0; round = NextRound())
            ReadRound(round);
        AddWaiting();
        _integers.Finish();
        return _rows;
    }

    /// <summary>
    /// Puts cursors on the next rows. A group that is too large for one round stays with the first cursor.
    /// </summary>
    private List<RowGroupCursor> NextRound()
    {
        int room = RowsPerRound;
        var round = new List<RowGroupCursor>();
        if (_cursors is [{ RowsLeft: > 0 } unfinished, ..])
        {
            unfinished.Advance(room);
            return [unfinished];
        }

        while (_hasGroup && round.Count < MostGroupsPerRound && (round.Count == 0 || _groups.Current.RowCount <= room))
        {
            if (round.Count == _cursors.Count)
                _cursors.Add(new(_table.Selection.Columns, _map, _context.Draft, _integers, _arena));
            var cursor = _cursors[round.Count];
            cursor.Start(_groups.Current);
            cursor.Advance(room);
            room -= cursor.Rows;
            round.Add(cursor);
            _hasGroup = _groups.MoveNext();
        }

        return round;
    }

    private void ReadRound(List<RowGroupCursor> round)
    {
        // A thread costs more to start than a slice to read.
        int threads = round.Sum(cursor => cursor.Rows) > 2 * RowsPerSlice ? Threads : 1;
        ColumnCursor[] columns = [.. round.SelectMany(cursor => cursor.Columns)];
        ParallelLoop.Alongside(AddWaiting, columns.Length, threads, column => columns[column].Decode());
        if (Array.Find(columns, column => column.Error != null) is { } failed)
            throw failed.Error!;

        _integers.Prepare(round.Max(cursor => Math.Max(cursor.Source.IntegerBound, cursor.Target.IntegerBound)));
        var dictionaries = columns.OfType<NameCursor>().Where(column => column.HasNewDictionary).ToList();
        ForEach(dictionaries.Count, threads, column => dictionaries[column].LookUpDictionary());

        foreach (var cursor in round)
            Cut(cursor);
        ForEach(_waitingSlices, threads, slice => _slices[slice].LookUp());
    }

    private static void ForEach(int count, int threads, Action<int> work) =>
        ParallelLoop.Alongside(own: () => { }, count, Math.Min(threads, Math.Max(1, count)), work);

    private void Cut(RowGroupCursor cursor)
    {
        long targetCell = cursor.Target.FirstCell;
        for (int row = 0; row < cursor.Rows; row += RowsPerSlice)
        {
            if (_waitingSlices == _slices.Count)
                _slices.Add(new(_context.Draft, _integers, _arena));
            int rows = Math.Min(RowsPerSlice, cursor.Rows - row);
            long nextCell = cursor.Target.SkipRows(targetCell, rows);
            _slices[_waitingSlices++].Start(cursor, row, rows, targetCell, nextCell);
            targetCell = nextCell;
        }
    }

    private void AddWaiting()
    {
        foreach (var slice in _slices.Take(_waitingSlices))
        {
            slice.AddToDraft(_weights);
            _rows += slice.Rows;
            _loneRows += slice.LoneRows;
        }

        _waitingSlices = 0;
        _context.Input.Job.Advance(_rows, _table.RowCount);
    }
}
