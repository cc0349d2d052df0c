using System.Text;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Queries;

/// <summary>Says how a graph's input could have been read otherwise, where a query shows that to matter.</summary>
internal static class InputAdvice
{
    private const int MostListed = 5;

    /// <summary>A warning for a question about costs, if numbers that could have been weights were left out.</summary>
    public static string? AboutWeights(GraphData graph)
    {
        var unused = graph.Notes.UnusedNumbers;
        if (unused.Count == 0)
            return null;
        return $"{graph.Name}: edges cost 1, because the numbers in {List(unused)} were not read as weights. "
            + $"{Give(graph)} {MessageText.Option("--columns", $"weight={First(unused)}")} to use them, "
            + "or --columns weight= to count hops.";
    }

    /// <summary>How a graph with no labels could get some; empty if its input has none to give.</summary>
    public static string AboutLabels(GraphData graph)
    {
        var notes = graph.Notes;
        var unused = notes.UnusedTexts.Count > 0 ? notes.UnusedTexts : notes.UnusedNumbers;
        if (unused.Count == 0)
            return "";
        return $" Its input has {List(unused)}. "
            + $"{Give(graph)} {MessageText.Option("--columns", $"label={First(unused)}")} to read labels from there.";
    }

    /// <summary>Explains an unknown node, if it is a display name that the store has with no node.</summary>
    public static string? AboutDisplayName(GraphData graph, ReadOnlySpan<byte> name)
    {
        if (!graph.Notes.IsDisplayName(name))
            return null;
        return $"unknown node {MessageText.Quote(name)}. That is a display name, "
            + "and an earlier release built this store. Build it again to ask by display names.";
    }

    /// <summary>A query on a store takes no input option.</summary>
    private static string Give(GraphData graph) => graph.Store == null ? "Give" : "Build the store again with";

    private static string First(TextList attributes) => Encoding.UTF8.GetString(attributes[0]);

    private static string List(TextList attributes)
    {
        var all = Enumerable.Range(0, attributes.Count).Select(i => Describe(Encoding.UTF8.GetString(attributes[i])));
        return MessageText.List(all, attributes.Count, MostListed);
    }

    private static string Describe(string attribute) =>
        int.TryParse(attribute, out _) ? $"column {attribute}" : MessageText.Quote(attribute);
}
