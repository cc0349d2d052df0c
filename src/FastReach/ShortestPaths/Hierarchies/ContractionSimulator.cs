using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// One thread's tries at removing nodes, which change nothing. A witness passes no node whose turn comes earlier in the
/// round, so it is still there when the node's own turn comes.
/// </summary>
/// <param name="graph">The graph, which stands still meanwhile.</param>
/// <param name="level">For each node, the longest chain of removed nodes below it.</param>
/// <param name="turn">For each node of the round, its place there plus one.</param>
/// <param name="arena">Holds the search.</param>
internal sealed unsafe class ContractionSimulator(
    ContractionGraph graph,
    Block<int> level,
    Block<int> turn,
    Arena arena
)
{
    /// <summary>The priority of a node with too many pairs of neighbours to try.</summary>
    public const double Deferred = 1e9;

    /// <summary>A node with more pairs of an arc in and an arc out is deferred.</summary>
    private const int MostPairs = 40_000;

    /// <summary>A search for witnesses gives up after so many nodes.</summary>
    private const int MostSettled = 400;

    private readonly DijkstraFrontier _witness = new(arena, level.Count);
    private readonly NativeList<(int From, Arc Arc)> _shortcuts = new(arena);
    private readonly NativeList<Arc> _unwitnessed = new(arena);

    /// <summary>Forgets the shortcuts of earlier tries.</summary>
    public void Clear() => _shortcuts.Clear();

    public Block<(int From, Arc Arc)> ShortcutsOf(Outcome outcome) =>
        _shortcuts.Items.Slice(outcome.FirstShortcut, outcome.Shortcuts);

    /// <summary>
    /// Lists the shortcuts that removing a node needs. Its priority is its level, plus the arcs and hops added for each
    /// removed.
    /// </summary>
    public Outcome Try(int node)
    {
        var ins = graph.In(node);
        var outs = graph.Out(node);
        if (ins.Length * outs.Length > MostPairs)
            return new(Deferred, FirstShortcut: 0, Shortcuts: 0, Work: 0);
        long firstShortcut = _shortcuts.Length;
        long work = 0;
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

            work += SearchWitnesses(first.Head, node);
            foreach (var arc in _unwitnessed.Items)
            {
                _shortcuts.Add((first.Head, arc));
                addedHops += graph.ArcsPerShortcut * arc.Hops;
            }
        }

        long shortcuts = _shortcuts.Length - firstShortcut;
        double addedArcs = (graph.ArcsPerShortcut * shortcuts) + 1.0;
        double removedArcs = ins.Length + outs.Length + 1;
        return new(level[node] + (addedArcs / removedArcs) + (addedHops / removedHops), firstShortcut, shortcuts, work);
    }

    /// <summary>
    /// Searches around a node for witnesses, and returns its steps. Giving up early only leaves a needless shortcut.
    /// </summary>
    private long SearchWitnesses(int from, int around)
    {
        var witness = _witness;
        int ownTurn = turn[around];
        long work = 0;
        witness.Start(from);
        for (int settled = 0; settled < MostSettled; settled++)
        {
            double limit = DropWitnessed(witness);
            double cost = witness.LeastCost;
            if (cost > limit)
                break;
            int node = witness.Take();
            if (turn[node] != 0 && turn[node] < ownTurn)
                continue;
            var arcs = graph.Out(node);
            work += 2 + arcs.Length;
            var end = arcs.Start + arcs.Length;
            for (var arc = arcs.Start; arc < end; arc++)
            {
                if (cost + arc->Weight <= limit && arc->Head != around)
                    witness.Relax(arc->Head, cost + arc->Weight, DijkstraFrontier.NoParent);
            }
        }

        return work;
    }

    /// <summary>Drops the shortcuts that have a witness by now, and returns the greatest weight left, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DropWitnessed(DijkstraFrontier witness)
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

    public readonly record struct Outcome(double Priority, long FirstShortcut, long Shortcuts, long Work);
}
