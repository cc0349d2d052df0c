using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// The columns of one direction of a search. A flag is 0 for a candidate and otherwise the number of the round that expanded the
/// node. So the frontier of round k is the rows whose flag is k, and no statement has to reset it, as the paper's third does.
/// </summary>
internal sealed record Side(string Cost, string Parent, string Flag, string Near, string Far)
{
    public static readonly Side Forward = new("d2s", "p2s", "f", "fid", "tid"),
        Backward = new("d2t", "p2t", "b", "tid", "fid");

    public string EdgesOf(EdgeSet edges) => this == Forward ? edges.Out : edges.In;
}

/// <summary>
/// The frontier, expand and merge operators of Gao et al., "Relational approach for shortest path discovery over large graphs", over a
/// table of visited rows. They take the parameters @round, @least and @limit.
/// </summary>
internal sealed class Operators(Database database, string visited, Side side)
{
    /// <summary>F: the candidates that cost at most a limit. The lower bound spares PostgreSQL the dead index entries of earlier rounds.</summary>
    public string SelectUpTo =>
        $"UPDATE {visited} SET {side.Flag} = @round WHERE {side.Flag} = 0 AND {side.Cost} BETWEEN @least AND @limit";

    /// <summary>F: one cheapest candidate.</summary>
    public string SelectOne =>
        $"""
            UPDATE {visited} SET {side.Flag} = @round
            WHERE nid = (SELECT nid FROM {visited} WHERE {side.Flag} = 0 AND {side.Cost} >= @least ORDER BY {side.Cost} LIMIT 1)
            """;

    public string LeastCandidate =>
        $"SELECT min({side.Cost}) FROM {visited} WHERE {side.Flag} = 0 AND {side.Cost} >= @least";

    /// <summary>Keeps the first row of each key by a window function, which also keeps the row's other columns.</summary>
    public static string FirstOfEach(string key, string order, string columns, string from) =>
        $"SELECT * FROM (SELECT {columns}, row_number() OVER (PARTITION BY {key} ORDER BY {order}) AS place FROM {from}) AS ranked WHERE place = 1";

    /// <summary>
    /// E and M: follows the frontier's edges, keeps the cheapest way to each node, and merges it where it is new or better, which makes
    /// the node a candidate again. In the expressions, the frontier's row is <c>q</c> and the edge is <c>e</c>.
    /// </summary>
    /// <param name="edges">The edges.</param>
    /// <param name="cost">The cost of the node that an edge leads to.</param>
    /// <param name="condition">Which edges to follow.</param>
    /// <param name="owner">A second key column, for many searches in one table.</param>
    /// <param name="mayImprove">A further condition on the known row.</param>
    public string ExpandAndMerge(
        EdgeSet edges,
        string cost,
        string condition,
        string? owner = null,
        string mayImprove = "true"
    )
    {
        string owned = owner == null ? "" : $"q.{owner}, ";
        string expanded = FirstOfEach(
            $"{owned}e.{side.Far}",
            $"{cost}, e.{side.Near}",
            $"{owned}e.{side.Far} AS nid, {cost} AS {side.Cost}, e.{side.Near} AS {side.Parent}, 0 AS {side.Flag}",
            Followed(edges, condition)
        );
        return database.Merge(
            visited,
            owner == null ? ["nid"] : [owner, "nid"],
            [side.Cost, side.Parent, side.Flag],
            expanded,
            $"(known.{side.Cost} IS NULL OR excluded.{side.Cost} < known.{side.Cost}) AND {mayImprove}"
        );
    }

    /// <summary>The frontier's edges that meet a condition, as a FROM clause.</summary>
    public string Followed(EdgeSet edges, string condition) =>
        $"{database.Join(visited, $"{side.Flag} = @round", "nid", side.EdgesOf(edges), side.Near, edges.Access)} WHERE {condition}";
}
