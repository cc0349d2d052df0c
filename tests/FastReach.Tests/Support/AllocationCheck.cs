using FastReach.Queries;

namespace FastReach.Tests.Support;

internal static class AllocationCheck
{
    public static void AssertNoAllocation(Engine engine, QueryPlan plan, NodePair[] pairs)
    {
        bool[] answers = new bool[pairs.Length];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            using var session = engine.Rent();
            session.Use(plan);
            session.Searcher.AnswerAll(pairs, answers, session.Constraints, labels: default);
            foreach (var (from, to) in pairs)
                session.Find(from, to, wantsRoute: true);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
        var reachable = pairs.Where((_, i) => answers[i]);
        Assert.Contains(reachable, pair => pair.From != pair.To);
    }
}
