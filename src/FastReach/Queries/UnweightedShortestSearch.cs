using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Queries;

/// <summary>
/// The <see cref="AutoShortestSearch"/> of a graph with no weights. A cost is then a number of hops, so if the cheapest
/// path passes a bound on hops, every path does.
/// </summary>
internal sealed class UnweightedShortestSearch(IndexCatalog indexes, IndexedReachSearch reach)
    : AutoShortestSearch(indexes, reach)
{
    protected override Searcher Plain => Reach;

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        var indexed = IndexFor(constraints, wantsRoute);
        Reach.Prepare(constraints, wantsRoute: indexed == null);
        indexed?.Prepare(constraints, wantsRoute);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        bool wantsRoute = route != null;
        if (IndexFor(constraints, wantsRoute) is not { } indexed)
            return Reach.Find(from, to, constraints, wantsRoute: true);
        if (IsRuledOut(from, to, constraints, indexed) || IsTooFarWithoutFilter(from, to, constraints))
            return SearchResult.NoPath;
        var shortest = indexed.Find(from, to, constraints, wantsRoute);
        return shortest.Cost <= constraints.MaxHops ? shortest : SearchResult.NoPath;
    }

    private Searcher? IndexFor(in Constraints constraints, bool wantsRoute) =>
        constraints.MaxHops <= FewHops ? null : Indexed.For(constraints, wantsRoute);

    /// <summary>A filter can only add hops, and the index tells at once if there are too many without it.</summary>
    private bool IsTooFarWithoutFilter(int from, int to, in Constraints constraints) =>
        constraints.Filters
        && constraints.MaxHops != Constraints.AnyHops
        && Indexed.ForCosts is { } unfiltered
        && unfiltered.Find(from, to, Constraints.None, wantsRoute: false).Cost > constraints.MaxHops;
}
