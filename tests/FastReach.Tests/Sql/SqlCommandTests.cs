using FastReach.Graphs;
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
        string address = Prepare(
            place,
            """CREATE TABLE "odd "" @name" ("from" integer, "a;b" bigint, km real, kind text)""",
            """INSERT INTO "odd "" @name" VALUES (7, 8, 1.5, 'x'), (8, 9, 2, NULL), (7, 9, 9, 'x'), (5, NULL, NULL, NULL)"""
        );
        Outcome Ask(params string[] query) =>
            Folder.Run([
                "sql",
                "shortest",
                address,
                "--table",
                "odd \" @name",
                "--columns",
                "target=a;b,weight=km,label=kind",
                "--output",
                "tsv",
                .. query,
            ]);
        Assert.Contains("CREATE INDEX", Ask("7", "9").Succeeds().Messages);
        Assert.All(
            SqlAlgorithms.Names.Split(", "),
            name => Assert.Equal("7\t9\tyes\t3.5\t7\t8\t9\n", Ask("7", "9", "--algorithm", name).Output)
        );
        Assert.Equal("7\t9\tyes\t9\t7\t9\n", Ask("7", "9", "--label", "x").Output);
        Assert.Equal(1, Ask("5", "9").Status);
        Array.ForEach(
            ["007", "seven", "99999999999999999999"],
            name => Ask(name, "9").Refuses($"unknown node \"{name}\"")
        );
        Prepare(
            place,
            """CREATE INDEX one ON "odd "" @name" ("from")""",
            """CREATE INDEX two ON "odd "" @name" ("a;b")"""
        );
        Assert.Equal(new(0, "7\t9\tyes\t9\t7\t9\n", ""), Ask("7", "9", "--max-hops", "1"));
        foreach (string weight in new[] { "NULL", "-1" })
        {
            Prepare(place, $"""UPDATE "odd "" @name" SET "a;b" = 6, km = {weight} WHERE "from" = 5""");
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
        Outcome Ask(params string[] query) =>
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
    public void AMisplacedUrlKeepsItsPassword(string url) =>
        Assert.All(
            [
                ["reach", url, "a", "b"],
                ["sql", "load", _folder["x.db"], url],
                ["info", "x", url],
            ],
            (string[] args) => Assert.Matches("^(?!.*(se'c|ret[@&])).*[*]{3}", Folder.Run(args).Messages)
        );

    [Theory]
    [MemberData(nameof(Places))]
    public void AReverseCostFollowsPgRouting(string place)
    {
        string address = Prepare(
            place,
            "CREATE TABLE ways (source text, target integer, cost real, reverse_cost real)",
            "INSERT INTO ways VALUES ('1', 2, -1, 4), ('2', 3, 1, 1)"
        );
        Assert.Equal(
            "3\t1\tyes\t5\t3\t2\t1\n",
            Folder.Run("sql", "shortest", address, "3", "1", "--table", "ways", "--output", "tsv").Output
        );
        Assert.Equal(1, Folder.Run("sql", "reach", address, "1", "2", "--table", "ways").Status);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void ALoadIsAllOrNothingAndLeavesNoStaleSegTable(string place)
    {
        string address = Prepare(place);
        Outcome Ask() =>
            Folder.Run(
                "sql",
                "shortest",
                address,
                "O'Hare",
                "end",
                "--algorithm",
                "segtable",
                "--cost-only",
                "--show-sql"
            );
        Folder.Run("sql", "load", address, Roads, "--replace").Succeeds();
        Folder.Run("sql", "index", address, "--threshold", "9").Succeeds();
        Folder.Run("sql", "load", address, Roads).Refuses("--replace");
        using var stop = new CancellationTokenSource();
        using var draft = Model.Random(new Random(1)).ToDraft();
        Assert.Throws<OperationCanceledException>(() =>
            SqlEngine.Load(
                address,
                () => GraphAssembly.Finish(draft, new()),
                true,
                [],
                sql =>
                {
                    if (sql.Contains("CREATE TABLE fastreach_in_edges", StringComparison.Ordinal))
                        stop.Cancel();
                },
                new(null, stop.Token)
            )
        );
        Assert.Contains("cost 5", Ask().Output);
        Assert.Contains("row_number() OVER", Ask().Messages);
        Assert.DoesNotContain("Hare", Ask().Messages);

        Folder
            .Run("sql", "load", address, _folder.Write("new.csv", "source,target,weight\nO'Hare,end,8\n"), "--replace")
            .Succeeds();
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
        Prepare("sqlite", File.ReadAllText(Folder.InRepository("tests/FastReach.Tests/Fixtures/schema-1.sql")));
        foreach (string[] options in new[] { ["--algorithm", "segtable"], new[] { "--label", "runtime" } })
            Assert.Equal(
                new(0, "shop\tcrypto\tyes\t4\tshop\tweb\thttp\ttls\tcrypto\n", ""),
                Folder.Run(["sql", "shortest", _folder["graph.db"], "shop", "crypto", "--output", "tsv", .. options])
            );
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
        Array.ForEach(
            [servers.Main, servers.Shards[0]],
            server => server.Sql($"CREATE ROLE keeper SUPERUSER LOGIN PASSWORD {Postgres.Literal(Secret)}")
        );
        string Url(PostgresServer server, string password) =>
            $"postgresql://keeper:{Uri.EscapeDataString(password)}@127.0.0.1:{server.Port}/postgres";
        Outcome[] outcomes =
        [
            Folder
                .Run(
                    "sql",
                    "load",
                    Url(servers.Main, Secret) + "?sslmode=require",
                    Roads,
                    "--replace",
                    "--shard",
                    Url(servers.Shards[0], Secret),
                    "--show-sql"
                )
                .Succeeds(),
            Folder.Run("sql", "reach", Url(servers.Main, Secret), "O'Hare", "end", "--show-sql").Succeeds(),
            Folder.Run("sql", "reach", Url(servers.Main, Secret + "x"), "a", "b"),
            Folder.Run("sql", "reach", Url(servers.Main, Secret) + "?sslmode=verify-full", "a", "b"),
            Folder.Run("sql", "reach", Url(servers.Shards[0], Secret) + "?sslmode=require", "a", "b"),
            Folder.Run("sql", "index", "g.db", Url(servers.Main, Secret)),
            Folder.Run("sql", "reach", $"postgresql://keeper:a/b@{Secret}@127.0.0.1/x", "a", "b"),
        ];
        outcomes[2].Refuses("login was refused");
        Array.ForEach(outcomes[3..], outcome => outcome.Refuses());
        Assert.All(outcomes, outcome => Assert.DoesNotContain("s3cr", outcome.Messages + outcome.Output));
    }

    [Fact]
    public void AShardThatIsDownGivesAnErrorAndNoAnswer()
    {
        Folder
            .Run(
                "sql",
                "load",
                servers.Main.Url,
                Roads,
                "--replace",
                "--shard",
                servers.Shards[0].Url,
                "--shard",
                servers.Shards[1].Url
            )
            .Succeeds();
        servers.Shards[1].Stop();
        var outcome = Folder.Run("sql", "reach", servers.Main.Url, "O'Hare", "end");
        Folder
            .Run(
                "sql",
                "load",
                servers.Main.Url,
                _folder.Write("g.txt", "p q\n"),
                "--replace",
                "--shard",
                servers.Shards[1].Url
            )
            .Refuses($"{servers.Shards[1].Port}");
        servers.Shards[1].Start();
        outcome.Refuses("shard");
        Assert.Empty(outcome.Output);
        Folder.Run("sql", "reach", servers.Main.Url, "O'Hare", "end").Succeeds();
    }

    [Fact]
    public void ALostConnectionGivesAnErrorAndTheNextQueryConnectsAgain()
    {
        Folder.Run("sql", "load", servers.Main.Url, Roads, "--replace").Succeeds();
        using var engine = new SqlEngine(servers.Main.Url, new(), new());
        servers.Main.Sql(
            "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'fastreach'"
        );
        Assert.Contains(
            "lost",
            Assert.Throws<FastReachException>(() => engine.Ask("O'Hare", "end", SqlAsk.Cost, new(), default)).Message
        );
        Assert.Equal(5, engine.Ask("O'Hare", "end", SqlAsk.Cost, new(), default)!.Cost);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void CancellingStopsARunningStatement(string place)
    {
        using var database = Database.Open(Prepare(place), write: true, create: true, null);
        using var stop = new CancellationTokenSource(300);
        Assert.Throws<OperationCanceledException>(() =>
            database.Run(
                () =>
                    database.Scalar(
                        "WITH RECURSIVE forever (n) AS (SELECT 1 UNION ALL SELECT 1 FROM forever) SELECT count(*) FROM forever"
                    ),
                stop.Token
            )
        );
    }

    private string Prepare(string place, params string[] statements)
    {
        string address = place == "sqlite" ? _folder["graph.db"] : servers.Main.Url;
        using var database = Database.Open(address, write: true, create: true, null);
        Array.ForEach(statements, statement => database.Execute(statement));
        return address;
    }
}
