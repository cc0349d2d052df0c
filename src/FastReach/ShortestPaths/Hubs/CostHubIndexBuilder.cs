using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>Builds <see cref="CostHubIndex"/>, with costs of 32 bits where those are exact.</summary>
internal static unsafe class CostHubIndexBuilder
{
    public static SectionParts Build(IndexBuild build)
    {
        var order = HubRanking.Of(build);
        bool isSymmetric = build.Graph.IsSymmetric();
        if (HasWholeWeights(build.Graph.Forward))
        {
            using var narrow = new CostHubIndexBuilder<uint>(build, isSymmetric, limit: HubCostJoin.Limit);
            if (narrow.TryFillHubLists(order))
                return narrow.Pack();
        }

        using var wide = new CostHubIndexBuilder<double>(build, isSymmetric, limit: double.PositiveInfinity);
        wide.TryFillHubLists(order);
        return wide.Pack();
    }

    private static bool HasWholeWeights(Adjacency forward)
    {
        for (int node = 0; node < forward.NodeCount && forward.HasWeights; node++)
        {
            var edges = forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (!double.IsInteger(edges.Weight(i)))
                    return false;
            }
        }

        return true;
    }
}

/// <summary>
/// Pruned landmark labelling (Akiba et al., 2013). Each node in turn searches both ways, and enters itself in the list
/// of each node that it finds, unless the lists already give as low a cost; it then goes no further there. Invariant:
/// the lists are exact for every pair that has a shortest path through one of the hubs so far.
/// </summary>
internal sealed unsafe class CostHubIndexBuilder<TCost> : IDisposable
    where TCost : unmanaged, INumber<TCost>
{
    /// <summary>
    /// How many steps ahead of its use a node's list is prefetched. Its place is prefetched twice as far ahead.
    /// </summary>
    private const int Ahead = 8;

    /// <summary>Later than every search, so that none goes through an earlier hub.</summary>
    private const uint WasHub = uint.MaxValue;

    private readonly Arena _scratch = new();
    private readonly IndexBuild _build;
    private readonly GrowingHubLists<TCost> _hubLists;
    private readonly int _firstInList;
    private readonly double _limit;

    /// <summary>By rank, the cost that the current hub's own list has for each hub, or else the limit.</summary>
    private readonly Block<TCost> _ownCosts;

    /// <summary>
    /// For each node, the latest search by hops that found it, counted from 1; or <see cref="WasHub"/>.
    /// </summary>
    private readonly Block<uint> _foundBy;

    /// <summary>The queue of a search by hops: each node, with the one from which it was found.</summary>
    private readonly Block<(int Node, int Parent)> _steps;
    private readonly TopHubDistances? _top;
    private readonly DijkstraFrontier _frontier;
    private int _rank;
    private uint _searches;

    /// <param name="build">The graph and the budget.</param>
    /// <param name="isSymmetric">Whether one list a node will do.</param>
    /// <param name="limit">No cost may reach this.</param>
    public CostHubIndexBuilder(IndexBuild build, bool isSymmetric, double limit)
    {
        int nodeCount = build.Graph.NodeCount;
        _build = build;
        _limit = limit;
        _firstInList = isSymmetric ? 0 : nodeCount;
        _hubLists = new(build, _firstInList + nodeCount, _scratch);
        _ownCosts = _scratch.New<TCost>(nodeCount);
        _ownCosts.Span.Fill(TCost.CreateTruncating(limit));
        _foundBy = _scratch.New<uint>(nodeCount);
        _steps = _scratch.New<(int, int)>(nodeCount + 1L);
        _frontier = new(_scratch, nodeCount);
        _top = build.Graph.HasWeights ? null : new(_firstInList + nodeCount, _scratch);
    }

    /// <summary>False if a cost has reached the limit.</summary>
    public bool TryFillHubLists(Block<int> order)
    {
        var graph = _build.Graph;
        for (_rank = 0; _rank < order.Length; _rank++)
        {
            int hub = order[_rank];
            _foundBy[hub] = WasHub;
            if (!TrySearch(hub, graph.Forward, ownList: hub, firstList: _firstInList))
                return false;
            if (_firstInList != 0 && !TrySearch(hub, graph.Backward, ownList: _firstInList + hub, firstList: 0))
                return false;
            _hubLists.Check(_rank, order.Count);
        }

        return true;
    }

    public SectionParts Pack() => _hubLists.Pack(_firstInList, padding: TCost.CreateTruncating(_limit));

    public void Dispose() => _scratch.Dispose();

    private bool TrySearch(int hub, Adjacency adjacency, int ownList, int firstList)
    {
        foreach (var entry in _hubLists[ownList])
            _ownCosts[entry.Hub] = entry.Cost;
        bool fits = true;
        if (_top == null)
            fits = TrySearchByCost(hub, adjacency, firstList);
        else
            SearchByHops(hub, adjacency, ownList, firstList);
        foreach (var entry in _hubLists[ownList])
            _ownCosts[entry.Hub] = TCost.CreateTruncating(_limit);
        return fits;
    }

    private bool TrySearchByCost(int hub, Adjacency adjacency, int firstList)
    {
        var frontier = _frontier;
        frontier.Start(hub);
        while (frontier.LeastCost < _limit)
        {
            double cost = frontier.LeastCost;
            int node = frontier.Take();
            if (!TryEnter(firstList + node, TCost.CreateTruncating(cost), frontier.ParentOf(node)))
                continue;
            var edges = adjacency.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                int head = edges.Heads[i];
                if (_foundBy[head] != WasHub && frontier.Relax(head, cost + edges.Weight(i), node))
                    _hubLists.PrefetchList(firstList + head);
            }
        }

        return double.IsInfinity(frontier.LeastCost);
    }

    /// <summary>A graph has too few nodes for hops to reach the limit.</summary>
    private void SearchByHops(int hub, Adjacency adjacency, int ownList, int firstList)
    {
        _searches++;
        _steps[0] = new(hub, DijkstraFrontier.NoParent);
        var level = _steps.Slice(0, 1);
        for (int hops = 0; !level.IsEmpty; hops++)
        {
            if (_rank >= TopHubDistances.Hubs && hops < TopHubDistances.Far)
                level = WithoutJoined(level, ownList, firstList, hops);
            level = EnterLevel(level, adjacency, firstList, hops);
        }
    }

    /// <summary>Drops the nodes that one of the first hubs joins to the current one in as few hops.</summary>
    private Block<(int Node, int Parent)> WithoutJoined(
        Block<(int Node, int Parent)> level,
        int ownList,
        int firstList,
        int hops
    )
    {
        var top = _top!;
        long kept = 0;
        for (long i = 0; i < level.Length; i++)
        {
            top.Prefetch(firstList + level[Math.Min(i + (2 * Ahead), level.Length - 1)].Node);
            level[kept] = level[i];
            kept += top.Join(ownList, firstList + level[i].Node, hops) ? 0 : 1;
        }

        return level.Slice(0, kept);
    }

    /// <summary>
    /// Enters the current hub where it is needed, and returns the next level, which it writes after this one.
    /// </summary>
    private Block<(int Node, int Parent)> EnterLevel(
        Block<(int Node, int Parent)> level,
        Adjacency adjacency,
        int firstList,
        int hops
    )
    {
        var graph = _build.Graph;
        var waysIn = firstList != 0 ? graph.Backward : graph.Forward;
        var hubLists = _hubLists;
        var foundBy = _foundBy;
        uint search = _searches;
        var cost = TCost.CreateTruncating(hops);
        var next = level.Start + level.Length;
        long count = 0;
        for (long i = 0; i < level.Length; i++)
        {
            int farAhead = level[Math.Min(i + (2 * Ahead), level.Length - 1)].Node;
            int nearAhead = level[Math.Min(i + Ahead, level.Length - 1)].Node;
            hubLists.PrefetchPlace(firstList + farAhead);
            hubLists.PrefetchList(firstList + nearAhead);
            adjacency.PrefetchPlace(farAhead);
            adjacency.PrefetchList(nearAhead);

            // A node with one way in has the same hubs as the node before it, so it needs no test of its own.
            var (node, parent) = level[i];
            if (hops > 0 && waysIn.Neighbours(node).Length == 1)
                hubLists.Append(firstList + node, new(_rank, cost), parent);
            else if (!TryEnter(firstList + node, cost, parent))
                continue;
            if (_rank < TopHubDistances.Hubs)
                _top!.Set(firstList + node, _rank, hops);
            foreach (int head in adjacency.Neighbours(node))
            {
                // Every neighbour is written, and the next overwrites it unless it is new, so there is no branch.
                uint before = foundBy[head];
                next[count] = new(head, node);
                int isNew = before < search ? 1 : 0;
                count += isNew;

                // isNew ? search : before
                foundBy[head] = before + ((search - before) & (uint)-isNew);
            }
        }

        return new(next, count);
    }

    /// <summary>Enters the current hub in a list, unless an earlier hub does as well.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEnter(int list, TCost cost, int nextNode)
    {
        var ownCosts = _ownCosts;
        var entries = _hubLists[list];
        for (long i = 0; i < entries.Length; i++)
        {
            if (ownCosts[entries[i].Hub] + entries[i].Cost <= cost)
                return false;
        }

        _hubLists.Append(list, new(_rank, cost), nextNode);
        return true;
    }
}
