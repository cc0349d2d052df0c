using FastReach.Sql;
using FastReach.Sql.Databases;

namespace FastReach.Tests.Sql;

/// <summary>Users' own tables in SQLite, whose types promise little, and other users' files.</summary>
public sealed class SqliteTableTests : IDisposable
{
    private const string Mixed = """
        CREATE TABLE t (source text, target text); INSERT INTO t VALUES ('1', '2'), ('3', '04');
        CREATE TABLE i (source integer, target integer); INSERT INTO i VALUES (2, 3), (4, 5);
        CREATE TABLE r (source real, target real); INSERT INTO r VALUES (2, 3), (4, 5);
        """;

    private readonly Folder _folder = new();

    private string Address => _folder["own 100%?.db"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("CREATE TABLE e (source any, target any) STRICT; INSERT INTO e SELECT * FROM t UNION SELECT * FROM i")]
    [InlineData("CREATE TABLE e (source any, target any) STRICT; INSERT INTO e VALUES ('1', '04'), ('4', '5')")]
    [InlineData("CREATE VIEW e AS SELECT * FROM t UNION ALL SELECT * FROM i")]
    [InlineData("CREATE VIEW e AS SELECT * FROM i UNION ALL SELECT * FROM t")]
    [InlineData("CREATE VIEW e AS SELECT * FROM r UNION SELECT * FROM t")]
    [InlineData("CREATE VIEW e AS SELECT * FROM i WHERE 0 UNION ALL VALUES ('1', '04'), ('4', '5')")]
    [InlineData("CREATE VIEW e AS SELECT * FROM t UNION ALL SELECT source + 0, target + 0 FROM i")]
    [InlineData("CREATE TABLE e (source text, target text); INSERT INTO e VALUES (1, x'32'), (2, '04'), (4, 5)")]
    public void IdsAreTheirTextWhateverIsDeclared(string script)
    {
        Scripts.Run(Address, Mixed + script);
        using var graph = Open();
        foreach (string algorithm in SqlAlgorithms.Names)
        {
            var options = new QueryOptions { Algorithm = algorithm };
            Assert.Equal("04", graph.Shortest("1", "04", options)!.Nodes[^1]);
            Assert.False(graph.Reaches("1", "5", options));
            Assert.Equal(["4", "5"], graph.Shortest("4", "5", options)!.Nodes);
        }
    }

    [Theory]
    [InlineData("real", "real")]
    [InlineData("real", "text")]
    public void RealsThatDifferPastFifteenDigitsAreTwoNodes(string source, string target)
    {
        Scripts.Run(
            Address,
            $"""
            CREATE TABLE e (source {source}, target {target});
            INSERT INTO e VALUES (1.5, 0.3), (0.1 + 0.2, 2.5)
            """
        );
        using var graph = Open();
        Assert.False(graph.Reaches("1.5", "2.5"));
        string name = graph.SpanningForest().Single(edge => edge.To == "2.5").From;
        Assert.Equal(0.1 + 0.2, double.Parse(name));
        Assert.True(graph.Reaches(name, "2.5"));
    }

    [Fact]
    public void AnIdOfAnotherTypeThatComesLaterIsNotMissed()
    {
        Scripts.Run(Address, "CREATE TABLE e (source, target); INSERT INTO e VALUES (1, 2), (3, 4)");
        using var graph = Open();
        Assert.False(graph.Reaches("1", "4"));
        Scripts.Run(Address, "INSERT INTO e VALUES ('2', '3')");
        Assert.Contains("another type", Assert.Throws<FastReachException>(() => graph.Reaches("1", "4")).Message);
        using var reopened = Open();
        Assert.True(reopened.Reaches("1", "4"));
    }

    [Theory]
    [InlineData("integer", "(source) WHERE source > 5")]
    [InlineData("text", "(source COLLATE NOCASE)")]
    [InlineData("any", "(target, source)")]
    public void FollowingTheAdviceGivesAUsableIndex(string type, string useless)
    {
        Scripts.Run(
            Address,
            $"""
            CREATE TABLE e (source {type}, target {type}) STRICT; INSERT INTO e VALUES (1, 2);
            CREATE INDEX e_source ON e {useless}
            """
        );
        string advice = Advice();
        Scripts.Run(Address, advice[advice.IndexOf("CREATE INDEX", StringComparison.Ordinal)..]);
        Assert.Equal("", Advice());
    }

    [Fact]
    public void AnIndexThatOnlyAViewsConditionUsesDoesNotCount()
    {
        const string Script = """
            CREATE TABLE t (source integer, target integer, kind text); INSERT INTO t VALUES (1, 2, 'road');
            CREATE INDEX kinds ON t (kind);
            CREATE VIEW e AS SELECT source, target FROM t WHERE kind = 'road'
            """;
        Scripts.Run(Address, Script);
        Assert.Contains("scans the view", Advice());
        Scripts.Run(Address, "CREATE INDEX one ON t (source, kind); CREATE INDEX two ON t (target, kind)");
        Assert.Equal("", Advice());
    }

    [Theory]
    [InlineData("wal")]
    [InlineData("delete")]
    public void AGuestMakesNoFilesAndNeverReadsStaleRows(string mode)
    {
        Scripts.Run(Address, $"PRAGMA journal_mode = {mode}; CREATE TABLE e (source, target)");
        File.SetLastWriteTimeUtc(Address, DateTime.UnixEpoch);
        File.CreateSymbolicLink(_folder["link.db"], Address);
        using var guest = Sqlite.Open(_folder["link.db"], write: false, create: false, show: null, _ => true);
        object? Count() => guest.InTransaction(write: false, guard: null, () => guest.Scalar("SELECT count(*) FROM e"));

        Assert.Equal(0L, Count());
        Assert.Equal(2, Directory.GetFiles(Path.GetDirectoryName(Address)!).Length);

        Scripts.Run(Address, "INSERT INTO e VALUES (1, 2)");
        if (mode == "wal")
            Assert.Throws<FastReachException>(Count);
        else
            Assert.Equal(1L, Count());
        Assert.Equal(mode == "wal", guest.WasDisturbed);
    }

    [Fact]
    public void AGuestSeesRowsThatAreOnlyInTheLog()
    {
        using var owner = Database.Open(Address, write: true, create: true, show: null);
        owner.Execute("PRAGMA journal_mode = wal; CREATE TABLE e (source, target); INSERT INTO e VALUES (1, 2)");
        using var guest = Sqlite.Open(Address, write: false, create: false, show: null, _ => true);
        Assert.Equal(1L, guest.Scalar("SELECT count(*) FROM e"));
        Assert.False(SqliteReadOnlyAccess.IsGuestOf(Address));
    }

    [Fact]
    public void AnOwnerWhoLeavesWhileAGuestEntersLeavesTheLog()
    {
        using var guest = new SqliteReadOnlyAccess(Address, secondsToWait: 1);
        using (var owner = Database.Open(Address, write: true, create: true, show: null))
        {
            owner.Execute("PRAGMA journal_mode = wal; CREATE TABLE e (source, target)");
            Assert.Null(guest.Enter());
        }

        Assert.True(File.Exists(Address + "-shm"));
        File.Delete(Address + "-shm");
        using var next = new SqliteReadOnlyAccess(Address, secondsToWait: 1);
        Assert.Contains("locks its owner out", Assert.Throws<FastReachException>(next.Enter).Message);
    }

    private SqlGraph Open() => SqlGraph.Open(Address, new SqlOptions { Table = "e" });

    private string Advice() => Folder.Run("sql", "reach", Address, "1", "2", "--table", "e").Succeeds().Messages;
}
