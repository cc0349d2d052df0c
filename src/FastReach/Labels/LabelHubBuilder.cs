using System.Numerics;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// Builds <see cref="LabelHubs"/>. Each node in turn, the busiest first, searches both ways in order of the size of the label set,
/// and is entered wherever the lists do not yet answer yes. So every mask that is kept is minimal. The lists can grow with the
/// number of label subsets, so the build gives up at its budget or its share of time.
/// </summary>
internal sealed unsafe class LabelHubBuilder
{
    /// <summary>With the bit for no label, a mask then has 32 bits.</summary>
    public const int MostLabels = 31;

    private const long LeastWork = 1_000_000_000,
        WorkPerEdge = 100,
        WorkPerBudgetByte = 32;

    private readonly IndexBuild _build;
    private readonly Block<(int Start, int Count)> _out,
        _in;
    private readonly NativeList<(int Hub, uint Mask)> _pool;
    private readonly NativeList<(int Node, uint Mask)> _states;
    private readonly Block<bool> _wasHub;

    /// <summary>For each hub in the current hub's own list, where its entries start there.</summary>
    private readonly Marks _ownPlaces;
    private readonly int _nodeCount,
        _maskBits,
        _entryBytes;
    private (int Start, int Count) _own;
    private long _work,
        _entries;
    private int _rank;

    public LabelHubBuilder(IndexBuild build)
    {
        var (graph, scratch) = (build.Graph, build.Scratch);
        if (graph.LabelCount > MostLabels)
            throw new IndexRefusedException($"takes at most {MostLabels} labels");
        (_build, _nodeCount, _entries) = (build, graph.NodeCount, 2L * graph.NodeCount);
        _maskBits = graph.LabelCount + 1 + BitOperations.Log2((uint)_nodeCount) + 1 <= 31 ? graph.LabelCount + 1 : 32;
        _entryBytes = _maskBits < 32 ? sizeof(int) : sizeof(long);
        _work = Math.Max(
            LeastWork + (WorkPerEdge * graph.EdgeCount),
            WorkPerBudgetByte * Math.Min(build.Catalog.Settings.Budget, 1L << 50)
        );
        ClaimSoFar();
        (_out, _in, _wasHub) = (
            scratch.New<(int, int)>(_nodeCount),
            scratch.New<(int, int)>(_nodeCount),
            scratch.New<bool>(_nodeCount)
        );
        (_pool, _states, _ownPlaces) = (new(scratch), new(scratch), new(scratch, _nodeCount));
    }

    public Parts Build()
    {
        var graph = _build.Graph;
        var order = HubOrder.Of(graph.Forward, graph.Backward, default, _build.Scratch);
        for (_rank = 0; _rank < _nodeCount; _rank++)
        {
            int hub = order[_rank];
            _wasHub[hub] = true;
            Search(hub, graph.Forward, _out, _in);
            Search(hub, graph.Backward, _in, _out);
        }

        return _maskBits < 32 ? Pack<int>() : Pack<long>();
    }

    private void ClaimSoFar() =>
        _build.Claim((8L * _nodeCount) + (_entries * _entryBytes) + LabelJoin.PaddingBytes + sizeof(int), exact: false);

    private void Search(
        int hub,
        Adjacency adjacency,
        Block<(int Start, int Count)> own,
        Block<(int Start, int Count)> others
    )
    {
        _own = own[hub];
        _ownPlaces.Reset(_own.Count + 1);
        for (int i = _own.Count - 1; i >= 0; i--)
            _ownPlaces.View.Set(_pool[_own.Start + i].Hub, i);
        _states.Clear();
        _states.Add((hub, 0));
        for (int begin = 0; begin < _states.Count; )
        {
            // First all that the masks of this size reach as they are, then all that one more label does.
            int end = begin;
            for (; end < _states.Count; end++)
                Expand(_states[end], adjacency, others, addsLabel: false);
            for (; begin < end; begin++)
                Expand(_states[begin], adjacency, others, addsLabel: true);
        }

        if (_states.Count > 1)
            Append(ref own[hub], 0);
    }

    private void Expand(
        (int Node, uint Mask) state,
        Adjacency adjacency,
        Block<(int Start, int Count)> lists,
        bool addsLabel
    )
    {
        var edges = adjacency.Of(state.Node);
        if ((_work -= edges.Count) < 0)
            throw new IndexRefusedException(
                "would take too long to build (a larger --index-budget also allows more time)"
            );
        for (int i = 0; i < edges.Count; i++)
        {
            var (head, mask) = (edges.Heads[i], state.Mask | (1u << edges.Label(i)));
            if (mask != state.Mask != addsLabel || _wasHub[head] || IsCovered(lists[head], mask))
                continue;
            Append(ref lists[head], mask);
            _states.Add((head, mask));
        }
    }

    private bool IsCovered((int Start, int Count) list, uint mask)
    {
        (int Hub, uint Mask)* entries = _pool.Items.Start + list.Start,
            own = _pool.Items.Start + _own.Start;
        var places = _ownPlaces.View;
        _work -= 8 + (list.Count / 2);
        for (int i = 0; i < list.Count; i++)
        {
            if ((entries[i].Mask & ~mask) != 0)
                continue;
            int hub = entries[i].Hub;
            if (hub == _rank)
                return true;
            for (long at = places[hub]; (ulong)at < (ulong)_own.Count && own[at].Hub == hub; at++)
            {
                if ((own[at].Mask & ~mask) == 0)
                    return true;
            }
        }

        return false;
    }

    /// <summary>A list has room up to the next power of two, and moves when that is full.</summary>
    private void Append(ref (int Start, int Count) list, uint mask)
    {
        if (list.Count == 0 || (list.Count >= 4 && BitOperations.IsPow2(list.Count)))
        {
            if (_pool.Length + (2L * list.Count) > int.MaxValue - 4)
                throw new IndexRefusedException("has more entries than an index can number");
            var moved = _pool.Extend(Math.Max(4, 2 * list.Count));
            _pool.Items.Slice(list.Start, list.Count).CopyTo(moved);
            list.Start = _pool.Count - moved.Count;
        }

        _pool[list.Start + list.Count++] = (_rank, mask);
        if ((++_entries & 4095) == 0)
        {
            ClaimSoFar();
            _build.Job.Advance(_rank, _nodeCount);
        }
    }

    /// <summary>Writes the lists end to end. Many nodes have the same list, which is then written once.</summary>
    private Parts Pack<T>()
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (_entries > int.MaxValue - LabelJoin.PaddingBytes)
            throw new IndexRefusedException("has more entries than an index can number");
        var entries = new NativeList<T>(_build.Arena);
        var startByHash = _build.Scratch.New<int>(2L * _nodeCount);
        Block<int> PackLists(Block<(int Start, int Count)> lists)
        {
            var first = _build.Arena.New<int>(_nodeCount);
            for (int node = 0; node < _nodeCount; node++)
            {
                int start = entries.Count;
                foreach (var (hub, mask) in _pool.Items.Slice(lists[node].Start, lists[node].Count))
                    entries.Add((T.CreateTruncating(hub) << _maskBits) | T.CreateTruncating(mask));
                entries.Add(LabelJoin.End((T.One << _maskBits) - T.One));
                var list = entries.Items.Slice(start, entries.Count - start);
                ref int earlier = ref startByHash[
                    (long)(StoreFormat.Checksum(list.As<byte>()) % (ulong)startByHash.Length)
                ];
                if (earlier < start && entries.Items.Slice(earlier, list.Length).Span.SequenceEqual(list.Span))
                    entries.Truncate(start);
                else
                    earlier = start;
                first[node] = earlier;
            }

            return first;
        }

        var parts = new Parts().AddValue(_build.Arena, _maskBits).Add(PackLists(_out)).Add(PackLists(_in));
        entries.AddRepeated(T.Zero, LabelJoin.PaddingBytes / sizeof(T));
        return parts.Add(entries.Trim());
    }
}
