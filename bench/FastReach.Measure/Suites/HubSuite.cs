using FastReach.Queries;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Measure.Suites;

/// <summary><c>hubs</c> beside two programs for hub labelling, and beside the next best algorithm here.</summary>
internal static class HubSuite
{
    private const string ForRoads = "hub-labeling";
    private const string ForHops = "pruned-landmark-labeling";

    public static void Run()
    {
        if (Inputs.Missing(data: ["roads", "edges/gowalla.txt.gz"], peers: [ForRoads, ForHops]))
            return;
        var table = new Table("hubs", "graph", "job", "`hubs`", "against", "its time", "ratio");
        (string Name, string? Peer, string Other)[] graphs =
        [
            ("bremen", ForRoads, "hierarchy"),
            ("new-york", null, "hierarchy"),
            ("gowalla", ForHops, "bidirectional"),
        ];
        foreach (var (name, peerName, other) in graphs)
        {
            using var files = new Workspace();
            using var engine = Build(files, name);
            void Add(string job, double ours, string against, double theirs) =>
                table.Add(name, job, Table.Time(ours), against, Table.Time(theirs), Table.Ratio(theirs / ours));

            var pairs = Timing.RandomPairs(engine, 200_000);
            var batch = Timing.AskCosts(engine, "hubs", pairs);
            var single = Timing.Ask(engine, "hubs", QueryKind.Cost, pairs).Matching(batch);
            if (peerName != null)
            {
                var peer = Peer.Run(files, Inputs.Peer(peerName), engine.Graph, pairs);
                Add("the cost, in a batch", batch.Matching(peer.Sets[0]).Seconds, peerName, peer.Sets[0].Seconds);
                Add("the cost, one at a time", single.Seconds, peerName, peer.Sets[0].Seconds);
                Add($"the build ({SizeOf(engine)})", BuildSeconds(files, name), peerName, peer.BuildSeconds);
            }
            else
            {
                var costs = Timing.AskCosts(engine, other, pairs).Matching(batch);
                Add($"the cost, in a batch ({SizeOf(engine)})", batch.Seconds, $"`{other}`", costs.Seconds);
                Add("the cost, one at a time", single.Seconds, $"`{other}`", costs.Seconds);
            }

            var kind = engine.Graph.HasWeights ? QueryKind.Shortest : QueryKind.Path;
            var paths = Timing.Ask(engine, "hubs", kind, pairs[..20_000]).Matching(batch);
            Add(
                "with the path",
                paths.Seconds,
                $"`{other}`",
                Timing.Ask(engine, other, kind, pairs[..20_000]).Matching(batch).Seconds
            );
        }

        table.Publish();
    }

    private static Engine Build(Workspace files, string name, string index = "hubs") =>
        name == "gowalla"
            ? files.Build(Inputs.Data("edges/gowalla.txt.gz"), "--undirected", "--index", index)
            : RoadMaps.Build(files, name, "--index", index);

    /// <summary>From a store with no index, so that the hierarchy that gives the order is timed too.</summary>
    private static double BuildSeconds(Workspace files, string name)
    {
        using var bare = Build(files, name, "none");
        return Timing.Once(() => bare.Indexes.Build(CostHubIndex.Kind, new()));
    }

    private static string SizeOf(Engine engine) => Table.Size(engine.Indexes.BytesOf(CostHubIndex.Kind)!.Value);
}
