using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Views;

namespace FastReach.Import.Formats.Edges;

/// <summary>Some lines of an edge table, which one thread reads for <see cref="ParallelEdgeReader"/>.</summary>
internal sealed unsafe class EdgeTableChunk : IDisposable
{
    private const int Absent = ColumnResolver.Absent;

    private readonly RowScanner _scanner;
    private readonly int _source;
    private readonly int _target;
    private readonly int _weight;
    private readonly int _label;
    private readonly int _width;
    private readonly NameBatch _ends;
    private readonly NameBatch _labelNames;
    private readonly NativeList<double> _weights;

    /// <summary>For each row, 1 if it has a label and else 0, until the labels have their numbers.</summary>
    private readonly NativeList<int> _labels;
    private NonDataRows? _nonData;
    private WeightParser _parser = null!;
    private long _length;
    private bool _hasMetComment;

    public EdgeTableChunk(ReadContext context, byte separator, ColumnMap map, int width, Arena arena)
    {
        _scanner = new(context.Input, separator) { OnComment = (_, _) => _hasMetComment = true };
        _source = map[ColumnRole.Source];
        _target = map[ColumnRole.Target];
        _weight = map[ColumnRole.Weight];
        _label = map[ColumnRole.Label];
        _width = width;
        _ends = new(context.Draft.Nodes, arena);
        _labelNames = new(context.Draft.Labels, arena);
        _weights = new(arena);
        _labels = new(arena);
    }

    /// <summary>The bytes of the rows that were read.</summary>
    public long Consumed { get; private set; }

    public long Lines { get; private set; }

    /// <summary>The rows that had just two cells.</summary>
    public long Pairs { get; private set; }

    public bool IsWhole => Consumed == _length;

    public void Start(Block<byte> text, NonDataRows? nonData, WeightParser weights)
    {
        _scanner.Reset(text, line: 0, final: false);
        _length = text.Length;
        _nonData = nonData;
        _parser = weights;
        _hasMetComment = false;
        _ends.Clear();
        _labelNames.Clear();
        _weights.Clear();
        _labels.Clear();
        Consumed = 0;
        Lines = 0;
        Pairs = 0;
    }

    public void Scan()
    {
        _parser = _parser.Copy();
        try
        {
            ReadRows();
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput)
        {
            // The row is read again by one who knows its line, unless the piece only started inside quotes.
        }
    }

    /// <summary>Nothing may be adding names meanwhile. Afterwards the piece needs its text no more.</summary>
    public void LookUp(NameTable nodes, NameTable labels)
    {
        _ends.LookUp(nodes);
        _labelNames.LookUp(labels);
    }

    public void AddTo(RawEdgeList edges)
    {
        var labelIds = _labelNames.Commit();
        int labelled = 0;
        foreach (ref int label in _labels.Items)
        {
            if (label != 0)
                label = labelIds[labelled++] + 1;
        }

        edges.AddRange(_ends.Commit().Span, _weights.Items.Span, _labels.Items.Span);
    }

    public void Dispose() => _scanner.Dispose();

    private void ReadRows()
    {
        var row = _scanner;
        while (row.Next())
        {
            if (_hasMetComment || !TryTake(row))
                return;
            Consumed = row.Consumed;
            Lines = row.NextLine;
        }

        // Blank lines may follow the last row.
        if (_hasMetComment)
            return;
        Consumed = row.Consumed;
        Lines = row.NextLine;
    }

    /// <summary>No name can pass its limit, since a piece is shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(RowScanner row)
    {
        var from = row.CellAt(_source);
        var to = row.CellAt(_target);
        if (row.Count > _width || from.Length == 0 || to.Length == 0 || _nonData?.Drops(row) == true)
            return false;
        if (_weight != Absent)
        {
            if (!_parser.TryReadFamiliar(row[_weight], out double weight))
                return false;
            _weights.Add(RawEdgeList.PlainWeight(weight));
        }

        if (_label != Absent)
        {
            var label = row.CellAt(_label);
            _labels.Add(label.Length > 0 ? 1 : 0);
            if (label.Length > 0)
                _labelNames.Add(label.Start, label.Length);
        }

        _ends.Add(from.Start, from.Length);
        _ends.Add(to.Start, to.Length);
        Pairs += row.Width == 2 ? 1 : 0;
        return true;
    }
}
