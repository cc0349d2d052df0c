using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Structure;

/// <summary>
/// What lies between two nodes. The reach index, if there is one, keeps its searches off what leads nowhere.
/// </summary>
internal sealed unsafe class Passage(GraphData graph, ReachIndex? index, Arena arena)
{
    /// <summary>For each node, its hops from the source; in a search for chokepoints, its place on the path.</summary>
    private readonly Marks _ahead = new(arena, graph.NodeCount);

    /// <summary>For each node that is on a walk, its hops to the target.</summary>
    private readonly Marks _behind = new(arena, graph.NodeCount);
    private readonly NativeList<int> _reached = new(arena);
    private readonly NativeList<int> _queue = new(arena);
    private readonly NativeList<int> _chokepoints = new(arena);

    public long Expanded { get; private set; }

    /// <summary>The nodes that the latest search for walks reached, nearest first. Not all are on a walk.</summary>
    public ReadOnlySpan<int> Reached => _reached.Items.Span;

    /// <summary>Finds the walks between two nodes, and returns whether there is one.</summary>
    public bool FindWalks(int from, int to, in Constraints constraints)
    {
        _ahead.Reset(graph.NodeCount);
        _behind.Reset(graph.NodeCount);
        _reached.Clear();
        _queue.Clear();
        if (!constraints.Avoids(from))
            SpreadAhead(from, to, constraints);
        bool exists = _ahead.View.Has(to);
        if (exists)
            SpreadBehind(to, constraints);
        _ahead.Shrink(_reached.Count);
        _behind.Shrink(_queue.Count);
        return exists;
    }

    /// <summary>Whether an allowed edge from a node that was reached is on one of the latest walks.</summary>
    public bool IsOnWalk(int tail, int head, int maxHops) =>
        _behind.View.Has(head) && _ahead.View[tail] + 1 + _behind.View[head] <= maxHops;

    /// <summary>
    /// The inner nodes of a path that every other path between its ends passes too. Each of its nodes in turn spreads
    /// over what is off the path. A node is a chokepoint if nothing before it has got back to the path beyond it.
    /// </summary>
    public ReadOnlySpan<int> FindChokepoints(ReadOnlySpan<int> path, in Constraints constraints)
    {
        // A node that is off the path is marked as the source is, which leads no further.
        _ahead.Reset(path.Length);
        var places = _ahead.View;
        for (int place = 0; place < path.Length; place++)
            places.Set(path[place], place);
        _chokepoints.Clear();
        long furthest = 0;
        for (int place = 0; furthest < path.Length - 1; place++)
        {
            if (place > 0 && place == furthest)
                _chokepoints.Add(path[place]);
            furthest = Math.Max(furthest, SpreadOffPath(path[place], path, constraints));
        }

        return _chokepoints.Items.Span;
    }

    private bool IsDeadEnd(int node, int to) => node != to && index?.Test(node, to) == Verdict.No;

    private void SpreadAhead(int from, int to, in Constraints constraints)
    {
        var hops = _ahead.View;
        hops.Set(from, 0);
        _reached.Add(from);
        for (int step = 0; step < _reached.Count && hops[_reached[step]] < constraints.MaxHops; step++)
        {
            int node = _reached[step];
            if (IsDeadEnd(node, to))
                continue;
            Expanded++;
            var edges = graph.Forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (hops.Has(edges.Heads[i]) || !constraints.Allows(edges, i))
                    continue;
                hops.Set(edges.Heads[i], (int)hops[node] + 1);
                _reached.Add(edges.Heads[i]);
            }
        }
    }

    /// <summary>It keeps to the nodes that the source reaches in the hops that are left.</summary>
    private void SpreadBehind(int to, in Constraints constraints)
    {
        var ahead = _ahead.View;
        var hops = _behind.View;
        hops.Set(to, 0);
        _queue.Add(to);
        for (int step = 0; step < _queue.Count; step++)
        {
            int next = (int)hops[_queue[step]] + 1;
            var edges = graph.Backward.Of(_queue[step]);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                int tail = edges.Heads[i];
                bool isNearEnough = ahead.Has(tail) && ahead[tail] + next <= constraints.MaxHops;
                if (!isNearEnough || hops.Has(tail) || !constraints.Allows(edges, i))
                    continue;
                hops.Set(tail, next);
                _queue.Add(tail);
            }
        }
    }

    /// <summary>Returns the furthest place on the path that it gets back to.</summary>
    private long SpreadOffPath(int start, ReadOnlySpan<int> path, in Constraints constraints)
    {
        var places = _ahead.View;
        long furthest = 0;
        _queue.Clear();
        _queue.Add(start);
        for (int step = 0; step < _queue.Count && furthest < path.Length - 1; step++)
        {
            var edges = graph.Forward.Of(_queue[step]);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                int head = edges.Heads[i];
                if (!constraints.Allows(edges, i))
                    continue;
                furthest = Math.Max(furthest, places[head]);
                if (places.Add(head) && !IsDeadEnd(head, path[^1]))
                    _queue.Add(head);
            }
        }

        return furthest;
    }
}
