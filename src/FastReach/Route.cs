using FastReach.Graphs;
using FastReach.Queries.Questions;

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
    internal Route(IReadOnlyList<string> nodes, IReadOnlyList<RouteEdge> edges, double cost, int? transfers = null)
    {
        Nodes = nodes;
        Edges = edges;
        Cost = cost;
        Transfers = transfers;
    }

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

    /// <summary>Names a route. One that was not searched for by cost has the sum of its weights as its cost.</summary>
    internal static Route Of(GraphData graph, in FoundRoute found, bool hasCost)
    {
        string[] nodes = Array.ConvertAll(found.Nodes.ToArray(), graph.Nodes.Text);
        var edges = new RouteEdge[nodes.Length - 1];
        for (int i = 0; i < edges.Length; i++)
        {
            var edge = found.Edge(graph, i);
            string? label = edge.Label == 0 ? null : graph.Labels.Text(edge.Label - 1);
            edges[i] = new(nodes[i], nodes[i + 1], edge.Weight, label, found.RiddenPath(graph, i));
        }

        double cost = hasCost ? found.Cost : edges.Sum(edge => edge.Weight);
        return new(nodes, edges, cost, found.Transfers);
    }
}
