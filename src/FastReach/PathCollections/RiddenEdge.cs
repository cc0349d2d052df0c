namespace FastReach.PathCollections;

/// <summary>How one edge of an answer is ridden.</summary>
/// <param name="Path">The stored path, or <see cref="NoPath"/>.</param>
/// <param name="Label">The edge's label plus one.</param>
/// <param name="Boards">Whether a new ride starts with this edge.</param>
internal readonly record struct RiddenEdge(int Path, int Label, bool Boards)
{
    public const int NoPath = -1;

    public static int CountTransfers(ReadOnlySpan<RiddenEdge> edges)
    {
        int rides = 0;
        foreach (var edge in edges)
            rides += edge.Boards ? 1 : 0;
        return Math.Max(0, rides - 1);
    }
}
