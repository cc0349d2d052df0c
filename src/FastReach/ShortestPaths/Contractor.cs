using FastReach.Arrays;
using FastReach.Indexes;

namespace FastReach.ShortestPaths;

/// <summary>
/// Contraction (Geisberger et al., 2008): removes the least important node again and again, and adds a shortcut for each path through
/// it that has no witness, another path that is no dearer. Invariant: distances between the remaining nodes never change. So it can
/// stop at any time, and does when the rest, the core, is small, dense, or would take too much time or room.
/// </summary>
internal sealed unsafe class Contractor(IndexBuild build, ShrinkingGraph graph)
{
    private const long LeastWork = 200_000_000,
        WorkPerItem = 1000;
    private const int DensestCore = 64,
        MostPairs = 40_000,
        MostSettled = 400;

    /// <summary>The priority of a node with too many pairs of neighbours to try.</summary>
    private const double Deferred = 1e9;

    private readonly int _nodeCount = build.Graph.NodeCount;
    private readonly Frontier _witness = new(build.Scratch, build.Graph.NodeCount);
    private readonly Block<int> _level = build.Scratch.New<int>(build.Graph.NodeCount);
    private readonly NativeList<(int From, Arc Arc)> _shortcuts = new(build.Scratch);
    private readonly NativeList<Arc> _unwitnessed = new(build.Scratch);

    /// <summary>Contracts until at most so many nodes are left or so many arcs exist, and returns which nodes were removed.</summary>
    public Block<bool> Run(int coreWanted, long mostArcs)
    {
        var (removed, queue) = (build.Scratch.New<bool>(_nodeCount), new MinHeap(build.Scratch));
        long mostWork = LeastWork + (WorkPerItem * (_nodeCount + graph.ArcsEver)),
            left = _nodeCount;
        bool MayGoOn() => left > coreWanted && graph.Work < mostWork && graph.ArcsLeft <= DensestCore * left;
        for (int node = 0; node < _nodeCount && MayGoOn(); node++)
        {
            if ((node & 4095) == 0)
                build.Job.Advance(node, 4L * _nodeCount);
            queue.Push(node, Simulate(node));
        }

        // Priorities go stale as neighbours leave, so each is worked out again when its node comes first.
        while (MayGoOn() && !queue.IsEmpty)
        {
            var (node, stale) = (queue.LeastNode, queue.LeastCost);
            queue.Pop();
            double priority = Simulate(node);
            if ((priority == Deferred && stale == Deferred) || graph.ArcsEver + _shortcuts.Length > mostArcs)
                break;
            if (priority == Deferred || (!queue.IsEmpty && priority > queue.LeastCost))
            {
                queue.Push(node, priority);
                continue;
            }

            Contract(node);
            removed[node] = true;
            if ((--left & 255) == 0)
                build.Job.Advance((4L * _nodeCount) - (3 * left), 4L * _nodeCount);
        }

        return removed;
    }

    private void Contract(int node)
    {
        foreach (var arc in graph.Out(node))
            _level[arc.Head] = Math.Max(_level[arc.Head], _level[node] + 1);
        foreach (var arc in graph.In(node))
            _level[arc.Head] = Math.Max(_level[arc.Head], _level[node] + 1);
        graph.Remove(node);
        foreach (var (from, arc) in _shortcuts.Items)
            graph.AddShortcut(from, arc);
    }

    /// <summary>Lists the shortcuts that removing a node needs. Its priority is its level, plus the arcs and hops added for each removed.</summary>
    private double Simulate(int node)
    {
        _shortcuts.Clear();
        Block<Arc> ins = graph.In(node),
            outs = graph.Out(node);
        if (ins.Length * outs.Length > MostPairs)
            return Deferred;
        double addedHops = 1,
            removedHops = 1;
        foreach (var arc in outs)
            removedHops += arc.Hops;
        foreach (var first in ins)
        {
            removedHops += first.Hops;
            _unwitnessed.Clear();
            foreach (var second in outs)
            {
                if (second.Head != first.Head)
                    _unwitnessed.Add(new(second.Head, node, first.Weight + second.Weight, first.Hops + second.Hops));
            }

            DropWitnessed(first.Head, node);
            foreach (var arc in _unwitnessed.Items)
            {
                _shortcuts.Add((first.Head, arc));
                addedHops += arc.Hops;
            }
        }

        return _level[node] + ((_shortcuts.Length + 1.0) / (ins.Length + outs.Length + 1)) + (addedHops / removedHops);
    }

    /// <summary>Searches around a node for witnesses. Giving up early only leaves a needless shortcut.</summary>
    private void DropWitnessed(int from, int around)
    {
        var witness = _witness;
        witness.Start(from);
        for (int settled = 0; settled < MostSettled; settled++)
        {
            double limit = -1;
            for (long i = _unwitnessed.Length - 1; i >= 0; i--)
            {
                if (witness.CostOf(_unwitnessed[i].Head) > _unwitnessed[i].Weight)
                {
                    limit = _unwitnessed[i].Weight > limit ? _unwitnessed[i].Weight : limit;
                    continue;
                }

                _unwitnessed[i] = _unwitnessed[_unwitnessed.Length - 1];
                _unwitnessed.Truncate(_unwitnessed.Length - 1);
            }

            double cost = witness.LeastCost;
            if (cost > limit)
                return;
            var arcs = graph.Out(witness.Take());
            graph.Work += 2 + arcs.Length;
            for (Arc* arc = arcs.Start, end = arc + arcs.Length; arc < end; arc++)
            {
                if (cost + arc->Weight <= limit && arc->Head != around)
                    witness.Relax(arc->Head, cost + arc->Weight, Frontier.NoParent);
            }
        }
    }
}
