using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// What the searches over stored paths share: how they start, how they finish, and how they put the answer together.
/// </summary>
internal abstract class StoredPathSearch<TFinish> : Searcher
    where TFinish : struct, IStopCondition
{
    private readonly CycleRemover _cycleRemover;
    private TFinish _finish;

    /// <param name="nodeCount">The graph's nodes.</param>
    /// <param name="index">The paths and their P-Index.</param>
    /// <param name="finish">Makes the test, with its memory in the given arena.</param>
    protected StoredPathSearch(int nodeCount, PIndex index, Func<Arena, TFinish> finish)
    {
        Index = index;
        Tree = new(Scratch, nodeCount);
        _cycleRemover = new(Scratch, nodeCount);
        _finish = finish(Scratch);
    }

    protected PIndex Index { get; }

    protected SearchTree Tree { get; }

    protected ref TFinish Finish => ref _finish;

    /// <summary>Searches from the search tree's one node until the test holds for its last.</summary>
    protected abstract bool Search();

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        bool found = (TFinish.JoinsFirst && FindOnOnePath(from, to, route)) || FindAcrossPaths(from, to, route);
        if (found && route != null)
            _cycleRemover.Cut(route);
        return SearchResult.ByHops(found, route);
    }

    private bool FindOnOnePath(int from, int to, PooledStack<int>? route)
    {
        var stretch = Index.Join(from, to);
        if (stretch.IsEmpty)
            return false;
        route?.PushAll(stretch);
        return true;
    }

    private bool FindAcrossPaths(int from, int to, PooledStack<int>? route)
    {
        Tree.Start(from);
        if (!_finish.Aim(to))
            return false;
        if (!_finish.Holds(from) && !Search())
            return false;
        if (route != null)
        {
            Tree.Trace(Tree.Count - 1, route);
            _finish.AppendRest(route.Top, route);
        }

        return true;
    }
}
