using FastReach.Arrays;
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

/// <summary>What the searches over stored paths share: how they start, how they finish, and how they put the answer together.</summary>
internal abstract class PathSearch<TFinish> : Searcher
    where TFinish : struct, IFinish
{
    private readonly LoopCutter _loops;
    private TFinish _finish;

    /// <param name="nodeCount">The graph's nodes.</param>
    /// <param name="index">The paths and their P-Index.</param>
    /// <param name="finish">Makes the test, with its memory in the given arena.</param>
    protected PathSearch(int nodeCount, PathIndex index, Func<Arena, TFinish> finish) =>
        (Index, Trail, _loops, _finish) = (index, new(Scratch, nodeCount), new(Scratch, nodeCount), finish(Scratch));

    protected PathIndex Index { get; }

    protected Trail Trail { get; }

    protected ref TFinish Finish => ref _finish;

    /// <summary>Searches from the trail's one node until the test holds for its last.</summary>
    protected abstract bool Search();

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        // All but plain pfs first look for one path that holds the source before the target.
        if (typeof(TFinish) != typeof(AtTarget) && Index.Join(from, to) is { IsEmpty: false } stretch)
        {
            route?.PushAll(stretch);
        }
        else
        {
            Trail.Start(from);
            if (!_finish.Aim(to) || !(_finish.Holds(from) || Search()))
                return false;
            Trail.Trace(Trail.Count - 1, route);
            if (route != null)
                _finish.AppendRest(route.Top, route);
        }

        if (route != null)
            _loops.Cut(route);
        return true;
    }
}
