using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// A path that changes stored path least often, by <see cref="BidirectionalTransferSearch"/>. A bound on hops is tried
/// only if that path passes it, since each round of <see cref="HopBoundedTransferSearch"/> can reach every node again.
/// </summary>
/// <remarks>
/// Where that search has had to forget its earlier rounds, a second run keeps only the middle one. That gives the node
/// at the middle of the path, and each half is then a smaller query.
/// </remarks>
internal sealed class FewestTransfersSearch : Searcher
{
    private readonly BidirectionalTransferSearch _unbounded;
    private readonly HopBoundedTransferSearch _bounded;
    private readonly PooledStack<RiddenEdge> _rides;

    public FewestTransfersSearch(IndexCatalog indexes, long? mostArrivals = null)
    {
        var graph = indexes.Graph;
        var transit = new TransitView(indexes);
        _unbounded = new(graph, transit, Scratch);
        _bounded = new(graph, transit, Scratch, mostArrivals ?? SearchTreeNode.MostKept(graph.NodeCount));
        _rides = Own(new PooledStack<RiddenEdge>());
    }

    public override long Visited => _unbounded.Expanded + _bounded.Expanded;

    /// <summary>How each edge of this searcher's latest result is ridden.</summary>
    public ReadOnlySpan<RiddenEdge> RidesOf(scoped in SearchResult result) => _rides.Items[..result.Hops];

    /// <summary>
    /// The ends of a path with the fewest transfers between two sets, and its hops, on which it puts no bound. There is
    /// no pair, and no hop, if there is no path.
    /// </summary>
    public (NodePair? Ends, long Hops) BestPair(
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        in Constraints constraints
    ) => _unbounded.Run(sources, targets, constraints) ? (_unbounded.Ends, _unbounded.CountHops()) : (null, 0);

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindPath(from, to, constraints, route), route);

    private bool TryFindPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (!_unbounded.Run([from], [to], constraints))
            return false;
        bool isShortEnough = _unbounded.CountHops() <= constraints.MaxHops;
        if (!isShortEnough && !_bounded.Run(from, to, constraints))
            return false;
        if (route == null)
            return true;
        _rides.Clear();
        route.Push(from);
        if (isShortEnough)
            _unbounded.Trace(route, _rides);
        else
            AppendFound(from, to, constraints, route);
        return true;
    }

    /// <summary>Appends the path that the latest bounded run found, without its first node.</summary>
    private void AppendFound(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        if (!_bounded.HasForgotten)
        {
            _bounded.Trace(route, _rides);
            return;
        }

        _bounded.Run(from, to, constraints, middleRound: _bounded.Rides / 2);
        var (middle, hops) = _bounded.Middle();
        AppendPath(from, middle, constraints.WithMaxHops(hops), route);
        AppendPath(middle, to, constraints.WithMaxHops(constraints.MaxHops - hops), route);
    }

    private void AppendPath(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        _bounded.Run(from, to, constraints);
        AppendFound(from, to, constraints, route);
    }
}
