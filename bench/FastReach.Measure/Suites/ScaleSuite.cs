using FastReach.Queries;

namespace FastReach.Measure.Suites;

/// <summary>The default build as graphs grow, with sampled answers held against a plain search.</summary>
internal static class ScaleSuite
{
    public static void Run()
    {
        var table = new Table(
            "scale",
            "graph",
            "edges",
            "build",
            "growth",
            "peak memory",
            "bytes an edge",
            "store",
            "`reach`",
            "`path`"
        );
        AddRows(table, "random", Generators.Uniform);
        AddRows(table, "power law", Generators.PowerLaw);
        table.Publish();
    }

    /// <param name="engine">The graph.</param>
    /// <param name="plainSearches">
    /// How many paths are held against breadth-first search, which reads the whole graph.
    /// </param>
    public static (TimedAnswers Reach, TimedAnswers Path) TimeQueries(Engine engine, int plainSearches)
    {
        var pairs = Timing.RandomPairs(engine, 1_000_000);
        var reach = Timing.Ask(engine, "auto", QueryKind.ReachInBlocks, pairs);
        reach.Matching(Timing.Ask(engine, "bidirectional", QueryKind.ReachOneByOne, pairs[..2000]));
        var path = Timing.Ask(engine, "auto", QueryKind.Path, pairs[..2000]).Matching(reach, statusOnly: true);
        path.Matching(Timing.Ask(engine, "bfs", QueryKind.Path, pairs[..plainSearches]));
        return (reach, path);
    }

    private static void AddRows(Table table, string shape, Func<int, long, IEnumerable<Arc>> generate)
    {
        double previousSeconds = 0;
        foreach (long edges in new[] { 2_000_000, 20_000_000, 200_000_000 })
        {
            using var files = new Workspace();
            int nodes = (int)(edges / 4);
            string input = files.WriteEdges("edges.tsv", generate(nodes, edges));

            int runs = edges > 50_000_000 ? 1 : 3;
            var build = files.BestBuild(input, files.Store, runs);
            using var engine = Engine.Open(files.Store, verify: true);
            var (reach, path) = TimeQueries(engine, plainSearches: 10);
            table.Add(
                shape,
                $"{edges / 1_000_000}M",
                Table.Time(build.Seconds),
                previousSeconds > 0 ? Table.Ratio(build.Seconds / previousSeconds) : "",
                Table.Size(build.PeakBytes),
                Table.Digits((double)build.PeakBytes / edges),
                Table.Size(new FileInfo(files.Store).Length),
                Table.Time(reach.Seconds),
                Table.Time(path.Seconds)
            );
            previousSeconds = build.Seconds;
        }
    }
}
