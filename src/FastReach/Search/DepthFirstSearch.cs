using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>
/// <c>dfs</c>: some path, by a stack. It is the baseline of the path papers and is tuned as their algorithms are: it
/// shares their search tree and stack, and it marks and tests a node when it pushes it.
/// </summary>
internal sealed unsafe class DepthFirstSearch : Searcher
{
    private readonly Adjacency _forward;
    private readonly SearchTree _tree;
    private readonly PooledStack<int> _stack;

    public DepthFirstSearch(GraphData graph)
    {
        _forward = graph.Forward;
        _tree = new(Scratch, graph.NodeCount);
        _stack = Own(new PooledStack<int>());
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        bool found = constraints.Filters ? Search(from, to, constraints) : Search(from, to, default(AllEdges));
        return SearchResult.ByHops(found && _tree.Trace(_tree.Count - 1, route), route);
    }

    private bool Search<TFilter>(int from, int to, TFilter filter)
        where TFilter : struct, IEdgeFilter
    {
        var tree = _tree;
        var stack = _stack;
        tree.Start(from);
        stack.Clear();
        stack.Push(0);
        while (stack.Count > 0)
        {
            int step = stack.Pop();
            var edges = _forward.Of(tree[step]);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                if (!filter.Allows(edges, i) || !tree.TryAdd(edges.Heads[i], step))
                    continue;
                if (edges.Heads[i] == to)
                    return true;
                stack.Push(tree.Count - 1);
            }
        }

        return false;
    }
}
