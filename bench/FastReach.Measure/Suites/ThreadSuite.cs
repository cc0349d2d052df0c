namespace FastReach.Measure.Suites;

/// <summary>Each kind of batch on two threads against one, through the command line.</summary>
internal static class ThreadSuite
{
    private const int Turns = 4;

    public static void Run()
    {
        using var files = new Workspace();
        string paths = files.WritePaths("default.paths", Generators.Collection());
        string roads = files.WriteWeighted("roads.tsv", Generators.Roads(side: 320));
        var labelledArcs = Generators.Labelled(Generators.Preferential(100_000, degree: 5), labels: 8);
        string labelled = files.WriteLabelled("labelled.tsv", labelledArcs);
        var table = new Table(
            "threads",
            "batch",
            "rows",
            "one thread",
            "two threads",
            "the whole process",
            "answering alone"
        );
        Batch[] batches =
        [
            new(paths, 20_000_000, "reach"),
            new(paths, 20_000_000, "related"),
            new(labelled, 20_000_000, "reach --label l1 --label l2 --label l4"),
            new(paths, 2_000_000, "path"),
            new(paths, 300_000, "path --algorithm pfsh", Index: "pfsh"),
            new(paths, 50_000, "path --fewest-transfers"),
            new(roads, 500_000, "shortest --cost-only"),
            new(roads, 100_000, "shortest"),
        ];
        foreach (var batch in batches)
            AddRow(table, files, batch);
        table.Publish();
    }

    private static void AddRow(Table table, Workspace files, Batch batch)
    {
        using var engine = files.Build(batch.Input, "--index", batch.Index);
        string pairFile = files.WritePairs(engine, Timing.RandomPairs(engine, batch.Rows));
        string[] words = batch.Command.Split(' ');
        string[] arguments = [words[0], files.Store, .. words[1..], "--pairs", pairFile, "--stats"];
        files.Run("sync", []);

        ProcessRun RunOn(string threads) =>
            files.Run(Workspace.Binary, [.. arguments, "--threads", threads], "/dev/null");
        var (one, two) = Workspace.InTurns(Turns, () => RunOn("1"), () => RunOn("2"));
        table.Add(
            $"`{batch.Command}`",
            Table.Digits(batch.Rows),
            Table.Time(one.Seconds),
            Table.Time(two.Seconds),
            Table.Ratio(one.Seconds / two.Seconds),
            Table.Ratio(one.Answering / two.Answering)
        );
    }

    private sealed record Batch(string Input, int Rows, string Command, string Index = "auto");
}
