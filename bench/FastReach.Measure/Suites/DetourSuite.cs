using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Measure.Suites;

/// <summary><c>shortest</c> on road networks under filters and additions, beside plain bidirectional search.</summary>
internal static class DetourSuite
{
    private const string Plain = "bidirectional";

    public static void Run()
    {
        if (Inputs.Missing(data: ["roads"], peers: []))
            return;
        var table = new Table("detours", "graph", "query", "`auto`", $"`{Plain}`", "ratio");
        foreach (string name in new[] { "bremen", "new-york", "florida" })
        {
            using var files = new Workspace();
            Arc[] arcs;
            using (var map = RoadMaps.Build(files, name, "--index", "none"))
                arcs = [.. Peer.ArcsOf(map.Graph)];
            var random = new Random(11);
            using var engine = files.Build(
                WriteLabelled(files, "roads.tsv", arcs.Select(arc => arc with { Label = Percentile(random) }))
            );
            var pairs = Timing.RandomPairs(engine, engine.Graph.NodeCount > 100_000 ? 400 : 4000);
            void Compare(Engine store, string query, QueryOptions options, QueryKind kind = QueryKind.Shortest)
            {
                // Plain search on a large map is slow, so where it is far behind, it answers only the first pairs.
                var ours = Timing.Ask(store, options, kind, pairs);
                var asked = pairs[..(pairs.Length / 4)];
                var plain = Timing.Ask(store, options with { Algorithm = Plain }, kind, asked).Matching(ours);
                if (plain.Seconds < 3 * ours.Seconds)
                    ours = Timing.Ask(store, options, kind, asked);
                table.Add(
                    name,
                    query,
                    Table.Time(ours.Seconds),
                    Table.Time(plain.Seconds),
                    Table.Ratio(plain.Seconds / ours.Seconds)
                );
            }

            string[] Names(IEnumerable<int> nodes) => [.. nodes.Select(engine.Graph.Nodes.Text)];
            var anyNodes = Enumerable.Range(0, 10).Select(_ => random.Next(engine.Graph.NodeCount));
            (string Query, QueryOptions Options)[] filters =
            [
                ("10 random nodes avoided", new() { Avoid = Names(anyNodes) }),
                ("the middles of 10 paths avoided", new() { Avoid = Names(Middles(engine, pairs[^40..]).Take(10)) }),
                ("1% of the edges excluded", new() { ExcludedLabels = ["l1"] }),
                ("10% excluded", new() { ExcludedLabels = ["l1", "l10"] }),
                ("70% excluded", new() { ExcludedLabels = ["l1", "l10", "l70"] }),
                ("the map cut in two", new() { Avoid = Names(Cut(engine, pairs[0].From)) }),
            ];
            foreach (var (query, options) in filters)
                Compare(engine, query, options);
            if (!engine.Graph.HasWeights)
            {
                Compare(engine, "`path`, 1% excluded", filters[2].Options, QueryKind.Path);
                Compare(engine, "`path`, 10% excluded", filters[3].Options, QueryKind.Path);
                Compare(engine, "`path`, the map cut in two", filters[^1].Options, QueryKind.Path);
            }

            Arc Anywhere(Arc arc) => arc with { To = random.GetItems(arcs, 1)[0].To, Label = 100 };
            files.Run(
                Workspace.Binary,
                ["add", files.Store, WriteLabelled(files, "added.tsv", random.GetItems(arcs, 100).Select(Anywhere))]
            );
            using var pending = Engine.Open(files.Store, verify: true);
            Compare(pending, "100 random edges pending", new());
        }

        table.Publish();
    }

    /// <summary>A label for an edge. Those up to 1, 10 and 70 are on that many edges in a hundred.</summary>
    private static int Percentile(Random random)
    {
        int draw = random.Next(100);
        return Array.Find([1, 10, 70, 100], limit => draw < limit);
    }

    private static string WriteLabelled(Workspace files, string name, IEnumerable<Arc> arcs) =>
        files.WriteLines(
            name,
            arcs.Select(arc => $"{arc.From}\t{arc.To}\t{arc.Weight}\tl{arc.Label}")
                .Prepend("source\ttarget\tweight\tlabel")
        );

    /// <summary>
    /// The middle nodes of shortest paths. They lie on the main roads, which most other paths take too.
    /// </summary>
    private static List<int> Middles(Engine engine, NodePair[] pairs)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Shortest[0]));
        var paths = pairs.Select(pair => session.Find(pair.From, pair.To, wantsRoute: true).Nodes.ToArray());
        return [.. paths.Where(nodes => nodes.Length > 0).Select(nodes => nodes[nodes.Length / 2])];
    }

    /// <summary>The level of a breadth-first search that has half of what it reaches inside it.</summary>
    private static IEnumerable<int> Cut(Engine engine, int centre)
    {
        using var session = engine.Rent();
        session.Use(new(DescendantsQuestion.Family[0]));
        var reached = DescendantsQuestion.Ask(session, [centre], forward: true);
        var found = new NodeHops[reached.Count];
        reached.CopyTo(found);
        return found.Where(node => node.Hops == found[found.Length / 2].Hops).Select(node => node.Node);
    }
}
