using FastReach.Sql.Databases;

namespace FastReach.Tests.Sql;

/// <summary>What libpq's settings do to a real connection.</summary>
public sealed class PostgresConnectionTests(Servers servers) : IClassFixture<Servers>, IDisposable
{
    private const string TlsVersion = "SELECT version FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
    private const string CurrentUser = "SELECT CAST(current_user AS text)";

    private readonly Folder _home = new();

    private PostgresServer Main => servers.Main;

    public void Dispose() => _home.Dispose();

    [Fact]
    public void AServiceChoosesTheDatabase()
    {
        Main.Sql("CREATE DATABASE chosen");
        _home.Write(".pg_service.conf", "[maps]\ndbname=chosen\n");
        string url = $"postgresql://postgres@127.0.0.1:{Main.Port}";
        Assert.Equal("chosen", Ask(url, "SELECT CAST(current_database() AS text)", "PGSERVICE=maps"));
    }

    [Fact]
    public void ARootCertificateIsCheckedUnderRequire()
    {
        using var stranger = new PostgresServer(tls: true);
        string url = Main.Url + "?sslmode=require";
        Assert.Equal("TLSv1.3", Ask(url, TlsVersion, $"PGSSLROOTCERT={Main.Certificate}"));
        Assert.Contains("TLS handshake failed", Failure(url, $"PGSSLROOTCERT={stranger.Certificate}"));

        Directory.CreateDirectory(_home[".postgresql"]);
        File.Copy(stranger.Certificate, _home[".postgresql/root.crt"]);
        Assert.Contains("TLS handshake failed", Failure(url));
        File.AppendAllText(_home[".postgresql/root.crt"], File.ReadAllText(Main.Certificate));
        Assert.Equal("TLSv1.3", Ask(url, TlsVersion));
        _home.Write(".postgresql/root.crl", "");
        Assert.Contains("root.crl: sslcrl is not supported", Failure(url));
    }

    [Fact]
    public void TheHostNamesTheCertificateAndHostaddrIsWhereToGo()
    {
        string url = $"{Main.Url}?hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert={Main.Certificate}";
        Assert.Equal("TLSv1.3", Ask(url + "&host=test", TlsVersion));
        Assert.Contains("TLS handshake failed", Failure(url + "&host=other"));
        Assert.Contains("TLS handshake failed", Failure(url + "&host=test&sslrootcert=system"));
    }

    [Fact]
    public void TheVersionOfTlsIsTheOneAskedFor()
    {
        Assert.Equal("TLSv1.2", Ask(Main.Url, TlsVersion, "PGSSLMAXPROTOCOLVERSION=tlsv1.2"));
        Assert.Contains(
            "is above",
            Failure(Main.Url, "PGSSLMAXPROTOCOLVERSION=TLSv1.2", "PGSSLMINPROTOCOLVERSION=TLSv1.3")
        );
    }

    [Fact]
    public void ALoginIsRefusedUnlessItsMethodIsTheOneRequired()
    {
        const string Binding = "PGCHANNELBINDING=require";
        Main.Sql("CREATE ROLE bound LOGIN PASSWORD 'word'");
        string url = Main.Url + "?user=bound";
        Assert.Contains("No password", Failure(url));
        _home.Write(".pgpass", "*:*:*:bound:word\n");

        Assert.Equal("bound", Ask(url, CurrentUser, Binding));
        Assert.Contains("channel_binding", Failure(url + "&sslmode=disable", Binding));
        Assert.Contains("channel_binding", Failure(Main.Url, Binding));
        Assert.Equal("bound", Ask(url, CurrentUser, "PGREQUIREAUTH=scram-sha-256"));
        Assert.Contains("require_auth", Failure(url, "PGREQUIREAUTH=!scram-sha-256"));
        Assert.Contains("require_auth", Failure(Main.Url, "PGREQUIREAUTH=!none"));
    }

    [Fact]
    public void SessionSettingsArriveAndNamesStayUnicode()
    {
        const string Settings = """
            SELECT concat_ws(
                ' ', length('é'), current_setting('TimeZone'), DATE '2020-01-31', current_setting('work_mem')
            )
            """;
        string[] variables =
        [
            "PGCLIENTENCODING=LATIN1",
            "PGTZ=UTC",
            "PGDATESTYLE=SQL, DMY",
            "PGOPTIONS=-c work_mem=7MB",
        ];
        Assert.Equal("1 UTC 31/01/2020 7MB", Ask(Main.Url + "?keepalives_interval=5", Settings, variables));
        Assert.Equal("4MB", Ask(Main.Url + "?options=", "SHOW work_mem", variables[^1]));
    }

    [Fact]
    public void AMessageHasTheServersDetailAndHint()
    {
        const string Raise = "DO 'BEGIN RAISE ''no'' USING DETAIL = E''one\\ntwo'', HINT = ''Try that.''; END'";
        var error = Assert.Throws<FastReachException>(() => Ask(Main.Url, Raise));
        Assert.EndsWith("no. The server's detail: one; two. The server's hint: Try that.", error.Message);
    }

    [Fact]
    public void AClientCertificateLogsInFromTheClientAndFromACoordinator()
    {
        Main.Sql("CREATE ROLE test LOGIN SUPERUSER");
        string url = $"{Main.Url}?user=test&sslmode=require&sslcert={Main.Certificate}&sslkey={Main.Key}";
        Assert.Equal("test", Ask(url, CurrentUser));
        Assert.Contains("login was refused", Failure(url, "PGSSLCERTMODE=disable"));
        Assert.Contains("sslkey", Failure($"{url}&sslkey={_home.Write("bad.key", "no key")}"));
        Assert.Contains("sslkey", Failure($"{url}&sslkey={_home["absent.key"]}"));

        var coordinator = servers.Shards[0];
        string edges = _home.Write("g.txt", "a b\n");
        Folder
            .Run("sql", "load", coordinator.Url, edges, "--shard", $"{url}&sslrootcert={Main.Certificate}")
            .Succeeds();
        Folder.Run("sql", "reach", coordinator.Url, "a", "b").Succeeds();
        string options = coordinator.Sql("SELECT srvoptions FROM pg_foreign_server");
        Assert.Contains("sslmode=verify-ca", options);
        Assert.Contains($"sslrootcert={Main.Certificate}", options);
    }

    private object? Ask(string url, string query, params string[] variables)
    {
        using var database = Postgres.Open(PostgresUrlTests.Read(_home, url, variables), show: null);
        return database.Run(() => database.Scalar(query), CancellationToken.None);
    }

    private string Failure(string url, params string[] variables) =>
        Assert.Throws<FastReachException>(() => Ask(url, "SELECT 1", variables)).Message;
}
