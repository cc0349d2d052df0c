using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// The frontier, expand and merge operators of Gao et al., "Relational approach for shortest path discovery over large
/// graphs", over a table of visited rows. They take the parameters @round, @least and @limit.
/// </summary>
internal sealed class FemOperators(Database database, string visited, SearchDirectionColumns side)
{
    /// <summary>
    /// F: the candidates that cost at most a limit. The lower bound spares PostgreSQL the dead index entries of earlier
    /// rounds.
    /// </summary>
    public string SelectUpTo =>
        $"""
            UPDATE {visited} SET {side.Flag} = @round
            WHERE {side.Flag} = 0 AND {side.Cost} BETWEEN @least AND @limit
            """;

    /// <summary>F: one cheapest candidate.</summary>
    public string SelectOne =>
        $"""
            UPDATE {visited} SET {side.Flag} = @round
            WHERE nid = (
                SELECT nid FROM {visited}
                WHERE {side.Flag} = 0 AND {side.Cost} >= @least
                ORDER BY {side.Cost}
                LIMIT 1
            )
            """;

    public string LeastCandidate =>
        $"SELECT min({side.Cost}) FROM {visited} WHERE {side.Flag} = 0 AND {side.Cost} >= @least";

    /// <summary>NULL unless a round has met a bad weight; see <see cref="BadWeightSql"/>.</summary>
    public string NegativeCandidate =>
        $"SELECT min({side.Cost}) FROM {visited} WHERE {side.Flag} = 0 AND {side.Cost} < 0";

    /// <summary>
    /// Keeps the first row of each key by a window function, which also keeps the row's other columns.
    /// </summary>
    public static string FirstOfEach(string key, string order, string columns, string from) =>
        $"""
            SELECT * FROM (
                SELECT {columns},
                    row_number() OVER (PARTITION BY {key} ORDER BY {order}) AS place
                FROM {from}
            ) AS ranked
            WHERE place = 1
            """;

    /// <summary>
    /// E and M: follows the frontier's edges, keeps the cheapest way to each node, and merges it where it is new or
    /// better, which makes the node a candidate again. In the expressions, the frontier's row is <c>q</c> and the edge
    /// is <c>e</c>.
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
        string newValues = $"{cost} AS {side.Cost}, e.{side.Near} AS {side.Parent}, 0 AS {side.Flag}";
        string expanded = FirstOfEach(
            key: $"{owned}e.{side.Far}",
            order: $"{cost}, e.{side.Near}",
            columns: $"{owned}e.{side.Far} AS nid, {newValues}",
            from: Followed(edges, condition)
        );
        return database.Merge(
            visited,
            keys: owner == null ? ["nid"] : [owner, "nid"],
            values: [side.Cost, side.Parent, side.Flag],
            source: expanded,
            condition: $"(known.{side.Cost} IS NULL OR excluded.{side.Cost} < known.{side.Cost}) AND {mayImprove}"
        );
    }

    /// <summary>The frontier's edges that meet a condition, as a FROM clause.</summary>
    public string Followed(EdgeSet edges, string condition)
    {
        string isFrontier = $"{side.Flag} = @round";
        string joined = database.Join(visited, isFrontier, node: "nid", side.EdgesOf(edges), side.Near, edges.Access);
        return $"""
            {joined}
            WHERE {condition}
            """;
    }
}
