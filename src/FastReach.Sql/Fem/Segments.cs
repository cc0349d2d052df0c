using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>A SegTable: every pair within the threshold and every longer edge, each with the node before its end.</summary>
internal sealed record Segments(EdgeSet Tables, double Threshold)
{
    private const int Bands = 16;
    private const long LeastRoom = 10_000_000,
        RoomPerEdge = 50;

    public static Segments Stored(double threshold) =>
        new(new(Schema.Tables.OutSegments, Schema.Tables.InSegments, Access.Indexed), threshold);

    /// <summary>
    /// Builds the tables by FEM, with one search from every node in the same table. The paper's frontier rises by the least weight each
    /// round, which may be zero; this one rises by a share of the threshold. Returns the table and its rows.
    /// </summary>
    /// <param name="database">A connection inside a transaction.</param>
    /// <param name="graph">The graph.</param>
    /// <param name="threshold">Null takes half of the mean of some weights.</param>
    /// <param name="stored">Whether the tables are the graph's own, or only this connection's.</param>
    /// <param name="job">Takes the progress.</param>
    public static (Segments Segments, long Rows) Build(
        Database database,
        GraphSource graph,
        double? threshold,
        bool stored,
        Job job
    )
    {
        job.Begin("building the SegTable");
        string id = graph.IdType,
            work = database.Temporary("fastreach_growing"),
            edges = graph.Edges.Out;
        double most =
            threshold
            ?? (
                database.Scalar($"SELECT avg(cost) FROM (SELECT cost FROM {edges} AS e LIMIT 10000) AS sample")
                    as double?
                ?? 0
            ) / 2;
        database["threshold"] = most;

        // Only light edges can be part of a segment. A local copy of them also spares the shards a scan each round.
        database.CreateTemporary(
            "fastreach_light",
            $"fid {id}, tid {id}, cost double precision, PRIMARY KEY (fid, tid)"
        );
        var light = new EdgeSet(database.Temporary("fastreach_light"), "", Access.Indexed);
        string lightest = $"SELECT fid, tid, min(cost) AS cost FROM {edges} AS e WHERE fid <> tid GROUP BY fid, tid";
        database.Execute($"INSERT INTO {light.Out} {lightest} HAVING min(cost) <= @threshold");
        database.CreateTemporary(
            "fastreach_growing",
            $"origin {id}, nid {id}, d2s double precision, p2s {id}, f integer, PRIMARY KEY (origin, nid)"
        );
        database.Execute("CREATE INDEX fastreach_growing_f ON fastreach_growing (f, d2s)");
        long room =
            LeastRoom
            + (RoomPerEdge * database.Execute($"INSERT INTO {work} SELECT fid, tid, cost, fid, 0 FROM {light.Out}"));
        database.Execute($"ANALYZE {light.Out}");
        Grow(database, work, light, most, room, job);
        database.Execute(
            database.Merge(
                work,
                ["origin", "nid"],
                ["d2s", "p2s"],
                $"SELECT fid AS origin, tid AS nid, cost AS d2s, fid AS p2s FROM ({lightest}) AS e",
                "false"
            )
        );

        var segments = stored
            ? Stored(most)
            : new(new("fastreach_own_out_segments", "fastreach_own_in_segments", Access.Indexed), most);
        if (stored)
            database.Exclude(Schema.Tables.Meta);
        long rows = 0;
        foreach (
            var (table, key, order) in new[]
            {
                (segments.Tables.Out, "fid, tid", "origin, nid"),
                (segments.Tables.In, "tid, fid", "nid, origin"),
            }
        )
        {
            database.Execute($"DROP TABLE IF EXISTS {(stored ? table : database.Temporary(table))}");
            database.Execute(
                $"CREATE {(stored ? "" : "TEMP ")}TABLE {table} {database.Clustered($"fid {id} NOT NULL, tid {id} NOT NULL, pid {id} NOT NULL, cost double precision NOT NULL", key)}"
            );
            rows = database.Execute($"INSERT INTO {table} SELECT origin, nid, p2s, d2s FROM {work} ORDER BY {order}");
            database.Cluster(table, key);
        }

        database.Execute($"DROP TABLE {work}");
        database.Execute($"DROP TABLE {light.Out}");
        return (segments, rows);
    }

    /// <summary>The ids along a chain of segments.</summary>
    public List<object> Unpack(Database database, List<object> ends, string idType)
    {
        string start = database.Id("start", idType),
            walk =
                $"""
                    WITH RECURSIVE chain (tid, pid, place) AS (
                        SELECT tid, pid, 0 FROM {Tables.Out} WHERE fid = {start} AND tid = {database.Id(
                        "finish",
                        idType
                    )}
                        UNION ALL SELECT s.tid, s.pid, place + 1 FROM chain JOIN {Tables.Out} AS s ON s.fid = {start} AND s.tid = chain.pid)
                    SELECT {database.ReadId("tid")} FROM chain ORDER BY place DESC
                    """;
        List<object> ids = [ends[0]];
        for (int i = 1; i < ends.Count; i++)
        {
            (database["start"], database["finish"]) = (ends[i - 1], ends[i]);
            ids.AddRange(database.Rows(walk).Select(row => row[0]!));
        }

        return ids;
    }

    private static void Grow(Database database, string work, EdgeSet light, double threshold, long room, Job job)
    {
        var operators = new Operators(database, work, Side.Forward);
        const string Within = "q.d2s + e.cost <= @threshold AND e.tid <> q.origin";
        string expand = operators.ExpandAndMerge(light, "q.d2s + e.cost", Within, owner: "origin");

        // One round through a hub can pass the limit many times over, so its size is looked at before anything is written.
        string overflow = $"SELECT 1 FROM {operators.Followed(light, Within)} LIMIT 1 OFFSET {room}";
        database["least"] = 0.0;
        for (int round = 1; database.Scalar(operators.LeastCandidate) is double least; round++)
        {
            job.Advance((long)(threshold > 0 ? 1000 * least / threshold : 0), 1000);
            (database["round"], database["least"], database["limit"]) = (round, least, least + (threshold / Bands));
            database.Execute(operators.SelectUpTo);
            if (database.Row(overflow) != null || (room -= database.Execute(expand)) < 0)
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{database.Name}: the SegTable passes the limit of {RoomPerEdge} segments an edge. Give a lower --threshold."
                );
        }
    }
}
