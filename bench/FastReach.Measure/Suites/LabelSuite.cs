using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Labels;
using FastReach.Queries;
using FastReach.Reachability;

namespace FastReach.Measure.Suites;

/// <summary>Label-constrained <c>reach</c>: the default beside LCR-pruning, and the paper's three methods.</summary>
internal static class LabelSuite
{
    private const int Queries = 200_000;
    private const int SlowQueries = 1000;

    public static void Run()
    {
        if (Inputs.Missing(data: ["labelled"], peers: ["lcr-pruning"]))
            return;
        var versus = new Table(
            "labels",
            "graph",
            "queries",
            "`auto`",
            "LCR-pruning",
            "ratio",
            "`bfs`",
            "ratio",
            "`auto`'s indexes",
            "LCR-pruning's index"
        );
        var methods = new Table(
            "label-methods",
            "graph",
            "algorithm",
            "true queries",
            "false queries",
            "memory",
            "build"
        );
        foreach (string name in new[] { "generated", "uniform", "advogato", "wn18rr" })
        {
            using var files = new Workspace();
            using var engine = Build(files, name);
            var sets = LabelQueries.TrueAndFalse(engine, Queries);
            var peer = Peer.Run(files, Inputs.Peer("lcr-pruning"), engine.Graph, sets);
            TimedAnswers[] auto =
            [
                .. sets.Select((set, i) => LabelQueries.Ask(engine, "auto", set).Matching(peer.Sets[i])),
            ];
            for (int i = 0; i < sets.Length; i++)
            {
                var bfs = LabelQueries.Ask(engine, "bfs", sets[i][..SlowQueries]).Matching(auto[i]);
                versus.Add(
                    name,
                    i == 0 ? "true" : "false",
                    Table.Time(auto[i].Seconds),
                    Table.Time(peer.Sets[i].Seconds),
                    Table.Ratio(peer.Sets[i].Seconds / auto[i].Seconds),
                    Table.Time(bfs.Seconds),
                    Table.Ratio(bfs.Seconds / auto[i].Seconds),
                    Table.Size(DefaultBytes(engine)),
                    Table.Size(peer.Bytes)
                );
            }

            if (name == "uniform")
                continue;
            foreach (string algorithm in new[] { "alc", "alc-scc", "landmark" })
                methods.Add([name, .. PaperMethod(files.Store, algorithm, sets, auto)]);
            methods.Add([name, .. DefaultMethod(engine, auto)]);
        }

        versus.Publish();
        methods.Publish();
    }

    private static Engine Build(Workspace files, string name)
    {
        Engine Generate(IEnumerable<Arc> arcs, bool even) =>
            files.Build(files.WriteLabelled("g.tsv", Generators.Labelled(arcs, labels: 8, even)));
        return name switch
        {
            "generated" => Generate(Generators.Preferential(100_000, degree: 5), even: false),
            "uniform" => Generate(Generators.Uniform(100_000, 500_000), even: true),
            "advogato" => files.Build(Inputs.Data("labelled/advogato.txt"), "--columns", "source=1,target=2,label=3"),
            _ => files.Build(Inputs.Data("labelled/wn18rr.tsv")),
        };
    }

    private static long DefaultBytes(Engine engine) =>
        engine.Indexes.BytesOf(LabelledHubIndex.Kind).GetValueOrDefault()
        + engine.Indexes.BytesOf(ReachIndex.Kind)!.Value;

    private static string[] DefaultMethod(Engine engine, TimedAnswers[] auto)
    {
        double hubs = Timing.Build(engine.Graph, LabelledHubIndex.Kind).Seconds;
        double reach = Timing.Build(engine.Graph, ReachIndex.Kind).Seconds;
        var times = auto.Select(timed => Table.Time(timed.Seconds));
        return ["`auto`", .. times, Table.Size(DefaultBytes(engine)), Table.Time(hubs + reach)];
    }

    /// <summary>One of the paper's methods, with a budget of 2 GiB so that every label subset is stored.</summary>
    private static string[] PaperMethod(string store, string algorithm, PeerQuery[][] sets, TimedAnswers[] expected)
    {
        var settings = IndexSettings.Default with { Budget = 2L << 30 };
        using var engine = new Engine(new(GraphData.Open(store, verify: true), settings));
        var indexes = engine.Indexes;
        var kind = Algorithms.Find(Algorithms.Reach, algorithm).Index!(engine.Graph);
        double build = Timing.Once(() => indexes.Build(kind, new()));
        string landmarks = kind == LandmarkIndex.Kind ? $", {indexes.Require(LandmarkIndex.Kind).Count} landmarks" : "";

        string TimeOf(PeerQuery[] set, int i) =>
            Table.Time(LabelQueries.Ask(engine, algorithm, set[..SlowQueries]).Matching(expected[i]).Seconds);
        string[] times = [.. sets.Select(TimeOf)];
        long bytes = indexes.BytesOf(kind)!.Value + indexes.BytesOf(LabelBitsets.Kind).GetValueOrDefault();
        return [$"`{algorithm}`{landmarks}", .. times, Table.Size(bytes), Table.Time(build)];
    }
}
