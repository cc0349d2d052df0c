using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// <c>pdfs</c> (Bouros et al., "Evaluating 'find a path' reachability queries"): depth-first search whose stack is the current
/// path. It takes the next stored path through the top node, and pushes all of it up to the first node seen before. Where
/// path-first search takes every path of a node at once, this goes deep along one and returns for the others.
/// </summary>
internal sealed class PathDepthFirst : PathSearch<BeforeTarget>
{
    private readonly PooledStack<(int Step, int PathsRead)> _current;

    public PathDepthFirst(int nodeCount, PathIndex index)
        : base(nodeCount, index, arena => new(index, arena, nodeCount)) =>
        _current = Own(new PooledStack<(int, int)>());

    protected override bool Search()
    {
        var (trail, current) = (Trail, _current);
        current.Clear();
        current.Push((0, 0));
        while (current.Count > 0)
        {
            var (step, i) = current.Top;
            var visits = Index.Of(trail[step]);
            Expanded += i == 0 ? 1 : 0;
            if (current.Top.PathsRead++ == visits.Count)
            {
                current.Pop();
                continue;
            }

            var nodes = Index.Paths[visits.Paths[i]];
            for (int at = visits.Positions[i] + 1; at < nodes.Length && trail.TryAdd(nodes[at], step); at++)
            {
                if (Finish.Holds(nodes[at]))
                    return true;
                current.Push((step = trail.Count - 1, 0));
            }
        }

        return false;
    }
}
