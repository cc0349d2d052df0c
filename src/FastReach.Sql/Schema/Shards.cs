using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// The servers that hold a graph's edges, as hash partitions behind postgres_fdw. No transaction spans servers, so each
/// load has tables of its own on them: the coordinator's commit switches over, and only then are the old ones dropped.
/// </summary>
internal sealed class Shards : IDisposable
{
    private const string StagedTable = "fastreach_staged";

    private readonly Database _coordinator;
    private readonly List<(PostgresUrl Url, Postgres Server)> _shards = [];
    private readonly Job _job;
    private MetadataRow? _earlier;

    public Shards(Database coordinator, IReadOnlyList<string> urls, Action<string>? show, Job job)
    {
        _job = job;
        _coordinator = coordinator;
        if (urls.Count > 0 && (coordinator is not Postgres || !urls.All(PostgresUrl.Is)))
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                "--shard needs postgresql:// URLs, for the database and for each shard."
            );
        }

        try
        {
            foreach (var url in urls.Select(url => new PostgresUrl(url)))
                _shards.Add((url, Postgres.Open(url, show)));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static string ServerName(MetadataRow meta, int shard) => $"fastreach_shard{shard + 1}_{meta.Load}";

    /// <summary>Tells the coordinator of each shard, in place of those of the graph that is being replaced.</summary>
    public void Connect(MetadataRow meta, MetadataRow? earlier)
    {
        _earlier = earlier;
        if (_coordinator is Postgres coordinator)
            new ForeignServers(coordinator, earlier, _job).Replace(meta, [.. _shards.Select(shard => shard.Url)]);
    }

    /// <summary>
    /// Partitions edges by the first column of their key. The coordinator routes them, since only it knows its hash
    /// function.
    /// </summary>
    public void LoadEdges(string table, string key, IEnumerable<object?[]> rows, MetadataRow meta)
    {
        string firstOfKey = key.Split(',')[0];
        _coordinator.Execute($"CREATE TABLE {table} ({GraphTables.EdgeColumns}) PARTITION BY HASH ({firstOfKey})");
        for (int shard = 0; shard < _shards.Count; shard++)
            CreatePartition(table, key, meta, shard);

        // COPY into foreign partitions sends a row at a time, and INSERT sends batches.
        string staged = _coordinator.Temporary(StagedTable);
        _coordinator.CreateTemporary(StagedTable, GraphTables.EdgeColumns);
        _coordinator.Load(staged, rows);
        _coordinator.Execute($"INSERT INTO {table} SELECT * FROM {staged}; DROP TABLE {staged}");
    }

    /// <summary>Without statistics, a shard would scan its whole table for each frontier.</summary>
    public void Analyze(MetadataRow meta)
    {
        for (int shard = 0; shard < _shards.Count; shard++)
        {
            var server = _shards[shard].Server;
            string analyze = $"ANALYZE {RemoteTables(meta, shard)}";
            server.Run(() => server.Execute(analyze), CancellationToken.None);
        }
    }

    /// <summary>Drops the tables of a load from every shard at hand.</summary>
    public void DropTables(MetadataRow meta)
    {
        string tables = string.Join(", ", Enumerable.Range(0, meta.Shards).Select(shard => RemoteTables(meta, shard)));
        foreach (var (_, server) in _shards)
        {
            try
            {
                server.Run(() => server.Execute($"DROP TABLE IF EXISTS {tables}"), CancellationToken.None);
            }
            catch (FastReachException)
            {
                _job.Notice($"{server.Name} may keep unused tables whose names end in {meta.Load}; drop them there");
            }
        }
    }

    public void Dispose() => _shards.ForEach(shard => shard.Server.Dispose());

    private static string RemoteName(string table, MetadataRow meta, int shard) => $"{table}_{shard + 1}_{meta.Load}";

    /// <summary>The two tables that a load has on a shard, as a list in SQL.</summary>
    private static string RemoteTables(MetadataRow meta, int shard) =>
        $"{RemoteName(GraphTables.OutEdges, meta, shard)}, {RemoteName(GraphTables.InEdges, meta, shard)}";

    /// <summary>Makes a table of edges on a shard, and returns the schema that it is in.</summary>
    private string CreateRemoteTable(Postgres server, string table, string remote, string key)
    {
        string? predecessor = Predecessor(server, table);
        if (predecessor != null)
            GraphTables.KeepToSchemaOf(server, predecessor);
        server.Execute($"CREATE TABLE {remote} ({GraphTables.EdgeColumns}); CREATE INDEX ON {remote} ({key})");
        if (predecessor != null)
            TablePermissions.Of(server, predecessor)?.GiveTo(server, remote, _job);
        return (string)server.Scalar("SELECT CAST(current_schema() AS text)")!;
    }

    /// <summary>The earlier load's part of a table on a server, whatever its place among the shards was.</summary>
    private string? Predecessor(Postgres server, string table) =>
        Enumerable
            .Range(0, _earlier?.Shards ?? 0)
            .Select(shard => RemoteName(table, _earlier!, shard))
            .FirstOrDefault(name => server.Describe(name) != null);

    private void CreatePartition(string table, string key, MetadataRow meta, int shard)
    {
        var server = _shards[shard].Server;
        string remote = RemoteName(table, meta, shard);
        string schema = server.Run(() => CreateRemoteTable(server, table, remote, key), _coordinator.Cancellation);
        string create = $"""
            CREATE FOREIGN TABLE {GraphTables.Partition(table, shard)}
            PARTITION OF {table} FOR VALUES WITH (MODULUS {_shards.Count}, REMAINDER {shard})
            SERVER {ServerName(meta, shard)}
            OPTIONS (schema_name {Postgres.Literal(schema)}, table_name '{remote}')
            """;
        _coordinator.Execute(create);
    }
}
