using FastReach.Queries;

namespace FastReach.Tests.Labels;

public sealed class OutdatedHubTests
{
    [Theory]
    [InlineData(12, true)]
    [InlineData(1100, false)]
    public void TheLabelIndexStaysInUseWithAdditionsPending(int addedEdges, bool sparesEverySearch)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 300, labels: 3, leastNodes: 300);
            var whole = new Model(model.NodeCount + 2, labelCount: 4);
            for (int i = 0; i < addedEdges; i++)
                whole.Loose.Add(new(random.Next(whole.NodeCount), random.Next(whole.NodeCount), Label: random.Next(4)));
            using var folder = new Folder();
            using var engine = model.OpenWithAddition(folder, whole);
            var plan = new QueryPlan(Algorithms.Reach[0]) { Labels = [seed % 2, 2, 3] };
            whole.Check(engine, plan, fewestHops: true, sources: [0, 1, 2, 150, 299, 300, 301]);

            using var session = engine.Rent();
            session.Use(plan);
            long before = session.Searcher.Visited;
            int yeses = whole.AllPairs.Take(3000).Count(pair => session.Reaches(pair.From, pair.To));
            Assert.InRange(yeses, 10, 3000);
            Assert.Equal(sparesEverySearch, session.Searcher.Visited == before);
        }
    }
}
