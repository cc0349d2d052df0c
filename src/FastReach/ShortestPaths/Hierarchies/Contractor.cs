using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Contraction (Geisberger et al., 2008): removes the least important node again and again, and adds a shortcut for
/// each path through it that has no witness, another path that is no dearer. Invariant: distances between the remaining
/// nodes never change. So it can stop at any time, and does when the rest, the core, is small, dense, or would take too
/// much time or room.
/// </summary>
internal sealed unsafe class Contractor(IndexBuild build, ShrinkingGraph graph)
{
    /// <summary>The steps that any graph is allowed, however small.</summary>
    private const long LeastWork = 200_000_000;

    /// <summary>The further steps allowed for each node and arc, which keeps the time linear in the graph.</summary>
    private const long WorkPerItem = 1000;

    /// <summary>Contraction stops once the remaining nodes have more arcs each than this, on average.</summary>
    private const int DensestCore = 64;

    /// <summary>A node with more pairs of an arc in and an arc out is deferred.</summary>
    private const int MostPairs = 40_000;

    /// <summary>A search for witnesses gives up after so many nodes.</summary>
    private const int MostSettled = 400;

    /// <summary>Progress is reported once in 4,096 nodes queued.</summary>
    private const int QueueProgressMask = 4095;

    /// <summary>Progress is reported once in 256 nodes removed.</summary>
    private const int RemovalProgressMask = 255;

    /// <summary>The priority of a node with too many pairs of neighbours to try.</summary>
    private const double Deferred = 1e9;

    private readonly int _nodeCount = build.Graph.NodeCount;
    private readonly int _arcsPerShortcut = graph.IsSymmetric ? 2 : 1;
    private readonly Frontier _witness = new(build.Scratch, build.Graph.NodeCount);
    private readonly Block<int> _level = build.Scratch.New<int>(build.Graph.NodeCount);
    private readonly NativeList<(int From, Arc Arc)> _shortcuts = new(build.Scratch);
    private readonly NativeList<Arc> _unwitnessed = new(build.Scratch);

    /// <summary>
    /// Contracts until at most so many nodes are left or so many arcs exist, and returns which nodes were removed.
    /// </summary>
    public Block<bool> Run(int coreWanted, long mostArcs)
    {
        var removed = build.Scratch.New<bool>(_nodeCount);
        var queue = new MinHeap(build.Scratch);
        long mostWork = LeastWork + (WorkPerItem * (_nodeCount + graph.ArcsEver));
        long left = _nodeCount;

        // Queueing a node counts as one unit of progress, and removing it as three.
        long allProgress = 4L * _nodeCount;
        bool MayGoOn() => left > coreWanted && graph.Work < mostWork && graph.ArcsLeft <= DensestCore * left;
        for (int node = 0; node < _nodeCount && MayGoOn(); node++)
        {
            if ((node & QueueProgressMask) == 0)
                build.Job.Advance(node, allProgress);
            queue.Push(node, Simulate(node));
        }

        // Priorities go stale as neighbours leave, so each is worked out again when its node comes first.
        while (MayGoOn() && !queue.IsEmpty)
        {
            int node = queue.LeastNode;
            double stale = queue.LeastCost;
            queue.Pop();
            double priority = Simulate(node);
            bool onlyDeferredLeft = priority == Deferred && stale == Deferred;
            if (onlyDeferredLeft || graph.ArcsEver + (_arcsPerShortcut * _shortcuts.Length) > mostArcs)
                break;
            if (priority == Deferred || (!queue.IsEmpty && priority > queue.LeastCost))
            {
                queue.Push(node, priority);
                continue;
            }

            Contract(node);
            removed[node] = true;
            left--;
            if ((left & RemovalProgressMask) == 0)
                build.Job.Advance(allProgress - (3 * left), allProgress);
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

    /// <summary>
    /// Lists the shortcuts that removing a node needs. Its priority is its level, plus the arcs and hops added for each
    /// removed.
    /// </summary>
    private double Simulate(int node)
    {
        _shortcuts.Clear();
        var ins = graph.In(node);
        var outs = graph.Out(node);
        if (ins.Length * outs.Length > MostPairs)
            return Deferred;
        double addedHops = 1;
        double removedHops = 1;
        foreach (var arc in outs)
            removedHops += arc.Hops;
        foreach (var first in ins)
        {
            removedHops += first.Hops;
            _unwitnessed.Clear();
            foreach (var second in outs)
            {
                // In a symmetric graph, one shortcut stands for both directions.
                if (graph.IsSymmetric ? second.Head > first.Head : second.Head != first.Head)
                    _unwitnessed.Add(new(second.Head, node, first.Weight + second.Weight, first.Hops + second.Hops));
            }

            SearchWitnesses(first.Head, node);
            foreach (var arc in _unwitnessed.Items)
            {
                _shortcuts.Add((first.Head, arc));
                addedHops += _arcsPerShortcut * arc.Hops;
            }
        }

        double addedArcs = (_arcsPerShortcut * _shortcuts.Length) + 1.0;
        double removedArcs = ins.Length + outs.Length + 1;
        return _level[node] + (addedArcs / removedArcs) + (addedHops / removedHops);
    }

    /// <summary>Searches around a node for witnesses. Giving up early only leaves a needless shortcut.</summary>
    private void SearchWitnesses(int from, int around)
    {
        var witness = _witness;
        witness.Start(from);
        for (int settled = 0; settled < MostSettled; settled++)
        {
            double limit = DropWitnessed(witness);
            double cost = witness.LeastCost;
            if (cost > limit)
                return;
            var arcs = graph.Out(witness.Take());
            graph.Work += 2 + arcs.Length;
            var end = arcs.Start + arcs.Length;
            for (var arc = arcs.Start; arc < end; arc++)
            {
                if (cost + arc->Weight <= limit && arc->Head != around)
                    witness.Relax(arc->Head, cost + arc->Weight, Frontier.NoParent);
            }
        }
    }

    /// <summary>Drops the shortcuts that have a witness by now, and returns the greatest weight left, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DropWitnessed(Frontier witness)
    {
        double heaviest = -1;
        for (long i = _unwitnessed.Length - 1; i >= 0; i--)
        {
            double weight = _unwitnessed[i].Weight;
            if (witness.CostOf(_unwitnessed[i].Head) > weight)
            {
                heaviest = weight > heaviest ? weight : heaviest;
                continue;
            }

            _unwitnessed[i] = _unwitnessed[_unwitnessed.Length - 1];
            _unwitnessed.Truncate(_unwitnessed.Length - 1);
        }

        return heaviest;
    }
}
