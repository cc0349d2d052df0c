namespace FastReach.Search;

/// <summary>
/// All that one search found: whether there is a path, its cost and its nodes. A result with no path has neither a cost
/// nor nodes, whatever the search tried on its way. The nodes last until the same searcher is asked again.
/// </summary>
internal readonly ref struct SearchResult
{
    private readonly double _cost;

    private SearchResult(double cost, ReadOnlySpan<int> nodes)
    {
        Found = true;
        _cost = cost;
        Nodes = nodes;
    }

    public static SearchResult NoPath => default;

    public bool Found { get; }

    /// <summary>
    /// The path's weight from a search by weight, and its hops from any other; infinite if there is no path. It is NaN
    /// if a search by hops was not asked for its route.
    /// </summary>
    public double Cost => Found ? _cost : double.PositiveInfinity;

    /// <summary>The path's nodes, if there is a path and its route was asked for.</summary>
    public ReadOnlySpan<int> Nodes { get; }

    /// <summary>The edges between <see cref="Nodes"/>.</summary>
    public int Hops => Math.Max(0, Nodes.Length - 1);

    /// <summary>The result of a search by hops, or for any path.</summary>
    public static SearchResult ByHops(bool found, PooledStack<int>? route)
    {
        if (!found)
            return NoPath;
        return route == null ? new(double.NaN, nodes: []) : new(route.Count - 1, route.Items);
    }

    /// <summary>The result of a search by weight, in which an infinite cost means that there is no path.</summary>
    public static SearchResult ByWeight(double cost, PooledStack<int>? route)
    {
        if (!double.IsFinite(cost))
            return NoPath;
        return new(cost, route == null ? [] : route.Items);
    }
}
