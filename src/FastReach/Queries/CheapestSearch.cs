using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.ShortestPaths;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Queries;

/// <summary>
/// <c>auto</c> for <c>shortest</c>. Hub labels give a cost, and the hierarchy a path, where there are any; a filter
/// puts a <see cref="FilteredSearch"/> around them. Plain search is bidirectional, and by hops where there are no
/// weights. The reachability indexes give a quick no, and a path with too many edges is searched again under its bound.
/// </summary>
internal sealed class CheapestSearch : Searcher
{
    /// <summary>On a map, a search of so many hops takes about as long as a query of the hierarchy.</summary>
    private const int FewHops = 12;

    private readonly IndexCatalog _indexes;
    private readonly GraphData _graph;
    private readonly IndexedSearch _reach;
    private readonly List<Searcher> _helpers = [];

    /// <summary>Takes a path whose edges must be counted although the caller does not want it.</summary>
    private readonly PooledStack<int> _spareRoute;

    /// <summary>Each of these is made at its first use, so that a run loads only the indexes that it needs.</summary>
    private Searcher? _forCosts;
    private Searcher? _forRoutes;
    private Searcher? _filtered;
    private Searcher? _plain;
    private Searcher? _bounded;

    public CheapestSearch(IndexCatalog indexes, IndexedSearch reach)
    {
        _indexes = indexes;
        _graph = indexes.Graph;
        _reach = Hire(reach);
        _spareRoute = Own(new PooledStack<int>());
    }

    public override long Visited
    {
        get
        {
            long visited = 0;
            foreach (var helper in _helpers)
                visited += helper.Visited;
            return visited;
        }
    }

    private Searcher ForCosts => _forCosts ??= TryHubs() ?? ForRoutes;

    private Searcher ForRoutes => _forRoutes ??= TryHierarchy() ?? TryHubs() ?? Plain;

    private Searcher Filtered => _filtered ??= TryFiltered() ?? Plain;

    private Searcher Plain =>
        _plain ??= Hire<Searcher>(_graph.Forward.HasWeights ? new BidirectionalDijkstra(_graph) : new HopCount(_reach));

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        _reach.Prepare(constraints, wantsRoute: false);
        Choose(constraints, wantsRoute).Prepare(constraints, wantsRoute);
    }

    public override void Expect(ReadOnlySpan<NodePair> pairs) => _forCosts?.Expect(pairs);

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var searcher = Choose(constraints, wantsRoute: route != null);
        if (searcher is HopCount || (searcher is HubSearch && constraints.IsNone))
            return Ask(searcher, from, to, constraints, route);
        if (!_reach.MayReach(from, to, constraints))
            return false;
        if (constraints.MaxHops == Constraints.AnyHops)
            return Ask(searcher, from, to, constraints, route);
        if (_graph.Forward.HasWeights)
            return FindWithinBound(from, to, constraints, route);

        // A filter can only add hops, and the index tells at once if there are too many without it.
        if (constraints.Filters && !(Ask(ForCosts, from, to, Constraints.None, null) && Cost <= constraints.MaxHops))
            return false;
        return Ask(searcher, from, to, constraints, route) && Cost <= constraints.MaxHops;
    }

    private bool FindWithinBound(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var searcher = Choose(constraints, wantsRoute: true);
        var cheapest = route ?? _spareRoute;

        // A search by hops is quicker than one by cost, so it has the first chance to say no. An index is quicker
        // still, unless the bound is small, or the index has to go round a filter on a path that looks too long.
        bool isIndexFirst = searcher != _plain && constraints.MaxHops > FewHops;
        if (isIndexFirst && constraints.Filters)
            isIndexFirst =
                Ask(ForRoutes, from, to, Constraints.None, cheapest) && cheapest.Count <= constraints.MaxHops;
        if (!isIndexFirst && !_reach.Answer(from, to, constraints, route: null))
            return false;
        if (!Ask(searcher, from, to, constraints, cheapest))
            return false;
        if (cheapest.Count - 1 <= constraints.MaxHops)
            return true;
        if (isIndexFirst && !_reach.Answer(from, to, constraints, route: null))
            return false;
        _bounded ??= Hire(new HopBounded(_graph));
        return Ask(_bounded, from, to, constraints, route);
    }

    private Searcher Choose(in Constraints constraints, bool wantsRoute)
    {
        if (constraints.MaxHops <= FewHops && !_graph.Forward.HasWeights)
            return Plain;
        if (constraints.Filters)
            return Filtered;
        return wantsRoute ? ForRoutes : ForCosts;
    }

    private HubSearch? TryHubs() =>
        _indexes.Available(CostHubs.Kind) is { } hubs ? Hire(new HubSearch(_graph, hubs)) : null;

    private Searcher? TryHierarchy() =>
        _indexes.Available(Hierarchy.Kind) is { } hierarchy ? Hire(AmendedSearch.Over(_graph, hierarchy)) : null;

    /// <summary>
    /// A graph with neither weights nor a hierarchy is searched about as fast as a path can be checked.
    /// </summary>
    private FilteredSearch? TryFiltered()
    {
        var hierarchy = _indexes.Available(Hierarchy.Kind);
        if (ForRoutes == _plain || (hierarchy == null && !_graph.Forward.HasWeights))
            return null;
        return Hire(new FilteredSearch(_graph, ForRoutes, Plain, hierarchy));
    }

    private T Hire<T>(T helper)
        where T : Searcher
    {
        _helpers.Add(helper);
        return Own(helper);
    }

    /// <summary>With no weights, the cost is the number of edges on a path with the fewest.</summary>
    private sealed class HopCount : Searcher
    {
        private readonly IndexedSearch _reach;
        private readonly PooledStack<int> _spareRoute;

        public HopCount(IndexedSearch reach)
        {
            _reach = reach;
            _spareRoute = Own(new PooledStack<int>());
        }

        public override void Prepare(in Constraints constraints, bool wantsRoute) =>
            _reach.Prepare(constraints, wantsRoute: true);

        protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
        {
            route ??= _spareRoute;
            bool found = _reach.Answer(from, to, constraints, route);
            Cost = route.Count - 1;
            return found;
        }
    }
}
