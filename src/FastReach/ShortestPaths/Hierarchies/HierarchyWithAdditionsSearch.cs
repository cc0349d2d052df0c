using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// <c>hierarchy</c> with edges pending: the stored hierarchy's path, unless one through the <see cref="AddedEdges"/> is
/// cheaper.
/// </summary>
internal sealed class HierarchyWithAdditionsSearch : Searcher
{
    private readonly AddedEdges _added;
    private readonly HierarchySearch _stored;
    private readonly AddedEdgeSearch _edges;
    private readonly UpwardSearch _forward;
    private readonly UpwardSearch _backward;
    private readonly Block<double> _core;

    /// <summary>The cost of the stored stretch from each edge to the target.</summary>
    private readonly Block<double> _lastStretches;
    private readonly CycleRemover _cycleRemover;

    private HierarchyWithAdditionsSearch(GraphData graph, ContractionHierarchy hierarchy, AddedEdges added)
    {
        _added = added;
        _stored = Own(new HierarchySearch(graph, hierarchy));
        _edges = new(hierarchy, added, Scratch);
        _forward = new(hierarchy, forward: true, Scratch);
        _backward = new(hierarchy, forward: false, Scratch);
        _core = Scratch.New<double>(hierarchy.CoreSize);
        _lastStretches = Scratch.New<double>(added.Edges.Length);
        _cycleRemover = new(Scratch, graph.NodeCount);
    }

    public override long Visited => Expanded + _stored.Visited + _forward.Expanded + _backward.Expanded;

    /// <summary>The searcher that a hierarchy needs.</summary>
    public static Searcher Over(GraphData graph, ContractionHierarchy hierarchy) =>
        hierarchy.Added is { } added
            ? new HierarchyWithAdditionsSearch(graph, hierarchy, added)
            : new HierarchySearch(graph, hierarchy);

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        double cost = _stored.Find(from, to, Constraints.None, wantsRoute: false).Cost;
        int lastEdge = ImproveByAddedEdges(from, to, ref cost);
        if (double.IsFinite(cost) && route != null)
            Trace(from, to, lastEdge, route);
        return SearchResult.ByWeight(cost, route);
    }

    /// <summary>Lowers the cost if it can, and returns the last added edge on that path.</summary>
    private int ImproveByAddedEdges(int from, int to, ref double best)
    {
        _backward.Start(to);
        _added.Heads.Measure(_backward, _core, _lastStretches.Span);
        double shortestStretch = double.PositiveInfinity;
        foreach (double stretch in _lastStretches)
            shortestStretch = double.MinNative(shortestStretch, stretch);
        int lastEdge = AddedEdgeSearch.None;
        if (shortestStretch >= best)
            return lastEdge;

        _edges.Start(from, _forward);
        while (_edges.TrySettle(best - shortestStretch, out int edge, out double cost))
        {
            Expanded++;
            if (cost + _lastStretches[edge] < best)
            {
                best = cost + _lastStretches[edge];
                lastEdge = edge;
            }
        }

        return lastEdge;
    }

    private void Trace(int from, int to, int lastEdge, PooledStack<int> route)
    {
        int end = to;
        for (int edge = lastEdge; edge != AddedEdgeSearch.None; edge = _edges.Before(edge))
        {
            AppendBackward(_added.Edges[edge].Head, end, route);
            end = _added.Edges[edge].Tail;
        }

        AppendBackward(from, end, route);
        route.Items.Reverse();
        if (lastEdge != AddedEdgeSearch.None)
            _cycleRemover.Cut(route);
    }

    /// <summary>Appends a stored stretch, its last node first.</summary>
    private void AppendBackward(int from, int to, PooledStack<int> route)
    {
        int start = route.Count;
        route.PushAll(_stored.Find(from, to, Constraints.None, wantsRoute: true).Nodes);
        route.Items[start..].Reverse();
    }
}
