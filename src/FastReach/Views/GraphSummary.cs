using FastReach.Storage;

namespace FastReach.Views;

[Flags]
internal enum GraphTraits : long
{
    None = 0,

    /// <summary>Every edge runs both ways, and so will those that are added.</summary>
    Undirected = 1,

    /// <summary>Some edge may lie on no stored path.</summary>
    LooseEdges = 2,

    /// <summary>The nodes were given as integers, so a language that tells 7 from "7" gives them back so.</summary>
    IntegerNames = 4,
}

/// <summary>The counts of a graph, as its first section stores them.</summary>
internal readonly record struct GraphSummary(long Nodes, long Edges, long Paths, long Labels, GraphTraits Traits)
{
    public static class Layout
    {
        public static SectionPart<GraphSummary> Value => new(0);
    }
}
