using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Text;

namespace FastReach.Import.Parquet.Edges;

/// <summary>
/// Some decoded rows of an edge table, which one thread turns into ids for <see cref="ParquetEdgeReader"/>.
/// </summary>
internal sealed class EdgeSlice(GraphDraft draft, IntegerNames integers, Arena arena)
{
    private const int NoName = PendingNames.NoName;

    private readonly PendingNames _nodeNames = new(draft.Nodes, arena);
    private readonly PendingNames _labelNames = new(draft.Labels, arena);

    /// <summary>The integers that were no nodes yet, in the order of their mention.</summary>
    private readonly NativeList<int> _newIntegers = new(arena);

    /// <summary>The ids that are remembered for the cells of each column, or -1.</summary>
    private readonly NativeList<int> _sourceIds = new(arena);
    private readonly NativeList<int> _targetIds = new(arena);
    private readonly NativeList<int> _labelIds = new(arena);

    /// <summary>The edges, with references for the names that are pending.</summary>
    private readonly NativeList<int> _ends = new(arena);
    private readonly NativeList<double> _weights = new(arena);
    private readonly NativeList<int> _labels = new(arena);

    /// <summary>The weights that are negative or too large, with their edges and rows.</summary>
    private readonly NativeList<(int Edge, int Row)> _oddWeights = new(arena);
    private RowGroupCursor _cursor = null!;
    private ParquetFile _file = null!;
    private FastReachException? _error;

    /// <summary>Where it starts: among the cursor's rows, in the file, and among the target's cells.</summary>
    private int _offset;
    private long _firstRow;
    private long _firstTarget;
    private long _targetCount;
    private int _rowCount;

    /// <summary>The rows that were not blank.</summary>
    public int Rows { get; private set; }

    /// <summary>The rows with no target.</summary>
    public int LoneRows { get; private set; }

    private bool HasAttributes => _cursor.Weight != null || _cursor.Label != null;

    public void Start(RowGroupCursor cursor, int offset, int rows, long firstTarget, long endTarget)
    {
        _cursor = cursor;
        _file = cursor.File;
        _offset = offset;
        _firstRow = cursor.FirstRow + offset;
        _rowCount = rows;
        _firstTarget = firstTarget;
        _targetCount = endTarget - firstTarget;
    }

    /// <summary>Nothing may be adding names meanwhile. Afterwards the slice needs the cursor no more.</summary>
    public void LookUp()
    {
        ReadAndLookUp();
        if (_nodeNames.NewNamesArePlain && _labelNames.NewNamesArePlain)
            return;

        // A table that has one such name has many, so its later slices are read just once.
        _nodeNames.ChecksEach = true;
        _labelNames.ChecksEach = true;
        ReadAndLookUp();
    }

    /// <summary>Adds its new names and its edges, or throws its first error.</summary>
    /// <param name="parser">Knows which bad weights may pass.</param>
    public void AddToDraft(WeightParser parser)
    {
        foreach (var (edge, row) in _oddWeights.Items)
        {
            byte[] text = Encoding.UTF8.GetBytes(NumberParser.Plain(_weights[edge]));
            if (parser.Read(text, out _weights[edge]) is { } problem)
                throw _file.Error(_firstRow + row, problem);
        }

        if (_error != null)
            throw _error;
        integers.Commit(_newIntegers.Items, _ends.Items);
        _nodeNames.Commit(_ends.Items);
        _labelNames.Commit(_labels.Items);

        // An edge carries its label's id plus one.
        foreach (ref int label in _labels.Items)
            label = label == NoName ? 0 : label + 1;
        draft.Edges.AddRange(_ends.Items.Span, _weights.Items.Span, _labels.Items.Span);
    }

    private void ReadAndLookUp()
    {
        Clear();
        _cursor.Source.Recall(_cursor.Source.FirstCell + _offset, _sourceIds.Extend(_rowCount));
        _cursor.Target.Recall(_firstTarget, _targetIds.Extend(_targetCount));
        _cursor.Label?.Recall(_cursor.Label.FirstCell + _offset, _labelIds.Extend(_rowCount));
        try
        {
            ReadRows();
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput)
        {
            // An earlier slice may have an error too.
            _error = error;
        }

        _nodeNames.LookUp();
        _labelNames.LookUp();
    }

    private void Clear()
    {
        _nodeNames.Clear();
        _labelNames.Clear();
        _newIntegers.Clear();
        _sourceIds.Clear();
        _targetIds.Clear();
        _labelIds.Clear();
        _ends.Clear();
        _weights.Clear();
        _labels.Clear();
        _oddWeights.Clear();
        _error = null;
        Rows = _rowCount;
        LoneRows = 0;
    }

    /// <summary>Once most nodes have appeared, every row of most slices is an edge between two that have ids.</summary>
    private bool TryReadKnownRows()
    {
        var sourceIds = _sourceIds.Items;
        var targetIds = _targetIds.Items;
        if (targetIds.Length != sourceIds.Length || sourceIds.Span.Contains(-1) || targetIds.Span.Contains(-1))
            return false;
        var ends = _ends.Extend(2 * sourceIds.Length);
        for (long row = 0; row < sourceIds.Length; row++)
        {
            ends[2 * row] = sourceIds[row];
            ends[(2 * row) + 1] = targetIds[row];
        }

        for (int row = 0; HasAttributes && row < sourceIds.Length; row++)
            Describe(row, edges: 1);
        return true;
    }

    private void ReadRows()
    {
        if (TryReadKnownRows())
            return;
        var source = _cursor.Source;
        var target = _cursor.Target;
        var sourceIds = _sourceIds.Items;
        var targetIds = _targetIds.Items;
        bool holdsLists = target.HoldsLists;
        bool hasAttributes = HasAttributes;
        var ends = _ends.Extend(2 * targetIds.Length);
        long endCount = 0;
        long item = 0;
        for (int row = 0; row < sourceIds.Length; row++)
        {
            int from = sourceIds[row];
            if (from < 0)
                from = Refer(source, source.FirstCell + _offset + row, _nodeNames, row);
            long endsBefore = endCount;
            do
            {
                int to = targetIds[item];
                if (to < 0)
                    to = Refer(target, _firstTarget + item, _nodeNames, row);
                if (to != NoName)
                {
                    ends[endCount++] = from;
                    ends[endCount++] = to;
                }

                item++;
            } while (holdsLists && target.Cells.ContinuesRow(_firstTarget + item));

            int edges = (int)(endCount - endsBefore) / 2;
            if (from == NoName)
                SkipBlank(row, edges);
            else if (edges == 0)
                LoneRows++;
            else if (hasAttributes)
                Describe(row, edges);
        }

        _ends.Truncate(endCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Refer(NameCursor column, long cell, PendingNames names, int row)
    {
        if (column.UsesIntegers && column.Cells.At(cell) is (var integer, not null))
        {
            _newIntegers.Add((int)integer);
            return ~(int)integer;
        }

        int reference = column.AddTo(names, cell);
        return reference != PendingNames.BadName ? reference : throw _file.Error(_firstRow + row, names.Problem!);
    }

    /// <summary>A row with no source must have nothing else.</summary>
    private void SkipBlank(int row, int edges)
    {
        if (edges > 0 || !double.IsNaN(WeightOf(row)) || LabelOf(row) != NoName)
            throw _file.Error(_firstRow + row, EdgeRowReader.LacksSource);
        Rows--;
    }

    /// <summary>Gives the edges of a row its weight and its label.</summary>
    private void Describe(int row, int edges)
    {
        if (_cursor.Label != null)
        {
            int label = LabelOf(row);
            for (int edge = 0; edge < edges; edge++)
                _labels.Add(label);
        }

        if (_cursor.Weight == null)
            return;
        double weight = WeightOf(row);
        weight = double.IsNaN(weight) ? 1 : RawEdgeList.PlainWeight(weight);
        for (int edge = 0; edge < edges; edge++)
        {
            if (weight is < 0 or > GraphLimits.Weight)
                _oddWeights.Add((_weights.Count, row));
            _weights.Add(weight);
        }
    }

    /// <summary>NaN if the row has none.</summary>
    private double WeightOf(int row)
    {
        if (_cursor.Weight is not { } column)
            return double.NaN;
        var (value, owner) = column.Cells.At(column.FirstCell + _offset + row);
        return owner == null ? double.NaN : column.Cells.Type.Real(value, owner);
    }

    private int LabelOf(int row)
    {
        if (_cursor.Label is not { } column)
            return NoName;
        return _labelIds[row] >= 0 ? _labelIds[row] : Refer(column, column.FirstCell + _offset + row, _labelNames, row);
    }
}
