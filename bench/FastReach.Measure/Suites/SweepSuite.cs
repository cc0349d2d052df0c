using FastReach.Labels;
using FastReach.PathCollections;
using FastReach.Queries;
using FastReach.ShortestPaths;

namespace FastReach.Measure.Suites;

/// <summary>The papers' own experiments: one parameter varies, and the others keep their defaults.</summary>
internal static class SweepSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        Collections(
            files,
            "paths",
            "paths",
            [50_000, 100_000, 500_000],
            paths => Generators.Collection(paths: (int)paths)
        );
        Collections(files, "length", "path length", [5, 10, 30], length => Generators.Collection(length: (int)length));
        Collections(
            files,
            "nodes",
            "nodes",
            [10_000, 50_000, 100_000, 500_000],
            nodes => Generators.Collection(nodes: (int)nodes)
        );
        Collections(files, "skew", "Zipf order", [0, 0.3, 0.6, 0.8], skew => Generators.Collection(skew: skew));
        Covers(files, "cover", "cover length", [.. new[] { 10, 20, 30, 40, 50 }.Select(length => (length, length, 4))]);
        Covers(
            files,
            "degree",
            "degree",
            [.. new[] { 2, 3, 4, 5, 10 }.Select(degree => (degree, PathCover.DefaultLength, degree))]
        );
        LabelCounts(files);
        Thresholds(files);
    }

    /// <summary>The first algorithm is the slow baseline, which gets fewer pairs and checks the others' answers.</summary>
    private static Timed[] Compare(Engine engine, string[] algorithms, Asking asking)
    {
        var pairs = Timing.RandomPairs(engine, 5000);
        var baseline = Timing.Ask(engine, algorithms[0], asking, pairs[..300]);
        return
        [
            baseline,
            .. algorithms
                .Skip(1)
                .Select(name =>
                    Timing.Ask(engine, name, asking, pairs).Matching(baseline, statusOnly: asking == Asking.Path)
                ),
        ];
    }

    private static void Collections(
        Workspace files,
        string name,
        string parameter,
        double[] values,
        Func<double, List<int[]>> generate
    )
    {
        string[] algorithms = ["dfs", "pfsp", "pfsh", "auto"];
        var sweep = new Sweep($"sweep-{name}", parameter, algorithms, "H-Index");
        foreach (double value in values)
        {
            using var engine = files.Build(files.WritePaths("sweep.paths", generate(value)), "--index", "pfsh");
            sweep.Add(
                value,
                Compare(engine, algorithms, Asking.Path),
                $"{Table.Size(engine.Indexes.BytesOf(LinkIndex.Kind)!.Value)}, links of up to {engine.Indexes.Require(LinkIndex.Kind).MostVisits} visits"
            );
        }

        sweep.Publish();
    }

    private static void Covers(
        Workspace files,
        string name,
        string parameter,
        (int Value, int Length, int Degree)[] points
    )
    {
        string[] algorithms = ["dfs", "pdfs", "auto"];
        var sweep = new Sweep($"sweep-{name}", parameter, algorithms, "visits in the cover for each edge");
        foreach (var (value, length, degree) in points)
        {
            using var engine = files.Build(
                files.WriteEdges("sweep.tsv", Generators.Uniform(100_000, 100_000 * degree))
            );
            long visits = engine.Indexes.Require(PathCover.WithLength(length)).Paths.VisitCount;
            sweep.Add(
                value,
                Compare(engine, algorithms, Asking.Path),
                Table.Digits((double)visits / engine.Graph.EdgeCount)
            );
        }

        sweep.Publish();
    }

    private static void LabelCounts(Workspace files)
    {
        string[] algorithms = ["bfs", "bidirectional", "auto"];
        var sweep = new Sweep("sweep-labels", "labels", algorithms, "label hubs");
        foreach (int labels in new[] { 4, 8, 12, 16, 24 })
        {
            using var engine = files.Build(
                files.WriteLabelled("sweep.tsv", Generators.Labelled(Generators.Preferential(100_000, 5), labels))
            );
            PeerQuery[] queries = LabelSuite.TrueAndFalse(engine, 10_000) is var sets
                ? [.. sets[0].Zip(sets[1]).SelectMany(pair => new[] { pair.First, pair.Second })]
                : [];
            var bfs = LabelSuite.Ask(engine, "bfs", queries[..300]);
            sweep.Add(
                labels,
                [bfs, .. algorithms.Skip(1).Select(name => LabelSuite.Ask(engine, name, queries).Matching(bfs))],
                engine.Indexes.BytesOf(LabelHubs.Kind) is { } bytes ? Table.Size(bytes) : "gave way to search"
            );
        }

        sweep.Publish();
    }

    private static void Thresholds(Workspace files)
    {
        string[] algorithms = ["set-dijkstra", "segtable"];
        var sweep = new Sweep("sweep-threshold", "threshold", algorithms, "SegTable");
        string input = files.WriteWeighted("sweep.tsv", Generators.Weighted(Generators.Uniform(100_000, 300_000)));
        foreach (int threshold in new[] { 5, 20, 40, 80, 120 })
        {
            using var engine = files.Build(
                input,
                "--index",
                "segtable",
                "--threshold",
                $"{threshold}",
                "--index-budget",
                "1G"
            );
            sweep.Add(
                threshold,
                Compare(engine, algorithms, Asking.Shortest),
                Table.Size(engine.Indexes.BytesOf(SegTable.Kind)!.Value)
            );
        }

        sweep.Publish();
    }
}
