using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// Dijkstra's search from some nodes to all others, which it hands out one at a time, the cheapest first. Without
/// weights its queue is a plain list.
/// </summary>
internal sealed unsafe class OneToAllDijkstra(GraphData graph, Arena arena)
{
    private const int NoneLeft = -1;

    private readonly DijkstraFrontier _frontier = new(arena, graph.NodeCount);

    /// <summary>Without weights, the nodes in the order in which they were reached.</summary>
    private readonly NativeList<int> _queue = new(arena);
    private readonly NativeList<NodeCost> _round = new(arena);
    private Adjacency _edges = null!;
    private bool _hasWeights;
    private int _taken;

    /// <summary>What the latest <see cref="Within"/> found.</summary>
    public NativeList<NodeCost> Found { get; } = new(arena);

    public long Expanded { get; private set; }

    /// <summary>Final for a node that has been handed out, and for all once none is left.</summary>
    public double CostOf(int node) => _frontier.CostOf(node);

    /// <summary>The neighbour from which a node was reached.</summary>
    public int ParentOf(int node) => _frontier.ParentOf(node);

    /// <summary>Unless it goes by weight, each edge costs 1.</summary>
    public void Start(ReadOnlySpan<int> starts, bool forward, in Constraints constraints, bool byWeight = true)
    {
        _hasWeights = byWeight && graph.HasWeights;
        _edges = forward ? graph.Forward : graph.Backward;
        _frontier.Clear();
        _queue.Clear();
        _taken = 0;
        foreach (int start in starts)
        {
            if (constraints.Avoids(start) || !_frontier.Improve(start, cost: 0, DijkstraFrontier.NoParent))
                continue;
            _queue.Add(start);
            if (_hasWeights)
                _frontier.Queue(start, cost: 0);
        }
    }

    /// <summary>
    /// Hands out the next node, unless it costs more than a limit. It does not honour a bound on hops.
    /// </summary>
    public bool TryTake(in Constraints constraints, double limit, out int node)
    {
        node = _hasWeights ? TakeCheapest(constraints, limit) : TakeNearest(constraints, limit);
        if (node == NoneLeft)
            return false;
        Expanded++;
        return true;
    }

    /// <summary>Lists in <see cref="Found"/> the other nodes within a cost, the cheapest first.</summary>
    public void Within(ReadOnlySpan<int> starts, bool forward, double maxCost, in Constraints constraints)
    {
        Start(starts, forward, constraints);
        Found.Clear();
        if (constraints.MaxHops != Constraints.AnyHops)
        {
            RelaxInRounds(maxCost, constraints);
            return;
        }

        while (TryTake(constraints, maxCost, out int node))
        {
            if (ParentOf(node) != DijkstraFrontier.NoParent)
                Found.Add(new(node, CostOf(node)));
        }
    }

    private int TakeCheapest(in Constraints constraints, double limit)
    {
        if (double.IsInfinity(_frontier.LeastCost))
            return NoneLeft;
        return constraints.Filters
            ? _frontier.Expand(_edges, constraints, limit)
            : _frontier.Expand(_edges, default(AllEdges), limit);
    }

    private int TakeNearest(in Constraints constraints, double limit)
    {
        if (_taken == _queue.Count)
            return NoneLeft;
        int node = _queue[_taken++];
        double next = CostOf(node) + 1;
        var edges = _edges.Of(node);
        for (int i = 0; i < edges.Count && next <= limit; i++)
        {
            if (constraints.Allows(edges, i) && _frontier.Improve(edges.Heads[i], next, node))
                _queue.Add(edges.Heads[i]);
        }

        return node;
    }

    /// <summary>
    /// Bellman-Ford: round h goes on from the nodes that round h - 1 made cheaper, at the cost they had then.
    /// </summary>
    private void RelaxInRounds(double maxCost, in Constraints constraints)
    {
        for (int hops = 0; hops < constraints.MaxHops && _queue.Length > 0; hops++)
        {
            _round.Clear();
            _queue.Items.Span.Sort();
            for (int i = 0; i < _queue.Count; i++)
            {
                if (i == 0 || _queue[i] != _queue[i - 1])
                    _round.Add(new(_queue[i], CostOf(_queue[i])));
            }

            _queue.Clear();
            foreach (var start in _round.Items)
                ExpandInRound(start, maxCost, constraints);
        }

        foreach (ref var found in Found.Items)
            found = found with { Cost = CostOf(found.Node) };
        Found.Items.Span.Sort(static (a, b) => (a.Cost, a.Node).CompareTo((b.Cost, b.Node)));
    }

    private void ExpandInRound(NodeCost start, double maxCost, in Constraints constraints)
    {
        var edges = _edges.Of(start.Node);
        Expanded++;
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            double next = start.Cost + edges.Weight(i);
            bool isNew = double.IsInfinity(CostOf(head));
            if (next > maxCost || !constraints.Allows(edges, i) || !_frontier.Improve(head, next, start.Node))
                continue;
            _queue.Add(head);
            if (isNew)
                Found.Add(new(head, next));
        }
    }
}
