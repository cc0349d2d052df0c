using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Tests.Support;

/// <summary>Holds the answers of a session, which uses a plan, against a model's.</summary>
internal sealed class AnswerCheck(Model model, Session session, QueryPlan plan, bool weighted, bool fewestHops)
{
    /// <summary>Sums of the same weights in another order may differ by this fraction.</summary>
    private const double RoundingError = 1e-13;

    private readonly Dictionary<(int From, int To), double> _lightestAllowed = model
        .Edges.Where(edge => Model.Allows(plan, edge))
        .GroupBy(edge => (edge.From, edge.To))
        .ToDictionary(group => group.Key, group => group.Min(edge => edge.Weight));

    public void From(int from)
    {
        double[] best = model.Distances(from, plan, weighted);
        NodePair[] pairs = [.. Enumerable.Range(0, model.NodeCount).Select(to => new NodePair(from, to))];
        bool[] block = new bool[pairs.Length];
        session.Searcher.AnswerAll(pairs, block, session.Constraints, labels: default);
        for (int to = 0; to < model.NodeCount; to++)
        {
            var query = new Query(from, to, best[to]);
            Expect(query, block[to] == query.HasPath, "wrong status in a block");
            Expect(query, session.Reaches(from, to) == query.HasPath, "wrong status");
            Expect(query, IsRight(query, session.Find(from, to, wantsRoute: false)), "wrong status or cost");
            var result = session.Find(from, to, wantsRoute: true);
            query = query with { Route = result.Nodes.ToArray() };
            Expect(query, IsRight(query, result), "wrong status or cost with a route");
            if (query.HasPath)
                Replay(query, query.Route);
            else
                Expect(query, result.Nodes.IsEmpty && double.IsPositiveInfinity(result.Cost), "a no has a route");
        }
    }

    private bool IsRight(Query query, SearchResult result) =>
        result.Found == query.HasPath && IsRightCost(query, result.Cost);

    private void Replay(Query query, int[] route)
    {
        bool joinsEnds = route[0] == query.From && route[^1] == query.To;
        bool isSimple = route.Distinct().Count() == route.Length;
        Expect(query, joinsEnds && isSimple, "not a simple path between the ends");

        int hops = route.Length - 1;
        Expect(query, hops <= plan.MaxHops && (!fewestHops || hops == query.Best), "too many hops");

        var steps = route.Zip(route.Skip(1)).ToList();
        Expect(query, steps.All(_lightestAllowed.ContainsKey), "a step is not an allowed edge");
        Expect(query, IsRightCost(query, steps.Sum(step => _lightestAllowed[step])), "the edges do not add up");
    }

    private bool IsRightCost(Query query, double cost) =>
        !weighted || !query.HasPath || Math.Abs(cost - query.Best) <= RoundingError * query.Best;

    private void Expect(Query query, bool holds, string problem)
    {
        if (holds)
            return;
        string route = string.Join(' ', query.Route);
        Assert.Fail(
            $"{plan.Algorithm.Name}, {query.From} to {query.To}: {problem}; "
                + $"the route is {route} and the best is {query.Best}"
        );
    }

    /// <summary>Two nodes, and the model's least hops or cost between them.</summary>
    private readonly record struct Query(int From, int To, double Best)
    {
        /// <summary>The nodes that the searcher gave, once it has been asked for them.</summary>
        public int[] Route { get; init; } = [];

        public bool HasPath => double.IsFinite(Best);
    }
}
