using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// A path that changes stored path least often. A bound on hops is tried only if the best path of all passes it, since
/// under a bound each round of <see cref="RideSearch"/> can reach every node again.
/// </summary>
/// <remarks>
/// Where that search has had to forget its earlier rounds, a second run keeps only the middle one. That gives the node
/// at the middle of the path, and each half is then a smaller query.
/// </remarks>
internal sealed class FewestTransfers : Searcher
{
    private readonly RideSearch _search;

    public FewestTransfers(IndexCatalog indexes, long? mostArrivals = null)
    {
        _search = new(indexes, Scratch, mostArrivals ?? Step.MostKept(indexes.Graph.NodeCount));
        Edges = Own(new PooledStack<RiddenEdge>());
    }

    /// <summary>The edges of the last route between two different nodes.</summary>
    public PooledStack<RiddenEdge> Edges { get; }

    public override long Visited => _search.Expanded;

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (!_search.Run(from, to, constraints.WithMaxHops(Constraints.AnyHops)))
            return false;
        if (_search.CountHops() > constraints.MaxHops && !_search.Run(from, to, constraints))
            return false;
        if (route == null)
            return true;
        Edges.Clear();
        route.Push(from);
        AppendFound(from, to, constraints, route);
        return true;
    }

    /// <summary>Appends the path that the latest run found, without its first node.</summary>
    private void AppendFound(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        if (!_search.HasForgotten)
        {
            _search.Trace(route, Edges);
            return;
        }

        _search.Run(from, to, constraints, middleRound: _search.Rides / 2);
        var (middle, hops) = _search.Middle();
        AppendPath(from, middle, constraints.WithMaxHops(hops), route);
        AppendPath(middle, to, constraints.WithMaxHops(constraints.MaxHops - hops), route);
    }

    private void AppendPath(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        _search.Run(from, to, constraints);
        AppendFound(from, to, constraints, route);
    }
}
