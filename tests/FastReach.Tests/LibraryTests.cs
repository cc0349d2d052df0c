using System.Text.RegularExpressions;
using FastReach.Import;
using FastReach.Sql;
using FastReach.Threads;

namespace FastReach.Tests;

/// <summary>The public API, as its users call it.</summary>
public sealed partial class LibraryTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheExampleOfTheReadme()
    {
        // begin example
        using var builder = new GraphBuilder();
        using Graph graph = builder.AddEdge("shop", "web").AddEdge("web", "tls", weight: 2).Build();
        bool reaches = graph.Reaches("shop", "tls");
        Route? route = graph.Shortest("shop", "tls");
        // end example
        Assert.True(reaches);
        Assert.Equal("shop -> web -> tls", route!.ToString());
        Assert.Equal(3, route.Cost);
    }

    [Fact]
    public void TheExamplesOfTheEmbeddingPage()
    {
        string input = Folder.InRepository("examples/dependencies.csv");
        string store = _folder["graph.frx"];
        string database = _folder["graph.db"];

        // begin example
        using (var builder = new GraphBuilder())
            builder.Read(input).Save(store);
        using (var more = new GraphBuilder())
            more.AddPath(["crypto", "libc"], label: "runtime").AddTo(store);

        using Graph graph = Graph.Open(store);
        var runtime = new QueryOptions { Labels = ["runtime"], Avoid = ["web"] };
        Route? route = graph.Path("shop", "libc", runtime);

        NodePair[] pairs = [new(graph.Find("shop"), graph.Find("tls")), new(graph.Find("tls"), graph.Find("shop"))];
        bool[] answers = new bool[pairs.Length];
        graph.Reaches(pairs, answers);
        // end example
        Assert.Equal("shop -> orm -> driver -> tls -> crypto -> libc", route!.ToString());
        Assert.Equal([true, false], answers);

        // begin example
        using (var builder = new GraphBuilder())
            SqlGraph.Load(database, builder.Read(input));
        using SqlGraph inside = SqlGraph.Open(database);
        Route? cheapest = inside.Shortest("shop", "crypto");
        // end example
        Assert.Equal(4, cheapest!.Cost);
        Assert.True(inside.Reaches("web", "tls"));
        Assert.Equal(8, inside.SpanningForest().Count);
    }

    [Fact]
    public void EveryExampleInTheDocsIsOneOfThoseAbove()
    {
        string source = File.ReadAllText(Folder.InRepository("tests/FastReach.Tests/LibraryTests.cs"));
        string unindented = source.Replace("\n        ", "\n", StringComparison.Ordinal);
        string[] pages = [.. Directory.GetFiles(Folder.InRepository("docs"), "*.md"), Folder.InRepository("README.md")];
        var blocks = pages.SelectMany(page => CodeBlocks().Matches(File.ReadAllText(page)));
        string[] shown = [.. blocks.Select(block => block.Groups[1].Value)];
        Assert.Equal(3, shown.Length);
        Assert.All(shown, example => Assert.Contains($"// begin example\n{example}// end example", unindented));
    }

    [Fact]
    public void EveryQuestionOfTheCommandLineCanBeAsked()
    {
        using var builder = new GraphBuilder();
        using var graph = builder
            .AddPath(["a", "b", "c"], "T1", "bus")
            .AddPath(["c", "d"])
            .AddEdge("a", "c", 5)
            .AddNode("e")
            .Build(new() { Indexes = ["matrix"] });

        var info = graph.GetInfo();
        Assert.Equal(5, info.Nodes);
        Assert.Equal(4, info.Edges);
        Assert.Equal(2, info.Paths);
        Assert.Equal(1, info.Labels);
        Assert.Contains("matrix", info.IndexBytes.Keys);

        Assert.Equal(Relation.Backward, graph.Related("d", "a"));
        Assert.Equal(Relation.None, graph.Related("a", "e", new() { Algorithm = "matrix" }));

        var ride = graph.Path("a", "d", new() { FewestTransfers = true })!;
        RouteEdge[] edges = [new("a", "b", 1, "bus", "T1"), new("b", "c", 1, "bus", "T1"), new("c", "d", 1, null, "2")];
        Assert.Equal(edges, ride.Edges);
        Assert.Equal(1, ride.Transfers);
        Assert.Equal(0, graph.Path("a", "a", new() { FewestTransfers = true })!.Transfers);

        Assert.Equal([new(2, 1), new NodeHops(3, 2)], graph.Descendants([0], new() { ExcludedLabels = ["bus"] }));
        Assert.Equal([new NodeHops(2, 1)], graph.Ancestors([3], new() { MaxHops = 1 }));

        Span<int> nodes = stackalloc int[3];
        int length = graph.Shortest(0, 3, nodes, out double cost);
        Assert.Equal(4, length);
        Assert.Equal(3, cost);
        Assert.Equal(3, graph.Path(0, 3, nodes));
        Assert.Equal("c", graph.NameOf(nodes[1]));
        Assert.Equal(0, graph.Path(3, 0, nodes));

        double[] costs = new double[2];
        graph.Costs([new(0, 3), new(0, 4)], costs, new() { MaxHops = 2 });
        Assert.Equal([6, double.PositiveInfinity], costs);
    }

    [Fact]
    public void MistakesThrowAndLeaveTheGraphUsable()
    {
        static FastReachException Refusal(Action mistake) => Assert.Throws<FastReachException>(mistake);

        using var builder = new GraphBuilder();
        Assert.Equal(ErrorKind.BadInput, Refusal(() => builder.AddEdge("a", "b", double.NaN)).Kind);
        Assert.Equal(ErrorKind.BadInput, Refusal(() => builder.AddPath(["a", ""])).Kind);
        using var graph = builder.AddEdge("Oslo", "Rome").Build();
        Assert.Throws<ObjectDisposedException>(() => builder.AddNode("late"));
        Assert.Contains("Did you mean \"Oslo\"", Refusal(() => graph.Reaches("oslo", "Rome")).Message);
        Assert.Equal(ErrorKind.UnknownName, Refusal(() => graph.Reaches(0, 1, new() { Labels = ["x"] })).Kind);
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.Reaches(0, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.Reaches([new(0, 1), new(-1, 0)], new bool[2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.Reaches([new(0, 1)], []));

        Assert.Equal(2, graph.NodeCount);
        Assert.Equal(-1, graph.Find("a"));
        Assert.True(graph.Reaches(0, 1));
    }

    [Fact]
    public void LongWorkReportsProgressAndCanBeCancelled()
    {
        string store = _folder.Build("g.txt", "a b\n");
        using var stop = new CancellationTokenSource();
        var heard = new List<string>();
        var listener = new Listener(report =>
        {
            heard.Add(report.Text);
            if (report.Text == "writing the store")
                stop.Cancel();
        });
        using var builder = new GraphBuilder();
        builder.AddEdge("x", "y");
        Assert.Throws<OperationCanceledException>(() => builder.Save(store, indexes: null, listener, stop.Token));
        Assert.Contains("building the reach index", heard);
        Assert.Throws<OperationCanceledException>(() => Store.Compact(store, cancellationToken: stop.Token));
        Store.Verify(store);
        using var graph = Graph.Open(store);
        Assert.True(graph.Reaches("a", "b"));
        Assert.Throws<OperationCanceledException>(() =>
            graph.Reaches([new(0, 1)], new bool[1], options: null, stop.Token)
        );
    }

    [Fact]
    public void DisposingWaitsForRunningQueries()
    {
        string store = _folder.Build("g.txt", string.Concat(Enumerable.Range(0, 20_000).Select(i => $"{i} {i + 1}\n")));
        var slow = new QueryOptions { Algorithm = "bfs", Threads = 3 };
        NodePair[] pairs = [.. Enumerable.Repeat(new NodePair(0, 20_000), 40)];
        for (int round = 0; round < 20; round++)
        {
            var graph = Graph.Open(store);
            int workers = 0;
            int answered = 0;
            void AskForEver()
            {
                bool[] answers = new bool[pairs.Length];
                while (true)
                {
                    graph.Reaches(pairs, answers, slow);
                    Assert.DoesNotContain(false, answers);
                    Interlocked.Increment(ref answered);
                }
            }

            void Work()
            {
                bool isFirst = Interlocked.Increment(ref workers) == 1;
                if (isFirst && SpinWait.SpinUntil(() => Volatile.Read(ref answered) > 0, TimeSpan.FromMinutes(1)))
                    graph.Dispose();
                Assert.Throws<ObjectDisposedException>(AskForEver);
            }

            WorkerThreads.Run(4, Work);
        }
    }

    [Fact]
    public void WarmQueriesByIdAllocateNothing()
    {
        using var builder = new GraphBuilder();
        using var graph = builder.Read(Folder.InRepository("examples/dependencies.csv")).Build();
        var options = new QueryOptions { Labels = ["runtime"], Threads = 1 };
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Span<int> nodes = stackalloc int[9];
            Span<bool> answers = stackalloc bool[1];
            graph.Reaches([new(0, 8)], answers, options);
            Assert.True(answers[0]);
            Assert.True(graph.Reaches(0, 8, options));
            Assert.True(graph.Path(0, 8, nodes) > 0);
            Assert.True(graph.Shortest(0, 8, nodes, out _) > 0);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlocks();

    private sealed class Listener(Action<WorkReport> hear) : IProgress<WorkReport>
    {
        public void Report(WorkReport value) => hear(value);
    }
}
