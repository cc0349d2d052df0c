using FastReach.Queries;
using FastReach.ShortestPaths;
using FastReach.ShortestPaths.Hierarchies;

namespace FastReach.Tests.ShortestPaths;

public sealed class ShortestTests
{
    private static readonly double[]?[] s_weights =
    [
        [0, 1, 2, 3, 7, 20],
        [0.1, 0.25, 1.5, 3.75],
        [0, 0, 1],
        [1, 1.5e9, 3.5e9, 5e9 + 1],
        [1e-30, 1, 1e30],
        null,
    ];

    public static TheoryData<string> Names => [.. Algorithms.Shortest.Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithTheOracle(string name)
    {
        var algorithm = Algorithms.Find(Algorithms.Shortest, name);
        for (int seed = 0; seed < 360; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(
                random,
                mostNodes: seed % 19 == 0 ? 80 : 14,
                labels: seed % 4,
                weights: s_weights[seed % s_weights.Length]
            );
            using var engine = model.Open(new() { Threshold = seed % 5 == 0 ? null : random.Next(10) });
            QueryPlan[] plans =
            [
                new(algorithm),
                model.RandomPlan(random, algorithm),
                model.RandomPlan(random, algorithm),
            ];
            foreach (var plan in plans)
                model.Check(engine, plan, weighted: true);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AWarmQueryAllocatesNothing(string name)
    {
        var model = Model.Random(new Random(14), leastNodes: 60, mostNodes: 60, labels: 3, weights: s_weights[0]);
        using var engine = model.Open();
        var algorithm = Algorithms.Find(Algorithms.Shortest, name);
        AllocationCheck.AssertNoAllocation(engine, new(algorithm), [.. model.AllPairs]);
        if (name == "auto")
            AllocationCheck.AssertNoAllocation(
                engine,
                new(algorithm) { Labels = [0, 1], MaxHops = 3 },
                [.. model.AllPairs]
            );
    }

    [Fact]
    public void AHierarchyThatStopsEarlyIsExactAcrossItsCore()
    {
        var plan = new QueryPlan(Algorithms.Find(Algorithms.Shortest, "hierarchy"));
        int withoutTable = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var model = new Model(200);
            int leastWeight = seed % 2;
            for (int i = 0; i < 700; i++)
                model.Loose.Add(new(random.Next(200), random.Next(200), random.Next(leastWeight, 9)));
            using var engine = model.Open(new() { Budget = 37_000 + (seed * 1500) });
            model.Check(engine, plan, weighted: true, sources: Enumerable.Range(0, 20));
            withoutTable += engine.Indexes.Require(ContractionHierarchy.Kind).CoreCosts.IsEmpty ? 1 : 0;
        }

        Assert.InRange(withoutTable, 5, 30);
    }

    [Fact]
    public void ADefaultBuildContractsRoadsAndLeavesSocialNetworks()
    {
        using var folder = new Folder();
        var random = new Random(1);
        int[] gridSteps = [1, -1, 100, -100];
        string roads = InfoOf(edge => Math.Abs((edge / 4) + gridSteps[edge % 4]));
        string social = InfoOf(_ => random.Next(10_000));
        Assert.Contains("hierarchy", roads);
        Assert.DoesNotContain("hierarchy", social);

        // Builds a graph of 10,000 nodes with four edges each.
        string InfoOf(Func<int, int> headOf)
        {
            var lines = Enumerable.Range(0, 40_000).Select(edge => $"{edge / 4} {headOf(edge)} {random.Next(1, 99)}\n");
            string store = folder.Build("g.txt", string.Concat(lines));
            return Folder.Run("info", store).Output;
        }
    }

    [Fact]
    public void ASegTableHoldsShortSegmentsAndLongEdges()
    {
        var model = new Model(4);
        model.Loose.AddRange([new(0, 1, 1), new(1, 2, 1), new(0, 2, 5), new(2, 3, 9)]);
        using var engine = model.Open(new() { Threshold = 2 });
        var segments = engine.Indexes.Require(SegTable.Kind).Outgoing;
        List<string> listed = [];
        for (int node = 0; node < model.NodeCount; node++)
        {
            var ends = segments.Of(node);
            for (int i = 0; i < ends.Count; i++)
                listed.Add($"{node}>{ends.Nodes[i]}:{ends.Weight(i)}");
        }

        Assert.Equal("0>1:1 0>2:2 1>2:1 2>3:9", string.Join(' ', listed));
    }

    [Theory]
    [InlineData("--output tsv", "a\tc\tyes\t9007199254740992\ta\tb\tc\n")]
    [InlineData(
        "--output json --cost-only",
        "{\"from\":\"a\",\"to\":\"c\",\"status\":\"yes\",\"cost\":9007199254740992}\n"
    )]
    [InlineData("--cost-only --max-hops 1", "yes: a reaches c at cost 1E+20\n")]
    public void PrintsTheCost(string options, string expected)
    {
        using var folder = new Folder();
        string graph = folder.Write("g.txt", "a b 9007199254740991\nb c 1\na c 1e20\n");
        var run = Folder.Run(["shortest", graph, "a", "c", .. options.Split(' ')]);
        Assert.Equal(expected, run.Succeeds().Output);
    }
}
