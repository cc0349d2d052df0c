using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Structure;

/// <summary>
/// The edges that lie on some walk from any of some nodes to any of others, by a breadth-first search from each side.
/// The reach index, if there is one, keeps the first search off the nodes that reach none of a few targets.
/// </summary>
internal sealed unsafe class EdgesBetween(GraphData graph, ReachIndex? index, Arena arena)
{
    /// <summary>For each node, its hops from the nearest source.</summary>
    private readonly VisitMarks _hopsFromSource = new(arena, graph.NodeCount);

    /// <summary>For each node that is on a walk, its hops to the nearest target.</summary>
    private readonly VisitMarks _hopsToTarget = new(arena, graph.NodeCount);
    private readonly NativeList<int> _reached = new(arena);
    private readonly NativeList<int> _queue = new(arena);

    public long Expanded { get; private set; }

    /// <summary>The nodes that the latest search for walks reached, nearest first. Not all are on a walk.</summary>
    public ReadOnlySpan<int> Reached => _reached.Items.Span;

    /// <summary>Finds the walks between two sets, and returns whether there is one.</summary>
    public bool FindWalks(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, in Constraints constraints)
    {
        _hopsFromSource.Reset(graph.NodeCount);
        _hopsToTarget.Reset(graph.NodeCount);
        _reached.Clear();
        _queue.Clear();
        SearchFromSources(sources, targets, constraints);
        SearchFromTargets(targets, constraints);
        _hopsFromSource.Shrink(_reached.Count);
        _hopsToTarget.Shrink(_queue.Count);
        return _queue.Length > 0;
    }

    /// <summary>Whether an allowed edge from a node that was reached is on one of the latest walks.</summary>
    public bool IsOnWalk(int tail, int head, int maxHops) =>
        _hopsToTarget.View.Has(head) && _hopsFromSource.View[tail] + 1 + _hopsToTarget.View[head] <= maxHops;

    private void SearchFromSources(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, in Constraints constraints)
    {
        var hops = _hopsFromSource.View;
        foreach (int source in sources)
        {
            if (!constraints.Avoids(source) && hops.Add(source))
                _reached.Add(source);
        }

        for (int step = 0; step < _reached.Count && hops[_reached[step]] < constraints.MaxHops; step++)
        {
            int node = _reached[step];
            if (IsDeadEnd(node, targets))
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

    private bool IsDeadEnd(int node, ReadOnlySpan<int> targets)
    {
        // More tests than this cost more than expanding the node does.
        const int MostTested = 8;
        if (index == null || targets.Length > MostTested)
            return false;
        foreach (int target in targets)
        {
            if (!index.RulesOut(node, target))
                return false;
        }

        return true;
    }

    /// <summary>It keeps to the nodes that a source reaches in the hops that are left.</summary>
    private void SearchFromTargets(ReadOnlySpan<int> targets, in Constraints constraints)
    {
        var fromSource = _hopsFromSource.View;
        var hops = _hopsToTarget.View;
        foreach (int target in targets)
        {
            if (fromSource.Has(target) && hops.Add(target))
                _queue.Add(target);
        }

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
