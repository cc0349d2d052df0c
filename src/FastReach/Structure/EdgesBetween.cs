using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Structure;

/// <summary>
/// The edges that lie on some walk from one node to another, by a breadth-first search from each end. The reach index,
/// if there is one, keeps the first search off the nodes that do not reach the target.
/// </summary>
internal sealed unsafe class EdgesBetween(GraphData graph, ReachIndex? index, Arena arena)
{
    /// <summary>For each node, its hops from the source.</summary>
    private readonly VisitMarks _hopsFromSource = new(arena, graph.NodeCount);

    /// <summary>For each node that is on a walk, its hops to the target.</summary>
    private readonly VisitMarks _hopsToTarget = new(arena, graph.NodeCount);
    private readonly NativeList<int> _reached = new(arena);
    private readonly NativeList<int> _queue = new(arena);

    public long Expanded { get; private set; }

    /// <summary>The nodes that the latest search for walks reached, nearest first. Not all are on a walk.</summary>
    public ReadOnlySpan<int> Reached => _reached.Items.Span;

    /// <summary>Finds the walks between two nodes, and returns whether there is one.</summary>
    public bool FindWalks(int from, int to, in Constraints constraints)
    {
        _hopsFromSource.Reset(graph.NodeCount);
        _hopsToTarget.Reset(graph.NodeCount);
        _reached.Clear();
        _queue.Clear();
        if (!constraints.Avoids(from))
            SearchFromSource(from, to, constraints);
        bool exists = _hopsFromSource.View.Has(to);
        if (exists)
            SearchFromTarget(to, constraints);
        _hopsFromSource.Shrink(_reached.Count);
        _hopsToTarget.Shrink(_queue.Count);
        return exists;
    }

    /// <summary>Whether an allowed edge from a node that was reached is on one of the latest walks.</summary>
    public bool IsOnWalk(int tail, int head, int maxHops) =>
        _hopsToTarget.View.Has(head) && _hopsFromSource.View[tail] + 1 + _hopsToTarget.View[head] <= maxHops;

    private void SearchFromSource(int from, int to, in Constraints constraints)
    {
        var hops = _hopsFromSource.View;
        hops.Set(from, 0);
        _reached.Add(from);
        for (int step = 0; step < _reached.Count && hops[_reached[step]] < constraints.MaxHops; step++)
        {
            int node = _reached[step];
            if (index != null && index.RulesOut(node, to))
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
    private void SearchFromTarget(int to, in Constraints constraints)
    {
        var fromSource = _hopsFromSource.View;
        var hops = _hopsToTarget.View;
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
                bool isNearEnough = fromSource.Has(tail) && fromSource[tail] + next <= constraints.MaxHops;
                if (!isNearEnough || hops.Has(tail) || !constraints.Allows(edges, i))
                    continue;
                hops.Set(tail, next);
                _queue.Add(tail);
            }
        }
    }
}
