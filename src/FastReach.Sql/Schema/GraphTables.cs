using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// The tables of a loaded graph; docs/sql.md describes them. Each edge is stored twice, clustered by either end.
/// </summary>
internal static class GraphTables
{
    public const int Version = 1;

    public const string Meta = "fastreach_meta";
    public const string Nodes = "fastreach_nodes";
    public const string Labels = "fastreach_labels";
    public const string OutEdges = "fastreach_out_edges";
    public const string InEdges = "fastreach_in_edges";
    public const string OutSegments = "fastreach_out_segments";
    public const string InSegments = "fastreach_in_segments";

    public const string EdgeColumns =
        "fid integer NOT NULL, tid integer NOT NULL, label integer NOT NULL, cost double precision NOT NULL";
    public const string OutKey = "fid, tid, label";
    public const string InKey = "tid, fid, label";

    public static string[] All => [Meta, Nodes, Labels, OutEdges, InEdges, OutSegments, InSegments];

    public static bool Exist(Database database) => database.Describe(Meta) != null;

    /// <summary>The coordinator's name for a shard's part of a table of edges.</summary>
    public static string Partition(string table, int shard) => $"{table}_{shard + 1}";

    /// <summary>
    /// Narrows the connection's search_path to the schema of a table. With more schemas, a table would be dropped from
    /// whichever has one of that name, and made in the first.
    /// </summary>
    public static void KeepToSchemaOf(Database database, string table)
    {
        const string Narrow = """
            SELECT set_config('search_path', CAST(CAST(relnamespace AS regnamespace) AS text), false)
            FROM pg_class WHERE oid = to_regclass(@table)
            """;
        if (database is not Postgres)
            return;
        database["table"] = table;
        database.Execute(Narrow);
    }
}
