using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Sql.Fem;

namespace FastReach.Sql;

/// <summary>The names of the searches, and the options that each refuses.</summary>
internal static class SqlAlgorithms
{
    private static readonly Dictionary<string, Strategy?> s_named = new()
    {
        [Algorithms.Auto] = null,
        ["dijkstra"] = Strategy.Dijkstra,
        ["bidirectional"] = Strategy.Bidirectional,
        ["set-dijkstra"] = Strategy.SetDijkstra,
        ["bfs"] = Strategy.Bfs,
        ["segtable"] = Strategy.SegTable,
    };

    public static string Names => string.Join(", ", s_named.Keys);

    /// <summary>The strategy that was named, or null for <c>auto</c>.</summary>
    public static Strategy? Parse(QueryOptions options, SqlAsk ask)
    {
        string name = options.Algorithm;
        if (!s_named.TryGetValue(name, out var strategy))
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{Wording.Quote(name)} is not an algorithm for this. Use one of {Names}."
            );
        Plan.CheckHops(options.MaxHops ?? 0);
        string? refused =
            options.FewestTransfers
                ? throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    "a database holds edges and no paths, so it cannot count transfers. Use a store."
                )
            : strategy != null && options.MaxHops != null && !(ask == SqlAsk.Reach && strategy == Strategy.Bfs)
                ? "--max-hops"
            : strategy != Strategy.SegTable ? null
            : options.Avoid.Count > 0 ? "--avoid"
            : options.Labels.Count + options.ExcludedLabels.Count > 0 ? "a label filter"
            : null;
        return refused == null ? strategy : throw Algorithm.Refusal(name, refused);
    }
}
