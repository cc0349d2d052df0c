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
        if (Inputs.Missing(["dags"], ["oreach", "pll"]))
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
            NodePair[][] sets = [Timing.RandomPairs(engine, Pairs), ReachablePairs(engine)];
            Peer oreach = Peer.Run(files, Inputs.Peer("oreach"), engine.Graph, sets),
                pll = Peer.Run(files, Inputs.Peer("pll"), engine.Graph, sets);
            for (int i = 0; i < sets.Length; i++)
            {
                var batch = Timing
                    .Ask(engine, "auto", Asking.ReachInBlocks, sets[i])
                    .Matching(oreach.Sets[i])
                    .Matching(pll.Sets[i]);
                var single = Timing.Ask(engine, "auto", Asking.ReachOneByOne, sets[i]).Matching(batch);
                double peer = Math.Min(oreach.Sets[i].Seconds, pll.Sets[i].Seconds);
                queries.Add(
                    name,
                    i == 0 ? "random" : "reachable",
                    Table.Time(oreach.Sets[i].Seconds),
                    Table.Time(pll.Sets[i].Seconds),
                    Table.Time(batch.Seconds),
                    Table.Ratio(peer / batch.Seconds),
                    Table.Time(single.Seconds),
                    Table.Ratio(peer / single.Seconds)
                );
            }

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
        if (Inputs.Missing(["dags"], []))
            return;
        using var files = new Workspace();
        using var engine = files.Build(Inputs.Data("dags/citeseer.gra.gz"));
        string pairs = files.WritePairs(engine, Timing.RandomPairs(engine, 5_000_000));
        double cut = files.Best("cut", ["-f1,2", pairs], 5).Seconds;
        var table = new Table("reach-text", "command", "time", "against `cut`'s time");
        table.Add("`cut -f1,2`", Table.Time(cut), Table.Ratio(1));
        foreach (string threads in new[] { "1", "2" })
        {
            double seconds = files
                .Best(Workspace.Binary, ["reach", files["graph.frx"], "--pairs", pairs, "--threads", threads], 5)
                .Seconds;
            table.Add(
                $"`fastreach reach --pairs --threads {threads}`",
                Table.Time(seconds),
                Table.Ratio(seconds / cut)
            );
        }

        table.Publish();
    }

    /// <summary>Every unlabelled algorithm on the default graph of the pdfs paper.</summary>
    public static void RunAlgorithms()
    {
        using var files = new Workspace();
        using var engine = files.Build(
            files.WriteEdges("random.tsv", Generators.Uniform(100_000, 400_000)),
            "--index",
            "pfsh",
            "--index",
            "matrix"
        );
        var pairs = Timing.RandomPairs(engine, 2000);
        var dfs = Timing.Ask(engine, "dfs", Asking.Path, pairs);
        var table = new Table("reach-algorithms", "algorithm", "`reach`", "`path`", "`path` against `dfs`", "index");
        foreach (
            string name in new[] { "dfs", "bfs", "bidirectional", "pfs", "pfsp", "pfsh", "pdfs", "matrix", "auto" }
        )
        {
            var path =
                name == "dfs" ? dfs : Timing.Ask(engine, name, Asking.Path, pairs).Matching(dfs, statusOnly: true);
            IndexKind? kind =
                name == "auto" ? ReachIndex.Kind : Algorithms.Find(Algorithms.Reach, name).Index?.Invoke(engine.Graph);
            table.Add(
                $"`{name}`",
                Table.Time(
                    Timing.Ask(engine, name, Asking.ReachInBlocks, pairs).Matching(dfs, statusOnly: true).Seconds
                ),
                Table.Time(path.Seconds),
                Table.Ratio(dfs.Seconds / path.Seconds),
                kind == null ? "none" : Table.Size(engine.Indexes.BytesOf(kind)!.Value)
            );
        }

        table.Publish();
    }

    /// <summary>A random node that reaches something, and a random one of its descendants.</summary>
    private static NodePair[] ReachablePairs(Engine engine)
    {
        var (random, below, pairs) = (new Random(8), new int[engine.Graph.NodeCount][], new List<NodePair>());
        using var search = new BreadthFirst(engine.Graph);
        while (pairs.Count < Pairs)
        {
            int from = random.Next(below.Length);
            int[] reached = below[from] ??= [
                .. Enumerable
                    .Range(1, search.Spread([from], forward: true, Constraints.None)[^1] - 1)
                    .Select(step => search.Trail[step]),
            ];
            if (reached.Length > 0)
                pairs.Add(new(from, reached[random.Next(reached.Length)]));
        }

        return [.. pairs];
    }
}
