using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// A* under a filter, with the hierarchy's unfiltered costs as its estimates (Strasser and Zeitz, 2021). A filter only
/// makes paths dearer, so they are never too high, and only nodes near the best paths are expanded. It goes from the
/// target back to the source, because the costs from one source lie together in the core's table.
/// </summary>
internal sealed unsafe class GuidedSearch(GraphData graph, Hierarchy hierarchy, Arena arena)
{
    private readonly Adjacency _backward = graph.Backward;
    private readonly SourceCosts _estimates = new(hierarchy, graph.NodeCount, arena);

    /// <summary>Each node's cost to the target and its next node. It queues nothing.</summary>
    private readonly Frontier _reached = new(arena, graph.NodeCount);

    /// <summary>Nodes by their cost and estimate together, which is their key.</summary>
    private readonly MinHeap _heap = new(arena);

    /// <summary>
    /// Nodes whose key is the least already. The latest goes first, so that one of many equal paths is followed to its
    /// end.
    /// </summary>
    private readonly NativeList<int> _due = new(arena);
    private double _leastKey;
    private int _source;

    public long Expanded { get; private set; }

    /// <summary>Once the search is over, the least cost; infinite if there is no path.</summary>
    public double Cost => _reached.CostOf(_source);

    public void Start(int from, int to)
    {
        _source = from;
        _estimates.Start(from);
        _reached.Clear();
        _heap.Clear();
        _due.Clear();
        _reached.Improve(to, cost: 0, Frontier.NoParent);
        _leastKey = _estimates.To(to);
        _due.Add(to);
    }

    /// <summary>Expands at most so many nodes, and returns whether the search is over.</summary>
    public bool Advance(int steps, in Constraints constraints)
    {
        for (int step = 0; step < steps; step++)
        {
            if (!TryTake(out int node) || Cost <= _leastKey)
                return true;
            Expand(node, constraints);
            Expanded++;
        }

        return false;
    }

    /// <summary>Fills an empty route with the path that was found.</summary>
    public void Trace(PooledStack<int> route) => _reached.AppendBackward(_source, route);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(out int node)
    {
        if (_due.Length > 0)
        {
            node = _due.Pop();
            return true;
        }

        while (!_heap.IsEmpty)
        {
            node = _heap.LeastNode;
            _leastKey = _heap.LeastCost;
            _heap.Pop();

            // Otherwise the entry is stale: its node has since been reached more cheaply.
            if (_leastKey == _reached.CostOf(node) + _estimates.To(node))
                return true;
        }

        node = Frontier.NoParent;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expand(int node, in Constraints constraints)
    {
        double cost = _reached.CostOf(node);
        var edges = _backward.Of(node);
        for (int i = 0; i < edges.Count; i++)
        {
            int tail = edges.Heads[i];
            double next = cost + edges.Weight(i);
            if (!constraints.Allows(edges, i) || !_reached.Improve(tail, next, node))
                continue;
            double key = next + _estimates.To(tail);
            if (key <= _leastKey)
                _due.Add(tail);
            else if (key < SourceCosts.NoPath)
                _heap.Push(tail, key);
        }
    }
}
