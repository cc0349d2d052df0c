using System.Runtime.InteropServices;

namespace FastReach.Measure.Suites;

/// <summary>What the C ABI adds to <c>reach</c>, and what opening a store takes.</summary>
internal static class EmbeddingSuite
{
    public static void Run()
    {
        var table = new Table(
            "embedding",
            "edges",
            "a batch in the engine",
            "through the C ABI",
            "one call in the engine",
            "through the C ABI",
            "opening, unverified"
        );
        foreach (int edges in new[] { 2_000, 200_000, 20_000_000 })
        {
            using var files = new Workspace();
            using var engine = files.Build(files.WriteEdges("edges.tsv", Generators.Uniform(edges / 4, edges)));
            var pairs = Timing.RandomPairs(engine, 1_000_000);
            File.WriteAllBytes(files["pairs"], MemoryMarshal.AsBytes<NodePair>(pairs));
            double[] abi = Peer.Figures(
                files.Run("artifacts/abi/calls", [files["graph.frx"], files["pairs"], files["answers"]])
            );
            var answers = new Timed(0, [.. File.ReadAllBytes(files["answers"]).Select(yes => yes == 1 ? 1.0 : -1)]);
            double batch = Timing.Ask(engine, "auto", Asking.ReachInBlocks, pairs).Matching(answers).Seconds,
                single = Timing.Ask(engine, "auto", Asking.ReachOneByOne, pairs).Seconds;
            table.Add(
                Table.Digits(edges),
                Table.Time(batch),
                $"{Table.Time(abi[0] / pairs.Length)} ({Table.Ratio(abi[0] / pairs.Length / batch)})",
                Table.Time(single),
                $"{Table.Time(abi[1] / pairs.Length)} (+{Table.Time((abi[1] / pairs.Length) - single)})",
                Table.Time(Timing.Best(() => Graph.Open(files["graph.frx"], verify: false).Dispose()))
            );
        }

        table.Publish();
    }
}
