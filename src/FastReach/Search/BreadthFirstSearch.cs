using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Search;

/// <summary><c>bfs</c>: a path of the fewest hops, level by level from the source.</summary>
internal sealed unsafe class BreadthFirstSearch : Searcher
{
    private const int Nowhere = -1;

    /// <summary>
    /// How many steps ahead of its use a node's list is prefetched. Its place is prefetched twice as far ahead.
    /// </summary>
    private const int Ahead = 4;

    private readonly GraphData _graph;
    private readonly SearchTree _tree;
    private readonly PooledStack<int> _levelEnds;

    public BreadthFirstSearch(GraphData graph)
    {
        _graph = graph;
        _tree = new(Scratch, graph.NodeCount);
        _levelEnds = Own(new PooledStack<int>());
    }

    /// <summary>The nodes that the latest search found.</summary>
    public SearchTree Tree => _tree;

    /// <summary>
    /// Fills the search tree with every node that the starts reach (or that reaches them). Returns where each level
    /// ends in it: the starts are level 0, and the nodes h hops away are level h.
    /// </summary>
    public ReadOnlySpan<int> Traverse(ReadOnlySpan<int> starts, bool forward, in Constraints constraints)
    {
        _tree.Clear();
        _levelEnds.Clear();
        foreach (int start in starts)
        {
            if (!constraints.Avoids(start))
                _tree.TryAdd(start, SearchTreeNode.Root);
        }

        _levelEnds.Push(_tree.Count);
        int begin = 0;
        while (_levelEnds.Count <= constraints.MaxHops && begin < _tree.Count)
        {
            ExpandLevel(forward ? _graph.Forward : _graph.Backward, begin, Nowhere, constraints);
            begin = _levelEnds.Top;
            _levelEnds.Push(_tree.Count);
        }

        return _levelEnds.Items;
    }

    /// <summary>Writes what the latest <see cref="Traverse"/> found, without its starts.</summary>
    public void CopyReached(Span<NodeHops> found)
    {
        var ends = _levelEnds.Items;
        for (int hops = 1; hops < ends.Length; hops++)
        {
            for (int step = ends[hops - 1]; step < ends[hops]; step++)
                found[step - ends[0]] = new(_tree[step], hops);
        }
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        bool found = constraints.Filters
            ? Search(from, to, constraints.MaxHops, constraints, route)
            : Search(from, to, constraints.MaxHops, default(AllEdges), route);
        return SearchResult.ByHops(found, route);
    }

    /// <summary>
    /// A path between two different nodes over the edges that a filter allows, appended to the route.
    /// </summary>
    public bool Search<TFilter>(int from, int to, int maxHops, in TFilter filter, PooledStack<int>? route)
        where TFilter : struct, IEdgeFilter
    {
        var forward = _graph.Forward;
        _tree.Start(from);
        int begin = 0;
        for (int hops = 0; hops < maxHops && begin < _tree.Count; hops++)
        {
            int end = _tree.Count;
            if (ExpandLevel(forward, begin, to, filter))
                return _tree.Trace(_tree.Count - 1, route);
            begin = end;
        }

        return false;
    }

    private bool ExpandLevel<TFilter>(Adjacency adjacency, int begin, int to, TFilter filter)
        where TFilter : struct, IEdgeFilter
    {
        var tree = _tree;
        int end = tree.Count;
        for (int step = begin; step < end; step++)
        {
            if (step + (2 * Ahead) < tree.Count)
            {
                adjacency.PrefetchPlace(tree[step + (2 * Ahead)]);
                adjacency.PrefetchList(tree[step + Ahead]);
            }

            var edges = adjacency.Of(tree[step]);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                if (!filter.Allows(edges, i) || !tree.TryAdd(edges.Heads[i], step))
                    continue;
                if (edges.Heads[i] == to)
                    return true;
            }
        }

        return false;
    }
}
