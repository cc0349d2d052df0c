namespace FastReach;

/// <summary>
/// A strongly connected component with a cycle: nodes that all reach each other, or one node with a self loop.
/// </summary>
public sealed class CycleGroup
{
    internal CycleGroup(int[] nodes, int[] cycle)
    {
        Nodes = nodes;
        Cycle = cycle;
    }

    /// <summary>The ids of the nodes.</summary>
    public IReadOnlyList<int> Nodes { get; }

    /// <summary>A shortest cycle through one of them. Its last node leads back to its first.</summary>
    public IReadOnlyList<int> Cycle { get; }
}
