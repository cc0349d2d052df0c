using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// Dijkstra searches from both ends, and the best path on which they have met. Invariant: every path not yet seen costs
/// at least the two least costs together, so the search is over when those reach the best, or when either side has
/// nothing left.
/// </summary>
internal sealed unsafe class BidirectionalFrontiers(Arena arena, int nodeCount)
{
    public DijkstraFrontier Ahead { get; } = new(arena, nodeCount);

    public DijkstraFrontier Behind { get; } = new(arena, nodeCount);

    public double Best { get; private set; }

    /// <summary>A node of the best path that both sides have reached.</summary>
    public int Meeting { get; private set; }

    public void Start(int from, int to)
    {
        Ahead.Start(from);
        Behind.Start(to);
        Best = double.PositiveInfinity;
    }

    public void Clear()
    {
        Ahead.Clear();
        Behind.Clear();
        Best = double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Offer(int node, double cost)
    {
        if (cost >= Best)
            return false;
        Best = cost;
        Meeting = node;
        return true;
    }

    /// <summary>
    /// Bidirectional Dijkstra from wherever the sides stand, one node at a time. Returns the nodes expanded.
    /// </summary>
    public long Run<TFilter>(Adjacency forward, Adjacency backward, TFilter filter)
        where TFilter : struct, IEdgeFilter
    {
        long lead = 0;
        for (long expanded = 0; ; expanded++)
        {
            double ahead = Ahead.LeastCost;
            double behind = Behind.LeastCost;
            if (ahead + behind >= Best)
                return expanded;

            // The side that has queued fewer nodes goes next.
            if (lead <= 0)
                lead += Expand(Ahead.Take(), forward, Ahead, Behind, behind, filter);
            else
                lead -= Expand(Behind.Take(), backward, Behind, Ahead, ahead, filter);
        }
    }

    /// <summary>
    /// Relaxes a node's edges, but for those that could not beat the best even with the other side's least cost.
    /// Returns how many.
    /// </summary>
    public int Expand<TFilter>(
        int node,
        Adjacency adjacency,
        DijkstraFrontier own,
        DijkstraFrontier other,
        double otherLeast,
        in TFilter filter
    )
        where TFilter : struct, IEdgeFilter
    {
        var edges = adjacency.Of(node);
        double cost = own.CostOf(node);
        int relaxed = 0;
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            double next = cost + edges.Weight(i);
            if (!filter.Allows(edges, i))
                continue;
            bool isBest = Offer(head, next + other.CostOf(head));
            bool isWorthRelaxing = isBest || next + otherLeast < Best;
            if (isWorthRelaxing && own.Relax(head, next, node))
                relaxed++;
        }

        return relaxed;
    }

    /// <summary>Fills an empty route with the best path. With zero weights the two halves may share a node.</summary>
    public void Trace(PooledStack<int> route)
    {
        Ahead.Trace(Meeting, route);
        Behind.AppendBackward(Behind.ParentOf(Meeting), route);
    }
}
