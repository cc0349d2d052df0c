using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Reachability;

namespace FastReach.Tests.Reachability;

public sealed class ReachIndexTests
{
    private static readonly Plan s_auto = new(Algorithms.Reach[0]);

    /// <summary>The same kind of index, made to use hub labels however small the graph is.</summary>
    private static readonly IndexKind s_hubsOnly = ReachIndex.Kind with
    {
        Build = build =>
        {
            var components = Components.Find(build.Graph.Forward, build.Graph.Backward, build.Scratch, build.Job);
            return new HubLabelBuilder(
                components,
                components.Condense(build.Graph.Forward, build.Graph.Backward, build.Scratch, build.Job),
                build
            ).Build();
        },
    };

    public static TheoryData<string> Shapes => ["chain", "backward chain", "cycle", "star", "layers", "no edges"];

    [Fact]
    public void HubLabelsAreExactWhetherCompleteOrCutShort()
    {
        int incomplete = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var model = new Model(random.Next(150, 400));
            for (int i = model.NodeCount * random.Next(1, 6); i > 0; i--)
            {
                int a = random.Next(model.NodeCount),
                    b = seed % 4 == 0 ? a + random.Next(-4, 4) : a + random.Next(i % 40 == 0 ? -3 : 0, 150);
                if (b >= 0 && b < model.NodeCount)
                    model.Loose.Add(new(a, b));
            }

            using var engine = model.Open(
                new() { Budget = seed % 2 == 0 ? null : (37 * model.NodeCount) + 20 + random.Next(100) }
            );
            engine.Indexes.Build(s_hubsOnly, new());
            incomplete += Assert.IsType<HubLabels>(engine.Indexes.Available(ReachIndex.Kind)).IsComplete ? 0 : 1;
            model.Check(
                engine,
                s_auto,
                fewestHops: true,
                sources: Enumerable.Range(0, 40).Select(_ => random.Next(model.NodeCount))
            );
        }

        Assert.InRange(incomplete, 10, 30);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void HardShapesGiveExactAnswersInBoundedMemory(string shape)
    {
        const int Nodes = 120_000,
            Width = 30;
        var model = new Model(Nodes);
        var all = Enumerable.Range(1, Nodes - 1);
        (IEnumerable<ModelEdge> Edges, Func<int, int, bool> Reaches) graph = shape switch
        {
            "chain" => (all.Select(i => new ModelEdge(i - 1, i)), (a, b) => a < b),
            "backward chain" => (all.Select(i => new ModelEdge(i, i - 1)), (a, b) => a > b),
            "cycle" => (all.Select(i => new ModelEdge(i - 1, i)).Append(new(Nodes - 1, 0)), (_, _) => true),
            "star" => (
                all.Select(i => i % 2 == 0 ? new ModelEdge(i, 0) : new(0, i)),
                (a, b) => a % 2 == 0 && (b % 2 == 1 || b == 0)
            ),
            "layers" => (
                Enumerable
                    .Range(0, 18_000 * Width)
                    .Select(i => new ModelEdge(i / Width, (((i / Width / Width) + 1) * Width) + (i % Width))),
                (a, b) => a / Width < b / Width && b < 18_000 + Width
            ),
            _ => ([], (_, _) => false),
        };
        model.Loose.AddRange(graph.Edges);
        using var engine = model.Open();
        var random = new Random(1);
        NodePair[] pairs =
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(i => new NodePair(
                    random.Next(i % 2 == 0 ? Nodes : 20_000),
                    random.Next(i % 2 == 0 ? Nodes : 20_000)
                )),
        ];
        foreach (var (algorithm, count) in new[] { ("auto", pairs.Length), ("matrix", 100), ("pdfs", 30) })
        {
            using var session = engine.Rent();
            session.Use(new(Algorithms.Find(Algorithms.Reach, algorithm)));
            bool[] answers = new bool[count];
            session.Searcher.AnswerAll(pairs.AsSpan(0, count), answers, session.Constraints, default);
            Assert.Equal(
                pairs[..count].Select(pair => pair.From == pair.To || graph.Reaches(pair.From, pair.To)),
                answers
            );
        }

        Assert.InRange(engine.Indexes.BytesOf(ReachIndex.Kind)!.Value, 1, 160L * Nodes);
    }

    [Fact]
    public void AnIndexPastItsBudgetGivesWayAndBuildSaysSo()
    {
        using var folder = new Folder();
        string input = folder.Write("g.txt", string.Concat(Enumerable.Range(0, 2000).Select(i => $"{i} {i + 1}\n")));
        Assert.Contains(
            "gives way to search",
            Folder.Run("build", input, "-o", folder["g.frx"], "--index-budget", "2K").Succeeds().Messages
        );
        Folder.Run("reach", folder["g.frx"], "5", "1999").Succeeds();
        Folder
            .Run("reach", folder["g.frx"], "5", "1999", "--algorithm", "matrix")
            .Refuses("matrix index needs", "2 KiB");
    }
}
