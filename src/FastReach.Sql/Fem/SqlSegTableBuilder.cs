using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// Builds a SegTable by FEM, with one search from every node in the same table. The paper's frontier rises by the least
/// weight each round, which may be zero; this one rises by a share of the threshold.
/// </summary>
/// <param name="database">A connection inside a transaction.</param>
/// <param name="graph">The graph.</param>
/// <param name="stored">Whether the tables are the graph's own, or only this connection's.</param>
/// <param name="job">Takes the progress.</param>
internal sealed class SqlSegTableBuilder(Database database, GraphSource graph, bool stored, Job job)
{
    private const string LightTable = "fastreach_light";
    private const string GrowingTable = "fastreach_growing";

    /// <summary>A round's frontier spans the threshold divided by this.</summary>
    private const int Bands = 16;

    /// <summary>
    /// The searches may write this many rows, and <see cref="RoomPerEdge"/> more for each light edge.
    /// </summary>
    private const long LeastRoom = 10_000_000;
    private const long RoomPerEdge = 50;

    /// <summary>How many weights the default threshold is taken from.</summary>
    private const int SampledWeights = 10_000;

    /// <summary>Progress is the share of the threshold that the frontier has reached, in this many steps.</summary>
    private const int ProgressSteps = 1000;

    private readonly string _light = database.Temporary(LightTable);
    private readonly string _growing = database.Temporary(GrowingTable);

    /// <summary>A query for the lightest edge from each node to each other one.</summary>
    private string LightestEdges =>
        $"""
            SELECT fid, tid, min({BadWeightSql.Checked}) AS cost
            FROM {graph.Edges.Out} AS e
            WHERE fid <> tid
            GROUP BY fid, tid
            """;

    /// <summary>Returns the table and its rows.</summary>
    /// <param name="givenThreshold">Null takes half of the mean of some weights.</param>
    public (SqlSegTable Segments, long Rows) Build(double? givenThreshold)
    {
        job.Begin("building the SegTable");
        double threshold = givenThreshold ?? (SampledMeanWeight() / 2);
        database["threshold"] = threshold;

        CopyLightEdges();
        int lightEdgeCount = StartSearches();
        database.Execute($"ANALYZE {_light}");
        Grow(threshold, room: LeastRoom + (RoomPerEdge * lightEdgeCount));
        AddLongerEdges();

        var segments = stored ? SqlSegTable.Stored(threshold) : SqlSegTable.Temporary(threshold);
        if (stored)
            database.Exclude(GraphTables.Meta);
        Write(segments.Tables.Out, key: "fid, tid", order: "origin, nid");
        long rows = Write(segments.Tables.In, key: "tid, fid", order: "nid, origin");

        database.Execute($"DROP TABLE {_growing}");
        database.Execute($"DROP TABLE {_light}");
        return (segments, rows);
    }

    private double SampledMeanWeight()
    {
        string sample = $"SELECT {BadWeightSql.Checked} AS cost FROM {graph.Edges.Out} AS e LIMIT {SampledWeights}";
        return database.Scalar($"SELECT avg(cost) FROM ({sample}) AS sample") is double mean ? mean : 0;
    }

    /// <summary>
    /// Only light edges can be part of a segment. A local copy of them also spares the shards a scan each round.
    /// </summary>
    private void CopyLightEdges()
    {
        string id = graph.IdType;
        database.CreateTemporary(LightTable, $"fid {id}, tid {id}, cost double precision, PRIMARY KEY (fid, tid)");
        database.Execute($"INSERT INTO {_light} SELECT * FROM ({LightestEdges}) AS lightest WHERE cost <= @threshold");
        if (database.Row($"SELECT 1 FROM {_light} WHERE cost < 0 LIMIT 1") != null)
            throw graph.BadWeight(database, graph.Edges);
    }

    /// <summary>Makes each light edge a candidate in the search from its source, and returns their number.</summary>
    private int StartSearches()
    {
        string id = graph.IdType;
        database.CreateTemporary(
            GrowingTable,
            $"origin {id}, nid {id}, d2s double precision, p2s {id}, f integer, PRIMARY KEY (origin, nid)"
        );
        database.Execute($"CREATE INDEX {GrowingTable}_f ON {GrowingTable} (f, d2s)");
        return database.Execute($"INSERT INTO {_growing} SELECT fid, tid, cost, fid, 0 FROM {_light}");
    }

    private void Grow(double threshold, long room)
    {
        const string Within = "q.d2s + e.cost <= @threshold AND e.tid <> q.origin";
        var lightEdges = new EdgeSet(Out: _light, In: "", EdgeAccessPath.Indexed);
        var operators = new FemOperators(database, _growing, SearchDirectionColumns.Forward);
        string expand = operators.ExpandAndMerge(lightEdges, cost: "q.d2s + e.cost", Within, owner: "origin");

        // One round through a hub can pass the limit many times over, so its size is looked at before anything is
        // written.
        string overflow = $"SELECT 1 FROM {operators.Followed(lightEdges, Within)} LIMIT 1 OFFSET {room}";
        database["least"] = 0.0;
        for (int round = 1; ; round++)
        {
            if (database.Scalar(operators.LeastCandidate) is not double least)
                return;
            double stepsDone = threshold > 0 ? ProgressSteps * least / threshold : 0;
            job.Advance((long)stepsDone, ProgressSteps);

            database["round"] = round;
            database["least"] = least;
            database["limit"] = least + (threshold / Bands);
            database.Execute(operators.SelectUpTo);
            if (database.Row(overflow) != null)
                throw TooLarge();
            room -= database.Execute(expand);
            if (room < 0)
                throw TooLarge();
        }
    }

    /// <summary>Adds each edge whose ends no segment joins yet.</summary>
    private void AddLongerEdges()
    {
        string merge = database.Merge(
            _growing,
            keys: ["origin", "nid"],
            values: ["d2s", "p2s"],
            source: $"SELECT fid AS origin, tid AS nid, cost AS d2s, fid AS p2s FROM ({LightestEdges}) AS e",
            condition: "false"
        );
        database.Execute(merge);
    }

    /// <summary>Writes the segments to a table that is clustered by a key, and returns their number.</summary>
    private int Write(string table, string key, string order)
    {
        string id = graph.IdType;
        string columns = $"fid {id} NOT NULL, tid {id} NOT NULL, pid {id} NOT NULL, cost double precision NOT NULL";
        database.Execute($"DROP TABLE IF EXISTS {(stored ? table : database.Temporary(table))}");
        database.Execute($"CREATE {(stored ? "" : "TEMP ")}TABLE {table} {database.Clustered(columns, key)}");
        int rows = database.Execute(
            $"INSERT INTO {table} SELECT origin, nid, p2s, d2s FROM {_growing} ORDER BY {order}"
        );
        database.Cluster(table, key);
        return rows;
    }

    private FastReachException TooLarge() =>
        new(
            ErrorKind.InvalidRequest,
            $"{database.Name}: the SegTable passes the limit of {RoomPerEdge} segments an edge. "
                + "Give a lower --threshold."
        );
}
