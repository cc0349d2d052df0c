using FastReach.Import.Tables;

namespace FastReach.Import.Formats.Edges;

/// <summary>How to read the rows of an edge table.</summary>
/// <param name="Map">The columns; null for three columns that only the whole file tells apart.</param>
/// <param name="Width">The most cells that a row may have.</param>
internal sealed record EdgeTablePlan(ColumnMap? Map, int Width)
{
    /// <summary>The column in which an edge may say that it runs both ways.</summary>
    public int Direction { get; init; } = ColumnResolver.Absent;

    /// <summary>The values by which it says so, in any letter case.</summary>
    public string[] BothWays { get; init; } = [];

    /// <summary>The column of the id in a row that is a node and no edge, as Neo4j's exports have.</summary>
    public int NodeId { get; init; } = ColumnResolver.Absent;

    /// <summary>The columns that are read, among which some may be <see cref="ColumnResolver.Absent"/>.</summary>
    public IEnumerable<int> Columns => [.. Map?.Columns ?? [0, 1, 2], Direction, NodeId];
}
