using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Queries;
using FastReach.Reachability;

namespace FastReach.Measure.Suites;

/// <summary>
/// <c>reach</c> on acyclic graphs whose hub lists grow long, beside O'Reach, BFL and landmark labels.
/// </summary>
internal sealed class HardReachSuite
{
    /// <summary>Landmark labels count as a peer if they build within this many times our time.</summary>
    private const int MostBuildRatio = 10;

    /// <summary>What a peer that builds in time may take besides, to load and to answer.</summary>
    private const int SecondsToAnswer = 10;

    private const long LargeBudget = 1L << 30;

    private static readonly string[] s_pairings = ["random", "walks"];

    private readonly Table _queries = new(
        "reach-hard",
        "graph",
        "pairs",
        "O'Reach",
        "BFL",
        "landmark labels",
        "in batches",
        "ratio",
        "one at a time",
        "scalar against vector"
    );
    private readonly Table _builds = new(
        "reach-hard-index",
        "graph",
        "form",
        "bytes a node",
        "build",
        "O'Reach's build",
        "BFL's",
        "landmark labels'"
    );

    public static void Run()
    {
        if (Inputs.Missing(data: ["dags/netcard.tsv.gz"], peers: ["oreach", "bfl", "pll"]))
            return;
        using var files = new Workspace();
        string Written(IEnumerable<Arc> arcs) => files.WriteEdges("dag.tsv", arcs);
        var suite = new HardReachSuite();
        suite.Compare("netcard", Inputs.Data("dags/netcard.tsv.gz"), pairCount: 1_000_000);
        suite.Compare("random 2", Written(AcyclicGraphs.Uniform(1_000_000, degree: 2)), pairCount: 1_000_000);
        suite.Compare("random 10", Written(AcyclicGraphs.Uniform(200_000, degree: 10)), pairCount: 30_000);
        suite.Compare("citations", Written(AcyclicGraphs.Citations(1_000_000, degree: 5)), pairCount: 10_000);
        string middling = Written(AcyclicGraphs.Uniform(1_000_000, degree: 5));
        suite.Compare("random 5", middling, pairCount: 100_000, alsoLarge: true);
        suite._queries.Publish();
        suite._builds.Publish();
    }

    private static TimedAnswers AskScalar(Engine engine, NodePair[] pairs)
    {
        var widest = Simd.Active;
        Simd.Select(Simd.NameOf(Kernel.Scalar));
        var timed = Timing.Ask(engine, "auto", QueryKind.ReachInBlocks, pairs);
        Simd.Select(Simd.NameOf(widest));
        return timed;
    }

    private static string TimeOf(double? seconds) => seconds is { } known ? Table.Time(known) : "too slow to build";

    /// <summary>
    /// With <paramref name="alsoLarge"/>, it waits for landmark labels and adds a build to match them.
    /// </summary>
    private void Compare(string name, string input, int pairCount, bool alsoLarge = false)
    {
        using var files = new Workspace();
        using var engine = files.Build(input);
        double built = Timing.Build(engine.Graph, ReachIndex.Kind).Seconds;
        NodePair[][] sets = [Timing.RandomPairs(engine, pairCount), Timing.Walks(engine, pairCount)];
        var oreach = Peer.Run(files, Inputs.Peer("oreach"), engine.Graph, sets);
        var bfl = Peer.Run(files, Inputs.Peer("bfl"), engine.Graph, sets);
        double patience = alsoLarge ? double.PositiveInfinity : (MostBuildRatio * built) + SecondsToAnswer;
        var pll = Peer.RunWithin(patience, files, Inputs.Peer("pll"), engine.Graph, sets);
        var counted = pll?.BuildSeconds <= MostBuildRatio * built ? pll : null;
        AddRows(name, engine, built, sets, [oreach, bfl, counted]);
        if (!alsoLarge)
            return;

        using var largeFiles = new Workspace();
        using var large = largeFiles.Build(input, "--index-budget", $"{LargeBudget}");
        built = Timing.Build(large.Graph, ReachIndex.Kind, IndexSettings.Default with { Budget = LargeBudget }).Seconds;
        AddRows($"{name}, budget {Table.Size(LargeBudget)}", large, built, sets, [oreach, bfl, pll]);
    }

    private void AddRows(string name, Engine engine, double built, NodePair[][] sets, Peer?[] peers)
    {
        foreach (var (i, pairing) in s_pairings.Index())
        {
            var batch = Timing.Ask(engine, "auto", QueryKind.ReachInBlocks, sets[i]);
            var scalar = AskScalar(engine, sets[i]).Matching(batch);
            var single = Timing.Ask(engine, "auto", QueryKind.ReachOneByOne, sets[i]).Matching(batch);
            double fastest = peers.OfType<Peer>().Min(peer => peer.Sets[i].Matching(batch).Seconds);
            _queries.Add([
                name,
                pairing,
                .. peers.Select(peer => TimeOf(peer?.Sets[i].Seconds)),
                Table.Time(batch.Seconds),
                Table.Ratio(fastest / batch.Seconds),
                Table.Time(single.Seconds),
                Table.Ratio(scalar.Seconds / batch.Seconds),
            ]);
        }

        _builds.Add([
            name,
            engine.Indexes.Available(ReachIndex.Kind) is BloomIndex ? "Bloom filters" : "hub lists",
            Table.Digits((double)engine.Indexes.BytesOf(ReachIndex.Kind)!.Value / engine.Graph.NodeCount),
            Table.Time(built),
            .. peers.Select(peer => TimeOf(peer?.BuildSeconds)),
        ]);
    }
}
