using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// Path-first search (Bouros et al., "Evaluating reachability queries over path collections"): depth-first search that
/// pushes the whole rest of each path through the popped node, up to the first node pushed before. That node's own expansion
/// covers what follows it, so nothing is missed. <c>pfs</c>, <c>pfsp</c> and <c>pfsh</c> differ only in when they finish. Each
/// tests a node when it is pushed, where the paper waits until it is popped.
/// </summary>
internal sealed class PathFirstSearch<TFinish> : PathSearch<TFinish>
    where TFinish : struct, IFinish
{
    private const int Ahead = 4;

    private readonly PooledStack<int> _stack;

    public PathFirstSearch(int nodeCount, PathIndex index, Func<Arena, TFinish> finish)
        : base(nodeCount, index, finish) => _stack = Own(new PooledStack<int>());

    protected override bool Search()
    {
        var (trail, stack, paths) = (Trail, _stack, Index.Paths);
        stack.Clear();
        stack.Push(0);
        while (stack.Count > 0)
        {
            int step = stack.Pop();
            var visits = Index.Of(trail[step]);
            Expanded++;
            for (int i = 0; i < Math.Min(Ahead, visits.Count); i++)
                paths.Prefetch(visits.Paths[i], visits.Positions[i]);
            for (int i = 0; i < visits.Count; i++)
            {
                if (i + Ahead < visits.Count)
                    paths.Prefetch(visits.Paths[i + Ahead], visits.Positions[i + Ahead]);
                var nodes = paths[visits.Paths[i]];
                for (
                    int at = visits.Positions[i] + 1, parent = step;
                    at < nodes.Length && trail.TryAdd(nodes[at], parent);
                    at++
                )
                {
                    if (Finish.Holds(nodes[at]))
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

    public readonly void AppendRest(int node, PooledStack<int> route) { }
}
