using FastReach.Queries;
using FastReach.ShortestPaths;

namespace FastReach.Measure.Suites;

/// <summary><c>shortest</c> on road networks, beside RoutingKit, the Boost Graph Library and igraph.</summary>
internal static class ShortestSuite
{
    /// <summary>In the place of a query's labels, asks a peer for the path as well as the cost.</summary>
    private const long WithPath = 1;

    public static void Run()
    {
        if (Inputs.Missing(data: ["roads"], peers: ["routingkit"]))
            return;
        var table = new Table("hierarchy", "graph", "job", "`auto`", "RoutingKit", "ratio");
        foreach (var (name, files, engine) in Roads())
        {
            var pairs = Timing.RandomPairs(engine, 20_000);
            PeerQuery[][] sets = [Peer.QueriesOf(pairs), Peer.QueriesOf(pairs, WithPath)];
            var peer = Peer.Run(files, Inputs.Peer("routingkit"), engine.Graph, sets);
            void Add(string job, double ours, double theirs) =>
                table.Add(name, job, Table.Time(ours), Table.Time(theirs), Table.Ratio(theirs / ours));

            // RoutingKit takes whole weights, so fractions are rounded for it, and its costs agree only that far.
            double tolerance = name == "oldenburg" ? 1e-4 : 0;
            void Compare(string job, Asking asking, Timed theirs)
            {
                var ours = Timing.Ask(engine, "auto", asking, pairs).Matching(theirs, tolerance: tolerance);
                Add(job, ours.Seconds, theirs.Seconds);
            }

            Compare("the cost", Asking.Cost, peer.Sets[0]);
            Compare("with the path", Asking.Shortest, peer.Sets[1]);
            var (seconds, bytes) = Timing.Build(engine.Graph, Hierarchy.Kind);
            Add($"the build ({Table.Size(bytes)})", seconds, peer.BuildSeconds);
        }

        table.Publish();
    }

    public static void RunSearches()
    {
        if (Inputs.Missing(data: ["roads"], peers: []))
            return;
        string[] algorithms = ["dijkstra", "bidirectional", "set-dijkstra", "segtable", "auto"];
        var columns = algorithms.Select(name => $"`{name}`");
        string[] headings =
        [
            "graph",
            "Boost",
            "igraph",
            .. columns,
            "`dijkstra` against Boost",
            "`auto` against igraph",
        ];
        var table = new Table("shortest", headings);
        foreach (var (name, files, engine) in Roads())
        {
            var pairs = Timing.RandomPairs(engine, engine.Graph.NodeCount > 100_000 ? 30 : 500);
            var boost = Peer.Run(files, Peer.Packaged("boost"), engine.Graph, pairs).Sets[0];
            var igraph = Peer.Run(files, Peer.Packaged("igraph"), engine.Graph, pairs).Sets[0];
            double SecondsOf(string algorithm) =>
                Timing.Ask(engine, algorithm, Asking.Shortest, pairs).Matching(boost).Matching(igraph).Seconds;
            var ours = algorithms.ToDictionary(algorithm => algorithm, SecondsOf);
            table.Add([
                name,
                Table.Time(boost.Seconds),
                Table.Time(igraph.Seconds),
                .. algorithms.Select(algorithm => Table.Time(ours[algorithm])),
                Table.Ratio(boost.Seconds / ours["dijkstra"]),
                Table.Ratio(igraph.Seconds / ours["auto"]),
            ]);
        }

        table.Publish();
    }

    private static IEnumerable<(string Name, Workspace Files, Engine Engine)> Roads()
    {
        string[] oldenburgOptions = ["--columns", "source=2,target=3,weight=4", "--undirected"];
        foreach (string name in new[] { "rome", "oldenburg", "bremen", "generated" })
        {
            using var files = new Workspace();
            using var engine = name switch
            {
                "oldenburg" => files.Build(Inputs.Data("roads/oldenburg.txt"), oldenburgOptions),
                "generated" => files.Build(files.WriteWeighted("roads.tsv", Generators.Roads(1000))),
                _ => files.Build(Inputs.Data($"roads/{name}.gr")),
            };
            yield return (name, files, engine);
        }
    }
}
