using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>
/// Hub labelling with costs. Each node lists some hubs that it reaches, and some that reach it, such that a shortest
/// path between any two nodes passes a hub that both list. A hub is known by its rank, and a list ascends. Where every
/// edge runs both ways at one weight, a node's two lists are one.
/// </summary>
internal sealed unsafe class CostHubIndex(SectionParts parts)
{
    public static readonly IndexKind<CostHubIndex> Kind = new(
        Id: 44,
        Version: 1,
        Name: "hubs",
        Build: CostHubIndexBuilder.Build,
        Load: (_, parts) => new(parts)
    )
    {
        // Whoever asks for hubs trades room for time, and the hub lists of a road map take 10 to 30 times its edges.
        BudgetFactor = 64,
    };

    private const int EntriesPerLine = 16;

    private readonly Block<int> _firstBlock = parts.Get(Layout.FirstBlock);
    private readonly Block<int> _hubs = parts.Get(Layout.Hubs);
    private readonly Block<uint> _wholeCosts = parts.Get(Layout.WholeCosts);
    private readonly Block<double> _costs = parts.Get(Layout.Costs);
    private readonly int _firstInList = parts.Value(Layout.FirstInList);

    /// <summary>
    /// For each entry, the next node on the way between its node and its hub, or
    /// <see cref="DijkstraFrontier.NoParent"/> at the hub. Only paths need it, so only they have its checksum checked.
    /// </summary>
    public Block<int> LoadNextNodes() => parts.Get(Layout.NextNodes);

    /// <summary>The least cost between two nodes; infinite if there is no path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int from, int to)
    {
        if (_wholeCosts.IsEmpty)
            return Meet(from, to).Cost;
        var outs = List(from, forward: true);
        var ins = List(to, forward: false);
        uint* costs = _wholeCosts.Start;
        uint least = HubCostJoin.Least(Simd.Active, outs, costs + StartOf(outs), ins, costs + StartOf(ins));
        return least < HubCostJoin.Apart ? least : double.PositiveInfinity;
    }

    /// <summary>The rank of a hub on a shortest path between two nodes, and the cost.</summary>
    public NodeCost Meet(int from, int to)
    {
        var outs = List(from, forward: true);
        var ins = List(to, forward: false);
        var best = new NodeCost(HubCostJoin.NoHub, double.PositiveInfinity);
        int i = 0;
        int j = 0;
        for (; MergeJoin.Next(outs.Span, ins.Span, ref i, ref j) && outs[i] != HubCostJoin.NoHub; i++)
        {
            double cost = CostAt(StartOf(outs) + i) + CostAt(StartOf(ins) + j);
            if (cost < best.Cost)
                best = new(outs[i], cost);
        }

        return best;
    }

    /// <summary>The entry of a hub that a node is known to list.</summary>
    public long EntryOf(int node, bool forward, int hub)
    {
        var list = List(node, forward);
        return StartOf(list) + MergeJoin.LowerBound(list.Start, 0, list.Count, hub);
    }

    /// <summary>The first of two steps that load a pair's lists ahead of their use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlaces(NodePair pair)
    {
        MemoryHints.Prefetch(_firstBlock.Start + pair.From);
        MemoryHints.Prefetch(_firstBlock.Start + _firstInList + pair.To);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchLists(NodePair pair)
    {
        Prefetch(List(pair.From, forward: true));
        Prefetch(List(pair.To, forward: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(Block<int> list)
    {
        for (long i = 0; i < list.Length; i += EntriesPerLine)
        {
            MemoryHints.Prefetch(list.Start + i);
            if (!_wholeCosts.IsEmpty)
                MemoryHints.Prefetch(_wholeCosts.Start + StartOf(list) + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<int> List(int node, bool forward)
    {
        long list = forward ? node : (long)_firstInList + node;
        long blocks = _firstBlock[list + 1] - _firstBlock[list];
        return _hubs.Slice((long)_firstBlock[list] * HubCostJoin.BlockLength, blocks * HubCostJoin.BlockLength);
    }

    private long StartOf(Block<int> list) => list.Start - _hubs.Start;

    private double CostAt(long entry) => _wholeCosts.IsEmpty ? _costs[entry] : _wholeCosts[entry];

    public static class Layout
    {
        /// <summary>
        /// The out-lists come first, by node. The in-lists follow, or this is 0 and they are the same.
        /// </summary>
        public static SectionPart<int> FirstInList => new(0);

        /// <summary>Where each list starts, in blocks of <see cref="HubCostJoin.BlockLength"/> entries.</summary>
        public static SectionPart<int> FirstBlock => new(1);
        public static SectionPart<int> Hubs => new(2);
        public static SectionPart<int> NextNodes => new(3);

        /// <summary>The costs, if all are whole and below <see cref="HubCostJoin.Limit"/>.</summary>
        public static SectionPart<uint> WholeCosts => new(4);

        /// <summary>Otherwise, the costs.</summary>
        public static SectionPart<double> Costs => new(5);
    }
}
