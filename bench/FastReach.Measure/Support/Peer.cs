using System.Runtime.InteropServices;
using FastReach.Graphs;

namespace FastReach.Measure.Support;

/// <summary>A query as the peers read it, with a bit for each allowed label.</summary>
internal readonly record struct PeerQuery(int From, int To, long Labels = 0);

/// <summary>What a peer's build took, and its result for each set of queries.</summary>
internal sealed record Peer(double BuildSeconds, long Bytes, Timed[] Sets)
{
    /// <summary>The peers that `make bench` builds from Debian's packages.</summary>
    public static string Packaged(string name) => Path.Join("artifacts/peers", name);

    public static IEnumerable<Arc> ArcsOf(GraphData graph) =>
        Enumerable
            .Range(0, graph.NodeCount)
            .SelectMany(node =>
            {
                var edges = graph.Forward.Of(node);
                return Enumerable
                    .Range(0, edges.Count)
                    .Select(i => new Arc(node, edges.Nodes[i], edges.Weight(i), edges.Label(i) - 1));
            });

    public static Peer Run(Workspace files, string program, GraphData graph, params NodePair[][] sets) =>
        Run(
            files,
            program,
            graph,
            [.. sets.Select(set => set.Select(pair => new PeerQuery(pair.From, pair.To)).ToArray())]
        );

    public static Peer Run(Workspace files, string program, GraphData graph, PeerQuery[][] sets)
    {
        File.WriteAllBytes(
            files["peer.graph"],
            MemoryMarshal.AsBytes<Arc>([new(graph.NodeCount, graph.LabelCount), .. ArcsOf(graph)])
        );
        var arguments = new List<string> { files["peer.graph"] };
        for (int i = 0; i < sets.Length; i++)
        {
            File.WriteAllBytes(files[$"queries{i}"], MemoryMarshal.AsBytes<PeerQuery>(sets[i]));
            arguments.AddRange(files[$"queries{i}"], files[$"answers{i}"]);
        }

        double[] figures = Figures(files.Run(program, [.. arguments]));
        return new(
            figures[0],
            (long)figures[1],
            [
                .. sets.Select(
                    (set, i) =>
                        new Timed(
                            figures[2 + i] / set.Length,
                            MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(files[$"answers{i}"])).ToArray()
                        )
                ),
            ]
        );
    }

    public static double[] Figures(ProcessRun run) =>
        [.. run.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(double.Parse)];
}
