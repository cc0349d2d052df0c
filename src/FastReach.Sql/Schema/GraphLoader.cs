using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Views;

namespace FastReach.Sql.Schema;

/// <summary>
/// Loads a graph in one transaction, so that a failure leaves the earlier graph, and a reload no earlier SegTable.
/// </summary>
internal sealed class GraphLoader(Database database, GraphData graph, Job job)
{
    private const int RowsPerReport = 4096;

    /// <summary>
    /// Refuses a database that holds a graph unless it is to be replaced. Returns that graph's description.
    /// </summary>
    public static MetadataRow? Earlier(Database database, bool replace)
    {
        if (!GraphTables.Exist(database))
            return null;
        if (!replace)
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{database.Name}: the database holds a graph already. Give --replace to replace it."
            );
        }

        return MetadataRow.Read(database);
    }

    public void Run(bool replace, IReadOnlyList<string> shardUrls, Action<string>? show)
    {
        var meta = MetadataRow.ForNewLoad(shardUrls.Count);
        using var shards = new Shards(database, shardUrls, show, job);
        var earlier = Commit(replace, shards, meta);

        shards.Analyze(meta);
        if (earlier is { Shards: > 0 })
            shards.DropTables(earlier);
        if (earlier != null && earlier.Shards > meta.Shards)
        {
            job.Notice(
                $"a server that is no longer a shard keeps its two tables whose names end in {earlier.Load}; "
                    + "drop them there"
            );
        }

        string nodes = MessageText.Count(graph.NodeCount, "node");
        string edges = MessageText.Count(graph.EdgeCount, "edge");
        job.Notice($"loaded {nodes} and {edges} into {database.Name}");
    }

    /// <summary>Runs the transaction, and returns the description of the graph that it replaced.</summary>
    private MetadataRow? Commit(bool replace, Shards shards, MetadataRow meta)
    {
        bool committing = false;
        MetadataRow? ReplaceGraph()
        {
            var earlier = Earlier(database, replace);
            var replacement = new TableReplacement(database, earlier, job);
            if (earlier != null)
                DropTables();
            meta.Create(database);
            LoadNames(GraphTables.Nodes, idColumn: "nid", graph.Nodes, firstId: 0);
            LoadNames(GraphTables.Labels, idColumn: "label", graph.Labels, firstId: 1);
            shards.Connect(meta, earlier);
            LoadEdges(GraphTables.OutEdges, GraphTables.OutKey, forward: true, shards, meta);
            LoadEdges(GraphTables.InEdges, GraphTables.InKey, forward: false, shards, meta);
            replacement.RestoreGraph(meta);
            committing = true;
            return earlier;
        }

        try
        {
            return database.InTransaction(write: true, guard: null, ReplaceGraph);
        }
        catch when (!committing)
        {
            // A commit that seems to fail may have happened all the same, so then the shards keep both graphs.
            shards.DropTables(meta);
            throw;
        }
    }

    private void DropTables()
    {
        foreach (string table in GraphTables.All)
            database.Execute($"DROP TABLE IF EXISTS {table}");
    }

    private void LoadNames(string table, string idColumn, NameTable names, int firstId)
    {
        job.Begin($"loading {table}");
        string columns = $"{idColumn} integer NOT NULL, name text NOT NULL";
        var rows = Counted(names.Count).Select(i => new object?[] { i + firstId, names.Text(i) });
        LoadClustered(table, columns, key: idColumn, rows);

        // A PostgreSQL B-tree cannot hold a long name.
        database.Execute($"CREATE INDEX {table}_name ON {table} {(database is Postgres ? "USING hash " : "")}(name)");
    }

    private void LoadEdges(string table, string key, bool forward, Shards shards, MetadataRow meta)
    {
        job.Begin($"loading {table}");
        var rows = RawEdgeList(forward);
        if (meta.Shards > 0)
            shards.LoadEdges(table, key, rows, meta);
        else
            LoadClustered(table, GraphTables.EdgeColumns, key, rows);
    }

    private void LoadClustered(string table, string columns, string key, IEnumerable<object?[]> rows)
    {
        database.Execute($"CREATE TABLE {table} {database.Clustered(columns, key)}");
        database.Load(table, rows);
        database.Cluster(table, key);
    }

    /// <summary>
    /// The rows of <see cref="GraphTables.EdgeColumns"/>, in the order of their sources or of their targets.
    /// </summary>
    private IEnumerable<object?[]> RawEdgeList(bool forward)
    {
        foreach (int node in Counted(graph.NodeCount))
        {
            var edges = (forward ? graph.Forward : graph.Backward).Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                int source = forward ? node : edges.Nodes[i];
                int target = forward ? edges.Nodes[i] : node;
                yield return [source, target, edges.Label(i), edges.Weight(i)];
            }
        }
    }

    /// <summary>The numbers below a count, which report progress as they are taken.</summary>
    private IEnumerable<int> Counted(int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (i % RowsPerReport == 0)
                job.Advance(i, count);
            yield return i;
        }
    }
}
