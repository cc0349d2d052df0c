using System.Text;
using FastReach.Graphs;
using FastReach.Reporting;

namespace FastReach.Queries;

/// <summary>Turns the names in a query into nodes, and explains those that stand for none or for too many.</summary>
internal static class QueryNames
{
    /// <summary>The nodes of a name that must stand for some.</summary>
    public static int[] Nodes(GraphData graph, string name, bool isPattern)
    {
        int[] nodes = graph.Finder.Find(name, isPattern);
        return nodes.Length > 0
            ? nodes
            : throw new FastReachException(
                ErrorKind.UnknownName,
                Explain(graph, Encoding.UTF8.GetBytes(name), isPattern)
            );
    }

    /// <summary>The node of a name, for a question that takes just one.</summary>
    public static int OneOf(GraphData graph, string name, int[] nodes) =>
        nodes is [var only]
            ? only
            : throw new FastReachException(ErrorKind.InvalidRequest, TooMany(graph, name, nodes));

    /// <summary>Says that a name stands for no node, with its near matches.</summary>
    public static string Explain(GraphData graph, ReadOnlySpan<byte> name, bool isPattern)
    {
        bool hasWildcard = Names.GlobPattern.HasWildcard(name);
        if (isPattern && hasWildcard)
            return $"unknown node: no name matches {MessageText.Quote(name)}. A pattern must match a whole name.";
        string unknown = IdChecks.Explain(graph, name, NameKind.Node);
        bool wouldMatch = hasWildcard && graph.Finder.Find(name, isPattern: true).Length > 0;
        return wouldMatch ? $"{unknown} Give --glob to use it as a pattern." : unknown;
    }

    public static string TooMany(GraphData graph, string name, int[] nodes) =>
        $"{MessageText.Quote(name)} stands for {MessageText.Count(nodes.Length, "node")}, "
        + "and only one can be used here: "
        + $"{MessageText.List(nodes.Select(node => MessageText.Quote(graph.Nodes[node])), nodes.Length, most: 10)}. "
        + "Name one of them.";
}
