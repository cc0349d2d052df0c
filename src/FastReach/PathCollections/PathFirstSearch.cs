using System.Runtime.CompilerServices;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>Ends a path-first search early: tells whether the target is known to follow from a node.</summary>
internal interface IFinish
{
    /// <summary>Readies the test for a target, and returns false if nothing can reach it.</summary>
    bool Aim(int target);

    bool Holds(int node);

    /// <summary>Appends the nodes after one for which the test holds, up to the target.</summary>
    void AppendRest(int node, PooledStack<int> route);
}

/// <summary>
/// Path-first search (Bouros et al., "Evaluating reachability queries over path collections"): depth-first search that
/// pushes the whole rest of each path through the popped node, up to the first node pushed before. That node's own expansion
/// covers what follows it, so nothing is missed. <c>pfs</c>, <c>pfsp</c> and <c>pfsh</c> differ only in when they finish. Each
/// tests a node when it is pushed, where the paper waits until it is popped.
/// </summary>
internal sealed class PathFirstSearch<TFinish> : Searcher
    where TFinish : struct, IFinish
{
    private const int Ahead = 4;

    private readonly PathIndex _index;
    private readonly Trail _trail;
    private readonly PooledStack<int> _stack;
    private readonly LoopCutter _loops;
    private readonly bool _joins;
    private TFinish _finish;

    /// <param name="graph">The graph.</param>
    /// <param name="index">The paths and their P-Index.</param>
    /// <param name="joins">Whether to start by looking for one path that holds the source before the target.</param>
    /// <param name="finish">Makes the test, with its memory in the given arena.</param>
    public PathFirstSearch(GraphData graph, PathIndex index, bool joins, Func<Kernels.Arena, TFinish> finish)
    {
        (_index, _joins, _finish) = (index, joins, finish(Scratch));
        (_trail, _stack, _loops) = (new(Scratch, graph.NodeCount), Own(new PooledStack<int>()), new(Scratch, graph.NodeCount));
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (_joins && _index.Join(from, to) is { IsEmpty: false } stretch)
        {
            route?.PushAll(stretch);
        }
        else if (!_finish.Aim(to) || !Search(from))
        {
            return false;
        }
        else if (route != null)
        {
            _trail.Trace(_trail.Count - 1, route);
            _finish.AppendRest(route.Top, route);
        }

        if (route != null && _joins)
            _loops.Cut(route);
        return true;
    }

    /// <summary>Searches until the test holds for the trail's last node.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Search(int from)
    {
        var (trail, stack, paths) = (_trail, _stack, _index.Paths);
        trail.Start(from);
        if (_finish.Holds(from))
            return true;
        stack.Clear();
        stack.Push(0);
        while (stack.Count > 0)
        {
            int step = stack.Pop();
            var visits = _index.Of(trail[step]);
            Expanded++;
            for (int i = 0; i < Math.Min(Ahead, visits.Count); i++)
                paths.Prefetch(visits.Paths[i], visits.Positions[i]);
            for (int i = 0; i < visits.Count; i++)
            {
                if (i + Ahead < visits.Count)
                    paths.Prefetch(visits.Paths[i + Ahead], visits.Positions[i + Ahead]);
                var nodes = paths[visits.Paths[i]];
                for (int at = visits.Positions[i] + 1, parent = step; at < nodes.Length && trail.TryAdd(nodes[at], parent); at++)
                {
                    if (_finish.Holds(nodes[at]))
                        return true;
                    stack.Push(parent = trail.Count - 1);
                }
            }
        }

        return false;
    }
}

/// <summary>The test of <c>pfs</c>: the node is the target.</summary>
internal struct AtTarget : IFinish
{
    private int _target;

    public bool Aim(int target)
    {
        _target = target;
        return true;
    }

    public readonly bool Holds(int node) => node == _target;

    public readonly void AppendRest(int node, PooledStack<int> route)
    {
    }
}
