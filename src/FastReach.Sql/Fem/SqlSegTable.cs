using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// A SegTable: every pair within the threshold and every longer edge, each with the node before its end.
/// </summary>
internal sealed record SqlSegTable(EdgeSet Tables, double Threshold)
{
    public static SqlSegTable Stored(double threshold) =>
        new(
            new EdgeSet(Schema.GraphTables.OutSegments, Schema.GraphTables.InSegments, EdgeAccessPath.Indexed),
            threshold
        );

    /// <summary>A SegTable that only one connection sees.</summary>
    public static SqlSegTable Temporary(double threshold) =>
        new(new EdgeSet("fastreach_own_out_segments", "fastreach_own_in_segments", EdgeAccessPath.Indexed), threshold);

    /// <summary>
    /// The ids along a chain of segments. An edited table may lead in a circle, so a walk takes no more steps than its
    /// start has segments.
    /// </summary>
    public List<object> Unpack(Database database, List<object> ends, string idType)
    {
        string start = database.Id("start", idType);
        string finish = database.Id("finish", idType);
        string walk = $"""
            WITH RECURSIVE chain (tid, pid, place) AS (
                SELECT tid, pid, 0 FROM {Tables.Out} WHERE fid = {start} AND tid = {finish}
                UNION
                SELECT s.tid, s.pid, place + 1
                FROM chain JOIN {Tables.Out} AS s ON s.fid = {start} AND s.tid = chain.pid
                WHERE place < (SELECT count(*) FROM {Tables.Out} WHERE fid = {start})
            )
            SELECT {database.ReadId("tid")}, CASE WHEN pid = {start} THEN 'first' END
            FROM chain
            ORDER BY place DESC
            """;
        List<object> ids = [ends[0]];
        for (int i = 1; i < ends.Count; i++)
        {
            database["start"] = ends[i - 1];
            database["finish"] = ends[i];
            var steps = database.Rows(walk).ToList();
            if (steps is not [[_, "first"], ..])
                throw LoadedGraph.Edited(database);
            ids.AddRange(steps.Select(row => row[0]!));
        }

        return ids;
    }
}
