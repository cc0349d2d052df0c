using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Import.Tables;
using FastReach.Kernels;
using FastReach.Names;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Cli.Batches;

/// <summary>A row of a batch, by name.</summary>
internal struct PairRow
{
    public Cell From;
    public Cell To;
    public NameKey FromKey;
    public NameKey ToKey;
    public long Line;

    /// <summary>Where its own labels end among those of the block.</summary>
    public int LabelsEnd;
    public bool IsKnown;

    /// <summary>Whether it is known, and some name in it stands for several nodes.</summary>
    public bool HasSets;
}

/// <summary>
/// A block of rows on their way from names to ids. Once it is full, the slots of all its names are prefetched
/// in one tight loop, in which the misses of the cache and of the page tables overlap most.
/// </summary>
internal sealed unsafe class PairLookupBlock
{
    /// <summary>Few enough for the prefetched slots to be in the cache still when they are read.</summary>
    private const int MostRows = 512;

    /// <summary>Each row may have a label set, so a graph with very many labels gets shorter blocks.</summary>
    private const int MostLabelWords = 1 << 16;

    private readonly GraphData _graph;
    private readonly NameTable _names;
    private readonly ResolvedPlan _plan;
    private readonly Block<PairRow> _rows;
    private readonly Block<NodePair> _pairs;
    private readonly NativeList<Cell> _labelCells;
    private readonly NativeList<int> _labelIds;
    private readonly NativeList<ulong> _labelSets;
    private readonly NodeSetCache _cache;

    /// <summary>The nodes of each row that <see cref="PairRow.HasSets"/>.</summary>
    private readonly (int[] Sources, int[] Targets)[] _sets;

    public PairLookupBlock(GraphData graph, ResolvedPlan plan, Arena arena)
    {
        _graph = graph;
        _names = graph.Nodes;
        _plan = plan;
        Capacity = Math.Clamp(MostLabelWords / BitSets.Words(graph.LabelCount + 1L), 1, MostRows);
        _rows = arena.New<PairRow>(Capacity);
        _pairs = arena.New<NodePair>(Capacity);
        _labelCells = new(arena);
        _labelIds = new(arena);
        _labelSets = new(arena);
        _cache = new(graph, plan.Glob);
        _sets = new (int[], int[])[Capacity];
    }

    public int Capacity { get; }

    public int Count { get; private set; }

    /// <summary>The ids, after <see cref="LookUp"/>. A row with sets or an unknown name gets a trivial pair.</summary>
    public ReadOnlySpan<NodePair> Pairs => _pairs.Span[..Count];

    public ref readonly PairRow this[int row] => ref _rows[row];

    /// <summary>Whether any row has sets.</summary>
    public bool HasSets { get; private set; }

    /// <summary>The ends of a row that is known.</summary>
    public NodeSets SetsOf(int row)
    {
        var pair = _pairs.Slice(row, 1).As<int>().Span;
        return _rows[row].HasSets ? new(_sets[row].Sources, _sets[row].Targets) : new(pair[..1], pair[1..]);
    }

    public void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line)
    {
        if (!labels.IsEmpty)
        {
            _plan.Plan.Algorithm.RefuseUnless(SupportedOptions.Labels, $"the labels on line {line}");
            _labelCells.AddRange(labels);
        }

        ref var row = ref _rows[Count++];
        row.From = from;
        row.To = to;
        row.FromKey = NameKey.Of(from.Text);
        row.ToKey = NameKey.Of(to.Text);
        row.Line = line;
        row.LabelsEnd = _labelCells.Count;
    }

    /// <summary>Finds every name, notes the unknown ones, and returns the label sets if any row has labels.</summary>
    public LabelSetsByRow LookUp(Session session, BatchResults results)
    {
        int words = session.LabelWords;
        _labelSets.Clear();
        var sets = _labelCells.Length == 0 ? default : _labelSets.Extend((long)Count * words);
        foreach (ref readonly var row in _rows.Span[..Count])
        {
            _names.Prefetch(row.FromKey);
            _names.Prefetch(row.ToKey);
        }

        int labelsStart = 0;
        bool arePatterns = _plan.Glob;
        HasSets = false;
        for (int i = 0; i < Count; i++)
        {
            ref var row = ref _rows[i];
            int from = _names.Find(row.FromKey, row.From.Text);
            int to = _names.Find(row.ToKey, row.To.Text);
            row.HasSets = false;
            if (from < 0 || to < 0 || arePatterns)
                (from, to) = LookUpOtherNames(i, from, to);
            row.IsKnown = from >= 0 && to >= 0 && _plan.Suits(hasOwnLabels: row.LabelsEnd > labelsStart);
            if (from < 0)
                NoteUnknown(row.From, row.Line, NameKind.Node, results);
            if (to < 0)
                NoteUnknown(row.To, row.Line, NameKind.Node, results);
            if (!sets.IsEmpty)
            {
                row.IsKnown &= LookUpLabels(labelsStart, row, results);
                session.FillLabels(sets.Start + ((long)i * words), _labelIds.Items.Span);
                labelsStart = row.LabelsEnd;
            }

            row.HasSets &= row.IsKnown;
            HasSets |= row.HasSets;
            _pairs[i] = row.IsKnown && !row.HasSets ? new(from, to) : default;
        }

        return new(sets.Start, words);
    }

    public void Clear()
    {
        Count = 0;
        _labelCells.Clear();
    }

    /// <summary>
    /// Finds the nodes of a row whose names are not both exact, and returns the first of each, or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int From, int To) LookUpOtherNames(int place, int exactFrom, int exactTo)
    {
        ref var row = ref _rows[place];
        int[] sources = exactFrom >= 0 && !_plan.Glob ? [exactFrom] : _cache.Find(row.FromKey, row.From.Text);
        int[] targets = exactTo >= 0 && !_plan.Glob ? [exactTo] : _cache.Find(row.ToKey, row.To.Text);
        _sets[place] = (sources, targets);
        row.HasSets = sources.Length > 1 || targets.Length > 1;
        return (sources is [var from, ..] ? from : NameTable.Missing, targets is [var to, ..] ? to : NameTable.Missing);
    }

    /// <summary>Whether all of a row's labels are known.</summary>
    private bool LookUpLabels(int start, in PairRow row, BatchResults results)
    {
        _labelIds.Clear();
        for (int i = start; i < row.LabelsEnd; i++)
        {
            int id = TargetFramework.FindLabel(_graph.Labels, _labelCells[i].Text);
            if (id == NameTable.Missing)
                NoteUnknown(_labelCells[i], row.Line, NameKind.Label, results);
            else
                _labelIds.Add(id);
        }

        return _labelIds.Count == row.LabelsEnd - start;
    }

    private void NoteUnknown(Cell cell, long line, NameKind kind, BatchResults results)
    {
        if (results.Unknown.Count >= BatchResults.MostExplained)
            return;
        byte[] name = cell.Text.ToArray();
        string text = Encoding.UTF8.GetString(name);
        string Explain() =>
            kind == NameKind.Node ? QueryNames.Explain(_graph, name, _plan.Glob) : IdChecks.Explain(_graph, name, kind);
        if (!results.Unknown.Exists(other => other.Name == text))
            results.Unknown.Add(new(line, text, Explain));
    }
}
