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
            AddRow(table, edges);
        table.Publish();
    }

    private static void AddRow(Table table, int edges)
    {
        using var files = new Workspace();
        using var engine = files.Build(files.WriteEdges("edges.tsv", Generators.Uniform(edges / 4, edges)));
        var pairs = Timing.RandomPairs(engine, 1_000_000);
        File.WriteAllBytes(files["pairs"], MemoryMarshal.AsBytes<NodePair>(pairs));

        var calls = files.Run("artifacts/abi/calls", [files.Store, files["pairs"], files["answers"]]);
        double[] figures = Peer.Figures(calls);
        double[] answers =
        [
            .. File.ReadAllBytes(files["answers"]).Select(yes => yes == 1 ? TimedAnswers.Yes : TimedAnswers.No),
        ];
        var abiBatch = new TimedAnswers(figures[0] / pairs.Length, answers);
        double abiSingle = figures[1] / pairs.Length;

        double batch = Timing.Ask(engine, "auto", QueryKind.ReachInBlocks, pairs).Matching(abiBatch).Seconds;
        double single = Timing.Ask(engine, "auto", QueryKind.ReachOneByOne, pairs).Seconds;
        double opening = Timing.Best(() => Graph.Open(files.Store, verify: false).Dispose());
        table.Add(
            Table.Digits(edges),
            Table.Time(batch),
            $"{Table.Time(abiBatch.Seconds)} ({Table.Ratio(abiBatch.Seconds / batch)})",
            Table.Time(single),
            $"{Table.Time(abiSingle)} (+{Table.Time(abiSingle - single)})",
            Table.Time(opening)
        );
    }
}
