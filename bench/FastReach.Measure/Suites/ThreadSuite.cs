namespace FastReach.Measure.Suites;

/// <summary>Each kind of batch on two threads against one, through the command line.</summary>
internal static class ThreadSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        string paths = files.WritePaths("default.paths", Generators.Collection()),
            roads = files.WriteWeighted("roads.tsv", Generators.Roads(320));
        string labelled = files.WriteLabelled(
            "labelled.tsv",
            Generators.Labelled(Generators.Preferential(100_000, 5), 8)
        );
        var table = new Table(
            "threads",
            "batch",
            "rows",
            "one thread",
            "two threads",
            "the whole process",
            "answering alone"
        );
        foreach (
            var (input, rows, command) in new[]
            {
                (paths, 20_000_000, "reach"),
                (paths, 20_000_000, "related"),
                (labelled, 20_000_000, "reach --label l1 --label l2 --label l4"),
                (paths, 2_000_000, "path"),
                (paths, 300_000, "path --algorithm pfsh"),
                (paths, 5_000, "path --fewest-transfers"),
                (roads, 500_000, "shortest --cost-only"),
                (roads, 100_000, "shortest"),
            }
        )
        {
            using var engine = files.Build(
                input,
                "--index",
                command.Contains("pfsh", StringComparison.Ordinal) ? "pfsh" : "auto"
            );
            string[] arguments =
            [
                command.Split(' ')[0],
                files["graph.frx"],
                .. command.Split(' ')[1..],
                "--pairs",
                files.WritePairs(engine, Timing.RandomPairs(engine, rows)),
                "--stats",
                "--threads",
            ];
            files.Run("sync", []);
            ProcessRun one = files.Best(Workspace.Binary, [.. arguments, "1"]),
                two = files.Best(Workspace.Binary, [.. arguments, "2"]);
            table.Add(
                $"`{command}`",
                Table.Digits(rows),
                Table.Time(one.Seconds),
                Table.Time(two.Seconds),
                Table.Ratio(one.Seconds / two.Seconds),
                Table.Ratio(one.Answering / two.Answering)
            );
        }

        table.Publish();
    }
}
