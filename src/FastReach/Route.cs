using FastReach.Graphs;
using FastReach.Queries.Questions;

namespace FastReach;

/// <summary>An edge of a route, or of another answer.</summary>
/// <param name="From">Its source.</param>
/// <param name="To">Its target.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Label">Its label, if it has one.</param>
/// <param name="StoredPath">
/// In a stored path or a route with the fewest transfers, the path that it rides, if any.
/// </param>
public readonly record struct RouteEdge(string From, string To, double Weight, string? Label, string? StoredPath)
{
    /// <summary>Names an edge whose ends are named already.</summary>
    internal static RouteEdge Of(GraphData graph, Edge edge, string from, string to)
    {
        string? label = edge.Label == Edge.None ? null : graph.Labels.Text(edge.Label);
        return new(from, to, edge.Weight, label, edge.Path == Edge.None ? null : graph.Paths.Name(edge.Path));
    }
}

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
            edges[i] = RouteEdge.Of(graph, found.EdgeAt(graph, i), nodes[i], nodes[i + 1]);

        double cost = hasCost ? found.Cost : edges.Sum(edge => edge.Weight);
        return new(nodes, edges, cost, found.Transfers);
    }
}
