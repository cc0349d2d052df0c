using FastReach.Graphs;
using FastReach.PathCollections;
using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary>A route by id. Searches return only nodes, so its edges are looked up when they are asked for.</summary>
internal readonly ref struct FoundRoute
{
    /// <summary>The nodes; none if there is no path.</summary>
    public required ReadOnlySpan<int> Nodes { get; init; }

    /// <summary>What the search was allowed to use.</summary>
    public required Constraints Constraints { get; init; }

    /// <summary>Whether the search was for the fewest transfers.</summary>
    public bool IsRidden { get; init; }

    /// <summary>If it was, how each edge is ridden.</summary>
    public ReadOnlySpan<RiddenEdge> Rides { get; init; }

    /// <summary>The least weight, if the search was for that; infinite if there is no path.</summary>
    public double Cost { get; init; }

    public bool Exists => !Nodes.IsEmpty;

    public int? Transfers => IsRidden ? RiddenEdge.CountTransfers(Rides) : null;

    /// <summary>The route of a result that a searcher has just given.</summary>
    public static FoundRoute Of(SearchResult result, Searcher searcher, scoped in Constraints constraints)
    {
        var rider = searcher as FewestTransfersSearch;
        return new()
        {
            Nodes = result.Nodes,
            Constraints = constraints,
            IsRidden = rider != null,
            Rides = rider == null ? default : rider.RidesOf(result),
            Cost = result.Cost,
        };
    }

    /// <summary>The edge from node i to node i + 1: the one that is ridden, or else the lightest allowed.</summary>
    public Edge EdgeAt(GraphData graph, int i)
    {
        if (!IsRidden)
            return Edge.Lightest(graph, Nodes[i], Nodes[i + 1], Constraints);
        return Edge.Labelled(graph, Nodes[i], Nodes[i + 1], Rides[i].Label) with { Path = Rides[i].Path };
    }

    /// <summary>The name of the stored path that edge i rides, if it rides one.</summary>
    public string? RiddenPath(GraphData graph, int i) =>
        IsRidden && Rides[i].Path != RiddenEdge.NoPath ? graph.Paths.Name(Rides[i].Path) : null;
}
