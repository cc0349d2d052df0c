using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.ShortestPaths;

namespace FastReach.Queries;

/// <summary>
/// The <see cref="AutoShortestSearch"/> of a graph with weights. If the cheapest path passes a bound on hops, a dearer
/// one may keep to it, so the search is made again under the bound.
/// </summary>
internal sealed class WeightedShortestSearch(IndexCatalog indexes, IndexedReachSearch reach)
    : AutoShortestSearch(indexes, reach)
{
    private readonly GraphData _graph = indexes.Graph;
    private BidirectionalDijkstra? _plain;
    private HopBoundedBellmanFord? _bounded;

    public override long Visited => base.Visited + (_plain?.Visited ?? 0) + (_bounded?.Visited ?? 0);

    protected override Searcher Plain => _plain ??= Own(new BidirectionalDijkstra(_graph));

    private HopBoundedBellmanFord Bounded => _bounded ??= Own(new HopBoundedBellmanFord(_graph));

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        Reach.Prepare(constraints, wantsRoute: false);
        Cheapest(constraints, wantsRoute).Prepare(constraints, wantsRoute);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        bool wantsRoute = route != null;
        var cheapest = Cheapest(constraints, wantsRoute);
        if (IsRuledOut(from, to, constraints, cheapest))
            return SearchResult.NoPath;
        if (constraints.MaxHops == Constraints.AnyHops)
            return cheapest.Find(from, to, constraints, wantsRoute);
        return FindWithinBound(from, to, constraints, wantsRoute);
    }

    /// <summary>The searcher for the cheapest path under the filters, however many hops that has.</summary>
    private Searcher Cheapest(in Constraints constraints, bool wantsRoute) =>
        Indexed.For(constraints, wantsRoute) ?? Plain;

    private SearchResult FindWithinBound(int from, int to, scoped in Constraints constraints, bool wantsRoute)
    {
        // A search by hops is quicker than one by cost, so it has the first chance to say no, unless an index is
        // quicker still.
        bool isIndexFirst = IsIndexLikelyToSettle(from, to, constraints);
        if (!isIndexFirst && !Reach.Reaches(from, to, constraints))
            return SearchResult.NoPath;

        // The route is needed even for a cost alone, to count its hops.
        var cheapest = Cheapest(constraints, wantsRoute: true).Find(from, to, constraints, wantsRoute: true);
        if (!cheapest.Found || cheapest.Hops <= constraints.MaxHops)
            return cheapest;
        if (isIndexFirst && !Reach.Reaches(from, to, constraints))
            return SearchResult.NoPath;
        return Bounded.Find(from, to, constraints, wantsRoute);
    }

    /// <summary>
    /// False if the bound is small, or if the index would have to go round a filter on a path that looks too long.
    /// </summary>
    private bool IsIndexLikelyToSettle(int from, int to, in Constraints constraints)
    {
        if (constraints.MaxHops <= FewHops || Indexed.ForRoutes is not { } indexed)
            return false;
        if (!constraints.Filters)
            return true;
        var unfiltered = indexed.Find(from, to, Constraints.None, wantsRoute: true);
        return unfiltered.Found && unfiltered.Hops < constraints.MaxHops;
    }
}
