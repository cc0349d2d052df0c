using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// What a coordinator knows of its shards: a foreign server for each, and the login of whoever loads. A shard that
/// stays keeps its foreign server, and so its owner, its grants and the user mappings of others.
/// </summary>
internal sealed class ForeignServers(Postgres coordinator, MetadataRow? earlier, Job job)
{
    private static readonly string[] s_files = ["sslrootcert", "sslcert", "sslkey"];
    private static readonly string[] s_secrets = ["password", "sslpassword"];

    /// <summary>Each is passed on unless it has libpq's default, since an older coordinator may not know it.</summary>
    private static readonly string[] s_passedOn =
    [
        "hostaddr",
        "options",
        "application_name",
        "require_auth",
        "channel_binding",
        "gssencmode",
        "sslnegotiation",
        "sslcertmode",
        "ssl_min_protocol_version",
        "ssl_max_protocol_version",
        "target_session_attrs",
        "keepalives",
        "keepalives_idle",
        "keepalives_interval",
        "keepalives_count",
        "tcp_user_timeout",
    ];

    private readonly List<string> _unclaimed =
    [
        .. Enumerable.Range(0, earlier?.Shards ?? 0).Select(shard => Shards.ServerName(earlier!, shard)),
    ];

    /// <summary>Sets up the servers of a load, and drops the earlier load's other ones.</summary>
    public void Replace(MetadataRow meta, IReadOnlyList<PostgresUrl> shards)
    {
        bool hasReaders = _unclaimed.Any(HasOthersMappings);
        for (int shard = 0; shard < shards.Count; shard++)
        {
            string server = Shards.ServerName(meta, shard);
            Define(server, shards[shard]);
            MapUser(server, shards[shard]);
            if (hasReaders && !HasOthersMappings(server))
                job.Notice($"other roles cannot search until they have a user mapping for the server {server}");
        }

        foreach (string server in _unclaimed)
            coordinator.Execute($"DROP SERVER IF EXISTS {server} CASCADE");
    }

    private static Dictionary<string, string> OptionsFor(PostgresUrl url)
    {
        var options = new Dictionary<string, string>
        {
            ["host"] = url.Host,
            ["port"] = $"{url.Port}",
            ["dbname"] = url.Database,
            ["sslmode"] = SslMode(url),
            ["connect_timeout"] = url["connect_timeout"] ?? "15",
            ["async_capable"] = "true",
            ["fetch_size"] = "10000",
            ["batch_size"] = "1000",
        };
        foreach (string keyword in s_passedOn)
        {
            if (url[keyword] is string value && value != PostgresKeyword.Named(keyword)!.Values?[0])
                options[keyword] = value;
        }

        foreach (string keyword in s_files)
        {
            if (url[keyword] is string file)
                options[keyword] = file == PostgresTls.SystemRoots ? file : PostgresFiles.Resolve(file);
        }

        return options;
    }

    /// <summary>
    /// Under require, a coordinator that lacks the named root certificate would silently not verify. The files in the
    /// client's home are not the coordinator's, which has its own.
    /// </summary>
    private static string SslMode(PostgresUrl url) =>
        url["sslrootcert"] == null ? url["sslmode"] ?? "prefer" : new PostgresTls(url).Mode;

    private void Define(string server, PostgresUrl url)
    {
        var options = OptionsFor(url);
        if (_unclaimed.Find(candidate => LeadsTo(candidate, options)) is string kept)
        {
            _unclaimed.Remove(kept);
            coordinator.Execute($"ALTER SERVER {kept} RENAME TO {server}");
        }
        else
        {
            coordinator.Execute("CREATE EXTENSION IF NOT EXISTS postgres_fdw");
            coordinator.Execute($"CREATE SERVER {server} FOREIGN DATA WRAPPER postgres_fdw");
        }

        var dropped = OptionsOf(server).Keys.Select(name => $"DROP {Database.Quote(name)}");
        var added = options.Select(option => $"ADD {option.Key} {Postgres.Literal(option.Value)}");
        coordinator.Execute($"ALTER SERVER {server} OPTIONS ({string.Join(", ", dropped.Concat(added))})");
    }

    /// <summary>Only the very same address counts, or other roles' passwords would go to another server.</summary>
    private bool LeadsTo(string server, Dictionary<string, string> options)
    {
        string[] address = ["host", "hostaddr", "port", "dbname"];
        var present = OptionsOf(server);
        return address.All(name => present.GetValueOrDefault(name) == options.GetValueOrDefault(name));
    }

    private Dictionary<string, string> OptionsOf(string server)
    {
        const string Options = """
            SELECT option_name, option_value
            FROM pg_foreign_server, pg_options_to_table(srvoptions)
            WHERE CAST(srvname AS text) = @server
            """;
        coordinator["server"] = server;
        return coordinator.Rows(Options).ToDictionary(row => (string)row[0]!, row => (string)row[1]!);
    }

    private bool HasOthersMappings(string server)
    {
        const string Others = """
            SELECT 1 FROM pg_user_mappings WHERE CAST(srvname AS text) = @server AND usename <> current_user
            """;
        coordinator["server"] = server;
        return coordinator.Row(Others) != null;
    }

    private void MapUser(string server, PostgresUrl url)
    {
        string mapping = $"FOR CURRENT_USER SERVER {server}";
        coordinator.Execute($"DROP USER MAPPING IF EXISTS {mapping}");
        coordinator.Execute($"CREATE USER MAPPING {mapping} OPTIONS (user {Postgres.Literal(url.User)})");
        foreach (string keyword in s_secrets)
        {
            if (url[keyword] is string secret)
                coordinator.ExecuteWithSecret(
                    $"ALTER USER MAPPING {mapping} OPTIONS (ADD {keyword} ",
                    secret,
                    after: ")"
                );
        }
    }
}
