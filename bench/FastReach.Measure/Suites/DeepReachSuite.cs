using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Reachability.Chains;

namespace FastReach.Measure.Suites;

/// <summary><c>reach</c> on deep graphs, beside pruned path labelling and O'Reach.</summary>
internal sealed class DeepReachSuite
{
    private const int Pairs = 200_000;

    /// <summary>A peer is stopped after this many times our build, and some seconds to load and to answer.</summary>
    private const int MostBuildRatio = 80;
    private const int SecondsToAnswer = 20;

    private const string Stopped = "stopped";

    private static readonly string[] s_pairings = ["random", "walks"];

    private readonly Table _queries = new(
        "reach-deep",
        "graph",
        "pairs",
        "path labelling",
        "O'Reach",
        "in batches",
        "ratio",
        "one at a time",
        "ratio"
    );
    private readonly Table _builds = new(
        "reach-deep-index",
        "graph",
        "form",
        "bytes a node",
        "path labelling's",
        "O'Reach's",
        "build",
        "path labelling's",
        "O'Reach's"
    );

    public static void Run()
    {
        if (Inputs.Missing(data: [DeepInputs.History], peers: ["ppl", "oreach"]))
            return;
        var suite = new DeepReachSuite();
        foreach (var (name, input) in DeepInputs.All())
            suite.Compare(name, input);
        suite._queries.Publish();
        suite._builds.Publish();
    }

    private static string FormOf(Engine engine) =>
        engine.Indexes.Available(ReachIndex.Kind) switch
        {
            TwoOrderIndex => "two orders",
            VectorClockIndex => "vector clocks",
            ChainHubIndex => "chains as hubs",
            BloomIndex => "Bloom filters",
            _ => "hub lists",
        };

    private void Compare(string name, string input)
    {
        using var files = new Workspace();
        using var engine = files.Build(input);
        var (seconds, bytes) = Timing.Build(engine.Graph, ReachIndex.Kind);
        NodePair[][] sets = [Timing.RandomPairs(engine, Pairs), Timing.Walks(engine, Pairs)];
        double patience = (MostBuildRatio * seconds) + SecondsToAnswer;
        Peer? RunPeer(string peer) => Peer.RunWithin(patience, files, Inputs.Peer(peer), engine.Graph, sets);
        Peer?[] peers = [RunPeer("ppl"), RunPeer("oreach")];
        foreach (var (i, pairing) in s_pairings.Index())
            AddQueries([name, pairing], engine, sets[i], [.. peers.Select(peer => peer?.Sets[i])]);

        string PerNode(long total) => Table.Digits((double)total / engine.Graph.NodeCount);
        _builds.Add([
            name,
            FormOf(engine),
            PerNode(bytes),
            .. peers.Select(peer => peer == null ? Stopped : PerNode(peer.Bytes)),
            Table.Time(seconds),
            .. peers.Select(peer => peer == null ? Stopped : Table.Time(peer.BuildSeconds)),
        ]);
    }

    private void AddQueries(string[] row, Engine engine, NodePair[] pairs, TimedAnswers?[] peers)
    {
        var batch = Timing.Ask(engine, "auto", QueryKind.ReachInBlocks, pairs);
        var single = Timing.Ask(engine, "auto", QueryKind.ReachOneByOne, pairs).Matching(batch);
        double? fastest = peers.Min(peer => peer?.Matching(batch).Seconds);
        string Against(TimedAnswers ours) => fastest is { } seconds ? Table.Ratio(seconds / ours.Seconds) : "";
        _queries.Add([
            .. row,
            .. peers.Select(peer => peer == null ? Stopped : Table.Time(peer.Seconds)),
            Table.Time(batch.Seconds),
            Against(batch),
            Table.Time(single.Seconds),
            Against(single),
        ]);
    }
}
