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
        foreach (string shape in new[] { "random", "power law" })
        {
            double before = 0;
            foreach (long edges in new[] { 2_000_000, 20_000_000, 200_000_000 })
            {
                using var files = new Workspace();
                int nodes = (int)(edges / 4);
                string input = files.WriteEdges(
                    "edges.tsv",
                    shape == "random" ? Generators.Uniform(nodes, edges) : Generators.PowerLaw(nodes, edges)
                );

                // Otherwise the build's sync would also wait for the input to reach the disk.
                files.Run("sync", []);
                var build = files.Best(
                    Workspace.Binary,
                    ["build", input, "-o", files["graph.frx"]],
                    edges > 50_000_000 ? 1 : 3
                );
                using var engine = Engine.Open(files["graph.frx"], verify: true);
                var pairs = Timing.RandomPairs(engine, 1_000_000);
                var reach = Timing
                    .Ask(engine, "auto", Asking.ReachInBlocks, pairs)
                    .Matching(Timing.Ask(engine, "bidirectional", Asking.ReachOneByOne, pairs[..5000]));
                var path = Timing
                    .Ask(engine, "auto", Asking.Path, pairs[..5000])
                    .Matching(reach, statusOnly: true)
                    .Matching(Timing.Ask(engine, "bfs", Asking.Path, pairs[..10]));
                table.Add(
                    shape,
                    $"{edges / 1_000_000}M",
                    Table.Time(build.Seconds),
                    before > 0 ? Table.Ratio(build.Seconds / before) : "",
                    Table.Size(build.PeakBytes),
                    Table.Digits((double)build.PeakBytes / edges),
                    Table.Size(new FileInfo(files["graph.frx"]).Length),
                    Table.Time(reach.Seconds),
                    Table.Time(path.Seconds)
                );
                before = build.Seconds;
            }
        }

        table.Publish();
    }
}
