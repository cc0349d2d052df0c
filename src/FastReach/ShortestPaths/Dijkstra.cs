using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary><c>dijkstra</c>: expands nodes in order of their cost from the source, and stops when no cheaper way to the target is left.</summary>
internal sealed class Dijkstra : Searcher
{
    private readonly Adjacency _forward;
    private readonly Frontier _frontier;

    public Dijkstra(GraphData graph) => (_forward, _frontier) = (graph.Forward, new(Scratch, graph.NodeCount));

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        Cost = constraints.Filters ? Search(from, to, constraints) : Search(from, to, default(AllEdges));
        if (double.IsFinite(Cost) && route != null)
            _frontier.Trace(to, route);
        return double.IsFinite(Cost);
    }

    private double Search<TFilter>(int from, int to, TFilter filter)
        where TFilter : struct, IFilter
    {
        var frontier = _frontier;
        for (frontier.Start(from); frontier.LeastCost < frontier.CostOf(to); Expanded++)
            frontier.Expand(_forward, filter);
        return frontier.CostOf(to);
    }
}
