using FastReach.Queries;

namespace FastReach.Measure.Suites;

/// <summary><c>path</c> on deep graphs: the search that the reach index guides, beside plain search.</summary>
internal static class DeepPathSuite
{
    private const int Pairs = 300;

    public static void Run()
    {
        if (Inputs.Missing(data: [DeepInputs.History], peers: []))
            return;
        var table = new Table("path-deep", "graph", "pairs", "`auto`", "nodes expanded", "`bidirectional`", "ratio");
        foreach (var (name, input) in DeepInputs.All())
        {
            using var files = new Workspace();
            using var engine = files.Build(input);
            table.Add([name, "random", .. Compare(engine, Timing.RandomPairs(engine, Pairs))]);
            table.Add([name, "walks", .. Compare(engine, Timing.Walks(engine, Pairs))]);
        }

        table.Publish();
    }

    private static string[] Compare(Engine engine, NodePair[] pairs)
    {
        var guided = Timing.Ask(engine, "auto", QueryKind.Path, pairs);
        var plain = Timing.Ask(engine, "bidirectional", QueryKind.Path, pairs).Matching(guided);
        return
        [
            Table.Time(guided.Seconds),
            Table.Digits(guided.Visited),
            Table.Time(plain.Seconds),
            Table.Ratio(plain.Seconds / guided.Seconds),
        ];
    }
}
