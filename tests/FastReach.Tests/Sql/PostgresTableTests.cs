using FastReach.Reporting;
using FastReach.Sql;
using FastReach.Sql.Databases;

namespace FastReach.Tests.Sql;

/// <summary>Users' own tables in PostgreSQL: their locks, indexes, encodings and collations.</summary>
public sealed class PostgresTableTests(OneServer fixture) : IClassFixture<OneServer>, IDisposable
{
    private const string Ends = "(source text, target text)";
    private const string Rows = "VALUES ('a', 'b'), ('b', 'c')";
    private const string Partitioned =
        $"CREATE TABLE e {Ends} PARTITION BY LIST (source); CREATE TABLE t PARTITION OF e DEFAULT";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData($"CREATE TABLE e {Ends}", "TRUNCATE e", "e")]
    [InlineData($"CREATE TABLE e {Ends}", $"DROP TABLE e; CREATE TABLE e {Ends}", "e")]
    [InlineData($"CREATE TABLE t {Ends}; CREATE VIEW e AS SELECT * FROM t", "TRUNCATE t", "t")]
    [InlineData(Partitioned, "TRUNCATE t", "t")]
    public async Task AQueryWaitsForATableToBeRefilled(string script, string empty, string table)
    {
        string address = Prepare(script);
        Assert.True(await ReachesDuring(address, address, $"{empty}; INSERT INTO {table} {Rows}"));
    }

    [Fact]
    public async Task AQueryWaitsForAMaterializedViewToBeRefreshed()
    {
        string address = Prepare($"CREATE TABLE t {Ends}; CREATE MATERIALIZED VIEW e AS SELECT * FROM t");
        Assert.True(await ReachesDuring(address, address, $"INSERT INTO t {Rows}; REFRESH MATERIALIZED VIEW e"));
    }

    [Fact]
    public async Task ARoleThatMayReadOnlySomeColumnsWaitsToo()
    {
        string address = Prepare(
            $"CREATE TABLE e {Ends}; CREATE ROLE few LOGIN PASSWORD 'few'; GRANT SELECT (source, target) ON e TO few"
        );
        string reader = address.Replace("postgres@", "few:few@", StringComparison.Ordinal);
        Assert.True(await ReachesDuring(address, reader, $"TRUNCATE e; INSERT INTO e {Rows}"));
    }

    [Theory]
    [InlineData("e (source)", true)]
    [InlineData("e USING hash (source)", true)]
    [InlineData("e USING spgist (source)", true)]
    [InlineData("e (source text_pattern_ops)", true)]
    [InlineData("t (source)", true)]
    [InlineData("ONLY e (source)", false)]
    [InlineData("e USING brin (source)", false)]
    [InlineData("e (source COLLATE \"C\")", false)]
    [InlineData("e (source) WHERE target <> 'x'", false)]
    [InlineData("e (target, source)", false)]
    public void OnlyAnIndexThatAJoinCanUseCounts(string index, bool isUsable)
    {
        string address = Prepare(
            $"{Partitioned}; INSERT INTO e {Rows}; CREATE INDEX ON e (target); CREATE INDEX ON {index}"
        );
        string Advice() => Folder.Run("sql", "reach", address, "a", "c", "--table", "e").Succeeds().Messages;

        string advice = Advice();
        Assert.Equal(isUsable, advice == "");
        if (!isUsable)
            Scripts.Run(address, advice[advice.IndexOf("CREATE INDEX", StringComparison.Ordinal)..]);
        Assert.Equal("", Advice());
    }

    [Fact]
    public void OnlyTheUnknownNamesThatAreShownGetNearMatches()
    {
        const int Names = 200;
        string address = Prepare($"CREATE TABLE e {Ends}; INSERT INTO e {Rows}");
        Scripts.Run(address, $"ALTER DATABASE {new Uri(address).Segments[^1]} SET log_statement = 'all'");
        string pairs = _folder.Write("pairs.tsv", string.Concat(Enumerable.Range(0, Names).Select(i => $"a\tx{i}\n")));

        var outcome = Folder.Run("sql", "reach", address, "--table", "e", "--pairs", pairs);
        int shown = outcome.Messages.AsSpan().Count("unknown node");
        int scans = fixture.Server.Sql("SELECT pg_read_file('../log')").AsSpan().Count("abs(length(name)");
        Assert.InRange(shown, 1, Names / 10);
        Assert.Equal(shown, scans);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ANameThatTheEncodingLacksIsUnknown(bool isLoaded)
    {
        string address = fixture.Server.NewDatabase("ENCODING 'LATIN1' TEMPLATE template0");
        Scripts.Run(address, $"CREATE TABLE e {Ends}; INSERT INTO e VALUES ('a', 'é')");
        Folder.Run("sql", "load", address, _folder.Write("g.csv", "source,target\na,é\n")).Succeeds();
        string pairs = _folder.Write("pairs.tsv", "a\t東京\na\té\n");
        string[] table = isLoaded ? [] : ["--table", "e"];

        var outcome = Folder.Run(["sql", "reach", address, "--pairs", pairs, "--output", "tsv", .. table]);
        Assert.Equal("a\t東京\tunknown\na\té\tyes\n", outcome.Output);
        Assert.Contains("unknown node \"東京\"", outcome.Messages);
    }

    [Fact]
    public void EqualNumbersAreOneNode()
    {
        using var graph = Open(
            Prepare("CREATE TABLE e (source numeric, target numeric); INSERT INTO e VALUES (1, 2.0), (2, 3)")
        );
        foreach (string algorithm in SqlAlgorithms.Names)
        {
            var options = new QueryOptions { Algorithm = algorithm };
            Assert.Equal(0, graph.Shortest("2.0", "2", options)!.Cost);
            Assert.Equal(2, graph.Shortest("1", "3", options)!.Cost);
        }

        Assert.False(graph.Reaches("2", "2", new() { Avoid = ["2.0"] }));
        Assert.Equal(2, graph.SpanningForest().Count);
    }

    [Theory]
    [InlineData("weight=km")]
    [InlineData("weight=km,reverse_cost=km")]
    public void TheEndsMayHaveTwoCollations(string columns)
    {
        const string Script = """
            CREATE TABLE e (source text COLLATE "C", target text COLLATE "POSIX", km real);
            CREATE INDEX ON e (source); CREATE INDEX ON e (target);
            INSERT INTO e VALUES ('a', 'b', 1), ('b', 'c', 2), ('a', 'c', 7)
            """;
        using var graph = SqlGraph.Open(Prepare(Script), new SqlOptions { Table = "e", Columns = columns });
        Assert.Equal(3, graph.SpanningForest().Sum(edge => edge.Weight));
        foreach (string algorithm in SqlAlgorithms.Names)
            Assert.Equal(["a", "b", "c"], graph.Shortest("a", "c", new() { Algorithm = algorithm })!.Nodes);
        Assert.Equal(7, graph.Shortest("a", "c", new() { MaxHops = 1 })!.Cost);
        Assert.Equal(ErrorKind.UnknownName, Assert.Throws<FastReachException>(() => graph.Reaches("a", "x")).Kind);
    }

    [Fact]
    public void ASpanningForestLeavesNoPlannerSettings()
    {
        const string Changed = "SELECT count(*) FROM pg_settings WHERE source = 'session' AND name ~ '^(enable|plan)_'";
        string address = Prepare($"CREATE TABLE e {Ends}; INSERT INTO e {Rows}");
        using var engine = new SqlEngine(address, new SqlOptions { Table = "e" }, new Job());
        engine.SpanningForest((_, _, _) => { }, new Job());
        Assert.Equal(0L, engine.With(session => session.Database.Scalar(Changed), needsWeights: false, default));
    }

    private static SqlGraph Open(string address) => SqlGraph.Open(address, new SqlOptions { Table = "e" });

    private string Prepare(string script) => Scripts.Run(fixture.Server.NewDatabase(), script);

    /// <summary>Asks while a transaction is open, which commits once the query waits for it.</summary>
    private async Task<bool> ReachesDuring(string owner, string reader, string change)
    {
        using var graph = Open(reader);
        using var writer = Database.Open(owner, write: true, create: false, show: null);
        writer.Execute($"BEGIN; {change}");
        var answer = Task.Run(() => graph.Reaches("a", "c"));
        bool IsWaiting() => writer.Row("SELECT 1 FROM pg_locks WHERE NOT granted") != null;
        Assert.True(SpinWait.SpinUntil(IsWaiting, TimeSpan.FromMinutes(1)));
        writer.Execute("COMMIT");
        return await answer;
    }
}
