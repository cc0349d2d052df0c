using FastReach.Graphs;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Output;

/// <summary>An edge of an answer.</summary>
internal readonly ref struct NamedEdge(double weight, ReadOnlySpan<byte> label)
{
    public double Weight { get; } = weight;

    /// <summary>Empty if the edge has none.</summary>
    public ReadOnlySpan<byte> Label { get; } = label;

    public static NamedEdge Of(GraphData graph, Edge edge) =>
        new(edge.Weight, edge.Label == Edge.None ? default : graph.Labels[edge.Label]);
}

/// <summary>The path of an answer, wherever it came from.</summary>
internal abstract class RouteView
{
    /// <summary>The number of nodes.</summary>
    public abstract int Length { get; }

    /// <summary>How often the path changes stored path, where that was the question.</summary>
    public virtual int? Transfers => null;

    public abstract ReadOnlySpan<byte> Node(int i);

    /// <summary>The edge from node i to node i + 1.</summary>
    public abstract NamedEdge EdgeAt(int i);

    /// <summary>The name of a stored path along which edge i runs, or null. Edges must be asked for in order.</summary>
    public virtual string? StoredPath(int i) => null;
}
