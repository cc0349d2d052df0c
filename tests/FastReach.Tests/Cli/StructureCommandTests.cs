namespace FastReach.Tests.Cli;

public sealed class StructureCommandTests : IDisposable
{
    private readonly Folder _folder = new();

    private string Graph =>
        _folder.Write("g.csv", "source,target,weight,label\na,b,2,x\nb,c,,\nc,b,,\nc,d,,\nlone,,,\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("between a b --max-hops 1", 0, "a -> b  [x]  weight 2\n")]
    [InlineData("between a b --max-hops 1 --output tsv", 0, "source\ttarget\tweight\tlabel\na\tb\t2\tx\n")]
    [InlineData("between c d --avoid b --output json", 0, "{\"from\":\"c\",\"to\":\"d\",\"weight\":1}\n")]
    [InlineData("between d a", 1, "no: d does not reach a\n")]
    [InlineData("between d a --output json", 1, "")]
    [InlineData("chokepoints a d --output tsv", 0, "b\nc\n")]
    [InlineData("chokepoints a b", 0, "yes: a reaches b, and no other node is on every path\n")]
    [InlineData("chokepoints a d --avoid c --output tsv", 1, "")]
    [InlineData("cycles", 0, "2 nodes reach each other\n  cycle: b -> c -> b\n")]
    [InlineData("cycles --output tsv", 0, "b\tc\n")]
    [InlineData("cycles --output json", 0, "{\"nodes\":[\"b\",\"c\"],\"cycle\":[\"b\",\"c\"]}\n")]
    [InlineData("cycles --label x", 1, "no cycle\n")]
    [InlineData("order --output tsv", 1, "a\t0\nlone\t0\nb\t1\nc\t1\nd\t2\n")]
    [InlineData("order --reverse --avoid c --avoid d --avoid lone", 0, "level 0\n  b\nlevel 1\n  a\n")]
    [InlineData("impact --avoid lone --output tsv", 0, "a\t3\t0\nb\t2\t2\nc\t2\t2\nd\t0\t3\n")]
    [InlineData("export --label x --avoid c --avoid d --output text", 0, "a -> b  [x]  weight 2\nlone\n")]
    public void Prints(string command, int status, string expected)
    {
        var run = Run(command);
        Assert.Equal((status, expected), (run.Status, run.Output));
    }

    [Theory]
    [InlineData("between a d", "\"c\" -> \"d\";")]
    [InlineData("chokepoints a d", "\"c\" -> \"d\" [style=dashed];")]
    [InlineData("cycles", "\"c\" -> \"b\";")]
    [InlineData("order", "\"d\" [label=\"\\N\\nlevel 2\"];")]
    [InlineData("impact", "reaches 3, reached by 0")]
    [InlineData("export", "  \"lone\";")]
    public void Draws(string command, string expected)
    {
        var run = Run($"{command} --output dot");
        Assert.Equal(("digraph answer {", "}"), (run.Lines[0], run.Lines[^1]));
        Assert.Contains(expected, run.Output);
    }

    [Fact]
    public void SaysWhatIsWrong()
    {
        Assert.Contains("\"b\" -> \"c\" -> \"b\"", Run("order").Messages);
        Run("between a nowhere").Refuses("unknown node \"nowhere\"");
        Run("impact --label y").Refuses("unknown label \"y\"");
        Run("cycles --max-hops 3").Refuses("--help");
    }

    [Fact]
    public void TheLibraryAnswersTheSame()
    {
        using var builder = new GraphBuilder();
        using var graph = builder
            .AddPath(["a", "b", "c", "b"], "T")
            .AddEdge("a", "c", 5, "x")
            .AddEdge("c", "d")
            .Build();
        Assert.Equal(["a -> c -> d", "a -> b -> c -> d"], graph.TopPaths("a", "d", 5).Select(route => $"{route}"));
        Assert.Equal([3, 6], graph.TopShortest("a", "d", 5).Select(route => route.Cost));
        Assert.Equal([new("a", "c", 5, "x", null)], graph.Between("a", "c", new() { MaxHops = 1 })!);
        Assert.Null(graph.Between("d", "a"));
        Assert.Equal(["c"], graph.Chokepoints("a", "d")!);
        Assert.Equal([1, 2], Assert.Single(graph.Cycles()).Cycle);
        Assert.Equal(4, graph.Export(reduce: true).Length);
        Assert.Equal(new RouteEdge("c", "b", 1, null, "T"), Assert.Single(graph.ExportPaths()).Edges[^1]);
        Assert.Throws<FastReachException>(() => graph.Order(options: new() { MaxHops = 1 }));
        Assert.Throws<OperationCanceledException>(() => graph.Impact(cancellationToken: new(canceled: true)));
    }

    private CommandOutcome Run(string command)
    {
        string[] words = command.Split(' ');
        return Folder.Run([words[0], Graph, .. words[1..]]);
    }
}
