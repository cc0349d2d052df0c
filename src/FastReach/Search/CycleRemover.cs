using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>Makes a walk a simple path, by going on from the last visit of each node.</summary>
internal sealed class CycleRemover(Arena arena, int nodeCount)
{
    private readonly Block<int> _lastVisit = arena.New<int>(nodeCount);

    public void Cut(PooledStack<int> route)
    {
        var walk = route.Items;
        for (int i = 0; i < walk.Length; i++)
            _lastVisit[walk[i]] = i;
        int kept = 0;
        for (int i = 0; i < walk.Length; i = _lastVisit[walk[i]] + 1)
            walk[kept++] = walk[i];
        route.Truncate(kept);
    }
}
