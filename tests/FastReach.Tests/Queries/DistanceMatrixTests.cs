using FastReach.Arrays;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Tests.Queries;

/// <summary>Tables of costs, nearest targets, and the nodes within a cost.</summary>
public sealed unsafe class DistanceMatrixTests : IDisposable
{
    /// <summary>Sums of these are exact in any order.</summary>
    private static readonly double[]?[] s_weights =
    [
        [0, 1, 2.5, 7],
        [1, 2, 3],
        null,
    ];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TablesAgreeWithTheOracle()
    {
        string[] indexes = ["hierarchy", "auto", "hubs", "none"];
        (int Sources, int Targets)[] shapes = [(1, 1), (30, 2), (2, 30), (20, 20), (5, 300), (0, 3), (3, 0)];
        for (int seed = 0; seed < 126; seed++)
        {
            var random = new Random(seed);
            double[]? weights = s_weights[seed % s_weights.Length];
            var stored =
                seed % 2 == 0 ? RoadMaps.Grid(random, side: 20, weights) : Model.Random(random, 60, labels: 3, weights);
            var model = new Model(stored.NodeCount, RoadMaps.LabelCount);
            for (int i = 0; i < 6 && seed % 5 == 0; i++)
                model.Loose.Add(
                    RoadMaps.RandomEdge(random, random.Next(model.NodeCount), random.Next(model.NodeCount), weights)
                );
            using var engine = stored.OpenWithAddition(_folder, model, indexes[seed % indexes.Length]);
            var auto = new QueryPlan(Algorithms.Shortest[0]);
            int[] AnyNodes(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(model.NodeCount))];
            var (sources, targets) = shapes[seed % shapes.Length];
            foreach (var plan in new[] { auto, model.RandomPlan(random, auto.Algorithm) })
                CheckTable(model, engine, plan, AnyNodes(sources), AnyNodes(targets), count: random.Next(1, 5));
        }
    }

    [Fact]
    public void NodesWithinACostAgreeWithTheOracle()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, 20, labels: 3, s_weights[seed % s_weights.Length]);
            using var engine = model.Open();
            using var session = engine.Rent();
            var plan = model.RandomPlan(random, DescendantsQuestion.Family[0]);
            session.Use(plan);
            int[] starts = [random.Next(model.NodeCount), random.Next(model.NodeCount)];
            double maxCost = random.Next(20) / 2.0;
            var nodes = Enumerable.Range(0, model.NodeCount).ToList();
            var costs = nodes.ConvertAll(node => model.Distances(node, plan, weighted: true));
            foreach (bool forward in new[] { true, false })
            {
                var all = nodes
                    .Except(starts)
                    .Select(node => new NodeCost(
                        node,
                        starts.Min(start => forward ? costs[start][node] : costs[node][start])
                    ));
                var found = DescendantsQuestion.AskWithin(session, starts, forward, maxCost).Found.Items.Span.ToArray();
                Assert.Equal(all.Where(node => node.Cost <= maxCost), found.OrderBy(node => node.Node));
                Assert.Equal(found.OrderBy(node => node.Cost), found);
            }
        }
    }

    [Theory]
    [InlineData("", "\tc\tb \"1\"\ta\na\t3.5\t1\t0\nc\t0\t\t\n")]
    [InlineData("--output json", "{\"from\":\"a\",\"costs\":[3.5,1,0]}\n{\"from\":\"c\",\"costs\":[0,null,null]}\n")]
    [InlineData(
        "--nearest 2 --avoid c --output json",
        "{\"from\":\"a\",\"to\":\"a\",\"cost\":0}\n{\"from\":\"a\",\"to\":\"b \\\"1\\\"\",\"cost\":1}\n"
    )]
    [InlineData("--nearest 1 --output text", "yes: a reaches a at cost 0\nyes: c reaches c at cost 0\n")]
    public void PrintsATable(string options, string expected)
    {
        var run = Costs(
            "\uFEFFa\r\n\r\n c \r\n",
            "c\n\"b \"\"1\"\"\"\na",
            options.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.Equal(expected.Replace("\tb \"1\"", "\t\"b \"\"1\"\"\""), run.Succeeds().Output);
    }

    [Fact]
    public void AnUnknownNameLeavesTheOtherCellsAnswered()
    {
        var run = Costs("nowhere\na\n", "c\n\nC\n");
        run.Refuses("from.txt, line 1: unknown node \"nowhere\"", "to.txt, line 3: unknown node \"C\"");
        Assert.Equal("\tc\tC\nnowhere\t\t\na\t3.5\t\n", run.Output);
        Assert.Equal("\tx\na\t\n", Costs("a\n", "x\n").Output);
        Costs("a\n", "c\n", "--nearest", "0").Refuses("--nearest", "1 or more");
    }

    [Theory]
    [InlineData("descendants a --max-cost 3.5 --output tsv", "b\t1\nc\t3.5\n")]
    [InlineData("descendants a --max-cost 3.4", "b  (cost 1)\n")]
    [InlineData("ancestors c --max-cost 3 --output json", "{\"node\":\"b\",\"cost\":2.5}\n")]
    [InlineData("ancestors c --max-cost 9 --count", "2\n")]
    public void PrintsTheNodesWithinACost(string command, string expected)
    {
        string[] words = command.Split(' ');
        string graph = _folder.Write("g.txt", "a b 1\nb c 2.5\n");
        Assert.Equal(expected, Folder.Run([words[0], graph, .. words[1..]]).Succeeds().Output);
        Folder.Run(words[0], graph, "a", "--max-cost", "-1").Refuses("--max-cost", "0 or more");
    }

    [Fact]
    public void TheLibraryGivesTablesAndNearestTargets()
    {
        using var builder = new GraphBuilder();
        using var graph = builder.AddEdge("a", "b", weight: 1).AddEdge("b", "c", weight: 2.5).Build();
        double[] costs = new double[4];
        graph.CostTable([0, 2], [2, 1], costs);
        Assert.Equal([3.5, 1, 0, double.PositiveInfinity], costs);
        Assert.Equal(
            [
                [new(1, 1), new(2, 3.5)],
                [new NodeCost(2, 0)],
            ],
            graph.Nearest([0, 2], [2, 1, 2], count: int.MaxValue)
        );
        Assert.Equal([new(1, 1)], graph.DescendantsWithin([0], maxCost: 2));
        Assert.Equal([new(1, 2.5), new(0, 3.5)], graph.AncestorsWithin([2], double.PositiveInfinity));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.CostTable([0, 1, 2], [0, 1], costs));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.CostTable([3], [0], costs));
        Assert.Throws<OperationCanceledException>(() => graph.CostTable([0], [1], costs, null, new(canceled: true)));
    }

    private static void CheckTable(Model model, Engine engine, QueryPlan plan, int[] sources, int[] targets, int count)
    {
        using var arena = new Arena();
        using var session = engine.Rent();
        session.Use(plan);
        var context = new ParallelQueryContext(session, Threads: 2, new());
        double[][] best = [.. sources.Select(source => model.Distances(source, plan, weighted: true))];
        var cells = arena.New<double>(sources.Length * targets.Length);
        using (var table = new DistanceMatrixQuestion(context, sources.Length, targets))
            table.Fill(arena.Copy<int>(sources), cells.Start);
        Assert.Equal(best.SelectMany(costs => targets.Select(target => costs[target])), cells.Span.ToArray());

        int[] distinct = DistanceMatrixQuestion.WithoutRepeats(targets);
        var nearest = arena.New<NodeCost>(sources.Length * count);
        using (var table = new DistanceMatrixQuestion(context, sources.Length, distinct))
            table.FillNearest(arena.Copy<int>(sources), count, nearest.Start);
        foreach (var (row, costs) in best.Index())
        {
            var found = DistanceMatrixQuestion.Reached(nearest.Slice(row * count, count).Span).ToArray();
            var expected = distinct.Select(target => costs[target]).Where(double.IsFinite).Order().Take(count);
            Assert.Equal(expected, found.DistinctBy(target => target.Node).Select(target => target.Cost));
            Assert.All(
                found,
                target => Assert.True(costs[target.Node] == target.Cost && targets.Contains(target.Node))
            );
        }
    }

    private CommandOutcome Costs(string from, string to, params string[] options)
    {
        string graph = _folder.Write("g.csv", "source,target,weight\na,\"b \"\"1\"\"\",1\n\"b \"\"1\"\"\",c,2.5\n");
        return Folder.Run([
            "costs",
            graph,
            "--from",
            _folder.Write("from.txt", from),
            "--to",
            _folder.Write("to.txt", to),
            .. options,
        ]);
    }
}
