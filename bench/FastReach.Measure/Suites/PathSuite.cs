using FastReach.Queries;
using QuikGraph;
using QuikGraph.Algorithms.Search;

namespace FastReach.Measure.Suites;

/// <summary><c>path</c> on the default collection of the path-collections paper, beside igraph and QuikGraph.</summary>
internal static class PathSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        using var engine = files.Build(files.WritePaths("default.paths", Generators.Collection()), "--index", "pfsh");
        var pairs = Timing.RandomPairs(engine, 200_000);
        var auto = Timing.Ask(engine, "auto", QueryKind.Path, pairs);
        var igraph = Peer.Run(files, Peer.Packaged("igraph"), engine.Graph, pairs[..1000]).Sets[0].Matching(auto);
        var dfs = Timing.Ask(engine, "dfs", QueryKind.Path, pairs[..1000]).Matching(auto, statusOnly: true);

        var table = new Table("paths", "method", "a query", "nodes expanded", "against igraph", "against `dfs`");
        void Add(string name, TimedAnswers timed) =>
            table.Add(
                name,
                Table.Time(timed.Seconds),
                timed.Visited > 0 ? Table.Digits(timed.Visited) : "",
                Table.Ratio(igraph.Seconds / timed.Seconds),
                Table.Ratio(dfs.Seconds / timed.Seconds)
            );
        Add("igraph", igraph);
        Add("QuikGraph", QuikGraphSearch(engine, pairs[..100]).Matching(auto));
        Add("`dfs`", dfs);
        (string Algorithm, int Pairs)[] others =
        [
            ("bfs", 1000),
            ("pfs", 1000),
            ("pfsp", 20_000),
            ("pfsh", 20_000),
            ("bidirectional", 200_000),
        ];
        foreach (var (name, count) in others)
            Add($"`{name}`", Timing.Ask(engine, name, QueryKind.Path, pairs[..count]).Matching(auto, statusOnly: true));
        Add("`auto`", auto);
        var ridden = Timing.Ask(engine, new QueryOptions { FewestTransfers = true }, QueryKind.Path, pairs[..20_000]);
        Add("`auto` with `--fewest-transfers`", ridden.Matching(auto, statusOnly: true));

        string pairFile = files.WritePairs(engine, pairs);
        var process = files.Best(
            Workspace.Binary,
            ["path", files.Store, "--pairs", pairFile, "--threads", "1"],
            runs: 5
        );
        Add("`auto`, the whole process", new(process.Seconds / pairs.Length, Answers: []));
        table.Publish();
    }

    /// <summary>QuikGraph's breadth-first search, stopped at the target.</summary>
    private static TimedAnswers QuikGraphSearch(Engine engine, NodePair[] pairs)
    {
        var graph = new AdjacencyGraph<int, SEdge<int>>();
        graph.AddVertexRange(Enumerable.Range(0, engine.Graph.NodeCount));
        graph.AddEdgeRange(Peer.ArcsOf(engine.Graph).Select(arc => new SEdge<int>(arc.From, arc.To)));
        var frozen = graph.ToArrayAdjacencyGraph();
        int[] hops = new int[graph.VertexCount];
        double[] answers = new double[pairs.Length];
        double seconds = Timing.Best(() =>
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                var (from, to) = pairs[i];
                hops[to] = -1;
                hops[from] = 0;
                var search = new BreadthFirstSearchAlgorithm<int, SEdge<int>>(frozen);
                search.TreeEdge += edge =>
                {
                    hops[edge.Target] = hops[edge.Source] + 1;
                    if (edge.Target == to)
                        search.Abort();
                };
                search.Compute(from);
                answers[i] = hops[to];
            }
        });
        return new(seconds / pairs.Length, answers);
    }
}
