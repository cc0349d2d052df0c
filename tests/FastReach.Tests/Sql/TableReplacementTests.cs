namespace FastReach.Tests.Sql;

/// <summary>A graph that is replaced or indexed stays where it was, for those who could read it.</summary>
public sealed class TableReplacementTests(Servers servers) : IClassFixture<Servers>, IDisposable
{
    private readonly Folder _folder = new();

    private PostgresServer Main => servers.Main;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void OwnersAndGrantsOutliveALoadAndAnIndex()
    {
        const string Odd = "\"odd @table's \"\"\"";
        const string Lists = """
            SELECT relname, relowner, attname, list
            FROM pg_class JOIN pg_attribute ON attrelid = oid,
                LATERAL (SELECT array_agg(item::text ORDER BY item::text) AS list FROM unnest(relacl || attacl) item) l
            WHERE relnamespace = 'kept'::regnamespace AND relkind = 'r' AND attnum > 0
            ORDER BY 1, 3
            """;
        Main.Sql($"CREATE SCHEMA kept; CREATE ROLE {Odd}; CREATE ROLE barred; CREATE ROLE partial");
        string url = InSchemas(Main, "kept");
        Load(url);
        Index(url);
        Main.Sql(
            $"""
            GRANT SELECT ON ALL TABLES IN SCHEMA kept TO PUBLIC;
            GRANT SELECT (name), UPDATE (nid) ON kept.fastreach_nodes TO partial WITH GRANT OPTION;
            ALTER TABLE kept.fastreach_labels OWNER TO {Odd};
            GRANT INSERT ON kept.fastreach_in_edges, kept.fastreach_in_segments TO {Odd};
            ALTER DEFAULT PRIVILEGES IN SCHEMA kept GRANT SELECT ON TABLES TO barred
            """
        );
        string before = Main.Sql(Lists);

        Index(url);
        Assert.Equal(before, Main.Sql(Lists));
        Load(url);
        Index(url);
        Assert.Equal(before, Main.Sql(Lists));
    }

    [Fact]
    public void AFirstIndexIsForThoseWhoMayReadTheEdges()
    {
        Main.Sql(
            "CREATE SCHEMA indexed; CREATE ROLE seeker LOGIN PASSWORD 'p'; GRANT USAGE ON SCHEMA indexed TO seeker"
        );
        string url = InSchemas(Main, "indexed");
        Load(url);
        Main.Sql(
            """
            GRANT SELECT ON ALL TABLES IN SCHEMA indexed TO seeker;
            REVOKE SELECT ON indexed.fastreach_out_edges FROM seeker;
            GRANT SELECT (fid, tid, label, cost) ON indexed.fastreach_out_edges TO seeker
            """
        );
        Index(url);
        Folder.Run("sql", "shortest", url + "&user=seeker&password=p", "a", "c", "--algorithm", "segtable").Succeeds();
    }

    [Fact]
    public void AGraphStaysInItsSchemaAndLeavesTheOthersAlone()
    {
        const string Counts = """
            SELECT string_agg(schemaname || count, ' ' ORDER BY schemaname)
            FROM (SELECT schemaname, count(*) FROM pg_tables WHERE schemaname IN ('a', 'b', 'c') GROUP BY 1) AS counts
            """;
        Main.Sql("CREATE SCHEMA a; CREATE SCHEMA b; CREATE SCHEMA c");
        Load(InSchemas(Main, "b"));
        Load(InSchemas(Main, "c"));
        Index(InSchemas(Main, "c"));

        Load(InSchemas(Main, "a,b,c"));
        Assert.Equal("b5 c7", Main.Sql(Counts));
        Index(InSchemas(Main, "a,b,c"));
        Assert.Equal("b7 c7", Main.Sql(Counts));
    }

    [Fact]
    public void WhatCannotBeKeptIsReported()
    {
        Main.Sql(
            """
            CREATE ROLE landlord LOGIN PASSWORD 'p'; CREATE ROLE tenant LOGIN PASSWORD 'p';
            CREATE SCHEMA let AUTHORIZATION landlord; GRANT ALL ON SCHEMA let TO tenant
            """
        );
        string url = InSchemas(Main, "let") + "&password=p";
        Load(url + "&user=tenant");
        Main.Sql("GRANT SELECT ON ALL TABLES IN SCHEMA let TO landlord");
        Assert.Contains("now belongs to you", Load(url + "&user=landlord").Messages);
        Folder.Run("sql", "reach", url + "&user=tenant", "a", "c").Succeeds();

        Main.Sql("ALTER TABLE let.fastreach_nodes ENABLE ROW LEVEL SECURITY");
        Assert.Contains("row security", Load(url + "&user=landlord").Messages);
        Folder.Run("sql", "reach", url + "&user=tenant", "a", "c").Refuses("permission denied");
    }

    [Fact]
    public void AReaderOfShardsKeepsItsGrantsAndItsMappings()
    {
        const string CreateReader = "CREATE ROLE reader LOGIN PASSWORD 'p'; CREATE SCHEMA spread; CREATE SCHEMA empty";
        const string Grant =
            "GRANT USAGE ON SCHEMA spread TO reader; GRANT SELECT ON ALL TABLES IN SCHEMA spread TO reader";
        const string Mappings = """
            SELECT 'CREATE USER MAPPING FOR reader SERVER ' || srvname || ' OPTIONS (user ''reader'', password ''p'');'
            FROM pg_foreign_server
            """;
        PostgresServer[] all = [Main, .. servers.Shards];
        var one = servers.Shards[0];
        var two = servers.Shards[1];
        string url = InSchemas(Main, "spread");
        CommandOutcome Read() => Folder.Run("sql", "reach", url + "&user=reader&password=p", "a", "c");

        Array.ForEach(all, server => server.Sql(CreateReader));
        Load(url, "--shard", InSchemas(one, "spread"), "--shard", InSchemas(two, "spread"));
        Array.ForEach(all, server => server.Sql(Grant));
        Main.Sql(Main.Sql(Mappings));

        Load(url, "--shard", InSchemas(two, "empty,spread"), "--shard", InSchemas(one, "spread"));
        Read().Succeeds();
        Assert.Equal("2", two.Sql("SELECT count(*) FROM pg_tables WHERE schemaname = 'spread'"));

        Assert.Contains("user mapping", Load(url, "--shard", InSchemas(Main, "empty")).Messages);
        Assert.Equal("0", Main.Sql("SELECT count(*) FROM pg_user_mappings WHERE usename = 'reader'"));
        Load(url);
        Read().Succeeds();
        Assert.Equal("0", Main.Sql("SELECT count(*) FROM pg_foreign_server"));
    }

    private static string InSchemas(PostgresServer server, string schemas) =>
        $"{server.Url}?options=-csearch_path%3D{schemas}";

    private static void Index(string url) => Folder.Run("sql", "index", url, "--threshold", "5").Succeeds();

    private CommandOutcome Load(string url, params string[] options) =>
        Folder.Run(["sql", "load", url, _folder.Write("g.txt", "a b\nb c\n"), "--replace", .. options]).Succeeds();
}
