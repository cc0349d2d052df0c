using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// The servers that hold a graph's edges, as hash partitions behind postgres_fdw. No transaction spans servers, so each load has
/// tables of its own on them: the coordinator's commit switches over, and only then are the old ones dropped.
/// </summary>
internal sealed class Shards : IDisposable
{
    private readonly Database _coordinator;
    private readonly List<(PostgresUrl Url, Postgres Server)> _shards = [];

    public Shards(Database coordinator, IReadOnlyList<string> urls, Action<string>? show)
    {
        _coordinator = coordinator;
        if (urls.Count > 0 && (coordinator is not Postgres || !urls.All(PostgresUrl.Is)))
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                "--shard needs postgresql:// URLs, for the database and for each shard."
            );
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

    public static string ServerName(Meta meta, int shard) => $"fastreach_shard{shard + 1}_{meta.Load}";

    /// <summary>Tells the coordinator of each shard.</summary>
    public void Connect(Meta meta)
    {
        foreach (var (shard, (url, _)) in _shards.Index())
        {
            _coordinator.Execute("CREATE EXTENSION IF NOT EXISTS postgres_fdw");
            _coordinator.Execute(
                $"CREATE SERVER {ServerName(meta, shard)} FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host {Postgres.Literal(url.Host)}, port '{url.Port}', "
                    + $"dbname {Postgres.Literal(url.Database)}, sslmode {Postgres.Literal(url.SslMode)}, connect_timeout '15', async_capable 'true', fetch_size '10000', batch_size '1000')"
            );
            string mapping =
                $"CREATE USER MAPPING FOR CURRENT_USER SERVER {ServerName(meta, shard)} OPTIONS (user {Postgres.Literal(url.User)}";
            if (url.Password == null)
                _coordinator.Execute(mapping + ")");
            else
                ((Postgres)_coordinator).ExecuteWithSecret(mapping + ", password ", url.Password, ")");
        }
    }

    /// <summary>Partitions edges by the first column of their key. The coordinator routes them, since only it knows its hash function.</summary>
    public void LoadEdges(string table, string key, IEnumerable<object?[]> rows, Meta meta)
    {
        _coordinator.Execute($"CREATE TABLE {table} ({Tables.EdgeColumns}) PARTITION BY HASH ({key.Split(',')[0]})");
        foreach (var (shard, (_, server)) in _shards.Index())
        {
            string remote = RemoteName(table, meta, shard),
                schema = server.Run(
                    () =>
                    {
                        server.Execute(
                            $"CREATE TABLE {remote} ({Tables.EdgeColumns}); CREATE INDEX ON {remote} ({key})"
                        );
                        return (string)server.Scalar("SELECT CAST(current_schema() AS text)")!;
                    },
                    _coordinator.Cancellation
                );
            _coordinator.Execute(
                $"CREATE FOREIGN TABLE {table}_{shard + 1} PARTITION OF {table} FOR VALUES WITH (MODULUS {_shards.Count}, REMAINDER {shard}) "
                    + $"SERVER {ServerName(meta, shard)} OPTIONS (schema_name {Postgres.Literal(schema)}, table_name '{remote}')"
            );
        }

        // COPY into foreign partitions sends a row at a time, and INSERT sends batches.
        _coordinator.CreateTemporary("fastreach_staged", Tables.EdgeColumns);
        _coordinator.Load("pg_temp.fastreach_staged", rows);
        _coordinator.Execute(
            $"INSERT INTO {table} SELECT * FROM pg_temp.fastreach_staged; DROP TABLE pg_temp.fastreach_staged"
        );
    }

    /// <summary>Without statistics, a shard would scan its whole table for each frontier.</summary>
    public void Analyze(Meta meta)
    {
        foreach (var (shard, (_, server)) in _shards.Index())
            server.Run(
                () =>
                    server.Execute(
                        $"ANALYZE {RemoteName(Tables.OutEdges, meta, shard)}, {RemoteName(Tables.InEdges, meta, shard)}"
                    ),
                default
            );
    }

    /// <summary>Drops the tables of a load from every shard at hand.</summary>
    public void DropTables(Meta meta, Job job)
    {
        string tables = string.Join(
            ", ",
            Enumerable
                .Range(0, meta.Shards)
                .SelectMany(shard =>
                    new[] { RemoteName(Tables.OutEdges, meta, shard), RemoteName(Tables.InEdges, meta, shard) }
                )
        );
        foreach (var (_, server) in _shards)
        {
            try
            {
                server.Run(() => server.Execute($"DROP TABLE IF EXISTS {tables}"), default);
            }
            catch (FastReachException)
            {
                job.Notice($"{server.Name} may keep unused tables whose names end in {meta.Load}; drop them there");
            }
        }
    }

    public void Dispose() => _shards.ForEach(shard => shard.Server.Dispose());

    private static string RemoteName(string table, Meta meta, int shard) => $"{table}_{shard + 1}_{meta.Load}";
}
