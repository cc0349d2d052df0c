using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.ShortestPaths;

namespace FastReach.Queries;

/// <summary>
/// <c>auto</c> for <c>shortest</c>. The reachability indexes give a quick no. A graph without weights needs only the fewest hops.
/// Otherwise the hierarchy answers where there is one and nothing is filtered, and bidirectional Dijkstra elsewhere. A path with too
/// many edges is searched again under its bound.
/// </summary>
internal sealed class CheapestSearch : Searcher
{
    private readonly IndexCatalog _indexes;
    private readonly IndexedSearch _reach;
    private readonly PooledStack<int> _route;
    private readonly bool _hasWeights;
    private Searcher? _plain,
        _filtered,
        _bounded;

    public CheapestSearch(IndexCatalog indexes, IndexedSearch reach) =>
        (_indexes, _reach, _route, _hasWeights) = (
            indexes,
            Own(reach),
            Own(new PooledStack<int>()),
            indexes.Graph.Forward.HasWeights
        );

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
        {
            bool found = _reach.Answer(from, to, constraints, route ??= _route);
            Cost = route.Count - 1;
            return found;
        }

        bool isBounded = constraints.MaxHops != Constraints.AnyHops;
        if (!(isBounded ? _reach.Answer(from, to, constraints, null) : _reach.MayReach(from, to, constraints)))
            return false;
        var searcher = Choose(constraints);
        if (!searcher.Answer(from, to, constraints, route ?? (isBounded ? _route : null)))
            return false;
        if (isBounded && (route ?? _route).Count - 1 > constraints.MaxHops)
            (searcher = _bounded ??= Own(new HopBounded(_indexes.Graph))).Answer(from, to, constraints, route);
        Cost = searcher.Cost;
        return true;
    }

    private Searcher Choose(in Constraints constraints) =>
        constraints.Filters
            ? _filtered ??= Own(new BidirectionalDijkstra(_indexes.Graph))
            : _plain ??= Own<Searcher>(
                _indexes.Available(Hierarchy.Kind) is { } hierarchy
                    ? new HierarchySearch(_indexes.Graph, hierarchy)
                    : new BidirectionalDijkstra(_indexes.Graph)
            );
}
