using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>
/// <c>bidirectional</c>: a path of the fewest hops, by breadth-first levels from both ends, the smaller frontier first.
/// Invariant: until the sides meet, every path is longer than their depths together, so the first meeting is a shortest one.
/// One mark a node holds its step and its side, so an edge costs one random read.
/// </summary>
internal sealed unsafe class Bidirectional : Searcher
{
    private const int Ahead = 8;

    private readonly Adjacency _forward,
        _backward;
    private readonly Marks _marks;
    private readonly Block<Step> _steps;
    private int _count,
        _near,
        _far;

    public Bidirectional(GraphData graph)
    {
        (_forward, _backward) = (graph.Forward, graph.Backward);

        (_marks, _steps) = (new(Scratch, graph.NodeCount), Scratch.New<Step>(graph.NodeCount));
    }

    /// <summary>A path between two different nodes that are not avoided, appended to the route.</summary>
    public bool Search<TGuide>(int from, int to, in Constraints constraints, in TGuide guide, PooledStack<int>? route)
        where TGuide : struct, IGuide =>
        constraints.Filters
            ? Search(from, to, constraints.MaxHops, constraints, guide, route)
            : Search(from, to, constraints.MaxHops, default(AllEdges), guide, route);

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route) =>
        Search(from, to, constraints, default(NoGuide), route);

    private bool Search<TFilter, TGuide>(
        int from,
        int to,
        int maxHops,
        in TFilter filter,
        in TGuide guide,
        PooledStack<int>? route
    )
        where TFilter : struct, IFilter
        where TGuide : struct, IGuide
    {
        _marks.Reset(2 * _steps.Count);
        var marks = _marks.View;
        (_steps[0], _steps[1], _count) = (new(from, Step.Root), new(to, Step.Root), 2);
        marks.Set(from, 0);
        marks.Set(to, 3);
        (int Begin, int End) ahead = (0, 1),
            behind = (1, 2);
        bool met = false,
            forward = true;
        for (int hops = 0; !met && hops < maxHops && ahead.Begin < ahead.End && behind.Begin < behind.End; hops++)
        {
            int begin = _count;
            forward = ahead.End - ahead.Begin <= behind.End - behind.Begin;
            if (forward)
                (met, ahead) = (Expand(_forward, ahead.Begin, ahead.End, 0, filter, guide), (begin, _count));
            else
                (met, behind) = (Expand(_backward, behind.Begin, behind.End, 1, filter, guide), (begin, _count));
        }

        _marks.Shrink(2 * _count);
        if (met && route != null)
        {
            Step.AppendForward(_steps, forward ? _near : _far, route);
            Step.AppendBackward(_steps, forward ? _far : _near, route);
        }

        return met;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Expand<TFilter, TGuide>(
        Adjacency adjacency,
        int begin,
        int end,
        int side,
        TFilter filter,
        in TGuide guide
    )
        where TFilter : struct, IFilter
        where TGuide : struct, IGuide
    {
        var (marks, steps, count) = (_marks.View, _steps, _count);
        for (int step = begin; step < Math.Min(end, begin + Ahead); step++)
            adjacency.PrefetchList(steps[step].Node);
        for (int step = begin; step < end; step++)
        {
            if (step + Ahead < end)
            {
                adjacency.PrefetchPlace(steps[Math.Min(step + (2 * Ahead), end - 1)].Node);
                adjacency.PrefetchList(steps[step + Ahead].Node);
            }

            if (guide.IsDeadEnd(steps[step].Node, side == 0))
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
                    marks.Set(head, (2 * count) + side);
                    steps[count++] = new(head, step);
                }
                else if ((mark & 1) != side)
                {
                    (_near, _far, _count) = (step, (int)(mark >> 1), count);
                    return true;
                }
            }
        }

        _count = count;
        return false;
    }
}
