using FastReach.PathCollections;
using FastReach.Queries;

namespace FastReach.Measure.Suites;

/// <summary>The update experiment of the path-collections paper, on its default collection with the H-Index stored.</summary>
internal static class UpdateSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        string original = files["original.frx"],
            store = files["graph.frx"],
            old = files.WritePaths("old.paths", Generators.Collection());
        double Fresh(string from, params string[] command) =>
            Enumerable
                .Range(0, 5)
                .Min(_ =>
                {
                    File.Copy(from, store, overwrite: true);
                    files.Run("sync", []);
                    return files.Run(Workspace.Binary, command).Seconds;
                });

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
            double add = Fresh(original, "add", store, more);
            double open = Timing.Best(() =>
            {
                using var engine = Engine.Open(store, verify: false);
                _ = (
                    engine.Graph.Forward,
                    engine.Graph.Backward,
                    engine.Indexes.Available(PathIndex.Kind),
                    engine.Indexes.Available(LinkIndex.Kind)
                );
            });
            File.Copy(store, files["pending.frx"], overwrite: true);
            double compact = Fresh(files["pending.frx"], "compact", store),
                build = Fresh(original, "build", old, more, "-o", store, "--index", indexes);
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
                MeasurePending(files, files["pending.frx"], store);
        }

        table.Publish();
        var sizes = new Table("add-one", "paths in the store", "`add` of one path");
        foreach (int paths in new[] { 100_000, 1_000_000 })
        {
            files.Run(
                Workspace.Binary,
                ["build", files.WritePaths("old.paths", Generators.Collection(paths, nodes: paths)), "-o", original]
            );
            sizes.Add(
                Table.Digits(paths),
                Table.Time(
                    Fresh(original, "add", store, files.WritePaths("one.paths", Generators.Collection(1, seed: 2)))
                )
            );
        }

        sizes.Publish();
    }

    private static void MeasurePending(Workspace files, string pendingStore, string compactedStore)
    {
        using Engine pending = Engine.Open(pendingStore, verify: true),
            compacted = Engine.Open(compactedStore, verify: true);
        var pairs = Timing.RandomPairs(pending, 200_000);
        string file = files.WritePairs(pending, pairs);
        var table = new Table("pending", "200,000 pairs, one thread", "1% pending", "compacted", "ratio");
        void Add(string job, double slow, double quick) =>
            table.Add(job, Table.Time(slow), Table.Time(quick), Table.Ratio(slow / quick));
        foreach (var (command, asking) in new[] { ("reach", Asking.ReachInBlocks), ("path", Asking.Path) })
        {
            Timing.Ask(pending, "auto", asking, pairs).Matching(Timing.Ask(compacted, "auto", asking, pairs));
            ProcessRun Ask(string store) =>
                files.Best(Workspace.Binary, [command, store, "--pairs", file, "--threads", "1", "--stats"], 7);
            ProcessRun slow = Ask(pendingStore),
                quick = Ask(compactedStore);
            Add($"`{command}`, answering", slow.Answering, quick.Answering);
            Add($"`{command}`, the whole process", slow.Seconds, quick.Seconds);
        }

        table.Publish();
    }
}
