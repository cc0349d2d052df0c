using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// <c>hierarchy</c>: some shortest path climbs the hierarchy, crosses the core and comes down. So both ends only
/// <see cref="Climb"/>, and the core is crossed by its table, or by bidirectional Dijkstra if it has none. Pending
/// edges are left to <see cref="AmendedSearch"/>.
/// </summary>
internal sealed unsafe class HierarchySearch : Searcher
{
    private readonly Hierarchy _hierarchy;
    private readonly TwoFrontiers _sides;
    private readonly Climb _fromSource;
    private readonly Climb _fromTarget;

    /// <summary>The best path's nodes by their numbers in the hierarchy, and then the arcs between them.</summary>
    private readonly PooledStack<int> _numbers;
    private readonly ShortcutUnpacker _unpacker;
    private readonly LoopCutter _loops;

    public HierarchySearch(GraphData graph, Hierarchy hierarchy)
    {
        _hierarchy = hierarchy;
        _sides = new(Scratch, graph.NodeCount);
        _fromSource = new(hierarchy, forward: true, _sides.Ahead, Scratch);
        _fromTarget = new(hierarchy, forward: false, _sides.Behind, Scratch);
        _numbers = Own(new PooledStack<int>());
        _unpacker = Own(new ShortcutUnpacker(hierarchy.Halves));
        _loops = new(Scratch, graph.NodeCount);
    }

    public override long Visited => Expanded + _fromSource.Expanded + _fromTarget.Expanded;

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var hierarchy = _hierarchy;
        _sides.Clear();
        _fromSource.Start(from);
        _fromTarget.Start(to);

        // Taking turns lets each side's cache misses pass while the other works.
        while (TryStep(_fromSource, _sides.Behind) | TryStep(_fromTarget, _sides.Ahead)) { }
        int exit = hierarchy.HasTable ? CrossByTable() : SearchCore();
        Cost = _sides.Best;
        if (!double.IsFinite(Cost) || route == null)
            return double.IsFinite(Cost);

        TraceNumbers(exit);
        _unpacker.Unpack(from, NumbersToArcs(), route);
        if (hierarchy.MayLoop)
            _loops.Cut(route);
        return true;
    }

    /// <summary>False once the side has nothing left that could beat the best path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStep(Climb own, Frontier other)
    {
        double cost = own.Frontier.LeastCost;
        if (cost >= _sides.Best)
            return false;
        int node = own.Step();
        _sides.Offer(node, cost + other.CostOf(node));
        return true;
    }

    /// <summary>Returns where the best path leaves the core; the meeting node is where it enters.</summary>
    private int CrossByTable()
    {
        int exit = _sides.Meeting;
        var exits = _fromTarget.Gates.Items;
        var exitCosts = _fromTarget.GateCosts();
        foreach (int entry in _fromSource.Gates.Items)
        {
            double* row = _hierarchy.CoreCosts.Start + (entry * _hierarchy.CoreSize);
            double least = double.PositiveInfinity;
            for (int i = 0; i < exits.Length; i++)
                least = double.MinNative(least, row[exits[i]] + exitCosts[i]);
            if (!_sides.Offer(entry, _sides.Ahead.CostOf(entry) + least))
                continue;
            for (int i = 0; i < exits.Length; i++)
                exit = row[exits[i]] + exitCosts[i] == least ? exits[i] : exit;
        }

        return exit;
    }

    private int SearchCore()
    {
        foreach (int node in _fromSource.Gates.Items)
            _sides.Ahead.Queue(node, _sides.Ahead.CostOf(node));
        foreach (int node in _fromTarget.Gates.Items)
        {
            _sides.Behind.Queue(node, _sides.Behind.CostOf(node));
            _sides.Offer(node, _sides.Ahead.CostOf(node) + _sides.Behind.CostOf(node));
        }

        Expanded += _sides.Run(_hierarchy.Up, _hierarchy.Down, default(AllEdges));
        return _sides.Meeting;
    }

    /// <summary>Lists the best path: up to the meeting node, across the core's table to the exit, and down.</summary>
    private void TraceNumbers(int exit)
    {
        int entry = _sides.Meeting;
        _numbers.Clear();
        _sides.Ahead.Trace(entry, _numbers);
        int climbed = _numbers.Count;
        long row = (long)entry * _hierarchy.CoreSize;
        for (int node = exit; node != entry; node = _hierarchy.CoreParents[row + node])
            _numbers.Push(node);
        _numbers.Items[climbed..].Reverse();
        _sides.Behind.AppendBackward(_sides.Behind.ParentOf(exit), _numbers);
    }

    /// <summary>Overwrites each listed node but the last with its arc to the next, and returns those arcs.</summary>
    private Span<int> NumbersToArcs()
    {
        var numbers = _numbers.Items;
        var halves = _hierarchy.Halves;
        for (int i = 1; i < numbers.Length; i++)
        {
            int arc = Hierarchy.ArcBetween(_hierarchy.Up, _hierarchy.Down, numbers[i - 1], numbers[i]);
            numbers[i - 1] = arc;
            Memory.Prefetch(halves.Start + arc);
        }

        return numbers[..^1];
    }
}
