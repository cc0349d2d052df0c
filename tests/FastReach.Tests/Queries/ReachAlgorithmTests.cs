using FastReach.Queries;

namespace FastReach.Tests.Queries;

/// <summary>Holds every registered algorithm of reach and path against the oracle.</summary>
public sealed class ReachAlgorithmTests
{
    public static TheoryData<string> Names => [.. Algorithms.Reach.Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithTheOracle(string name)
    {
        var algorithm = Algorithms.Find(Algorithms.Reach, name);
        for (int seed = 0; seed < 250; seed++)
        {
            var random = new Random(seed);
            int mostNodes = seed % 25 == 0 ? 70 : 14;
            var model = Model.Random(random, mostNodes, labels: seed % 5, loose: seed % 3 > 0);
            using var engine = model.Open();
            QueryPlan[] plans =
            [
                new(algorithm),
                model.RandomPlan(random, algorithm),
                model.RandomPlan(random, algorithm),
            ];
            foreach (var plan in plans)
                model.Check(engine, plan, fewestHops: name is "auto" or "bfs" or "bidirectional");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AWarmQueryAllocatesNothing(string name)
    {
        var model = Model.Random(new Random(14), leastNodes: 60, mostNodes: 60, labels: 3);
        var algorithm = Algorithms.Find(Algorithms.Reach, name);
        using var engine = model.Open();
        AllocationCheck.AssertNoAllocation(engine, new(algorithm), [.. model.AllPairs]);
        if (algorithm.Takes.HasFlag(SupportedOptions.Labels))
            AllocationCheck.AssertNoAllocation(engine, new(algorithm) { Labels = [0, 2] }, [.. model.AllPairs]);
    }
}
