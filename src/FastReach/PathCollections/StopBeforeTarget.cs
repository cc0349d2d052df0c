using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// The test of <c>pfsp</c> and <c>pdfs</c>: some path holds the node before the target. The papers join two paths lists
/// at every node. The target's side of that join never changes, so this marks the nodes before it once, and a test is
/// one read.
/// </summary>
internal struct StopBeforeTarget(PIndex index, Arena arena, int nodeCount) : IStopCondition
{
    /// <summary>How many of the target's paths are prefetched before any is read.</summary>
    private const int MostPrefetched = 16;

    private readonly VisitMarks _marks = new(arena, nodeCount);
    private MarkView _before;
    private int _target;

    public static bool JoinsFirst => true;

    public bool Aim(int target)
    {
        _marks.Reset();
        _before = _marks.View;
        _target = target;
        var visits = index.Of(target);
        for (int i = 0; i < Math.Min(visits.Count, MostPrefetched); i++)
            index.Paths.Prefetch(visits.Paths[i], 0);
        bool anyBefore = false;
        for (int i = 0; i < visits.Count; i++)
        {
            // A path's last visit of the target has its other visits before it.
            if (visits.IsRepeatedLater(i))
                continue;
            foreach (int node in index.Paths[visits.Paths[i]].Slice(0, visits.Positions[i]))
                _before.Set(node);
            anyBefore |= visits.Positions[i] > 0;
        }

        _before.Set(target);
        return anyBefore;
    }

    public readonly bool Holds(int node) => _before.Has(node);

    public readonly void AppendRest(int node, PooledStack<int> route)
    {
        if (node != _target)
            route.PushAll(index.Join(node, _target)[1..]);
    }
}
