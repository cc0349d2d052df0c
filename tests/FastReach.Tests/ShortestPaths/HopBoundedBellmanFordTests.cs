using FastReach.Queries;
using FastReach.ShortestPaths;

namespace FastReach.Tests.ShortestPaths;

public sealed class HopBoundedBellmanFordTests
{
    [Theory]
    [InlineData(0L)]
    [InlineData(12L)]
    public void APathThatIsFoundInHalvesAgreesWithTheOracle(long mostSteps)
    {
        var algorithm = new Algorithm(
            "bounded",
            SupportedOptions.All,
            indexes => new HopBoundedBellmanFord(indexes.Graph, mostSteps)
        );
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, labels: seed % 3, weights: [0, 1, 2, 5, 20]);
            using var engine = model.Open();
            var plan = model.RandomPlan(random, algorithm) with { MaxHops = random.Next(1, 9) };
            model.Check(engine, plan, weighted: true);
        }
    }
}
