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
        double[] pathCounts = [50_000, 100_000, 500_000];
        double[] nodeCounts = [10_000, 50_000, 100_000, 500_000];
        Collections(files, "paths", "paths", pathCounts, paths => Generators.Collection(paths: (int)paths));
        Collections(files, "length", "path length", [5, 10, 30], length => Generators.Collection(length: (int)length));
        Collections(files, "nodes", "nodes", nodeCounts, nodes => Generators.Collection(nodes: (int)nodes));
        Collections(files, "skew", "Zipf order", [0, 0.3, 0.6, 0.8], skew => Generators.Collection(skew: skew));
        Covers(files, "cover", "cover length", [10, 20, 30, 40, 50], length => (length, Degree: 4));
        Covers(files, "degree", "degree", [2, 3, 4, 5, 10], degree => (PathCover.DefaultLength, degree));
        LabelCounts(files);
        Thresholds(files);
    }

    /// <summary>
    /// The first algorithm is the slow baseline, which gets fewer pairs and checks the others' answers.
    /// </summary>
    private static TimedAnswers[] Compare(Engine engine, string[] algorithms, QueryKind kind)
    {
        var pairs = Timing.RandomPairs(engine, 5000);
        var baseline = Timing.Ask(engine, algorithms[0], kind, pairs[..300]);
        TimedAnswers Ask(string name) =>
            Timing.Ask(engine, name, kind, pairs).Matching(baseline, statusOnly: kind == QueryKind.Path);
        return [baseline, .. algorithms.Skip(1).Select(Ask)];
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
            var times = Compare(engine, algorithms, QueryKind.Path);
            string size = Table.Size(engine.Indexes.BytesOf(HIndex.Kind)!.Value);
            var links = engine.Indexes.Require(HIndex.Kind);
            sweep.Add(value, times, $"{size}, links of up to {links.MostVisits} visits");
        }

        sweep.Publish();
    }

    private static void Covers(
        Workspace files,
        string name,
        string parameter,
        int[] values,
        Func<int, (int Length, int Degree)> settingsAt
    )
    {
        string[] algorithms = ["dfs", "pdfs", "auto"];
        var sweep = new Sweep($"sweep-{name}", parameter, algorithms, "visits in the cover for each edge");
        foreach (int value in values)
        {
            var (length, degree) = settingsAt(value);
            var arcs = Generators.Uniform(100_000, 100_000 * degree);
            using var engine = files.Build(files.WriteEdges("sweep.tsv", arcs));
            long visits = engine.Indexes.Require(PathCover.WithLength(length)).Paths.VisitCount;
            var times = Compare(engine, algorithms, QueryKind.Path);
            sweep.Add(value, times, Table.Digits((double)visits / engine.Graph.EdgeCount));
        }

        sweep.Publish();
    }

    private static void LabelCounts(Workspace files)
    {
        string[] algorithms = ["bfs", "bidirectional", "auto"];
        var sweep = new Sweep("sweep-labels", "labels", algorithms, "label index");
        foreach (int labels in new[] { 4, 8, 12, 16, 24 })
        {
            var arcs = Generators.Labelled(Generators.Preferential(100_000, degree: 5), labels);
            using var engine = files.Build(files.WriteLabelled("sweep.tsv", arcs));
            var sets = LabelQueries.TrueAndFalse(engine, 10_000);
            PeerQuery[] alternating = [.. sets[0].Zip(sets[1]).SelectMany(pair => new[] { pair.First, pair.Second })];
            var bfs = LabelQueries.Ask(engine, "bfs", alternating[..300]);
            TimedAnswers Ask(string name) => LabelQueries.Ask(engine, name, alternating).Matching(bfs);
            TimedAnswers[] times = [bfs, .. algorithms.Skip(1).Select(Ask)];
            long? hubBytes = engine.Indexes.BytesOf(LabelledHubIndex.Kind);
            sweep.Add(labels, times, hubBytes == null ? "left out" : Table.Size(hubBytes.Value));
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
            string[] options = ["--index", "segtable", "--threshold", $"{threshold}", "--index-budget", "1G"];
            using var engine = files.Build(input, options);
            var times = Compare(engine, algorithms, QueryKind.Shortest);
            sweep.Add(threshold, times, Table.Size(engine.Indexes.BytesOf(SegTable.Kind)!.Value));
        }

        sweep.Publish();
    }
}
