using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Measure.Suites;

/// <summary><c>reach</c> on the benchmark DAGs, beside O'Reach and pruned landmark labels.</summary>
internal static class ReachSuite
{
    private const int Pairs = 1_000_000;

    public static void Run()
    {
        if (Inputs.Missing(data: ["dags"], peers: ["oreach", "pll"]))
            return;
        var queries = new Table(
            "reach",
            "graph",
            "pairs",
            "O'Reach",
            "landmark labels",
            "in batches",
            "ratio",
            "one at a time",
            "ratio"
        );
        var builds = new Table(
            "reach-index",
            "graph",
            "bytes a node",
            "build",
            "O'Reach's build",
            "landmark labels' build"
        );
        foreach (string file in new[] { "arxiv.gra", "pubmed.gra", "citeseer.gra.gz", "uniprot22m.gra.gz" })
        {
            using var files = new Workspace();
            using var engine = files.Build(Inputs.Data($"dags/{file}"));
            string name = file.Split('.')[0];
            string[] pairings = ["random", "reachable"];
            NodePair[][] sets = [Timing.RandomPairs(engine, Pairs), ReachablePairs(engine)];
            var oreach = Peer.Run(files, Inputs.Peer("oreach"), engine.Graph, sets);
            var pll = Peer.Run(files, Inputs.Peer("pll"), engine.Graph, sets);
            foreach (var (i, pairing) in pairings.Index())
                queries.Add([name, pairing, .. Compare(engine, sets[i], oreach.Sets[i], pll.Sets[i])]);

            builds.Add(
                name,
                Table.Digits((double)engine.Indexes.BytesOf(ReachIndex.Kind)!.Value / engine.Graph.NodeCount),
                Table.Time(Timing.Build(engine.Graph, ReachIndex.Kind).Seconds),
                Table.Time(oreach.BuildSeconds),
                Table.Time(pll.BuildSeconds)
            );
        }

        queries.Publish();
        builds.Publish();
    }

    /// <summary>Five million rows from text to text, beside <c>cut</c>.</summary>
    public static void RunText()
    {
        if (Inputs.Missing(data: ["dags"], peers: []))
            return;
        using var files = new Workspace();
        using var engine = files.Build(Inputs.Data("dags/citeseer.gra.gz"));
        string pairs = files.WritePairs(engine, Timing.RandomPairs(engine, 5_000_000));
        double cut = files.Best("cut", ["-f1,2", pairs], runs: 5).Seconds;
        var table = new Table("reach-text", "command", "time", "against `cut`'s time");
        table.Add("`cut -f1,2`", Table.Time(cut), Table.Ratio(1));
        foreach (string threads in new[] { "1", "2" })
        {
            string[] arguments = ["reach", files.Store, "--pairs", pairs, "--threads", threads];
            double seconds = files.Best(Workspace.Binary, arguments, runs: 5).Seconds;
            string command = $"`fastreach reach --pairs --threads {threads}`";
            table.Add(command, Table.Time(seconds), Table.Ratio(seconds / cut));
        }

        table.Publish();
    }

    /// <summary>One query on a tiny store, the whole process, beside the least that SQLite's command can do.</summary>
    public static void RunStart()
    {
        // A shell starts each many times over, so that what it takes to time them is lost.
        const int Starts = 200;
        const string Loop = "n=$1; shift; while [ $n -gt 0 ]; do \"$@\" || exit; n=$((n - 1)); done";
        using var files = new Workspace();
        files.Build("examples/dependencies.csv").Dispose();
        ProcessRun Repeat(params string[] command) => files.Run("sh", ["-c", Loop, "sh", $"{Starts}", .. command]);
        var (sqlite, ours) = Workspace.InTurns(
            turns: 5,
            () => Repeat("sqlite3", ":memory:", "select 1"),
            () => Repeat(Workspace.Binary, "reach", files.Store, "shop", "crypto")
        );
        var table = new Table("start", "`fastreach reach`", "`sqlite3 :memory: 'select 1'`", "against its time");
        table.Add(
            Table.Time(ours.Seconds / Starts),
            Table.Time(sqlite.Seconds / Starts),
            Table.Ratio(ours.Seconds / sqlite.Seconds)
        );
        table.Publish();
    }

    /// <summary>Every unlabelled algorithm on the default graph of the pdfs paper.</summary>
    public static void RunAlgorithms()
    {
        using var files = new Workspace();
        string input = files.WriteEdges("random.tsv", Generators.Uniform(100_000, 400_000));
        using var engine = files.Build(input, "--index", "pfsh", "--index", "matrix");
        var pairs = Timing.RandomPairs(engine, 2000);
        var dfs = Timing.Ask(engine, "dfs", QueryKind.Path, pairs);
        var table = new Table("reach-algorithms", "algorithm", "`reach`", "`path`", "`path` against `dfs`", "index");
        TimedAnswers Ask(string name, QueryKind kind) =>
            Timing.Ask(engine, name, kind, pairs).Matching(dfs, statusOnly: true);
        string[] algorithms = ["dfs", "bfs", "bidirectional", "pfs", "pfsp", "pfsh", "pdfs", "matrix", "auto"];
        foreach (string name in algorithms)
        {
            var path = name == "dfs" ? dfs : Ask(name, QueryKind.Path);
            var kind = IndexOf(engine, name);
            var reach = Ask(name, QueryKind.ReachInBlocks);
            table.Add(
                $"`{name}`",
                Table.Time(reach.Seconds),
                Table.Time(path.Seconds),
                Table.Ratio(dfs.Seconds / path.Seconds),
                kind == null ? "none" : Table.Size(engine.Indexes.BytesOf(kind)!.Value)
            );
        }

        table.Publish();
    }

    private static IndexKind? IndexOf(Engine engine, string algorithm)
    {
        if (algorithm == "auto")
            return ReachIndex.Kind;
        return Algorithms.Find(Algorithms.Reach, algorithm).Index?.Invoke(engine.Graph);
    }

    /// <summary>The peers' times, and then ours in batches and one at a time, each against the quicker peer.</summary>
    private static string[] Compare(Engine engine, NodePair[] pairs, TimedAnswers oreach, TimedAnswers pll)
    {
        var batch = Timing.Ask(engine, "auto", QueryKind.ReachInBlocks, pairs).Matching(oreach).Matching(pll);
        var single = Timing.Ask(engine, "auto", QueryKind.ReachOneByOne, pairs).Matching(batch);
        double peer = Math.Min(oreach.Seconds, pll.Seconds);
        return
        [
            Table.Time(oreach.Seconds),
            Table.Time(pll.Seconds),
            Table.Time(batch.Seconds),
            Table.Ratio(peer / batch.Seconds),
            Table.Time(single.Seconds),
            Table.Ratio(peer / single.Seconds),
        ];
    }

    /// <summary>A random node that reaches something, and a random one of its descendants.</summary>
    private static NodePair[] ReachablePairs(Engine engine)
    {
        var random = new Random(8);
        int[][] descendants = new int[engine.Graph.NodeCount][];
        var pairs = new List<NodePair>();
        using var search = new BreadthFirstSearch(engine.Graph);
        while (pairs.Count < Pairs)
        {
            int from = random.Next(descendants.Length);
            descendants[from] ??= Descendants(search, from);
            int[] reached = descendants[from];
            if (reached.Length > 0)
                pairs.Add(new(from, reached[random.Next(reached.Length)]));
        }

        return [.. pairs];
    }

    private static int[] Descendants(BreadthFirstSearch search, int from)
    {
        // The trail's first step is the start itself.
        int steps = search.Traverse([from], forward: true, Constraints.None)[^1];
        return [.. Enumerable.Range(1, steps - 1).Select(step => search.Tree[step])];
    }
}
