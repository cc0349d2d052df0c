using System.Text.Json.Nodes;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Measure.Suites;

/// <summary>Questions between sets beside one plain search and beside one pair, and <c>why</c> beside npm.</summary>
internal static class NameSuite
{
    private const int SetSize = 10_000;
    private const int Turns = 5;

    public static void Run()
    {
        using var files = new Workspace();
        MeasureLargeSets(files);
        MeasureVersions(files);
        MeasureWhy(files);
    }

    private static void MeasureLargeSets(Workspace files)
    {
        if (Inputs.Missing(data: ["dags/netcard.tsv.gz"], peers: []))
            return;
        using var engine = files.Build(Inputs.Data("dags/netcard.tsv.gz"));
        using var session = engine.Rent();
        int[] all = [.. Enumerable.Range(0, engine.Graph.NodeCount)];
        new Random(1).Shuffle(all);
        int[] roots = Array.FindAll(all, node => engine.Graph.Backward.Of(node).Count == 0);
        int[] leaves = Array.FindAll(all, node => engine.Graph.Forward.Of(node).Count == 0);
        var plain = new QueryPlan(DescendantsQuestion.Family[0]);
        var auto = new QueryPlan(Algorithms.Reach[0]);
        HashSet<int> Reached(int[] sources)
        {
            session.Use(plain);
            var reached = sources.ToHashSet();
            DescendantsQuestion.Ask(session, sources, forward: true).ForEach((found, _) => reached.Add(found.Node));
            return reached;
        }

        var table = new Table(
            "sets",
            "10,000 nodes each, on netcard",
            "answer",
            "`reach`",
            "a search from the sources",
            "ratio",
            "a search of the whole graph",
            "ratio"
        );
        void AddRow(string name, int[] sources, int[] targets)
        {
            bool expected = Reached(sources).Overlaps(targets);
            double fromSources = Timing.Best(() => DescendantsQuestion.Ask(session, sources, forward: true));
            double whole = Timing.Best(() => DescendantsQuestion.Ask(session, roots, forward: true));
            session.Use(auto);
            bool Ask() => SetSearch.Of(session).Reaches(new(sources, targets), session.Constraints);
            if (Ask() != expected)
                throw new InvalidOperationException($"the answers differ for {name}");
            double seconds = Timing.Best(() => Ask());
            table.Add(
                name,
                expected ? "yes" : "no",
                Table.Time(seconds),
                Table.Time(fromSources),
                Table.Ratio(fromSources / seconds),
                Table.Time(whole),
                Table.Ratio(whole / seconds)
            );
        }

        AddRow("random", all[..SetSize], all[^SetSize..]);
        int[] someRoots = roots[..SetSize];
        var reached = Reached(someRoots);
        AddRow(
            "roots, and nodes that they do not reach",
            someRoots,
            [.. all.Where(node => !reached.Contains(node)).Take(SetSize)]
        );
        int[] someLeaves = leaves[..SetSize];
        session.Use(plain);
        var reaching = someLeaves.ToHashSet();
        DescendantsQuestion.Ask(session, someLeaves, forward: false).ForEach((found, _) => reaching.Add(found.Node));
        AddRow(
            "leaves, and nodes that do not reach them",
            [.. all.Where(node => !reaching.Contains(node)).Take(SetSize)],
            someLeaves
        );
        table.Publish();
    }

    /// <summary>Each package has three versions.</summary>
    private static void MeasureVersions(Workspace files)
    {
        const int Versions = 3;
        const int Pairs = 1_000_000;
        var table = new Table(
            "versions",
            "packages",
            "1,000,000 pairs of versions",
            "a version and a package",
            "ratio",
            "two packages",
            "ratio"
        );
        foreach (int packages in new[] { 2_000, 200_000 })
        {
            string Release(int node) => $"package-{node / Versions}@1.{node % Versions}.0";
            string Package(int node) => $"package-{node / Versions}";
            var arcs = AcyclicGraphs.Uniform(packages * Versions, degree: 2).ToList();
            files
                .Build(files.WriteLines("in.tsv", arcs.Select(arc => $"{Release(arc.From)}\t{Release(arc.To)}")))
                .Dispose();
            var random = new Random(1);
            Arc[] pairs =
            [
                .. Enumerable
                    .Range(0, Pairs)
                    .Select(_ => new Arc(arcs[random.Next(arcs.Count)].From, arcs[random.Next(arcs.Count)].To)),
            ];
            double Seconds(Func<int, string> from, Func<int, string> to)
            {
                string file = files.WriteLines("pairs.tsv", pairs.Select(pair => $"{from(pair.From)}\t{to(pair.To)}"));
                return files
                    .Best(Workspace.Binary, ["reach", files.Store, "--pairs", file, "--threads", "1"], Turns)
                    .Seconds;
            }

            double exact = Seconds(Release, Release);
            double toPackage = Seconds(Release, Package);
            double both = Seconds(Package, Package);
            table.Add(
                $"{packages:N0}",
                Table.Time(exact),
                Table.Time(toPackage),
                Table.Ratio(toPackage / exact),
                Table.Time(both),
                Table.Ratio(both / exact)
            );
        }

        table.Publish();
    }

    /// <summary>
    /// <c>npm explain</c> needs the packages installed, and <c>npm ls</c> is the nearest that does not.
    /// </summary>
    private static void MeasureWhy(Workspace files)
    {
        const string Sought = "package-1990";
        string project = Directory.CreateDirectory(files["project"]).FullName;
        WriteProject(project, packages: 2_000);
        string[] ours = ["why", Path.Join(project, "package-lock.json"), Sought];
        string[] theirs =
        [
            "ls",
            Sought,
            "--all",
            "--package-lock-only",
            "--offline",
            "--no-update-notifier",
            "--prefix",
            project,
        ];
        var (why, npm) = Workspace.InTurns(
            Turns,
            () => files.Run(Workspace.Binary, ours),
            () => files.Run("npm", theirs)
        );
        HashSet<string> Named(ProcessRun run) =>
            [.. run.Output.Split(' ', '@', '\n').Where(word => word.StartsWith("package-", StringComparison.Ordinal))];

        // npm prints what a package needs only once, and so leaves out some of the packages above it.
        if (!Named(npm).Contains(Sought) || !Named(why).IsSupersetOf(Named(npm)))
            throw new InvalidOperationException("npm ls names a package that why does not");
        var table = new Table("why", "`fastreach why`", "`npm ls --all --package-lock-only`", "ratio");
        table.Add(Table.Time(why.Seconds), Table.Time(npm.Seconds), Table.Ratio(npm.Seconds / why.Seconds));
        table.Publish();
    }

    private static void WriteProject(string folder, int packages)
    {
        var arcs = AcyclicGraphs
            .Uniform(packages, degree: 2)
            .Select(arc => new Arc(Math.Min(arc.From, arc.To), Math.Max(arc.From, arc.To)))
            .ToList();
        var needs = arcs.ToLookup(arc => arc.From, arc => arc.To);
        static JsonObject Entry(IEnumerable<int> needed) =>
            new()
            {
                ["version"] = "1.0.0",
                ["dependencies"] = new JsonObject(
                    needed.Distinct().Select(node => KeyValuePair.Create($"package-{node}", (JsonNode?)"^1.0.0"))
                ),
            };

        var root = Entry(Enumerable.Range(0, packages).Except(arcs.Select(arc => arc.To)));
        root["name"] = "app";
        var entries = new JsonObject { [""] = root };
        for (int node = 0; node < packages; node++)
        {
            var entry = Entry(needs[node]);
            entry["resolved"] = $"https://example.invalid/package-{node}/-/package-{node}-1.0.0.tgz";
            entry["integrity"] = $"sha512-{Convert.ToBase64String(new byte[64])}";
            entries[$"node_modules/package-{node}"] = entry;
        }

        var lockFile = new JsonObject
        {
            ["name"] = "app",
            ["lockfileVersion"] = 3,
            ["packages"] = entries,
        };
        File.WriteAllText(Path.Join(folder, "package.json"), root.ToString());
        File.WriteAllText(Path.Join(folder, "package-lock.json"), lockFile.ToString());
    }
}
