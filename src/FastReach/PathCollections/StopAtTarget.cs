using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>The test of <c>pfs</c>: the node is the target.</summary>
internal struct StopAtTarget : IStopCondition
{
    private int _target;

    /// <summary>All but plain <c>pfs</c> join first.</summary>
    public static bool JoinsFirst => false;

    public bool Aim(int target)
    {
        _target = target;
        return true;
    }

    public readonly bool Holds(int node) => node == _target;

    public readonly void AppendRest(int node, PooledStack<int> route) { }
}
