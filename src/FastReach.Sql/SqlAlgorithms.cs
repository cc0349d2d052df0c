using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Sql.Fem;

namespace FastReach.Sql;

/// <summary>The names of the searches, and the options that each refuses.</summary>
internal static class SqlAlgorithms
{
    private static readonly Dictionary<string, FrontierStrategy?> s_named = new()
    {
        [Algorithms.Auto] = null,
        ["dijkstra"] = FrontierStrategy.Dijkstra,
        ["bidirectional"] = FrontierStrategy.Bidirectional,
        ["set-dijkstra"] = FrontierStrategy.SetDijkstra,
        ["bfs"] = FrontierStrategy.Bfs,
        ["segtable"] = FrontierStrategy.SegTable,
    };

    public static string[] Names => [.. s_named.Keys];

    /// <summary>The strategy that was named, or null for <c>auto</c>.</summary>
    public static FrontierStrategy? Parse(QueryOptions options, SqlQuestionKind kind)
    {
        string name = options.Algorithm;
        if (!s_named.TryGetValue(name, out var strategy))
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{MessageText.Quote(name)} is not an algorithm for this query. Use one of {string.Join(", ", Names)}."
            );
        }

        QueryPlan.CheckHops(options.MaxHops ?? 0);
        if (options.FewestTransfers)
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                "a database holds edges and no paths, so it cannot count transfers. Use a store."
            );
        }

        string? refused = RefusedOption(strategy, options, kind);
        if (refused != null)
            throw Algorithm.Refusal(name, refused);
        return strategy;
    }

    /// <summary>The first of the given options that a strategy cannot honour, or null.</summary>
    private static string? RefusedOption(FrontierStrategy? strategy, QueryOptions options, SqlQuestionKind kind)
    {
        bool takesMaxHops = strategy == null || (strategy == FrontierStrategy.Bfs && kind == SqlQuestionKind.Reach);
        if (options.MaxHops != null && !takesMaxHops)
            return "--max-hops";
        if (strategy != FrontierStrategy.SegTable)
            return null;
        if (options.Avoid.Count > 0)
            return "--avoid";
        if (options.Labels.Count > 0 || options.ExcludedLabels.Count > 0)
            return "a label filter";
        return null;
    }
}
