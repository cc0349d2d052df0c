using FastReach.Queries;
using FastReach.ShortestPaths;

namespace FastReach.Measure.Suites;

/// <summary><c>shortest</c> on road networks, beside RoutingKit, the Boost Graph Library and igraph.</summary>
internal static class ShortestSuite
{
    public static void Run()
    {
        if (Inputs.Missing(["roads"], ["routingkit"]))
            return;
        var table = new Table("hierarchy", "graph", "job", "`auto`", "RoutingKit", "ratio");
        foreach (var (name, files, engine) in Roads())
        {
            var pairs = Timing.RandomPairs(engine, 20_000);
            PeerQuery[][] sets =
            [
                [.. pairs.Select(pair => new PeerQuery(pair.From, pair.To))],
                [.. pairs.Select(pair => new PeerQuery(pair.From, pair.To, Labels: 1))],
            ];
            var peer = Peer.Run(files, Inputs.Peer("routingkit"), engine.Graph, sets);
            void Add(string job, double ours, double theirs) =>
                table.Add(name, job, Table.Time(ours), Table.Time(theirs), Table.Ratio(theirs / ours));

            // RoutingKit takes whole weights, so fractions are rounded for it, and its costs agree only that far.
            double tolerance = name == "oldenburg" ? 1e-4 : 0;
            Add(
                "the cost",
                Timing.Ask(engine, "auto", Asking.Cost, pairs).Matching(peer.Sets[0], tolerance: tolerance).Seconds,
                peer.Sets[0].Seconds
            );
            Add(
                "with the path",
                Timing.Ask(engine, "auto", Asking.Shortest, pairs).Matching(peer.Sets[1], tolerance: tolerance).Seconds,
                peer.Sets[1].Seconds
            );
            var (seconds, bytes) = Timing.Build(engine.Graph, Hierarchy.Kind);
            Add($"the build ({Table.Size(bytes)})", seconds, peer.BuildSeconds);
        }

        table.Publish();
    }

    public static void RunSearches()
    {
        if (Inputs.Missing(["roads"], []))
            return;
        string[] algorithms = ["dijkstra", "bidirectional", "set-dijkstra", "segtable", "auto"];
        var table = new Table(
            "shortest",
            [
                "graph",
                "Boost",
                "igraph",
                .. algorithms.Select(name => $"`{name}`"),
                "`dijkstra` against Boost",
                "`auto` against igraph",
            ]
        );
        foreach (var (name, files, engine) in Roads())
        {
            var pairs = Timing.RandomPairs(engine, engine.Graph.NodeCount > 100_000 ? 30 : 500);
            Timed boost = Peer.Run(files, Peer.Packaged("boost"), engine.Graph, pairs).Sets[0],
                igraph = Peer.Run(files, Peer.Packaged("igraph"), engine.Graph, pairs).Sets[0];
            double[] ours =
            [
                .. algorithms.Select(algorithm =>
                    Timing.Ask(engine, algorithm, Asking.Shortest, pairs).Matching(boost).Matching(igraph).Seconds
                ),
            ];
            table.Add([
                name,
                Table.Time(boost.Seconds),
                Table.Time(igraph.Seconds),
                .. ours.Select(Table.Time),
                Table.Ratio(boost.Seconds / ours[0]),
                Table.Ratio(igraph.Seconds / ours[^1]),
            ]);
        }

        table.Publish();
    }

    private static IEnumerable<(string Name, Workspace Files, Engine Engine)> Roads()
    {
        foreach (string name in new[] { "rome", "oldenburg", "bremen", "generated" })
        {
            using var files = new Workspace();
            using var engine = name switch
            {
                "oldenburg" => files.Build(
                    Inputs.Data("roads/oldenburg.txt"),
                    "--columns",
                    "source=2,target=3,weight=4",
                    "--undirected"
                ),
                "generated" => files.Build(files.WriteWeighted("roads.tsv", Generators.Roads(1000))),
                _ => files.Build(Inputs.Data($"roads/{name}.gr")),
            };
            yield return (name, files, engine);
        }
    }
}
