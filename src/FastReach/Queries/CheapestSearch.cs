using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.ShortestPaths;

namespace FastReach.Queries;

/// <summary>
/// <c>auto</c> for <c>shortest</c>. The reachability indexes give a quick no. A graph without weights needs only the
/// fewest hops. Otherwise the hierarchy answers where there is one and nothing is filtered, and bidirectional Dijkstra
/// elsewhere. A path with too many edges is searched again under its bound.
/// </summary>
internal sealed class CheapestSearch : Searcher
{
    private readonly IndexCatalog _indexes;
    private readonly IndexedSearch _reach;

    /// <summary>Takes a path whose edges must be counted although the caller does not want it.</summary>
    private readonly PooledStack<int> _spareRoute;
    private readonly bool _hasWeights;
    private Searcher? _plain;
    private Searcher? _filtered;
    private Searcher? _bounded;

    public CheapestSearch(IndexCatalog indexes, IndexedSearch reach)
    {
        _indexes = indexes;
        _reach = Own(reach);
        _spareRoute = Own(new PooledStack<int>());
        _hasWeights = indexes.Graph.Forward.HasWeights;
    }

    public override long Visited =>
        _reach.Visited + (_plain?.Visited ?? 0) + (_filtered?.Visited ?? 0) + (_bounded?.Visited ?? 0);

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        _reach.Prepare(constraints, wantsRoute: !_hasWeights);
        if (_hasWeights)
            Choose(constraints);
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (!_hasWeights)
            return FindFewestHops(from, to, constraints, route ?? _spareRoute);
        if (constraints.MaxHops != Constraints.AnyHops)
            return FindWithinBound(from, to, constraints, route);
        return _reach.MayReach(from, to, constraints) && Ask(Choose(constraints), from, to, constraints, route);
    }

    private bool FindFewestHops(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        bool found = _reach.Answer(from, to, constraints, route);
        Cost = route.Count - 1;
        return found;
    }

    private bool FindWithinBound(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (!_reach.Answer(from, to, constraints, route: null))
            return false;
        var cheapest = route ?? _spareRoute;
        if (!Ask(Choose(constraints), from, to, constraints, cheapest))
            return false;
        if (cheapest.Count - 1 <= constraints.MaxHops)
            return true;
        _bounded ??= Own(new HopBounded(_indexes.Graph));
        return Ask(_bounded, from, to, constraints, route);
    }

    private bool Ask(Searcher searcher, int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        bool found = searcher.Answer(from, to, constraints, route);
        Cost = searcher.Cost;
        return found;
    }

    private Searcher Choose(in Constraints constraints)
    {
        if (constraints.Filters)
        {
            _filtered ??= Own(new BidirectionalDijkstra(_indexes.Graph));
            return _filtered;
        }

        _plain ??= Own(NewPlainSearcher());
        return _plain;
    }

    private Searcher NewPlainSearcher()
    {
        if (_indexes.Available(Hierarchy.Kind) is { } hierarchy)
            return new HierarchySearch(_indexes.Graph, hierarchy);
        return new BidirectionalDijkstra(_indexes.Graph);
    }
}
