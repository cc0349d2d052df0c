using FastReach.Indexes;
using FastReach.Search;
using FastReach.ShortestPaths;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Queries;

/// <summary>
/// One thread's searchers over a graph's indexes of costs. Each is made at its first use, so that a run loads only the
/// indexes that it needs, and is null if the graph has no index for it.
/// </summary>
internal sealed class CostIndexSearchers : IDisposable
{
    private readonly IndexCatalog _indexes;
    private readonly List<Searcher> _made = [];
    private readonly Lazy<Searcher?> _hubs;
    private readonly Lazy<Searcher?> _hierarchy;
    private readonly Lazy<Searcher?> _filtered;
    private Searcher? _forCosts;

    /// <param name="indexes">The graph and its indexes.</param>
    /// <param name="plain">Gives the search that a filtered one falls back on. That stays the caller's.</param>
    public CostIndexSearchers(IndexCatalog indexes, Func<Searcher> plain)
    {
        _indexes = indexes;
        _hubs = AtFirstUse(OverHubs);
        _hierarchy = AtFirstUse(OverHierarchy);
        _filtered = AtFirstUse(() => UnderFilters(plain));
    }

    /// <summary>For a cost with no filter. Hub lists give that sooner than the hierarchy does.</summary>
    public Searcher? ForCosts => _forCosts ??= _hubs.Value ?? _hierarchy.Value;

    /// <summary>For a path with no filter. The hierarchy gives that sooner than hub lists do.</summary>
    public Searcher? ForRoutes => _hierarchy.Value ?? _hubs.Value;

    public long Visited
    {
        get
        {
            long visited = 0;
            foreach (var searcher in _made)
                visited += searcher.Visited;
            return visited;
        }
    }

    /// <summary>The searcher that honours the filters in some constraints. None honours a bound on hops.</summary>
    public Searcher? For(in Constraints constraints, bool wantsRoute)
    {
        if (constraints.Filters)
            return _filtered.Value;
        return wantsRoute ? ForRoutes : ForCosts;
    }

    /// <summary>As <see cref="Searcher.Expect"/>. It loads no index.</summary>
    public void Expect(ReadOnlySpan<NodePair> pairs) => _forCosts?.Expect(pairs);

    public void Dispose() => _made.ForEach(searcher => searcher.Dispose());

    private Lazy<Searcher?> AtFirstUse(Func<Searcher?> make)
    {
        Searcher? MakeAndKeep()
        {
            var searcher = make();
            if (searcher != null)
                _made.Add(searcher);
            return searcher;
        }

        // The other modes remember an exception, and a query may try again after an index's build was interrupted.
        return new(MakeAndKeep, LazyThreadSafetyMode.PublicationOnly);
    }

    private CostHubSearch? OverHubs() =>
        _indexes.Available(CostHubIndex.Kind) is { } hubs ? new(_indexes.Graph, hubs) : null;

    private Searcher? OverHierarchy() =>
        _indexes.Available(ContractionHierarchy.Kind) is { } hierarchy
            ? HierarchyWithAdditionsSearch.Over(_indexes.Graph, hierarchy)
            : null;

    private FilteredShortestSearch? UnderFilters(Func<Searcher> plain)
    {
        var graph = _indexes.Graph;
        var hierarchy = _indexes.Available(ContractionHierarchy.Kind);

        // A graph with neither weights nor a hierarchy is searched about as fast as a path can be checked.
        if (hierarchy == null && !graph.Forward.HasWeights)
            return null;
        return ForRoutes is { } unfiltered ? new(graph, unfiltered, plain(), hierarchy) : null;
    }
}
