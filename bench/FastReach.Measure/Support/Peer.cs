using System.Runtime.InteropServices;
using FastReach.Graphs;

namespace FastReach.Measure.Support;

/// <summary>A query as the peers read it, with a bit for each allowed label.</summary>
internal readonly record struct PeerQuery(int From, int To, long Labels = 0);

/// <summary>What a peer's build took, and its result for each set of queries.</summary>
internal sealed record Peer(double BuildSeconds, long Bytes, TimedAnswers[] Sets)
{
    /// <summary>The peers that `make bench` builds from Debian's packages.</summary>
    public static string Packaged(string name) => Path.Join("artifacts/peers", name);

    public static IEnumerable<Arc> ArcsOf(GraphData graph) =>
        Enumerable.Range(0, graph.NodeCount).SelectMany(node => ArcsFrom(graph, node));

    public static PeerQuery[] QueriesOf(NodePair[] pairs, long labels = 0) =>
        [.. pairs.Select(pair => new PeerQuery(pair.From, pair.To, labels))];

    public static Peer Run(Workspace files, string program, GraphData graph, params NodePair[][] sets) =>
        Run(files, program, graph, [.. sets.Select(set => QueriesOf(set))]);

    /// <summary>Runs a program that follows the protocol in bench/peers/peer.h.</summary>
    public static Peer Run(Workspace files, string program, GraphData graph, PeerQuery[][] sets) =>
        Run(files, [program], graph, sets);

    /// <summary>Null if the program has not ended in time.</summary>
    public static Peer? RunWithin(double seconds, Workspace files, string program, GraphData graph, NodePair[][] sets)
    {
        try
        {
            return Run(files, ["timeout", $"{seconds:F0}", program], graph, [.. sets.Select(set => QueriesOf(set))]);
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    public static double[] Figures(ProcessRun run) =>
        [.. run.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(double.Parse)];

    private static Peer Run(Workspace files, string[] command, GraphData graph, PeerQuery[][] sets)
    {
        var header = new Arc(graph.NodeCount, graph.LabelCount);
        File.WriteAllBytes(files["peer.graph"], MemoryMarshal.AsBytes<Arc>([header, .. ArcsOf(graph)]));
        var arguments = new List<string> { files["peer.graph"] };
        for (int i = 0; i < sets.Length; i++)
        {
            File.WriteAllBytes(files[$"queries{i}"], MemoryMarshal.AsBytes<PeerQuery>(sets[i]));
            arguments.AddRange(files[$"queries{i}"], files[$"answers{i}"]);
        }

        double[] figures = Figures(files.Run(command[0], [.. command[1..], .. arguments]));
        double[] secondsOfSets = figures[2..];
        var results = new TimedAnswers[sets.Length];
        for (int i = 0; i < sets.Length; i++)
        {
            double[] answers = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(files[$"answers{i}"])).ToArray();
            results[i] = new(secondsOfSets[i] / sets[i].Length, answers);
        }

        return new(BuildSeconds: figures[0], Bytes: (long)figures[1], results);
    }

    private static IEnumerable<Arc> ArcsFrom(GraphData graph, int node)
    {
        var edges = graph.Forward.Of(node);
        Arc ArcAt(int i) => new(node, edges.Nodes[i], edges.Weight(i), edges.Label(i) - 1);
        return Enumerable.Range(0, edges.Count).Select(ArcAt);
    }
}
