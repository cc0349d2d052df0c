namespace FastReach.Views;

[Flags]
internal enum Traits : long
{
    /// <summary>Every edge runs both ways, and so will those that are added.</summary>
    Undirected = 1,

    /// <summary>Some edge may lie on no stored path.</summary>
    LooseEdges = 2,
}

/// <summary>The counts of a graph, as its first section stores them.</summary>
internal readonly record struct Summary(long Nodes, long Edges, long Paths, long Labels, Traits Traits);

/// <summary>The kinds of section that hold a graph. Those below 16 are primary: their layout never changes.</summary>
internal static class SectionKinds
{
    public const ushort Summary = 1,
        NodeNames = 2,
        LabelNames = 3,
        Forward = 4,
        Backward = 5,
        Paths = 6;
    public const ushort FirstDerived = 16,
        NodeSlots = 16,
        LabelSlots = 17,
        IndexSettings = 18;

    /// <summary>The layout version of all of the above.</summary>
    public const ushort Version = 1;
}
