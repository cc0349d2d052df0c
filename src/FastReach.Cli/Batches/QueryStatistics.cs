using System.Diagnostics;

namespace FastReach.Cli.Batches;

/// <summary>What some queries took. Threads work side by side, so together they take as long as the slowest.</summary>
internal readonly record struct QueryStatistics(long Queries, double Seconds, long Visited)
{
    /// <summary>Work that began at a timestamp, and ends now.</summary>
    public static QueryStatistics Since(long started, long queries, long visited) =>
        new(queries, Stopwatch.GetElapsedTime(started).TotalSeconds, visited);

    public QueryStatistics Beside(QueryStatistics other) =>
        new(Queries + other.Queries, Math.Max(Seconds, other.Seconds), Visited + other.Visited);

    public QueryStatistics Then(QueryStatistics other) =>
        new(Queries + other.Queries, Seconds + other.Seconds, Visited + other.Visited);
}
