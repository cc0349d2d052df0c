using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// <c>hierarchy</c>: some shortest path climbs the hierarchy, crosses the core and comes down. So both ends search only
/// upward, as far as the core, and pass over a node that a higher one shows to be reached too dearly (stall on demand).
/// The core is crossed by its table, or by bidirectional Dijkstra if it has none.
/// </summary>
internal sealed unsafe class HierarchySearch : Searcher
{
    private readonly Hierarchy _hierarchy;
    private readonly TwoFrontiers _sides;

    /// <summary>The nodes of the core that the source climbs to.</summary>
    private readonly PooledStack<int> _entries;

    /// <summary>The nodes of the core from which the target is reached downward.</summary>
    private readonly PooledStack<int> _exits;
    private readonly PooledStack<double> _exitCosts;

    /// <summary>The best path's nodes by their numbers in the hierarchy, and then the arcs between them.</summary>
    private readonly PooledStack<int> _numbers;
    private readonly ShortcutUnpacker _unpacker;
    private readonly LoopCutter _loops;

    public HierarchySearch(GraphData graph, Hierarchy hierarchy)
    {
        _hierarchy = hierarchy;
        _sides = new(Scratch, graph.NodeCount);
        _entries = Own(new PooledStack<int>());
        _exits = Own(new PooledStack<int>());
        _exitCosts = Own(new PooledStack<double>());
        _numbers = Own(new PooledStack<int>());
        _unpacker = Own(new ShortcutUnpacker(hierarchy.Halves));
        _loops = new(Scratch, graph.NodeCount);
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var hierarchy = _hierarchy;
        _sides.Clear();
        Climb(hierarchy.NumberOf[from], _sides.Ahead, _sides.Behind, hierarchy.Up, hierarchy.Down, _entries);
        Climb(hierarchy.NumberOf[to], _sides.Behind, _sides.Ahead, hierarchy.Down, hierarchy.Up, _exits);
        int exit = hierarchy.CoreCosts.IsEmpty ? SearchCore() : CrossByTable();
        Cost = _sides.Best;
        if (!double.IsFinite(Cost) || route == null)
            return double.IsFinite(Cost);

        TraceNumbers(exit);
        _unpacker.Unpack(from, NumbersToArcs(), route);
        if (hierarchy.MayLoop)
            _loops.Cut(route);
        return true;
    }

    /// <summary>Searches upward, and lists the nodes of the core that it comes to.</summary>
    private void Climb(
        int start,
        Frontier own,
        Frontier other,
        Adjacency upward,
        Adjacency downward,
        PooledStack<int> reached
    )
    {
        int core = _hierarchy.CoreSize;
        reached.Clear();
        own.Improve(start, cost: 0, Frontier.NoParent);
        if (start < core)
            reached.Push(start);
        else
            own.Queue(start, cost: 0);
        while (true)
        {
            double cost = own.LeastCost;
            if (cost >= _sides.Best)
                return;
            int node = own.Take();
            _sides.Offer(node, cost + other.CostOf(node));
            if (IsStalled(own, downward.Of(node), cost))
                continue;
            Expanded++;
            var arcs = upward.Of(node);
            for (int i = 0; i < arcs.Count; i++)
            {
                int head = arcs.Heads[i];
                if (head < core && double.IsInfinity(own.CostOf(head)))
                    reached.Push(head);
                double next = cost + arcs.Weight(i);
                if (own.Improve(head, next, node) && head >= core)
                    own.Queue(head, next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStalled(Frontier own, EdgeList fromAbove, double cost)
    {
        for (int i = 0; i < fromAbove.Count; i++)
        {
            if (own.CostOf(fromAbove.Heads[i]) + fromAbove.Weight(i) < cost)
                return true;
        }

        return false;
    }

    /// <summary>Returns where the best path leaves the core; the meeting node is where it enters.</summary>
    private int CrossByTable()
    {
        int exit = _sides.Meeting;
        var exits = _exits.Items;
        _exitCosts.Clear();
        var exitCosts = _exitCosts.Extend(exits.Length);
        for (int i = 0; i < exits.Length; i++)
            exitCosts[i] = _sides.Behind.CostOf(exits[i]);
        foreach (int entry in _entries.Items)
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
        foreach (int node in _entries.Items)
            _sides.Ahead.Queue(node, _sides.Ahead.CostOf(node));
        foreach (int node in _exits.Items)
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
