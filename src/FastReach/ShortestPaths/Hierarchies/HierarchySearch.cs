using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// <c>hierarchy</c>: some shortest path goes up the hierarchy, crosses the core and comes down. So each end needs only
/// an <see cref="UpwardSearch"/>, and the core is crossed by its table, or by bidirectional Dijkstra if it has none.
/// Pending edges are left to <see cref="HierarchyWithAdditionsSearch"/>.
/// </summary>
internal sealed unsafe class HierarchySearch : Searcher
{
    private readonly ContractionHierarchy _hierarchy;
    private readonly UpwardSearch _fromSource;
    private readonly UpwardSearch _fromTarget;

    /// <summary>Searches a core that has no table.</summary>
    private readonly BidirectionalFrontiers? _inCore;

    /// <summary>The best path's nodes by their numbers in the hierarchy, and then the arcs between them.</summary>
    private readonly PooledStack<int> _numbers;
    private readonly ShortcutUnpacker _unpacker;
    private readonly CycleRemover _cycleRemover;

    /// <summary>
    /// Where the best path so far stops going up, and where it starts down. They are one below the core.
    /// </summary>
    private int _entry;
    private int _exit;
    private double _bestCost;

    public HierarchySearch(GraphData graph, ContractionHierarchy hierarchy)
    {
        _hierarchy = hierarchy;
        _fromSource = new(hierarchy, forward: true, Scratch);
        _fromTarget = new(hierarchy, forward: false, Scratch);
        _inCore = hierarchy.HasTable ? null : new(Scratch, hierarchy.CoreSize);
        _numbers = Own(new PooledStack<int>());
        _unpacker = Own(new ShortcutUnpacker(hierarchy.Halves));
        _cycleRemover = new(Scratch, graph.NodeCount);
    }

    public override long Visited => Expanded + _fromSource.Expanded + _fromTarget.Expanded;

    /// <summary>
    /// An upward search starts with three loads that each need the one before, so they are made a query apart.
    /// </summary>
    public override void Expect(ReadOnlySpan<NodePair> pairs)
    {
        if (pairs is not [_, var next, var second, var third, ..])
            return;
        var hierarchy = _hierarchy;
        MemoryHints.Prefetch(hierarchy.Numbers.Start + third.From);
        MemoryHints.Prefetch(hierarchy.Numbers.Start + third.To);
        hierarchy.Up.PrefetchPlace(hierarchy.NumberOf(second.From));
        hierarchy.Down.PrefetchPlace(hierarchy.NumberOf(second.To));
        if (Math.Max(next.From, next.To) >= hierarchy.Numbers.Length)
            return;
        hierarchy.Up.Of(hierarchy.NumberOf(next.From)).Prefetch();
        hierarchy.Down.Of(hierarchy.NumberOf(next.To)).Prefetch();
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        _bestCost = double.PositiveInfinity;
        _fromSource.Start(from);
        _fromTarget.Start(to);

        // Taking turns lets each side's cache misses pass while the other works.
        while (TryStep(_fromSource, _fromTarget) | TryStep(_fromTarget, _fromSource)) { }
        double belowCore = _bestCost;
        if (_inCore == null)
            CrossByTable();
        else
            SearchCore(_inCore);
        if (!double.IsFinite(_bestCost) || route == null)
            return SearchResult.ByWeight(_bestCost, route);

        TraceNumbers(crossesCore: _bestCost < belowCore);
        _unpacker.Unpack(from, NumbersToArcs(), route);
        if (_hierarchy.MayLoop)
            _cycleRemover.Cut(route);
        return SearchResult.ByWeight(_bestCost, route);
    }

    /// <summary>False once the side has nothing left that could beat the best path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStep(UpwardSearch own, UpwardSearch other)
    {
        if (!own.TryStep(_bestCost, out var taken))
            return false;
        double cost = taken.Cost + other.Costs.CostOf(taken.Node);
        if (cost < _bestCost)
        {
            _bestCost = cost;
            _entry = taken.Node;
            _exit = taken.Node;
        }

        return true;
    }

    private void CrossByTable()
    {
        var entries = _fromSource.CoreEntries.Items;
        var entryCosts = _fromSource.CoreEntryCosts();
        var exits = _fromTarget.CoreEntries.Items;
        var exitCosts = _fromTarget.CoreEntryCosts();

        // Each row ends in a branch on its costs, so without this its cache misses would wait for those of the row
        // before.
        foreach (int entry in entries)
        {
            foreach (int exit in exits)
                MemoryHints.Prefetch(_hierarchy.CoreCosts.Start + (entry * _hierarchy.CoreSize) + exit);
        }
        for (int entry = 0; entry < entries.Length; entry++)
        {
            double* row = _hierarchy.CoreCosts.Start + (entries[entry] * _hierarchy.CoreSize);
            double least = double.PositiveInfinity;
            for (int i = 0; i < exits.Length; i++)
                least = double.MinNative(least, row[exits[i]] + exitCosts[i]);
            if (entryCosts[entry] + least >= _bestCost)
                continue;
            _bestCost = entryCosts[entry] + least;
            _entry = entries[entry];
            for (int i = 0; i < exits.Length; i++)
                _exit = row[exits[i]] + exitCosts[i] == least ? exits[i] : _exit;
        }
    }

    private void SearchCore(BidirectionalFrontiers sides)
    {
        sides.Clear();
        sides.Offer(DijkstraFrontier.NoParent, _bestCost);
        foreach (int node in _fromSource.CoreEntries.Items)
            sides.Ahead.Relax(node, _fromSource.Costs.CostOf(node), DijkstraFrontier.NoParent);
        foreach (int node in _fromTarget.CoreEntries.Items)
        {
            sides.Behind.Relax(node, _fromTarget.Costs.CostOf(node), DijkstraFrontier.NoParent);
            sides.Offer(node, sides.Ahead.CostOf(node) + sides.Behind.CostOf(node));
        }

        Expanded += sides.Run(_hierarchy.Up, _hierarchy.Down, default(AllEdges));
        _bestCost = sides.Best;
    }

    /// <summary>Lists the best path: up to its entry, across the core to its exit, and down.</summary>
    private void TraceNumbers(bool crossesCore)
    {
        _numbers.Clear();
        if (crossesCore && _inCore != null)
        {
            _inCore.Trace(_numbers);
            _entry = _numbers.Items[0];
            _exit = _numbers.Top;
            _numbers.Items.Reverse();
            _numbers.Pop();
        }
        else
        {
            long row = (long)_entry * _hierarchy.CoreSize;
            for (int node = _exit; node != _entry; node = _hierarchy.CoreParents[row + node])
                _numbers.Push(node);
        }

        _fromSource.Costs.AppendBackward(_entry, _numbers);
        _numbers.Items.Reverse();
        _fromTarget.Costs.AppendBackward(_fromTarget.Costs.ParentOf(_exit), _numbers);
    }

    /// <summary>Overwrites each listed node but the last with its arc to the next, and returns those arcs.</summary>
    private Span<int> NumbersToArcs()
    {
        var numbers = _numbers.Items;
        var halves = _hierarchy.Halves;
        for (int i = 1; i < numbers.Length; i++)
        {
            int arc = ContractionHierarchy.ArcBetween(_hierarchy.Up, _hierarchy.Down, numbers[i - 1], numbers[i]);
            numbers[i - 1] = arc;
            MemoryHints.Prefetch(halves.Start + arc);
        }

        return numbers[..^1];
    }
}
