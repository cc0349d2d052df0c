using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// Lets tables be dropped and made anew without anyone losing them: the new ones go into the graph's schema, and get
/// the permissions of the old ones.
/// </summary>
internal sealed class TableReplacement
{
    private readonly Dictionary<string, TablePermissions?> _earlier = [];
    private readonly Database _database;
    private readonly Job _job;

    /// <summary>Call it before anything is dropped. The connection then sees no schema but the graph's.</summary>
    public TableReplacement(Database database, MetadataRow? earlier, Job job)
    {
        _database = database;
        _job = job;
        if (earlier == null)
            return;

        GraphTables.KeepToSchemaOf(database, GraphTables.Meta);
        string[] partitions =
        [
            .. Partitions(GraphTables.OutEdges, earlier),
            .. Partitions(GraphTables.InEdges, earlier),
        ];
        foreach (string table in GraphTables.All.Concat(partitions))
            _earlier[table] = TablePermissions.Of(database, table);
    }

    public void RestoreGraph(MetadataRow meta)
    {
        string[] tables =
        [
            GraphTables.Meta,
            GraphTables.Nodes,
            GraphTables.Labels,
            GraphTables.OutEdges,
            GraphTables.InEdges,
        ];
        foreach (string table in tables)
            Earlier(table)?.GiveTo(_database, table, _job);
        RestorePartitions(GraphTables.OutEdges, meta);
        RestorePartitions(GraphTables.InEdges, meta);
    }

    public void RestoreSegments()
    {
        RestoreSegments(GraphTables.OutSegments, GraphTables.OutEdges);
        RestoreSegments(GraphTables.InSegments, GraphTables.InEdges);
    }

    private static IEnumerable<string> Partitions(string table, MetadataRow meta) =>
        Enumerable.Range(0, meta.Shards).Select(shard => GraphTables.Partition(table, shard));

    private TablePermissions? Earlier(string table) => _earlier.GetValueOrDefault(table);

    private void RestorePartitions(string table, MetadataRow meta)
    {
        foreach (string partition in Partitions(table, meta))
            (Earlier(partition) ?? Earlier(table))?.GiveTo(_database, partition, _job);
    }

    /// <summary>A first SegTable is for those who may read the edges, which tell all that it does.</summary>
    private void RestoreSegments(string segments, string edges)
    {
        var permissions = Earlier(segments) ?? Earlier(edges)?.WithColumn("pid", like: "tid");
        permissions?.GiveTo(_database, segments, _job);
    }
}
