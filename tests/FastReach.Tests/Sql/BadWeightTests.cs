using FastReach.Sql;

namespace FastReach.Tests.Sql;

/// <summary>Weights that go bad after they were checked or loaded. Each search must end and refuse them.</summary>
public sealed class BadWeightTests(OneServer fixture) : IClassFixture<OneServer>, IDisposable
{
    private readonly Folder _folder = new();
    private readonly CancellationTokenSource _deadline = new(TimeSpan.FromMinutes(2));

    public static TheoryData<string> Places => ["sqlite", "postgresql"];

    private static QueryOptions[] Searches =>
        [
            .. SqlAlgorithms.Names.Select(name => new QueryOptions { Algorithm = name }),
            new() { MaxHops = int.MaxValue - 1 },
        ];

    public void Dispose()
    {
        _deadline.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData("sqlite", "real", "-5")]
    [InlineData("sqlite", "real", "NULL")]
    [InlineData("sqlite", "real", "'far'")]
    [InlineData("sqlite", "real", "1e999")]
    [InlineData("postgresql", "real", "-5")]
    [InlineData("postgresql", "real", "NULL")]
    [InlineData("postgresql", "numeric", "'NaN'")]
    [InlineData("postgresql", "text", "'far'")]
    public void OneThatAppearsAfterTheFirstQueryIsRefused(string place, string type, string weight)
    {
        string address = Scripts.Run(
            NewAddress(place),
            $"""
            CREATE TABLE e (source text, target text, weight {type});
            INSERT INTO e VALUES ('a', 'b', 1), ('b', 'c', 2), ('c', 'd', 1)
            """
        );
        using var graph = SqlGraph.Open(address, new SqlOptions { Table = "e" });
        Assert.Equal(4, graph.Shortest("a", "d")!.Cost);

        Scripts.Run(address, $"INSERT INTO e VALUES ('b', 'a', {weight})");
        EverySearchRefuses(graph, "the edge from \"b\" to \"a\" has the weight");
        Assert.True(graph.Reaches("a", "d"));
    }

    [Theory]
    [InlineData("sqlite", "-5")]
    [InlineData("sqlite", "'far'")]
    [InlineData("postgresql", "-5")]
    [InlineData("postgresql", "'NaN'")]
    public void OneInAnEditedGraphIsRefused(string place, string weight)
    {
        const string Refusal = "the edge from \"b\" to \"a\" has the weight";
        string address = Load(place);
        Scripts.Run(address, $"UPDATE fastreach_out_edges SET cost = {weight} WHERE cost = 9");
        using var graph = SqlGraph.Open(address);
        EverySearchRefuses(graph, Refusal);
        Refuses(() => SqlGraph.BuildIndex(address, cancellationToken: _deadline.Token), Refusal);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void AnEditedSegTableIsRefused(string place)
    {
        string address = Load(place);
        SqlGraph.BuildIndex(address, threshold: 20);
        using var graph = SqlGraph.Open(address);
        void Search() => graph.Shortest("a", "d", new() { Algorithm = "segtable" }, _deadline.Token);

        Scripts.Run(address, "UPDATE fastreach_out_segments SET pid = tid");
        Refuses(Search, "were edited");
        Scripts.Run(address, "UPDATE fastreach_out_segments SET cost = -1");
        Refuses(Search, "table fastreach_out_segments");
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void AColumnThatIsAlsoTheReverseCostMayNotBeNull(string place)
    {
        const string Script = """
            CREATE TABLE e (source text, target text, km real);
            INSERT INTO e VALUES ('a', 'b', NULL), ('b', 'c', 1)
            """;
        var options = new SqlOptions { Table = "e", Columns = "weight=km,reverse_cost=km" };
        using var graph = SqlGraph.Open(Scripts.Run(NewAddress(place), Script), options);
        Refuses(() => graph.Shortest("c", "b"), "has the weight NULL");
        Refuses(() => graph.Reaches("a", "c"), "has the weight NULL");
    }

    private static void Refuses(Action work, string message) =>
        Assert.Contains(message, Assert.Throws<FastReachException>(work).Message);

    private void EverySearchRefuses(SqlGraph graph, string message)
    {
        foreach (var options in Searches)
            Refuses(() => graph.Shortest("a", "d", options, _deadline.Token), message);
        Refuses(() => graph.SpanningForest(cancellationToken: _deadline.Token), message);
    }

    private string NewAddress(string place) => place == "sqlite" ? _folder["graph.db"] : fixture.Server.NewDatabase();

    private string Load(string place)
    {
        string address = NewAddress(place);
        string edges = _folder.Write("g.csv", "source,target,weight\na,b,1\nb,a,9\nb,c,2\nc,d,1\n");
        Folder.Run("sql", "load", address, edges).Succeeds();
        return address;
    }
}
