using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Sql;
using FastReach.Sql.Databases;

namespace FastReach.Tests.Sql;

/// <summary>Users' own tables, logins, and what goes wrong.</summary>
public sealed class SqlCommandTests(Servers servers) : IClassFixture<Servers>, IDisposable
{
    private const string Secret = "s3cr'et";

    private readonly Folder _folder = new();

    public static TheoryData<string> Places => ["sqlite", "postgresql"];

    private string Roads =>
        _folder.Write(
            "roads.csv",
            "source,target,weight\nO'Hare,\"x); DROP TABLE t; --\",2\n\"x); DROP TABLE t; --\",end,3\n"
        );

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Places))]
    public void AnOwnTableIsSearchedByItsOwnTypesAndAdvised(string place)
    {
        const string Table = "odd \" @name";
        const string Quoted = "\"odd \"\" @name\"";
        string address = Prepare(
            place,
            $"""CREATE TABLE {Quoted} ("from" integer, "a;b" bigint, km real, kind text)""",
            $"INSERT INTO {Quoted} VALUES (7, 8, 1.5, 'x'), (8, 9, 2, NULL), (7, 9, 9, 'x'), (5, NULL, NULL, NULL)"
        );
        string[] options = ["--table", Table, "--columns", "target=a;b,weight=km,label=kind", "--output", "tsv"];
        CommandOutcome Ask(params string[] query) => Folder.Run(["sql", "shortest", address, .. options, .. query]);

        Assert.Contains("CREATE INDEX", Ask("7", "9").Succeeds().Messages);
        Assert.All(
            SqlAlgorithms.Names,
            name => Assert.Equal("7\t9\tyes\t3.5\t7\t8\t9\n", Ask("7", "9", "--algorithm", name).Output)
        );
        Assert.Equal("7\t9\tyes\t9\t7\t9\n", Ask("7", "9", "--label", "x").Output);
        Assert.Equal(1, Ask("5", "9").Status);
        foreach (string name in new[] { "007", "seven", "99999999999999999999" })
            Ask(name, "9").Refuses($"unknown node \"{name}\"");

        Prepare(place, $"""CREATE INDEX one ON {Quoted} ("from")""", $"""CREATE INDEX two ON {Quoted} ("a;b")""");
        Assert.Equal(
            new CommandOutcome(Status: 0, "7\t9\tyes\t9\t7\t9\n", Messages: ""),
            Ask("7", "9", "--max-hops", "1")
        );
        foreach (string weight in new[] { "NULL", "-1" })
        {
            Prepare(place, $"""UPDATE {Quoted} SET "a;b" = 6, km = {weight} WHERE "from" = 5""");
            Ask("7", "9").Refuses("from \"5\" to \"6\"", weight);
        }
    }

    [Theory]
    [InlineData(
        "sqlite",
        "",
        "text COLLATE NOCASE",
        "text COLLATE NOCASE",
        "('1', 'a', 1), ('1', 'A', 2), ('A', '3', 1), ('1', 'x', 1)",
        "A"
    )]
    [InlineData("sqlite", "", "", "", "(1, 2, 2), ('2', 3, 1)", "2")]
    [InlineData("sqlite", "", "", "", "(1, 2, 2), (2, 3, 1)", "2")]
    [InlineData("sqlite", "", "integer", "real", "(1, 2, 2), (2, 3, 1)", "2")]
    [InlineData("sqlite", "", "blob", "blob", "(x'31', x'41', 2), (x'41', x'33', 1)", "A")]
    [InlineData(
        "postgresql",
        "CREATE EXTENSION citext;",
        "citext",
        "citext",
        "('1', 'a', 1), ('1', 'A', 2), ('A', '3', 1)",
        "A"
    )]
    [InlineData(
        "postgresql",
        "CREATE DOMAIN id AS integer NOT NULL CHECK (VALUE > 0); CREATE DOMAIN place AS id;",
        "id",
        "place",
        "(1, 2, 2), (2, 3, 1)",
        "2"
    )]
    public void AnIdIsItsTextWhateverItsType(
        string place,
        string types,
        string source,
        string target,
        string rows,
        string middle
    )
    {
        string address = Prepare(
            place,
            $"{types} DROP TABLE IF EXISTS ids; CREATE TABLE ids (source {source}, target {target}, weight text)",
            $"INSERT INTO ids VALUES {rows}"
        );
        CommandOutcome Ask(params string[] query) =>
            Folder.Run(["sql", "shortest", address, "--table", "ids", "--output", "tsv", .. query]);
        Assert.All(
            ["--algorithm=auto", "--algorithm=dijkstra", "--algorithm=segtable", "--max-hops=3"],
            option => Assert.Equal($"1\t3\tyes\t3\t1\t{middle}\t3\n", Ask("1", "3", option).Output)
        );
        Ask("0", "3").Refuses("unknown node");
        Prepare(place, "UPDATE ids SET weight = 'far' WHERE weight = '2'");
        Ask("1", "3").Refuses("has the weight \"far\"");
    }

    [Fact]
    public void AViewUsesTheIndexesBeneathIt()
    {
        string address = Prepare(
            "sqlite",
            "CREATE TABLE e (source text, target text)",
            "INSERT INTO e VALUES ('a', 'b')",
            "CREATE VIEW v AS SELECT * FROM e WHERE source <> 'z'"
        );
        string Advice() => Folder.Run("sql", "reach", address, "a", "b", "--table", "v").Succeeds().Messages;
        Assert.Contains("scans the view", Advice());
        Prepare("sqlite", "CREATE INDEX one ON e (source)", "CREATE INDEX two ON e (target)");
        Assert.Equal("", Advice());
    }

    [Theory]
    [InlineData("postgresql:/u:se'c ret@127.0.0.1:1/db")]
    [InlineData("postgresql://u:se'c ret@127.0.0.1:1/db")]
    [InlineData("postgresql://127.0.0.1:1/db?password=se'c ret&user=u")]
    public void AMisplacedUrlKeepsItsPassword(string url)
    {
        const string MaskedWithNoPartOfThePassword = "^(?!.*(se'c|ret[@&])).*[*]{3}";
        Assert.Matches(MaskedWithNoPartOfThePassword, Folder.Run("reach", url, "a", "b").Messages);
        Assert.Matches(MaskedWithNoPartOfThePassword, Folder.Run("sql", "load", _folder["x.db"], url).Messages);
        Assert.Matches(MaskedWithNoPartOfThePassword, Folder.Run("info", "x", url).Messages);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void AReverseCostFollowsPgRouting(string place)
    {
        string address = Prepare(
            place,
            "CREATE TABLE ways (source text, target integer, cost real, reverse_cost real)",
            "INSERT INTO ways VALUES ('1', 2, -1, 4), ('2', 3, 1, 1)"
        );
        var against = Folder.Run("sql", "shortest", address, "3", "1", "--table", "ways", "--output", "tsv");
        Assert.Equal("3\t1\tyes\t5\t3\t2\t1\n", against.Output);
        Assert.Equal(1, Folder.Run("sql", "reach", address, "1", "2", "--table", "ways").Status);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void ALoadIsAllOrNothingAndLeavesNoStaleSegTable(string place)
    {
        string address = Prepare(place);
        string[] options = ["--algorithm", "segtable", "--cost-only", "--show-sql"];
        CommandOutcome Ask() => Folder.Run(["sql", "shortest", address, "O'Hare", "end", .. options]);

        Folder.Run("sql", "load", address, Roads, "--replace").Succeeds();
        Folder.Run("sql", "index", address, "--threshold", "9").Succeeds();
        Folder.Run("sql", "load", address, Roads).Refuses("--replace");
        Assert.Throws<OperationCanceledException>(() => LoadAndCancelAtTheLastTable(address));
        Assert.Contains("cost 5", Ask().Output);
        Assert.Contains("row_number() OVER", Ask().Messages);
        Assert.DoesNotContain("Hare", Ask().Messages);

        string newRoads = _folder.Write("new.csv", "source,target,weight\nO'Hare,end,8\n");
        Folder.Run("sql", "load", address, newRoads, "--replace").Succeeds();
        Assert.Contains("cost 8", Ask().Output);
        Assert.Contains("built for this run", Ask().Messages);
        Folder.Run("sql", "reach", address, "O'hare", "end").Refuses("Did you mean \"O'Hare\"");
        Prepare(place, "UPDATE fastreach_meta SET schema_version = 2");
        Ask().Refuses("newer release");
        Prepare(place, "UPDATE fastreach_meta SET schema_version = 1");
    }

    /// <summary>The fixture must be searchable in every release, and is never made again.</summary>
    [Fact]
    public void ADatabaseOfSchemaVersion1Answers()
    {
        string dump = File.ReadAllText(Folder.InRepository("tests/FastReach.Tests/Fixtures/schema-1.sql"));
        string address = Prepare("sqlite", dump);
        CommandOutcome Ask(params string[] options) =>
            Folder.Run(["sql", "shortest", address, "shop", "crypto", "--output", "tsv", .. options]);

        var expected = new CommandOutcome(
            Status: 0,
            "shop\tcrypto\tyes\t4\tshop\tweb\thttp\ttls\tcrypto\n",
            Messages: ""
        );
        Assert.Equal(expected, Ask("--algorithm", "segtable"));
        Assert.Equal(expected, Ask("--label", "runtime"));
    }

    [Fact]
    public void AnotherFileIsNeverTakenForADatabase()
    {
        Folder.Run("sql", "load", Roads, Roads).Refuses("not a SQLite database");
        Folder.Run("sql", "reach", _folder["absent.db"], "a", "b").Refuses("no such database");
        Assert.False(File.Exists(_folder["absent.db"]));
    }

    [Fact]
    public void APasswordIsUsedAndNeverShown()
    {
        static string Url(PostgresServer server, string password) =>
            $"postgresql://keeper:{Uri.EscapeDataString(password)}@127.0.0.1:{server.Port}/postgres";

        static CommandOutcome Run(params string[] args)
        {
            var outcome = Folder.Run(["sql", .. args]);
            Assert.DoesNotContain("s3cr", outcome.Messages + outcome.Output);
            return outcome;
        }

        string createRole = $"CREATE ROLE keeper SUPERUSER LOGIN PASSWORD {Postgres.Literal(Secret)}";
        servers.Main.Sql(createRole);
        servers.Shards[0].Sql(createRole);
        string main = Url(servers.Main, Secret);
        string shard = Url(servers.Shards[0], Secret);

        Run("load", main + "?sslmode=require", Roads, "--replace", "--shard", shard, "--show-sql").Succeeds();
        Run("reach", main, "O'Hare", "end", "--show-sql").Succeeds();
        Run("reach", Url(servers.Main, Secret + "x"), "a", "b").Refuses("login was refused");
        Run("reach", main + "?sslmode=verify-full", "a", "b").Refuses();
        Run("reach", shard + "?sslmode=require", "a", "b").Refuses();
        Run("index", "g.db", main).Refuses();
        Run("reach", $"postgresql://keeper:a/b@{Secret}@127.0.0.1/x", "a", "b").Refuses();
    }

    [Fact]
    public void AShardThatIsDownGivesAnErrorAndNoAnswer()
    {
        string main = servers.Main.Url;
        var steady = servers.Shards[0];
        var failing = servers.Shards[1];
        Folder.Run("sql", "load", main, Roads, "--replace", "--shard", steady.Url, "--shard", failing.Url).Succeeds();

        failing.Stop();
        var outcome = Folder.Run("sql", "reach", main, "O'Hare", "end");
        string other = _folder.Write("g.txt", "p q\n");
        Folder.Run("sql", "load", main, other, "--replace", "--shard", failing.Url).Refuses($"{failing.Port}");
        failing.Start();

        outcome.Refuses("shard");
        Assert.Empty(outcome.Output);
        Folder.Run("sql", "reach", main, "O'Hare", "end").Succeeds();
    }

    [Fact]
    public void ALostConnectionGivesAnErrorAndTheNextQueryConnectsAgain()
    {
        Folder.Run("sql", "load", servers.Main.Url, Roads, "--replace").Succeeds();
        using var engine = new SqlEngine(servers.Main.Url, new SqlOptions(), new Job());
        Route? Ask() => engine.Ask("O'Hare", "end", SqlQuestionKind.Cost, new QueryOptions(), CancellationToken.None);

        servers.Main.Sql(
            "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'fastreach'"
        );
        var error = Assert.Throws<FastReachException>(Ask);
        Assert.Contains("lost", error.Message);
        Assert.Equal(5, Ask()!.Cost);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void CancellingStopsARunningStatement(string place)
    {
        const string Endless = """
            WITH RECURSIVE forever (n) AS (SELECT 1 UNION ALL SELECT 1 FROM forever)
            SELECT count(*) FROM forever
            """;
        using var database = Database.Open(Prepare(place), write: true, create: true, show: null);
        using var stop = new CancellationTokenSource(millisecondsDelay: 300);
        Assert.Throws<OperationCanceledException>(() => database.Run(() => database.Scalar(Endless), stop.Token));
    }

    private static void LoadAndCancelAtTheLastTable(string address)
    {
        using var stop = new CancellationTokenSource();
        using var draft = Model.Random(new Random(1)).ToDraft();
        GraphData Assemble() => GraphAssembler.Finish(draft, new Job());

        void Watch(string sql)
        {
            if (sql.Contains("CREATE TABLE fastreach_in_edges", StringComparison.Ordinal))
                stop.Cancel();
        }

        SqlEngine.Load(address, Assemble, replace: true, shards: [], Watch, new Job(progress: null, stop.Token));
    }

    private string Prepare(string place, params string[] statements)
    {
        string address = place == "sqlite" ? _folder["graph.db"] : servers.Main.Url;
        using var database = Database.Open(address, write: true, create: true, show: null);
        foreach (string statement in statements)
            database.Execute(statement);
        return address;
    }
}
