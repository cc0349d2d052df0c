using FastReach.Queries;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Tests.ShortestPaths;

public sealed class HubTests
{
    [Fact]
    public void HubListsOfMapsAgreeWithTheOracle()
    {
        double[]?[] weights =
        [
            [1, 2, 3, 7, 20],
            [0, 0, 1],
            [0.1, 0.25, 1.7],
            [1, 3e8],
            null,
        ];
        for (int seed = 0; seed < 10; seed++)
        {
            var model = RoadMaps.Grid(new(seed), side: 25, weights[seed / 2], symmetric: seed % 2 == 0);
            using var engine = model.Open(new() { Indexes = ["hubs"] });
            foreach (string name in new[] { "hubs", "auto" })
                model.Check(
                    engine,
                    new(Algorithms.Find(Algorithms.Shortest, name)),
                    weighted: true,
                    sources: [0, 77, 312]
                );
            model.Check(engine, new(Algorithms.Reach[0]), fewestHops: true, sources: [5]);
        }
    }

    [Fact]
    public void HubListsOfHopsAgreeWithTheOracleFarAndNear()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            // A random graph, with a tail that is longer than a byte can count.
            var random = new Random(seed);
            var model = new Model(700);
            model.Loose.AddRange(
                Enumerable.Range(0, 900).Select(_ => new ModelEdge(random.Next(400), random.Next(400)))
            );
            model.Loose.AddRange(Enumerable.Range(400, 300).Select(node => new ModelEdge(node - 1, node)));
            if (seed % 2 == 0)
                model.Loose.AddRange([.. model.Loose.Select(edge => new ModelEdge(edge.To, edge.From))]);
            using var engine = model.Open(new() { Indexes = ["hubs"] });
            model.Check(
                engine,
                new(Algorithms.Find(Algorithms.Shortest, "hubs")),
                weighted: true,
                sources: [0, 1, 2, 399, 550]
            );
        }
    }

    [Fact]
    public void AOneWayChainHasShortHubLists()
    {
        const int Length = 5000;
        var model = new Model(Length);
        model.Loose.AddRange(Enumerable.Range(1, Length - 1).Select(node => new ModelEdge(node - 1, node, 2)));
        using var engine = model.Open(new() { Indexes = ["hubs"] });
        Assert.InRange(engine.Indexes.BytesOf(CostHubIndex.Kind)!.Value, 1, 500 * Length);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASmallBoundKeepsTheSearchSmall(bool hasWeights)
    {
        var model = RoadMaps.Grid(new(1), side: 60, hasWeights ? [1, 2, 3] : null);
        using var engine = model.Open(new() { Indexes = ["hierarchy"] });
        using var session = engine.Rent();
        session.Use(new(Algorithms.Shortest[0]) { MaxHops = 3, Avoided = [.. Enumerable.Range(1800, 50)] });
        Assert.False(session.Reaches(0, model.NodeCount - 1));
        Assert.InRange(session.Searcher.Visited, 0, 20);
    }

    [Fact]
    public void TheOrderKeepsHubListsShortAndASymmetricGraphHasHalf()
    {
        long BytesPerNode(bool symmetric)
        {
            using var engine = RoadMaps
                .Grid(new(1), side: 60, [1, 2, 3, 7, 20], symmetric)
                .Open(new() { Indexes = ["hubs"] });
            return engine.Indexes.BytesOf(CostHubIndex.Kind)!.Value / 3600;
        }

        // In the order of degrees they take over 2,000 bytes.
        Assert.InRange(BytesPerNode(symmetric: false), 200, 1000);
        Assert.InRange(BytesPerNode(symmetric: true), 100, 500);
    }

    [Fact]
    public void AnIndexPastItsBudgetIsRefusedWithItsSize()
    {
        using var folder = new Folder();
        string input = folder.Write(
            "g.txt",
            string.Concat(Enumerable.Range(0, 500).Select(node => $"{node} {node + 1}\n"))
        );
        string[] build = ["build", input, "-o", folder["g.frx"], "--index", "hubs"];
        Folder.Run(build).Succeeds();
        string size = Folder.Run("info", folder["g.frx"]).Lines.Single(line => line.Contains("hubs")).Split(", ")[1];
        Folder.Run([.. build, "--index-budget", "1K"]).Refuses($"the hubs index needs {size}", "--index-budget");
    }
}
