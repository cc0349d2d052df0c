using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// Path-first search (Bouros et al., "Evaluating reachability queries over path collections"): depth-first search that
/// pushes the whole rest of each path through the popped node, up to the first node pushed before. That node's own
/// expansion covers what follows it, so nothing is missed. <c>pfs</c>, <c>pfsp</c> and <c>pfsh</c> differ only in when
/// they finish. Each tests a node when it is pushed, where the paper waits until it is popped.
/// </summary>
internal sealed class PathFirstSearch<TFinish> : StoredPathSearch<TFinish>
    where TFinish : struct, IStopCondition
{
    /// <summary>How many visits ahead of its use a path is prefetched.</summary>
    private const int Ahead = 4;

    private readonly PooledStack<int> _stack;

    public PathFirstSearch(int nodeCount, PIndex index, Func<Arena, TFinish> finish)
        : base(nodeCount, index, finish) => _stack = Own(new PooledStack<int>());

    protected override bool Search()
    {
        var tree = Tree;
        var stack = _stack;
        var paths = Index.Paths;
        stack.Clear();
        stack.Push(0);
        while (stack.Count > 0)
        {
            int step = stack.Pop();
            var visits = Index.Of(tree[step]);
            Expanded++;
            for (int i = 0; i < Math.Min(Ahead, visits.Count); i++)
                paths.Prefetch(visits.Paths[i], visits.Positions[i]);
            for (int i = 0; i < visits.Count; i++)
            {
                if (i + Ahead < visits.Count)
                    paths.Prefetch(visits.Paths[i + Ahead], visits.Positions[i + Ahead]);
                var nodes = paths[visits.Paths[i]];
                int parent = step;
                for (int at = visits.Positions[i] + 1; at < nodes.Length; at++)
                {
                    if (!tree.TryAdd(nodes[at], parent))
                        break;
                    if (Finish.Holds(nodes[at]))
                        return true;
                    parent = tree.Count - 1;
                    stack.Push(parent);
                }
            }
        }

        return false;
    }
}
