using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>
/// <c>bidirectional</c>: a path of the fewest hops, by breadth-first levels from both ends, the smaller frontier first.
/// Invariant: until the sides meet, every path is longer than their depths together, so the first meeting is a shortest
/// one. One mark a node holds its step and its side, so an edge costs one random read.
/// </summary>
internal sealed unsafe class BidirectionalBfs : Searcher
{
    /// <summary>
    /// How many steps ahead of its use a node's list is prefetched. Its place is prefetched twice as far ahead.
    /// </summary>
    private const int Ahead = 8;

    private const int SourceSide = 0;
    private const int TargetSide = 1;

    private readonly Adjacency _forward;
    private readonly Adjacency _backward;
    private readonly VisitMarks _marks;
    private readonly Block<SearchTreeNode> _steps;
    private int _count;

    /// <summary>The steps at the two ends of the edge on which the sides met.</summary>
    private int _lastOfSource;
    private int _lastOfTarget;

    public BidirectionalBfs(GraphData graph)
    {
        _forward = graph.Forward;
        _backward = graph.Backward;
        _marks = new(Scratch, graph.NodeCount);
        _steps = Scratch.New<SearchTreeNode>(graph.NodeCount);
    }

    /// <summary>A path between two different nodes that are not avoided, appended to the route.</summary>
    public bool Search<TGuide>(int from, int to, in Constraints constraints, in TGuide pruner, PooledStack<int>? route)
        where TGuide : struct, ISearchPruner =>
        constraints.Filters
            ? Search(from, to, constraints.MaxHops, constraints, pruner, route)
            : Search(from, to, constraints.MaxHops, default(AllEdges), pruner, route);

    /// <summary>
    /// The ends of a path of the fewest hops from any of some nodes to any of others; null if there is none.
    /// </summary>
    public NodePair? NearestPair(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, in Constraints constraints)
    {
        _marks.Reset(2 * _steps.Count);
        _count = 0;
        AddRoots(sources, SourceSide, constraints);
        int sourceCount = _count;
        if (AddRoots(targets, TargetSide, constraints) is { } shared)
        {
            _marks.Shrink(2 * _count);
            return new(shared, shared);
        }

        bool met = constraints.Filters
            ? Meet(sourceCount, constraints.MaxHops, constraints, default(NoPruning))
            : Meet(sourceCount, constraints.MaxHops, default(AllEdges), default(NoPruning));
        return met ? new(RootOf(_lastOfSource), RootOf(_lastOfTarget)) : null;
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(Search(from, to, constraints, default(NoPruning), route), route);

    /// <summary>A mark holds the side in its lowest bit, and the step above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MarkOf(int step, int side) => (2 * step) + side;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SideOf(long mark) => mark & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StepOf(long mark) => (int)(mark >> 1);

    private bool Search<TFilter, TGuide>(
        int from,
        int to,
        int maxHops,
        in TFilter filter,
        in TGuide pruner,
        PooledStack<int>? route
    )
        where TFilter : struct, IEdgeFilter
        where TGuide : struct, ISearchPruner
    {
        Start(from, to);
        bool met = Meet(sourceCount: 1, maxHops, filter, pruner);
        if (met && route != null)
        {
            SearchTreeNode.AppendForward(_steps, _lastOfSource, route);
            SearchTreeNode.AppendBackward(_steps, _lastOfTarget, route);
        }

        return met;
    }

    /// <summary>Expands levels until the sides meet. The steps so far are the sources, and then the targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meet<TFilter, TGuide>(int sourceCount, int maxHops, in TFilter filter, in TGuide pruner)
        where TFilter : struct, IEdgeFilter
        where TGuide : struct, ISearchPruner
    {
        var ahead = new Level(0, sourceCount);
        var behind = new Level(sourceCount, _count);
        bool met = false;
        for (int hops = 0; !met && hops < maxHops && ahead.Count > 0 && behind.Count > 0; hops++)
        {
            int begin = _count;
            if (ahead.Count <= behind.Count)
            {
                met = Expand(_forward, ahead.Begin, ahead.End, SourceSide, filter, pruner);
                ahead = new(begin, _count);
            }
            else
            {
                met = Expand(_backward, behind.Begin, behind.End, TargetSide, filter, pruner);
                behind = new(begin, _count);
            }
        }

        _marks.Shrink(2 * _count);
        return met;
    }

    /// <summary>
    /// Makes nodes the roots of a side, until it finds one that the other side has, which it returns.
    /// </summary>
    private int? AddRoots(ReadOnlySpan<int> nodes, int side, in Constraints constraints)
    {
        var marks = _marks.View;
        foreach (int node in nodes)
        {
            if (marks.Has(node) && SideOf(marks[node]) != side)
                return node;
            if (marks.Has(node) || constraints.Avoids(node))
                continue;
            marks.Set(node, MarkOf(_count, side));
            _steps[_count++] = new(node, SearchTreeNode.Root);
        }

        return null;
    }

    private int RootOf(int step)
    {
        while (_steps[step].Parent != SearchTreeNode.Root)
            step = _steps[step].Parent;
        return _steps[step].Node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(int from, int to)
    {
        _marks.Reset(2 * _steps.Count);
        var marks = _marks.View;
        _steps[0] = new(from, SearchTreeNode.Root);
        _steps[1] = new(to, SearchTreeNode.Root);
        _count = 2;
        marks.Set(from, MarkOf(0, SourceSide));
        marks.Set(to, MarkOf(1, TargetSide));
    }

    /// <summary>Adds one side's next level, and returns whether it met the other side.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Expand<TFilter, TGuide>(
        Adjacency adjacency,
        int begin,
        int end,
        int side,
        TFilter filter,
        in TGuide pruner
    )
        where TFilter : struct, IEdgeFilter
        where TGuide : struct, ISearchPruner
    {
        var marks = _marks.View;
        var steps = _steps;
        int count = _count;
        for (int step = begin; step < Math.Min(end, begin + Ahead); step++)
            adjacency.PrefetchList(steps[step].Node);
        for (int step = begin; step < end; step++)
        {
            if (step + Ahead < end)
            {
                adjacency.PrefetchPlace(steps[Math.Min(step + (2 * Ahead), end - 1)].Node);
                adjacency.PrefetchList(steps[step + Ahead].Node);
            }

            if (pruner.IsDeadEnd(steps[step].Node, forward: side == SourceSide))
                continue;
            var edges = adjacency.Of(steps[step].Node);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                if (!filter.Allows(edges, i))
                    continue;
                int head = edges.Heads[i];
                long mark = marks[head];
                if (mark < 0)
                {
                    marks.Set(head, MarkOf(count, side));
                    steps[count++] = new(head, step);
                }
                else if (SideOf(mark) != side)
                {
                    _lastOfSource = side == SourceSide ? step : StepOf(mark);
                    _lastOfTarget = side == SourceSide ? StepOf(mark) : step;
                    _count = count;
                    return true;
                }
            }
        }

        _count = count;
        return false;
    }

    /// <summary>The steps that one side found last.</summary>
    private readonly record struct Level(int Begin, int End)
    {
        public int Count => End - Begin;
    }
}
