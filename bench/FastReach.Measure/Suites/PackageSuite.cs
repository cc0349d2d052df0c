namespace FastReach.Measure.Suites;

/// <summary>The readers of lock files and bills of materials, at one size and at ten times that.</summary>
internal static class PackageSuite
{
    private const int Packages = 10_000;
    private const int Growth = 10;

    public static void Run()
    {
        using var files = new Workspace();
        var table = new Table("packages", "file", "10,000 packages", "100,000 packages", "time grows", "memory grows");
        foreach (var (name, write) in PackageFiles.Writers)
        {
            ProcessRun Build(int packages)
            {
                string input = files.WriteLines("input", write(new(packages)));
                var run = files.Best(Workspace.Binary, ["build", input, "-o", files.Store, "--index", "none"]);
                using var graph = Graph.Open(files.Store);
                return graph.GetInfo().Edges >= PackageFiles.NeedsEach * (packages - PackageFiles.NeedsEach)
                    ? run
                    : throw new InvalidOperationException($"edges are missing from {name}");
            }

            var small = Build(Packages);
            var large = Build(Growth * Packages);
            table.Add(
                name,
                Table.Time(small.Seconds),
                Table.Time(large.Seconds),
                Table.Ratio(large.Seconds / small.Seconds),
                Table.Ratio((double)large.PeakBytes / small.PeakBytes)
            );
        }

        table.Publish();
    }
}
