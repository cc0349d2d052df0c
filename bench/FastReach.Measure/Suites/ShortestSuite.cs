using FastReach.Arrays;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.ShortestPaths.Hierarchies;

namespace FastReach.Measure.Suites;

/// <summary><c>shortest</c> on road networks, beside RoutingKit, the Boost Graph Library and igraph.</summary>
internal static class ShortestSuite
{
    /// <summary>In the place of a query's labels, asks a peer for the path as well as the cost.</summary>
    private const long WithPath = 1;

    private const int TableSide = 1000;

    public static void Run()
    {
        if (Inputs.Missing(data: ["roads"], peers: ["routingkit"]))
            return;
        var table = new Table("hierarchy", "graph", "job", "`auto`", "RoutingKit", "ratio");
        foreach (var (name, files, engine) in Roads("rome", "oldenburg", "bremen", "new-york", "florida", "generated"))
        {
            var pairs = Timing.RandomPairs(engine, 20_000);
            var corners = pairs[..TableSide];
            NodePair[] cells =
            [
                .. corners.SelectMany(row => corners.Select(column => new NodePair(row.From, column.To))),
            ];
            PeerQuery[][] sets =
            [
                Peer.QueriesOf(pairs),
                Peer.QueriesOf(pairs, WithPath),
                Peer.QueriesOf(cells, TableSide),
            ];
            var peer = Peer.Run(files, Inputs.Peer("routingkit"), engine.Graph, sets);
            void Add(string job, double ours, double theirs) =>
                table.Add(name, job, Table.Time(ours), Table.Time(theirs), Table.Ratio(theirs / ours));

            // RoutingKit takes whole weights, so fractions are rounded for it, and its costs agree only that far.
            double tolerance = name == "oldenburg" ? 1e-4 : 0;
            void Compare(string job, TimedAnswers ours, TimedAnswers theirs) =>
                Add(job, ours.Matching(theirs, tolerance: tolerance).Seconds, theirs.Seconds);
            Compare("the cost, in a batch", Timing.AskCosts(engine, "auto", pairs), peer.Sets[0]);
            Compare("with the path", Timing.Ask(engine, "auto", QueryKind.Shortest, pairs), peer.Sets[1]);
            var costs = AskTable(engine, corners).Matching(peer.Sets[2], tolerance: tolerance);
            Add("1,000 by 1,000 costs", costs.Seconds * cells.Length, peer.Sets[2].Seconds * cells.Length);
            var (seconds, bytes) = Timing.Build(engine.Graph, ContractionHierarchy.Kind);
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
        foreach (var (name, files, engine) in Roads("rome", "oldenburg", "bremen", "generated"))
        {
            var pairs = Timing.RandomPairs(engine, engine.Graph.NodeCount > 100_000 ? 30 : 500);
            var boost = Peer.Run(files, Peer.Packaged("boost"), engine.Graph, pairs).Sets[0];
            var igraph = Peer.Run(files, Peer.Packaged("igraph"), engine.Graph, pairs).Sets[0];
            double SecondsOf(string algorithm) =>
                Timing.Ask(engine, algorithm, QueryKind.Shortest, pairs).Matching(boost).Matching(igraph).Seconds;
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

    /// <summary>The table from each pair's source to each pair's target. Pinning the targets is timed too.</summary>
    private static unsafe TimedAnswers AskTable(Engine engine, NodePair[] corners)
    {
        using var session = engine.Rent();
        using var arena = new Arena();
        session.Use(new(DistanceMatrixQuestion.Family[0]));
        var sources = arena.Copy<int>([.. corners.Select(pair => pair.From)]);
        int[] targets = [.. corners.Select(pair => pair.To)];
        var cells = arena.New<double>(sources.Length * targets.Length);
        double seconds = Timing.Best(() =>
        {
            using var table = new DistanceMatrixQuestion(new(session, Threads: 1, new()), sources.Length, targets);
            table.Fill(sources, cells.Start);
        });
        return TimedAnswers.OfCosts(seconds, cells.Span.ToArray());
    }

    private static IEnumerable<(string Name, Workspace Files, Engine Engine)> Roads(params string[] names)
    {
        foreach (string name in names)
        {
            using var files = new Workspace();
            using var engine = RoadMaps.Build(files, name);
            yield return (name, files, engine);
        }
    }
}
