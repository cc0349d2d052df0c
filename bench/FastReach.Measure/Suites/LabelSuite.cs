using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Labels;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Measure.Suites;

/// <summary>Label-constrained <c>reach</c>: the default beside LCR-pruning, and the paper's three methods.</summary>
internal static unsafe class LabelSuite
{
    private const int Queries = 200_000,
        SlowQueries = 1000;

    public static void Run()
    {
        if (Inputs.Missing(["labelled"], ["lcr-pruning"]))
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
            using var engine = name switch
            {
                "generated" => files.Build(
                    files.WriteLabelled("g.tsv", Generators.Labelled(Generators.Preferential(100_000, 5), 8))
                ),
                "uniform" => files.Build(
                    files.WriteLabelled(
                        "g.tsv",
                        Generators.Labelled(Generators.Uniform(100_000, 500_000), 8, even: true)
                    )
                ),
                "advogato" => files.Build(
                    Inputs.Data("labelled/advogato.txt"),
                    "--columns",
                    "source=1,target=2,label=3"
                ),
                _ => files.Build(Inputs.Data("labelled/wn18rr.tsv")),
            };
            var sets = TrueAndFalse(engine, Queries);
            var peer = Peer.Run(files, Inputs.Peer("lcr-pruning"), engine.Graph, sets);
            Timed[] auto = [.. sets.Select((set, i) => Ask(engine, "auto", set).Matching(peer.Sets[i]))];
            long bytes =
                engine.Indexes.BytesOf(LabelHubs.Kind).GetValueOrDefault()
                + engine.Indexes.BytesOf(ReachIndex.Kind)!.Value;
            for (int i = 0; i < 2; i++)
            {
                var bfs = Ask(engine, "bfs", sets[i][..SlowQueries]).Matching(auto[i]);
                versus.Add(
                    name,
                    i == 0 ? "true" : "false",
                    Table.Time(auto[i].Seconds),
                    Table.Time(peer.Sets[i].Seconds),
                    Table.Ratio(peer.Sets[i].Seconds / auto[i].Seconds),
                    Table.Time(bfs.Seconds),
                    Table.Ratio(bfs.Seconds / auto[i].Seconds),
                    Table.Size(bytes),
                    Table.Size(peer.Bytes)
                );
            }

            if (name == "uniform")
                continue;
            foreach (string algorithm in new[] { "alc", "alc-scc", "landmark" })
                methods.Add([name, .. Method(files["graph.frx"], algorithm, sets, auto)]);
            methods.Add(
                name,
                "`auto`",
                Table.Time(auto[0].Seconds),
                Table.Time(auto[1].Seconds),
                Table.Size(bytes),
                Table.Time(
                    Timing.Build(engine.Graph, LabelHubs.Kind).Seconds
                        + Timing.Build(engine.Graph, ReachIndex.Kind).Seconds
                )
            );
        }

        versus.Publish();
        methods.Publish();
    }

    /// <summary>Queries with a quarter, half or three quarters of the labels: true ones end a random walk, false ones are random pairs.</summary>
    public static PeerQuery[][] TrueAndFalse(Engine engine, int count)
    {
        var (graph, random) = (engine.Graph, new Random(9));
        using var search = new Bidirectional(graph);
        List<PeerQuery> yes = [],
            no = [];
        while (yes.Count < count || no.Count < count)
        {
            int from = random.Next(graph.NodeCount),
                to = random.Next(graph.NodeCount),
                end = from;
            ulong labels = 0;
            for (
                int size = Math.Max(1, graph.LabelCount * random.Next(1, 4) / 4);
                ulong.PopCount(labels) < (ulong)size;

            )
                labels |= 2UL << random.Next(graph.LabelCount);
            if (no.Count < count && !search.Answer(from, to, Constraints.None.WithLabels(&labels), null))
                no.Add(new(from, to, (long)(labels >> 1)));
            for (
                int tries = 0;
                tries < 40 && yes.Count < count && graph.Forward.Of(end) is { Count: > 0 } edges;
                tries++
            )
            {
                if (random.Next(edges.Count) is var i && ((labels >> edges.Label(i)) & 1) != 0)
                    end = edges.Heads[i];
            }

            if (end != from)
                yes.Add(new(from, end, (long)(labels >> 1)));
        }

        return
        [
            [.. yes],
            [.. no],
        ];
    }

    public static Timed Ask(Engine engine, string algorithm, PeerQuery[] queries)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Find(Algorithms.Reach, algorithm)));
        NodePair[] pairs = [.. queries.Select(query => new NodePair(query.From, query.To))];
        ulong[] labels = [.. queries.Select(query => (ulong)query.Labels << 1)];
        bool[] found = new bool[pairs.Length];
        double seconds = Timing.Best(() =>
        {
            fixed (ulong* words = labels)
                session.Searcher.AnswerAll(pairs, found, Constraints.None, new(words, 1));
        });
        return new(seconds / pairs.Length, [.. found.Select(yes => yes ? 1.0 : -1)]);
    }

    /// <summary>One of the paper's methods, with a budget of 2 GiB so that every label subset is stored.</summary>
    private static string[] Method(string store, string algorithm, PeerQuery[][] sets, Timed[] expected)
    {
        using var engine = new Engine(
            new(GraphData.Open(store, verify: true), IndexSettings.Default with { Budget = 2L << 30 })
        );
        var kind = Algorithms.Find(Algorithms.Reach, algorithm).Index!(engine.Graph);
        double build = Timing.Once(() => engine.Indexes.Build(kind, new()));
        string landmarks =
            kind == LandmarkIndex.Kind ? $", {engine.Indexes.Require(LandmarkIndex.Kind).Count} landmarks" : "";
        return
        [
            $"`{algorithm}`{landmarks}",
            .. sets.Select(
                (set, i) => Table.Time(Ask(engine, algorithm, set[..SlowQueries]).Matching(expected[i]).Seconds)
            ),
            Table.Size(
                engine.Indexes.BytesOf(kind)!.Value + engine.Indexes.BytesOf(LabelBitsets.Kind).GetValueOrDefault()
            ),
            Table.Time(build),
        ];
    }
}
