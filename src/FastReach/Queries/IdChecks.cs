using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Queries;

/// <summary>The two sets of names in a graph.</summary>
internal enum NameKind
{
    Node,
    Label,
}

/// <summary>Checks the ids that callers give, and explains the names that have none.</summary>
internal static class IdChecks
{
    public static NameTable Table(GraphData graph, NameKind kind) => kind == NameKind.Node ? graph.Nodes : graph.Labels;

    /// <summary>The id of a node that must exist.</summary>
    public static int OfNode(GraphData graph, string name)
    {
        int id = graph.Nodes.Find(name);
        if (id != NameTable.Missing)
            return id;
        string message = Explain(graph, Encoding.UTF8.GetBytes(name), NameKind.Node);
        throw new FastReachException(ErrorKind.UnknownName, message);
    }

    /// <summary>Says that a name is unknown, with its near matches.</summary>
    public static string Explain(GraphData graph, ReadOnlySpan<byte> name, NameKind kind)
    {
        if (kind == NameKind.Node)
            return InputAdvice.AboutDisplayName(graph, name) ?? NameSuggestions.Explain(graph.Nodes, "node", name);
        if (graph.LabelCount > 0)
            return NameSuggestions.Explain(graph.Labels, "label", name);
        return $"unknown label {MessageText.Quote(name)}: the graph has no labels.{InputAdvice.AboutLabels(graph)}";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckNode(int node, int nodeCount)
    {
        // As an unsigned number, a negative id is too large as well.
        if ((uint)node >= (uint)nodeCount)
            throw NoSuchNode(node, nodeCount);
    }

    public static void CheckNodes(ReadOnlySpan<int> nodes, int nodeCount)
    {
        int bad = nodeCount == 0 ? nodes.Length - 1 : nodes.IndexOfAnyExceptInRange(0, nodeCount - 1);
        if (bad >= 0)
            throw NoSuchNode(nodes[bad], nodeCount);
    }

    public static void CheckLabel(int label, int labelCount)
    {
        if (label < 0 || label >= labelCount)
            throw new ArgumentException($"there is no label {label}: the graph has {labelCount}.");
    }

    private static ArgumentOutOfRangeException NoSuchNode(int node, int nodeCount) =>
        new(null, $"there is no node {node}: the ids run from 0 to {nodeCount - 1}.");
}
