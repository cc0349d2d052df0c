namespace FastReach.PathCollections;

/// <summary>How one edge of an answer is ridden.</summary>
/// <param name="Path">The stored path, or <see cref="NoPath"/>.</param>
/// <param name="Label">The edge's label plus one.</param>
/// <param name="Boards">Whether a new ride starts with this edge. A walk is no ride.</param>
internal readonly record struct RiddenEdge(int Path, int Label, bool Boards)
{
    public const int NoPath = -1;

    /// <summary>In a graph with stored paths, an edge that has this label and is on none of them is a walk.</summary>
    public static ReadOnlySpan<byte> WalkLabel => "transfer"u8;

    public static int CountTransfers(ReadOnlySpan<RiddenEdge> edges)
    {
        int rides = 0;
        foreach (var edge in edges)
            rides += edge.Boards ? 1 : 0;
        return Math.Max(0, rides - 1);
    }
}
