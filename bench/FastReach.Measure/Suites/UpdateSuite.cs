using FastReach.PathCollections;
using FastReach.Queries;

namespace FastReach.Measure.Suites;

/// <summary>
/// The update experiment of the path-collections paper, on its default collection with the H-Index stored.
/// </summary>
internal static class UpdateSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        MeasureUpdates(files);
        MeasureAddingOnePath(files);
    }

    private static void MeasureUpdates(Workspace files)
    {
        string original = files["original.frx"];
        string pending = files["pending.frx"];
        string store = files.Store;
        string old = files.WritePaths("old.paths", Generators.Collection());
        var table = new Table(
            "updates",
            "store",
            "more paths",
            "`add`",
            "indexes in memory",
            "`compact`",
            "`build` anew",
            "`add` against `build`"
        );
        foreach (var (indexes, percent) in new[] { ("auto", 1), ("pfsh", 1), ("pfsh", 5), ("pfsh", 10) })
        {
            files.Run(Workspace.Binary, ["build", old, "-o", original, "--index", indexes]);
            string more = files.WritePaths("more.paths", Generators.Collection(1000 * percent, seed: 2));
            double add = BestOnCopy(files, original, ["add", store, more]);
            double open = Timing.Best(() => OpenWithIndexes(store));
            File.Copy(store, pending, overwrite: true);
            double compact = BestOnCopy(files, pending, ["compact", store]);
            double build = BestOnCopy(files, original, ["build", old, more, "-o", store, "--index", indexes]);
            table.Add(
                indexes == "auto" ? "default" : "`--index pfsh`",
                $"{percent}%",
                Table.Time(add),
                Table.Time(open),
                Table.Time(compact),
                Table.Time(build),
                Table.Ratio(build / add)
            );
            if (indexes == "auto")
                MeasurePending(files, pending, store);
        }

        table.Publish();
    }

    private static void MeasureAddingOnePath(Workspace files)
    {
        string original = files["original.frx"];
        var table = new Table("add-one", "paths in the store", "`add` of one path");
        foreach (int paths in new[] { 100_000, 1_000_000 })
        {
            string old = files.WritePaths("old.paths", Generators.Collection(paths, nodes: paths));
            files.Run(Workspace.Binary, ["build", old, "-o", original]);
            string one = files.WritePaths("one.paths", Generators.Collection(paths: 1, seed: 2));
            double add = BestOnCopy(files, original, ["add", files.Store, one]);
            table.Add(Table.Digits(paths), Table.Time(add));
        }

        table.Publish();
    }

    /// <summary>
    /// The quickest of five runs, before each of which the workspace's store is a fresh copy of another.
    /// </summary>
    private static double BestOnCopy(Workspace files, string original, string[] command)
    {
        double least = double.MaxValue;
        for (int run = 0; run < 5; run++)
        {
            File.Copy(original, files.Store, overwrite: true);
            files.Run("sync", []);
            least = Math.Min(least, files.Run(Workspace.Binary, command).Seconds);
        }

        return least;
    }

    /// <summary>Opens a store and touches what is made on first use.</summary>
    private static void OpenWithIndexes(string store)
    {
        using var engine = Engine.Open(store, verify: false);
        _ = engine.Graph.Forward;
        _ = engine.Graph.Backward;
        _ = engine.Indexes.Available(PIndex.Kind);
        _ = engine.Indexes.Available(HIndex.Kind);
    }

    private static void MeasurePending(Workspace files, string pendingStore, string compactedStore)
    {
        using var pending = Engine.Open(pendingStore, verify: true);
        using var compacted = Engine.Open(compactedStore, verify: true);
        var pairs = Timing.RandomPairs(pending, 200_000);
        string file = files.WritePairs(pending, pairs);
        var table = new Table("pending", "200,000 pairs, one thread", "1% pending", "compacted", "ratio");
        void Add(string job, double slow, double quick) =>
            table.Add(job, Table.Time(slow), Table.Time(quick), Table.Ratio(slow / quick));
        foreach (var (command, kind) in new[] { ("reach", QueryKind.ReachInBlocks), ("path", QueryKind.Path) })
        {
            Timing.Ask(pending, "auto", kind, pairs).Matching(Timing.Ask(compacted, "auto", kind, pairs));
            ProcessRun Ask(string store) =>
                files.Best(Workspace.Binary, [command, store, "--pairs", file, "--threads", "1", "--stats"], runs: 7);
            var slow = Ask(pendingStore);
            var quick = Ask(compactedStore);
            Add($"`{command}`, answering", slow.Answering, quick.Answering);
            Add($"`{command}`, the whole process", slow.Seconds, quick.Seconds);
        }

        table.Publish();
    }
}
