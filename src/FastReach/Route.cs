using FastReach.PathCollections;
using FastReach.Queries;

namespace FastReach;

/// <summary>An edge of a route.</summary>
/// <param name="From">Its source.</param>
/// <param name="To">Its target.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Label">Its label, if it has one.</param>
/// <param name="StoredPath">In a route with the fewest transfers, the stored path that it rides, if any.</param>
public readonly record struct RouteEdge(string From, string To, double Weight, string? Label, string? StoredPath);

/// <summary>A path that answers a query, by name.</summary>
public sealed class Route
{
    internal Route(IReadOnlyList<string> nodes, IReadOnlyList<RouteEdge> edges, double cost, int? transfers = null) =>
        (Nodes, Edges, Cost, Transfers) = (nodes, edges, cost, transfers);

    /// <summary>The nodes, from the first to the last.</summary>
    public IReadOnlyList<string> Nodes { get; }

    /// <summary>The edges between them.</summary>
    public IReadOnlyList<RouteEdge> Edges { get; }

    /// <summary>The sum of the weights.</summary>
    public double Cost { get; }

    /// <summary>How often the route changes stored path, if the fewest transfers were asked for.</summary>
    public int? Transfers { get; }

    /// <summary>The nodes with arrows between them.</summary>
    public override string ToString() => string.Join(" -> ", Nodes);

    /// <summary>Names the route that a session has just found.</summary>
    internal static Route Of(Session session, bool isShortest)
    {
        var (graph, transfers) = (session.Graph, session.Searcher as FewestTransfers);
        int[] ids = [.. session.Route.Items];
        string[] nodes = [.. ids.Select(graph.Nodes.Text)];
        var edges = new RouteEdge[ids.Length - 1];
        for (int i = 0; i < edges.Length; i++)
        {
            var (list, ride) = (graph.Forward.Of(ids[i]), transfers?.Edges.Items[i]);
            int edge = ride is { } ridden
                    ? list.IndexOf(ids[i + 1], ridden.Label)
                    : session.Constraints.Lightest(list, ids[i + 1]),
                label = list.Label(edge);
            edges[i] = new(
                nodes[i],
                nodes[i + 1],
                list.Weight(edge),
                label == 0 ? null : graph.Labels.Text(label - 1),
                ride?.Path is >= 0 and var path ? graph.Paths.Name(path) : null
            );
        }

        return new(
            nodes,
            edges,
            isShortest ? session.Searcher.Cost : edges.Sum(edge => edge.Weight),
            transfers == null ? null : RiddenEdge.CountTransfers(transfers.Edges.Items[..edges.Length])
        );
    }
}
