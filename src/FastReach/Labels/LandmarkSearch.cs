using FastReach.Indexes;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// <c>landmark</c>: breadth-first search under the labels that asks the index at each landmark. A yes ends the search,
/// and a no means that nothing beyond the landmark need be searched.
/// </summary>
internal sealed unsafe class LandmarkSearch : Searcher
{
    private readonly Adjacency _forward;
    private readonly LandmarkIndex _index;
    private readonly SearchTree _tree;
    private readonly BidirectionalBfs _rest;
    private readonly CycleRemover _cycleRemover;

    public LandmarkSearch(IndexCatalog indexes)
    {
        var graph = indexes.Graph;
        _forward = graph.Forward;
        _index = indexes.Require(LandmarkIndex.Kind);
        _tree = new(Scratch, graph.NodeCount);
        _rest = Own(new BidirectionalBfs(graph));
        _cycleRemover = new(Scratch, graph.NodeCount);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindPath(from, to, constraints, route), route);

    private bool TryFindPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (!Search(from, to, constraints))
            return false;
        _tree.Trace(_tree.Count - 1, route);
        if (route != null && route.Top != to)
        {
            // The index holds label sets and no paths, so the stretch from the landmark is searched, back from the
            // target over nodes that it reaches.
            int landmark = route.Pop();
            var pruner = new LandmarkPruner(_index, landmark, constraints.Labels);
            _rest.Search(landmark, to, constraints, pruner, route);
            _cycleRemover.Cut(route);
        }

        return true;
    }

    /// <summary>Searches until the search tree's last node is the target, or a landmark that reaches it.</summary>
    private bool Search(int from, int to, in Constraints constraints)
    {
        var tree = _tree;
        tree.Start(from);
        if (Finishes(from, to, constraints))
            return true;
        for (int step = 0; step < tree.Count; step++)
        {
            if (_index.IsComplete && _index.IsLandmark(tree[step]))
                continue;
            var edges = _forward.Of(tree[step]);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                if (!constraints.AllowsLabel(edges.Label(i)))
                    continue;
                int head = edges.Heads[i];
                if (tree.TryAdd(head, step) && Finishes(head, to, constraints))
                    return true;
            }
        }

        return false;
    }

    private bool Finishes(int node, int to, in Constraints constraints) =>
        node == to || (_index.IsLandmark(node) && _index.Reaches(node, to, constraints.Labels));

    private readonly struct LandmarkPruner(LandmarkIndex index, int landmark, ulong* labels) : ISearchPruner
    {
        public bool IsDeadEnd(int node, bool forward) =>
            !forward && index.IsComplete && !index.Reaches(landmark, node, labels);
    }
}
