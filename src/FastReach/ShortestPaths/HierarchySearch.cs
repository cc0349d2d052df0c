using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// <c>hierarchy</c>: some shortest path climbs the hierarchy, crosses the core and comes down. So both ends search only upward, as far
/// as the core, and pass over a node that a higher one shows to be reached too dearly (stall on demand). The core is crossed by its
/// table, or by bidirectional Dijkstra if it has none.
/// </summary>
internal sealed unsafe class HierarchySearch : Searcher
{
    private readonly Hierarchy _hierarchy;
    private readonly TwoFrontiers _sides;
    private readonly PooledStack<int> _entries,
        _exits,
        _numbers;
    private readonly PooledStack<(int Arc, int Place)> _tasks;
    private readonly PooledStack<double> _exitCosts;
    private readonly LoopCutter _loops;

    public HierarchySearch(GraphData graph, Hierarchy hierarchy)
    {
        (_hierarchy, _sides, _loops, _exitCosts) = (
            hierarchy,
            new(Scratch, graph.NodeCount),
            new(Scratch, graph.NodeCount),
            Own(new PooledStack<double>())
        );
        (_entries, _exits, _numbers, _tasks) = (
            Own(new PooledStack<int>()),
            Own(new PooledStack<int>()),
            Own(new PooledStack<int>()),
            Own(new PooledStack<(int, int)>())
        );
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var hierarchy = _hierarchy;
        _sides.Clear();
        Climb(hierarchy.NumberOf[from], _sides.Ahead, _sides.Behind, hierarchy.Up, hierarchy.Down, _entries);
        Climb(hierarchy.NumberOf[to], _sides.Behind, _sides.Ahead, hierarchy.Down, hierarchy.Up, _exits);
        int exit = hierarchy.CoreCosts.IsEmpty ? SearchCore() : CrossByTable();
        if (!double.IsFinite(Cost = _sides.Best) || route == null)
            return double.IsFinite(Cost);

        _numbers.Clear();
        _sides.Ahead.Trace(_sides.Meeting, _numbers);
        int climbed = _numbers.Count;
        for (
            int node = exit;
            node != _sides.Meeting;
            node = hierarchy.CoreParents[(_sides.Meeting * hierarchy.CoreSize) + node]
        )
            _numbers.Push(node);
        _numbers.Items[climbed..].Reverse();
        _sides.Behind.AppendBackward(_sides.Behind.ParentOf(exit), _numbers);
        Unpack(from, route);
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
        own.Improve(start, 0, Frontier.NoParent);
        if (start < core)
            reached.Push(start);
        else
            own.Queue(start, 0);
        for (double cost; (cost = own.LeastCost) < _sides.Best; )
        {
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
                if (own.Improve(head, cost + arcs.Weight(i), node) && head >= core)
                    own.Queue(head, cost + arcs.Weight(i));
            }
        }
    }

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

    /// <summary>
    /// Replaces each shortcut by its halves until only the graph's own edges are left. A shortcut knows its length, and so where its
    /// nodes go. So they can be opened breadth-first, which lets their cache misses overlap.
    /// </summary>
    private void Unpack(int from, PooledStack<int> route)
    {
        var numbers = _numbers.Items;
        var halves = _hierarchy.Halves;
        for (int i = 1; i < numbers.Length; i++)
            Memory.Prefetch(
                halves.Start
                    + (
                        numbers[i - 1] = Hierarchy.ArcBetween(
                            _hierarchy.Up,
                            _hierarchy.Down,
                            numbers[i - 1],
                            numbers[i]
                        )
                    )
            );
        int length = 1;
        foreach (int arc in numbers[..^1])
            length += halves[arc].Hops;

        // A task is a shortcut with the place of its first node, or with the complement of the place of its last.
        _tasks.Clear();
        fixed (int* nodes = route.Extend(length))
        fixed ((int Arc, int Place)* tasks = _tasks.Extend(length + 1))
        {
            long count = 0,
                place = 1;
            nodes[0] = from;
            foreach (int arc in numbers[..^1])
            {
                (nodes[place], tasks[count]) = (~halves[arc].Second, (arc, (int)place));
                (count, place) = (count + (halves[arc].Hops > 1 ? 1 : 0), place + halves[arc].Hops);
            }

            // Each half is written as a node and as a task, and only one of the two stands, which spares a branch.
            for (long task = 0; task < count; task++)
            {
                var (first, second, hops) = halves[tasks[task].Arc];
                int known = tasks[task].Place,
                    start = (known ^ (known >> 31)) - ((hops - 1) & (known >> 31)),
                    last = start + hops - 1;
                Memory.Prefetch(halves.Start + (first & ~(first >> 31)));
                Memory.Prefetch(halves.Start + (second & ~(second >> 31)));
                (nodes[start], nodes[last], tasks[count]) = (~first, ~second, (first, start));
                tasks[count += (uint)~first >> 31] = (second, ~last);
                count += (uint)~second >> 31;
            }
        }

        if (_hierarchy.MayLoop)
            _loops.Cut(route);
    }
}
