using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// <c>dijkstra</c>: expands nodes in order of their cost from the source, and stops when no cheaper way to the target
/// is left.
/// </summary>
internal sealed class Dijkstra : Searcher
{
    private readonly Adjacency _forward;
    private readonly DijkstraFrontier _frontier;

    public Dijkstra(GraphData graph)
    {
        _forward = graph.Forward;
        _frontier = new(Scratch, graph.NodeCount);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        double cost = constraints.Filters ? Search(from, to, constraints) : Search(from, to, default(AllEdges));
        if (double.IsFinite(cost) && route != null)
            _frontier.Trace(to, route);
        return SearchResult.ByWeight(cost, route);
    }

    private double Search<TFilter>(int from, int to, TFilter filter)
        where TFilter : struct, IEdgeFilter
    {
        var frontier = _frontier;
        frontier.Start(from);
        while (frontier.LeastCost < frontier.CostOf(to))
        {
            frontier.Expand(_forward, filter);
            Expanded++;
        }

        return frontier.CostOf(to);
    }
}
