using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>Ends a path-first search early: tells whether the target is known to follow from a node.</summary>
internal interface IStopCondition
{
    /// <summary>Whether the search first looks for one path that holds the source before the target.</summary>
    static abstract bool JoinsFirst { get; }

    /// <summary>Readies the test for a target, and returns false if nothing can reach it.</summary>
    bool Aim(int target);

    bool Holds(int node);

    /// <summary>Appends the nodes after one for which the test holds, up to the target.</summary>
    void AppendRest(int node, PooledStack<int> route);
}
