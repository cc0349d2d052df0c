using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// <c>pdfs</c> (Bouros et al., "Evaluating 'find a path' reachability queries"): depth-first search whose stack is the
/// current path. It takes the next stored path through the top node, and pushes all of it up to the first node seen
/// before. Where path-first search takes every path of a node at once, this goes deep along one and returns for the
/// others.
/// </summary>
internal sealed class PathDepthFirstSearch : StoredPathSearch<StopBeforeTarget>
{
    private readonly PooledStack<(int Step, int PathsRead)> _current;

    public PathDepthFirstSearch(int nodeCount, PIndex index)
        : base(nodeCount, index, arena => new(index, arena, nodeCount)) =>
        _current = Own(new PooledStack<(int, int)>());

    protected override bool Search()
    {
        var tree = Tree;
        var current = _current;
        current.Clear();
        current.Push((Step: 0, PathsRead: 0));
        while (current.Count > 0)
        {
            var (step, pathsRead) = current.Top;
            var visits = Index.Of(tree[step]);
            Expanded += pathsRead == 0 ? 1 : 0;
            if (pathsRead == visits.Count)
            {
                current.Pop();
                continue;
            }

            current.Top.PathsRead++;
            var nodes = Index.Paths[visits.Paths[pathsRead]];
            for (int at = visits.Positions[pathsRead] + 1; at < nodes.Length; at++)
            {
                if (!tree.TryAdd(nodes[at], step))
                    break;
                if (Finish.Holds(nodes[at]))
                    return true;
                step = tree.Count - 1;
                current.Push((step, PathsRead: 0));
            }
        }

        return false;
    }
}
