using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// A* under a filter, with the hierarchy's unfiltered costs as its estimates (Strasser and Zeitz, 2021). A filter only
/// makes paths dearer, so they are never too high, and only nodes near the best paths are expanded. It runs through a
/// node that has one way on, without an estimate or a turn in the queue.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="hierarchy">It must have a table.</param>
/// <param name="forward">Whether it goes from the source. Only from the target does it allow for pending edges.</param>
/// <param name="arena">Holds its state.</param>
internal sealed unsafe class HierarchyAStar(GraphData graph, ContractionHierarchy hierarchy, bool forward, Arena arena)
{
    private const int NoWay = -1;
    private const int SeveralWays = -2;

    private readonly Adjacency _edges = forward ? graph.Forward : graph.Backward;
    private readonly HierarchyPotentials _estimates = new(hierarchy, isSource: !forward, graph.NodeCount, arena);

    /// <summary>Each node's cost and parent. It queues nothing.</summary>
    private readonly DijkstraFrontier _reached = new(arena, graph.NodeCount);

    /// <summary>Nodes by their cost and estimate together, which is their key.</summary>
    private readonly MinHeap _heap = new(arena);

    /// <summary>
    /// Nodes whose key is the least already. The latest goes first, so that one of many equal paths is followed to its
    /// end.
    /// </summary>
    private readonly NativeList<int> _due = new(arena);
    private double _leastKey;
    private int _goal;

    public long Expanded { get; private set; }

    /// <summary>Once the search is over, the least cost; infinite if there is no path.</summary>
    public double Cost => _reached.CostOf(_goal);

    public void Start(int from, int to)
    {
        int start = forward ? from : to;
        _goal = forward ? to : from;
        _estimates.Start(_goal);
        _reached.Clear();
        _heap.Clear();
        _due.Clear();
        _reached.Improve(start, cost: 0, DijkstraFrontier.NoParent);
        _leastKey = _estimates.Of(start);
        _due.Add(start);
    }

    /// <summary>Expands at most so many nodes from its queue, and returns whether the search is over.</summary>
    public bool Advance(int steps, in Constraints constraints)
    {
        for (int step = 0; step < steps; step++)
        {
            if (_due.Length == 0 && _heap.IsEmpty)
                return true;
            int node = Take();
            if (Cost <= _leastKey)
                return true;
            double cost = _reached.CostOf(node);
            var edges = _edges.Of(node);
            for (int i = 0; i < edges.Count; i++)
                Follow(node, cost, edges, i, constraints);
            Expanded++;
        }

        return false;
    }

    /// <summary>Fills an empty route with the path that was found.</summary>
    public void Trace(PooledStack<int> route)
    {
        _reached.AppendBackward(_goal, route);
        if (forward)
            route.Items.Reverse();
    }

    /// <summary>The place of the only edge that does not lead back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OnlyWayOn(in EdgeList edges, int back) =>
        edges.Count switch
        {
            0 => NoWay,
            1 => edges.Heads[0] == back ? NoWay : 0,
            2 when edges.Heads[0] == back => 1,
            2 when edges.Heads[1] == back => 0,
            _ => SeveralWays,
        };

    /// <summary>A node that was queued twice is expanded twice, to no effect. Telling that would cost more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take()
    {
        if (_due.Length > 0)
            return _due.Pop();
        int node = _heap.LeastNode;
        _leastKey = _heap.LeastCost;
        _heap.Pop();
        return node;
    }

    /// <summary>Takes an edge and goes on to the next fork, which it queues.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int node, double cost, EdgeList edges, int way, in Constraints constraints)
    {
        while (way >= 0)
        {
            int head = edges.Heads[way];
            cost += edges.Weight(way);
            if (!constraints.Allows(edges, way) || !_reached.Improve(head, cost, node))
                return;
            edges = _edges.Of(head);
            way = head == _goal ? SeveralWays : OnlyWayOn(edges, back: node);
            node = head;
            Expanded += way >= 0 ? 1 : 0;
        }

        if (way == NoWay)
            return;
        edges.Prefetch();
        double key = cost + _estimates.Of(node);
        if (key <= _leastKey)
            _due.Add(node);
        else if (double.IsFinite(key))
            _heap.Push(node, key);
    }
}
