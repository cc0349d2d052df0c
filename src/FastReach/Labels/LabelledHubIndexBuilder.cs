using System.Numerics;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// Builds <see cref="LabelledHubIndex"/>. Each node in turn, the busiest first, searches both ways in order of the size
/// of the label set, and is entered wherever the lists do not yet answer yes. So every mask that is kept is minimal.
/// The lists can grow with the number of label subsets, so the build gives up at its budget or its share of time.
/// </summary>
internal sealed unsafe class LabelledHubIndexBuilder
{
    /// <summary>With the bit for no label, a mask then has 32 bits.</summary>
    public const int MostLabels = 31;

    /// <summary>What a rank and a mask may take of an int, whose sign bit stays clear.</summary>
    private const int NarrowEntryBits = 31;

    // The share of time, in edges read: a floor and more for each edge, or more still under a large chosen budget.
    private const long LeastWork = 1_000_000_000;
    private const long WorkPerEdge = 100;
    private const long WorkPerBudgetByte = 32;

    /// <summary>Keeps the share of time from overflowing.</summary>
    private const long MostCountedBudget = 1L << 50;

    // What reading a list counts for, in the same unit.
    private const int WorkPerList = 8;
    private const int EntriesPerWork = 2;

    /// <summary>The entries that a new list has room for.</summary>
    private const int LeastRoom = 4;

    /// <summary>How often the budget is checked and progress reported.</summary>
    private const int EntriesPerCheck = 4096;

    private const string TooManyEntries = "would have more entries than an index can hold";
    private const string TooSlow = "would take too long to build (a larger --index-budget also allows more time)";

    private readonly IndexBuild _build;
    private readonly Block<PoolList> _out;
    private readonly Block<PoolList> _in;

    /// <summary>The entries of all lists.</summary>
    private readonly NativeList<Entry> _pool;
    private readonly NativeList<State> _states;
    private readonly Block<bool> _wasHub;

    /// <summary>For each hub in the current hub's own list, where its entries start there.</summary>
    private readonly VisitMarks _ownPlaces;
    private readonly int _nodeCount;
    private readonly int _maskBits;
    private PoolList _own;
    private long _workLeft;
    private long _entryCount;
    private int _rank;

    public LabelledHubIndexBuilder(IndexBuild build)
    {
        var graph = build.Graph;
        if (graph.LabelCount > MostLabels)
            throw new IndexRefusedException($"supports at most {MostLabels} labels");
        _build = build;
        _nodeCount = graph.NodeCount;

        int labelBits = graph.LabelCount + 1;
        int rankBits = BitOperations.Log2((uint)_nodeCount) + 1;
        _maskBits = labelBits + rankBits <= NarrowEntryBits ? labelBits : LabelledHubIndex.WideMaskBits;

        long workForSize = LeastWork + (WorkPerEdge * graph.EdgeCount);
        long workForBudget = WorkPerBudgetByte * Math.Min(build.Catalog.Settings.Budget, MostCountedBudget);
        _workLeft = Math.Max(workForSize, workForBudget);

        // Each of a node's two lists will have an entry that ends it.
        _entryCount = 2L * _nodeCount;
        ClaimSoFar();

        var scratch = build.Scratch;
        _out = scratch.New<PoolList>(_nodeCount);
        _in = scratch.New<PoolList>(_nodeCount);
        _wasHub = scratch.New<bool>(_nodeCount);
        _pool = new(scratch);
        _states = new(scratch);
        _ownPlaces = new(scratch, _nodeCount);
    }

    private bool IsNarrow => _maskBits < LabelledHubIndex.WideMaskBits;

    public SectionParts Build()
    {
        var graph = _build.Graph;
        var order = HubOrder.Of(graph.Forward, graph.Backward, weights: default, _build.Scratch);
        for (_rank = 0; _rank < _nodeCount; _rank++)
        {
            int hub = order[_rank];
            _wasHub[hub] = true;
            Search(hub, graph.Forward, own: _out, others: _in);
            Search(hub, graph.Backward, own: _in, others: _out);
        }

        return IsNarrow ? Pack<int>() : Pack<long>();
    }

    private void ClaimSoFar()
    {
        long startBytes = 2L * _nodeCount * sizeof(int);
        long entryBytes = _entryCount * (IsNarrow ? sizeof(int) : sizeof(long));
        _build.Claim(sizeof(int) + startBytes + entryBytes + LabelledHubJoin.PaddingBytes, exact: false);
    }

    private void Search(int hub, Adjacency adjacency, Block<PoolList> own, Block<PoolList> others)
    {
        _own = own[hub];
        _ownPlaces.Reset(_own.Count + 1);
        for (int i = _own.Count - 1; i >= 0; i--)
            _ownPlaces.View.Set(_pool[_own.Start + i].Hub, i);

        _states.Clear();
        _states.Add(new(hub, Mask: 0));
        int begin = 0;
        while (begin < _states.Count)
        {
            // First all that the masks of this size reach as they are, then all that one more label does.
            int end = begin;
            for (; end < _states.Count; end++)
                Expand(_states[end], adjacency, others, addsLabel: false);
            for (; begin < end; begin++)
                Expand(_states[begin], adjacency, others, addsLabel: true);
        }

        if (_states.Count > 1)
            Append(ref own[hub], mask: 0);
    }

    private void Expand(State state, Adjacency adjacency, Block<PoolList> lists, bool addsLabel)
    {
        var edges = adjacency.Of(state.Node);
        _workLeft -= edges.Count;
        if (_workLeft < 0)
            throw new IndexRefusedException(TooSlow);
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            uint mask = state.Mask | (1u << edges.Label(i));
            bool isNewLabel = mask != state.Mask;
            if (isNewLabel != addsLabel || _wasHub[head] || IsCovered(lists[head], mask))
                continue;
            Append(ref lists[head], mask);
            _states.Add(new(head, mask));
        }
    }

    /// <summary>Whether a node's list already joins it to the current hub with labels inside a mask.</summary>
    private bool IsCovered(PoolList list, uint mask)
    {
        Entry* entries = _pool.Items.Start + list.Start;
        Entry* own = _pool.Items.Start + _own.Start;
        var places = _ownPlaces.View;
        _workLeft -= WorkPerList + (list.Count / EntriesPerWork);
        for (int i = 0; i < list.Count; i++)
        {
            if ((entries[i].Mask & ~mask) != 0)
                continue;
            int hub = entries[i].Hub;
            if (hub == _rank)
                return true;

            // A hub that is not in the own list has a negative place, so one unsigned test is 0 <= at < count.
            for (long at = places[hub]; (ulong)at < (ulong)_own.Count && own[at].Hub == hub; at++)
            {
                if ((own[at].Mask & ~mask) == 0)
                    return true;
            }
        }

        return false;
    }

    /// <summary>A list has room up to the next power of two, and moves when that is full.</summary>
    private void Append(ref PoolList list, uint mask)
    {
        if (list.Count == 0 || (list.Count >= LeastRoom && BitOperations.IsPow2(list.Count)))
        {
            if (_pool.Length + (2L * list.Count) > int.MaxValue - LeastRoom)
                throw new IndexRefusedException(TooManyEntries);
            var moved = _pool.Extend(Math.Max(LeastRoom, 2 * list.Count));
            _pool.Items.Slice(list.Start, list.Count).CopyTo(moved);
            list.Start = _pool.Count - moved.Count;
        }

        _pool[list.Start + list.Count] = new(_rank, mask);
        list.Count++;
        _entryCount++;
        if (_entryCount % EntriesPerCheck == 0)
        {
            ClaimSoFar();
            _build.Job.Advance(_rank, _nodeCount);
        }
    }

    private SectionParts Pack<T>()
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (_entryCount > int.MaxValue - LabelledHubJoin.PaddingBytes)
            throw new IndexRefusedException(TooManyEntries);
        var packed = new NativeList<T>(_build.Arena);
        var startByHash = _build.Scratch.New<int>(2L * _nodeCount);
        var outFirst = PackLists(_out, packed, startByHash);
        var inFirst = PackLists(_in, packed, startByHash);
        packed.AddRepeated(T.Zero, LabelledHubJoin.PaddingBytes / sizeof(T));
        return new SectionParts()
            .AddValue(LabelledHubIndex.Layout.MaskBits, _build.Arena, _maskBits)
            .Add(LabelledHubIndex.Layout.OutFirst, outFirst)
            .Add(LabelledHubIndex.Layout.InFirst, inFirst)
            .Add(LabelledHubIndex.Layout.Entries<T>(), packed.Trim());
    }

    /// <summary>
    /// Writes the lists end to end, and returns where each starts. Many nodes have the same list, which is then written
    /// once.
    /// </summary>
    private Block<int> PackLists<T>(Block<PoolList> lists, NativeList<T> packed, Block<int> startByHash)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var first = _build.Arena.New<int>(_nodeCount);
        T endOfList = LabelledHubJoin.End(LabelledHubIndex.LowBits<T>(_maskBits));
        for (int node = 0; node < _nodeCount; node++)
        {
            int start = packed.Count;
            foreach (var entry in _pool.Items.Slice(lists[node].Start, lists[node].Count))
                packed.Add((T.CreateTruncating(entry.Hub) << _maskBits) | T.CreateTruncating(entry.Mask));
            packed.Add(endOfList);

            var list = packed.Items.Slice(start, packed.Count - start);
            long slot = (long)(StoreFormat.Checksum(list.As<byte>()) % (ulong)startByHash.Length);
            int earlier = startByHash[slot];
            bool isRepeat = earlier < start && packed.Items.Slice(earlier, list.Length).Span.SequenceEqual(list.Span);
            if (isRepeat)
                packed.Truncate(start);
            else
                startByHash[slot] = start;
            first[node] = startByHash[slot];
        }

        return first;
    }

    /// <summary>Where one node's list lies in the pool.</summary>
    private record struct PoolList(int Start, int Count);

    /// <summary>A hub, by rank, and the labels of a path between it and the list's node.</summary>
    private readonly record struct Entry(int Hub, uint Mask);

    /// <summary>A node that the current search has reached, and the labels on the way.</summary>
    private readonly record struct State(int Node, uint Mask);
}
