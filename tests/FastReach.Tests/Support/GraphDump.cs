using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Import;

namespace FastReach.Tests.Support;

/// <summary>A graph's contents as sorted text, for comparing.</summary>
internal static class GraphDump
{
    public static string Of(string path, ReadOptions? options = null)
    {
        using var draft = new GraphDraft();
        Importer.Read(path, options ?? new(), draft, new());
        using var graph = GraphAssembler.Finish(draft, new());
        return Of(graph);
    }

    /// <summary>Edges as a>b, a>b:2 or a>b[label]; nodes with no edge by name; paths as name=a.b.c.</summary>
    public static string Of(GraphData graph)
    {
        var items = new List<string>();
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var edges = graph.Forward.Of(node);
            if (edges.Count + graph.Backward.Of(node).Count == 0)
                items.Add(graph.Nodes.Text(node));
            for (int i = 0; i < edges.Count; i++)
                items.Add(Edge(graph, node, edges.Nodes[i], edges.Weight(i), edges.Label(i)));
        }

        items.Sort(StringComparer.Ordinal);
        for (int path = 0; path < graph.PathCount; path++)
        {
            var nodes = graph.Paths[path].Span.ToArray().Select(graph.Nodes.Text);
            items.Add($"{graph.Paths.Name(path)}={string.Join('.', nodes)}");
        }

        return string.Join(' ', items);
    }

    private static string Edge(GraphData graph, int from, int to, double weight, int label)
    {
        string weightText = weight == 1 ? "" : $":{weight}";
        string labelText = label == 0 ? "" : $"[{graph.Labels.Text(label - 1)}]";
        return $"{graph.Nodes.Text(from)}>{graph.Nodes.Text(to)}{weightText}{labelText}";
    }
}
