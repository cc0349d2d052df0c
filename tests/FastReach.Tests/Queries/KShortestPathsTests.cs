using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Tests.Queries;

public sealed class KShortestPathsTests
{
    private static readonly double[]?[] s_weights =
    [
        [0, 1, 2, 5],
        [0, 0, 0, 1],
        [0.25, 0.5, 1.5],
        null,
    ];

    [Fact]
    public void TheBestPathsAndTheTiesAreThoseOfAFullList()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 10, labels: seed % 3, s_weights[seed % s_weights.Length]);
            string[] indexes = ["auto", "none", "hubs", "hierarchy", "auto"];
            using var engine = model.Open(new() { Indexes = [indexes[seed % indexes.Length]] });
            foreach (var algorithm in new[] { Algorithms.Reach[0], Algorithms.Shortest[0] })
            {
                Check(model, engine, new(algorithm), random);
                Check(model, engine, model.RandomPlan(random, algorithm), random);
            }
        }
    }

    [Fact]
    public void OnAMapEveryIndexGivesTheSameCosts()
    {
        var model = RoadMaps.Grid(new(3), side: 30, [1, 2, 3, 7]);
        double[] CostsWith(string index)
        {
            using var engine = model.Open(new() { Indexes = [index] });
            var paths = Ask(engine, new(Algorithms.Shortest[0]), new(31, 868), most: 60, tiesOnly: false);
            return [.. paths.Select(path => path.Cost)];
        }

        double[] costs = CostsWith("none");
        Assert.Equal(60, costs.Length);
        Assert.Equal(costs.Order(), costs);
        Assert.Equal(costs, CostsWith("hierarchy"));
        Assert.Equal(costs, CostsWith("hubs"));
    }

    [Fact]
    public void TiesDoNotWanderAmongEdgesThatCostNothing()
    {
        // Beside the only path lies a clique of free edges that leads nowhere but back, by some 30! ways.
        var model = new Model(32);
        model.Loose.AddRange(
            model
                .AllPairs.Where(pair => pair is { From: < 31, To: < 31 })
                .Select(pair => new ModelEdge(pair.From, pair.To, 0))
        );
        model.Loose.Add(new(0, 31));
        using var engine = model.Open();
        var path = Assert.Single(Ask(engine, new(Algorithms.Shortest[0]), new(0, 31), long.MaxValue, tiesOnly: true));
        Assert.Equal("0 31", path.Nodes);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(2, true)]
    [InlineData(2, false)]
    public void ALongRoadWithDeadEndsTakesLinearWork(double weight, bool tiesOnly)
    {
        const int Length = 2000;
        var model = new Model(2 * Length);
        model.Loose.AddRange(Enumerable.Range(1, Length - 1).Select(node => new ModelEdge(node - 1, node, weight)));
        model.Loose.AddRange(Enumerable.Range(0, Length).Select(node => new ModelEdge(node, Length + node, weight)));
        model.Loose.AddRange([.. model.Loose.Select(edge => new ModelEdge(edge.To, edge.From, weight))]);
        using var engine = model.Open(new() { Indexes = ["none"] });
        using var session = engine.Rent();
        session.Use(new(Algorithms.Shortest[0]) { MaxHops = Length });
        var ranked = KShortestPathsQuestion
            .Of(session)
            .Start(new(0, Length - 1), session.Constraints, most: 2, tiesOnly);
        Assert.True(ranked.TryNext());
        Assert.False(ranked.TryNext());
        Assert.InRange(ranked.Visited, Length, 20 * Length);
    }

    [Theory]
    [InlineData("a b 0.1\nb c 0.2\na c 0.3\n", 2)]
    [InlineData("a b 9007199254740000\nb c 1\na c 9007199254740000\n", 1)]
    [InlineData("a b 9007199254740000\nb c 1\na c 9007199254740000\nc d 0.5\n", 1)]
    [InlineData("a b 1e16\nb d 1\nd c 1\na e 1\ne f 1\nf c 1e16\n", 2)]
    [InlineData("a b 4503599627370496\nb d 0.4\nd c 0.4\na e 0.4\ne f 0.4\nf c 4503599627370496\n", 2)]
    public void FractionsTieWithinRoundingAndWholeNumbersOnlyExactly(string edges, int ties)
    {
        using var folder = new Folder();
        Assert.Equal(
            ties,
            Folder
                .Run("shortest", folder.Write("g.txt", edges), "a", "c", "--ties", "--output", "tsv")
                .Succeeds()
                .Lines.Length
        );
    }

    [Theory]
    [InlineData(1e15, 0.3)]
    [InlineData(1e15, 1)]
    [InlineData(1e16, 3)]
    [InlineData(1e300, 0.1)]
    public void LargeCostsTieInWhateverOrderTheyAreAdded(double large, double small)
    {
        // Every path across takes each row's step down and each column's step right once, so all 70 are ties.
        const int Side = 5;
        var random = new Random(1);
        double[] Weights() => [.. Enumerable.Range(1, Side).Select(i => (large * random.Next(3)) + (small * i))];
        foreach (string index in Enumerable.Repeat<string[]>(["none", "hierarchy", "hubs"], 20).SelectMany(x => x))
        {
            double[] down = Weights();
            double[] right = Weights();
            var model = new Model(Side * Side);
            foreach (int node in Enumerable.Range(0, Side * Side))
            {
                if (node % Side < Side - 1)
                    model.Loose.Add(new(node, node + 1, right[node % Side]));
                if (node / Side < Side - 1)
                    model.Loose.Add(new(node, node + Side, down[node / Side]));
            }

            using var engine = model.Open(new() { Indexes = [index] });
            var corners = new NodePair(0, model.NodeCount - 1);
            Assert.Equal(70, Ask(engine, new(Algorithms.Shortest[0]), corners, most: 100, tiesOnly: true).Count);
        }
    }

    [Fact]
    public void TheCommandRanksEachRow()
    {
        using var folder = new Folder();
        string graph = folder.Write("g.txt", "a b 1\nb c 1\na c 5\n");
        var run = Folder.Run("shortest", graph, "--pairs", folder.Write("p.txt", "a c\nc a\nx a\n"), "--top", "3");
        run.Refuses("line 3");
        Assert.Equal("a\tc\tyes\t2\ta\tb\tc\na\tc\tyes\t5\ta\tc\nc\ta\tno\nx\ta\tunknown\n", run.Output);
        var costs = Folder.Run("shortest", graph, "a", "c", "--top", "2", "--cost-only", "--output", "json").Succeeds();
        Assert.Equal("""{"from":"a","to":"c","status":"yes","rank":2,"cost":5}""", costs.Lines[1]);
        Assert.StartsWith(
            "digraph",
            Folder.Run("path", graph, "a", "c", "--ties", "--output", "dot").Succeeds().Output
        );
        Assert.Equal(1, Folder.Run("path", graph, "c", "a", "--top", "2").Status);
        Folder.Run("path", graph, "a", "c", "--top", "0").Refuses("--top", "1 or more");
        Folder.Run("path", graph, "a", "c", "--ties", "--algorithm", "dfs").Refuses("dfs", "--ties");
        Folder.Run("path", graph, "a", "c", "--top", "2", "--fewest-transfers").Refuses("--fewest-transfers");
    }

    private static List<(string Nodes, double Cost)> Ask(
        Engine engine,
        QueryPlan plan,
        NodePair pair,
        long most,
        bool tiesOnly
    )
    {
        using var session = engine.Rent();
        session.Use(plan);
        var ranked = KShortestPathsQuestion.Of(session).Start(pair, session.Constraints, most, tiesOnly);
        var paths = new List<(string, double)>();
        while (ranked.TryNext())
            paths.Add((string.Join(' ', ranked.Latest.Nodes.ToArray()), ranked.Latest.Cost));
        return paths;
    }

    private static void Check(Model model, Engine engine, QueryPlan plan, Random random)
    {
        for (int query = 0; query < 4; query++)
        {
            var pair = new NodePair(random.Next(model.NodeCount), random.Next(model.NodeCount));
            var all = EveryPath(model, plan, pair);
            double[] costs = [.. all.Values.Order()];
            int most = random.Next(2) == 0 ? 3 : 200;
            foreach (bool tiesOnly in new[] { false, true })
            {
                var found = Ask(engine, plan, pair, most, tiesOnly);
                Assert.Equal(
                    costs.Where(cost => !tiesOnly || cost == costs[0]).Take(most),
                    found.Distinct().Select(path => path.Cost)
                );
                Assert.All(found, path => Assert.Equal(all[path.Nodes], path.Cost));
            }
        }
    }

    private static Dictionary<string, double> EveryPath(Model model, QueryPlan plan, NodePair pair)
    {
        var edges = model.Edges.Where(edge => Model.Allows(plan, edge)).ToLookup(edge => edge.From);
        var paths = new Dictionary<string, double>();
        void Extend(int[] path, double cost)
        {
            if (path[^1] == pair.To)
            {
                paths[string.Join(' ', path)] = cost;
                return;
            }

            foreach (
                var parallel in edges[path[^1]]
                    .Where(edge => path.Length <= plan.MaxHops && !path.Contains(edge.To))
                    .GroupBy(edge => edge.To)
            )
                Extend(
                    [.. path, parallel.Key],
                    cost + (plan.Algorithm.UsesWeights ? parallel.Min(edge => edge.Weight) : 1)
                );
        }

        if (!plan.Avoided.Contains(pair.From))
            Extend([pair.From], cost: 0);
        return paths;
    }
}
