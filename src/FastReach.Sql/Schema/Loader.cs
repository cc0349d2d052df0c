using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Views;

namespace FastReach.Sql.Schema;

/// <summary>Loads a graph in one transaction, so that a failure leaves the earlier graph, and a reload no earlier SegTable.</summary>
internal sealed class Loader(Database database, GraphData graph, Job job)
{
    /// <summary>Refuses a database that holds a graph unless it is to be replaced. Returns that graph's description.</summary>
    public static Meta? Earlier(Database database, bool replace) =>
        !Tables.Exist(database) ? null
        : replace ? Meta.Read(database)
        : throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{database.Name}: the database holds a graph already. Give --replace to replace it."
        );

    public void Run(bool replace, IReadOnlyList<string> shardUrls, Action<string>? show)
    {
        var meta = new Meta(Guid.NewGuid().ToString("N")[..12], shardUrls.Count, null);
        using var shards = new Shards(database, shardUrls, show);
        Meta? earlier = null;
        bool committing = false;
        try
        {
            database.InTransaction(
                write: true,
                null,
                () =>
                {
                    if ((earlier = Earlier(database, replace)) != null)
                        Drop(earlier);
                    meta.Create(database);
                    LoadNames(Tables.Nodes, "nid", graph.Nodes, 0);
                    LoadNames(Tables.Labels, "label", graph.Labels, 1);
                    shards.Connect(meta);
                    LoadEdges(Tables.OutEdges, Tables.OutKey, forward: true, shards, meta);
                    LoadEdges(Tables.InEdges, Tables.InKey, forward: false, shards, meta);
                    return committing = true;
                }
            );
        }
        catch when (!committing)
        {
            // A commit that seems to fail may have happened all the same, so then the shards keep both graphs.
            shards.DropTables(meta, job);
            throw;
        }

        shards.Analyze(meta);
        if (earlier is { Shards: > 0 })
            shards.DropTables(earlier, job);
        if (earlier?.Shards > meta.Shards)
            job.Notice(
                $"a server that is no longer a shard keeps its two tables whose names end in {earlier!.Load}; drop them there"
            );
        job.Notice(
            $"loaded {Wording.Count(graph.NodeCount, "node")} and {Wording.Count(graph.EdgeCount, "edge")} into {database.Name}"
        );
    }

    private void Drop(Meta earlier)
    {
        foreach (
            string table in new[]
            {
                Tables.Meta,
                Tables.Nodes,
                Tables.Labels,
                Tables.OutEdges,
                Tables.InEdges,
                Tables.OutSegments,
                Tables.InSegments,
            }
        )
            database.Execute($"DROP TABLE IF EXISTS {table}");
        for (int shard = 0; shard < earlier.Shards; shard++)
            database.Execute($"DROP SERVER IF EXISTS {Shards.ServerName(earlier, shard)} CASCADE");
    }

    private void LoadNames(string table, string id, NameTable names, int firstId)
    {
        job.Begin($"loading {table}");
        database.Execute(
            $"CREATE TABLE {table} {database.Clustered($"{id} integer NOT NULL, name text NOT NULL", id)}"
        );
        database.Load(table, Counted(names.Count).Select(i => new object?[] { i + firstId, names.Text(i) }));
        database.Cluster(table, id);

        // A PostgreSQL B-tree cannot hold a long name.
        database.Execute($"CREATE INDEX {table}_name ON {table} {(database is Postgres ? "USING hash " : "")}(name)");
    }

    private void LoadEdges(string table, string key, bool forward, Shards shards, Meta meta)
    {
        job.Begin($"loading {table}");
        var rows = Counted(graph.NodeCount)
            .SelectMany(node =>
            {
                var edges = (forward ? graph.Forward : graph.Backward).Of(node);
                return Enumerable
                    .Range(0, edges.Count)
                    .Select(i =>
                        new object?[]
                        {
                            forward ? node : edges.Nodes[i],
                            forward ? edges.Nodes[i] : node,
                            edges.Label(i),
                            edges.Weight(i),
                        }
                    );
            });
        if (meta.Shards > 0)
        {
            shards.LoadEdges(table, key, rows, meta);
            return;
        }

        database.Execute($"CREATE TABLE {table} {database.Clustered(Tables.EdgeColumns, key)}");
        database.Load(table, rows);
        database.Cluster(table, key);
    }

    private IEnumerable<int> Counted(int count)
    {
        for (int i = 0; i < count; i++)
        {
            if ((i & 4095) == 0)
                job.Advance(i, count);
            yield return i;
        }
    }
}
