using System.Runtime.InteropServices;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Queries.Questions;

/// <summary>An edge by id, laid out as C has it.</summary>
/// <param name="From">Its source.</param>
/// <param name="To">Its target.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Label">Its label's id, or <see cref="None"/>.</param>
/// <param name="Path">The stored path that it is a step of, where that was the question; or <see cref="None"/>.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Edge(int From, int To, double Weight, int Label, int Path = Edge.None)
{
    public const int None = -1;

    /// <summary>The edge at a place in a node's list.</summary>
    public static unsafe Edge At(int from, in EdgeList edges, int i) =>
        new(from, edges.Heads[i], edges.Weight(i), edges.Label(i) - 1);

    /// <summary>The lightest allowed edge between two nodes that are known to have one.</summary>
    public static Edge Lightest(GraphData graph, int from, int to, in Constraints constraints)
    {
        var edges = graph.Forward.Of(from);
        return At(from, edges, constraints.Lightest(edges, to));
    }

    /// <summary>An edge that is known to exist, by its ends and its label plus one.</summary>
    public static Edge Labelled(GraphData graph, int from, int to, int label)
    {
        var edges = graph.Forward.Of(from);
        return At(from, edges, edges.IndexOf(to, label));
    }

    /// <summary>The step that arrives at a position of a stored path.</summary>
    public static Edge Step(GraphData graph, int path, int position)
    {
        var nodes = graph.Paths[path];
        return Labelled(graph, nodes[position - 1], nodes[position], graph.Paths.Label(path, position)) with
        {
            Path = path,
        };
    }
}
