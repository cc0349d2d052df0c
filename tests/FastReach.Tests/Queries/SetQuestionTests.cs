using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Search;

namespace FastReach.Tests.Queries;

/// <summary>Questions between sets, held against the best of their pairs.</summary>
public sealed class SetQuestionTests
{
    private const int Rounds = 400;

    [Theory]
    [InlineData(false, "none")]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(true, "hierarchy")]
    public void APathIsTheBestOfAllPairs(bool weighted, string? index)
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 60, labels: 2, weights: seed % 4 == 0 ? null : [0, 1, 2.5, 7]);
            using var engine = model.Open(new() { Indexes = index == null ? [] : [index] });
            var family = weighted ? Algorithms.Shortest : Algorithms.Reach;
            var plan = model.RandomPlan(random, family[seed % 5 == 0 ? 2 : 0]);
            using var session = engine.Rent();
            session.Use(plan);
            var (sources, targets) = RandomSets(random, model, most: seed % 2 == 0 ? 3 : 15);
            double best = sources.Min(source =>
                model.Distances(source, plan, weighted).Where((_, node) => targets.Contains(node)).Min()
            );

            var search = SetSearch.Of(session);
            Assert.True(
                double.IsFinite(best) == search.Reaches(new(sources, targets), session.Constraints),
                $"seed {seed}"
            );
            var route = search.Route(new(sources, targets), session.Constraints);
            Assert.True(best == route.Cost, $"seed {seed}: {route.Cost} for {best}");
            Assert.True(!route.Exists || (sources.Contains(route.Nodes[0]) && targets.Contains(route.Nodes[^1])));
        }
    }

    [Fact]
    public void TheFewestTransfersAreThoseOfTheBestPair()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 40, labels: 2, loose: seed % 2 == 0);
            using var engine = model.Open();
            using var session = engine.Rent();
            session.Use(model.RandomPlan(random, Algorithms.Transfers));
            var (sources, targets) = RandomSets(random, model, most: 4);
            static int? TransfersOf(FoundRoute route) => route.Exists ? route.Transfers : null;
            int? best = sources.Min(from => targets.Min(to => TransfersOf(RouteQuestion.Ask(session, from, to))));
            Assert.Equal(best, TransfersOf(SetSearch.Of(session).Route(new(sources, targets), session.Constraints)));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RankedPathsAreThoseOfAllPairs(bool tiesOnly)
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 8, labels: 2, weights: [0, 1, 2, 3]);
            bool weighted = seed % 2 == 0;
            var plan = model.RandomPlan(random, (weighted ? Algorithms.Shortest : Algorithms.Reach)[0]);
            var (sources, targets) = RandomSets(random, model, most: 3);
            var expected = sources
                .Distinct()
                .Except(plan.Avoided)
                .SelectMany(source => SimplePaths(model, plan, weighted, [source], cost: 0))
                .Where(path => targets.Contains(path.Nodes[^1]))
                .Select(path => (path.Cost, Nodes: string.Join(' ', path.Nodes)))
                .Order()
                .ToList();
            expected.RemoveAll(path => tiesOnly && path.Cost > expected[0].Cost);

            using var engine = model.Open();
            using var session = engine.Rent();
            session.Use(plan);
            var ranked = KShortestSetPathsQuestion.Of(session);
            ranked.Start(new(sources, targets), session.Constraints, long.MaxValue, tiesOnly);
            var found = new List<(double Cost, string Nodes)>();
            while (ranked.TryNext())
                found.Add((ranked.Latest.Cost, string.Join(' ', ranked.Latest.Nodes.ToArray())));
            Assert.Equal(expected.Select(path => path.Cost), found.Select(path => path.Cost));
            Assert.Equal(expected, found.Order());
        }
    }

    [Fact]
    public void BetweenAndWhyListTheEdgesOfTheirWalks()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 25, labels: 2);
            var plan = model.RandomPlan(random, StructureQuestions.Family[0]);
            var (sources, targets) = RandomSets(random, model, most: seed % 2 == 0 ? 3 : 12);
            var free = plan with { MaxHops = Constraints.AnyHops };
            double[][] hops =
            [
                .. Enumerable.Range(0, model.NodeCount).Select(node => model.Distances(node, free, weighted: false)),
            ];
            IEnumerable<(int, int, int)> Expected(Func<int, double> hopsBefore) =>
                model
                    .Edges.Where(edge => Model.Allows(plan, edge))
                    .Where(edge =>
                        hopsBefore(edge.From) + 1 + targets.Min(target => hops[edge.To][target]) <= plan.MaxHops
                    )
                    .Select(edge => (edge.From, edge.To, edge.Label))
                    .Distinct()
                    .Order();

            using var engine = model.Open();
            using var session = engine.Rent();
            session.Use(plan);
            var found = new List<(int, int, int)>();
            StructureQuestions.Between(
                session,
                new(sources, targets),
                edge => found.Add((edge.From, edge.To, edge.Label))
            );
            Assert.Equal(Expected(node => sources.Min(source => hops[source][node])), found.Order());
            found.Clear();
            StructureQuestions.Why(session, targets, edge => found.Add((edge.From, edge.To, edge.Label)));
            Assert.Equal(Expected(_ => 0), found.Order());
        }
    }

    [Fact]
    public void LargeSetsTakeOneSearchAndANamedAlgorithmRefusesThem()
    {
        const int Half = 2000;
        var model = new Model(2 * Half);
        model.Loose.AddRange(Enumerable.Range(1, (2 * Half) - 1).Select(node => new ModelEdge(node, node - 1)));
        int[] sources = [.. Enumerable.Range(0, Half)];
        int[] targets = [.. Enumerable.Range(Half, Half)];
        using var engine = model.Open();
        using var session = engine.Rent();
        session.Use(new(Algorithms.Reach[0]));
        var search = SetSearch.Of(session);
        Assert.False(search.Reaches(new(sources, targets), session.Constraints));
        Assert.InRange(search.Visited, 1, model.NodeCount);

        session.Use(new(Algorithms.Find(Algorithms.Reach, "dfs")));
        var refusal = Assert.Throws<FastReachException>(() =>
            search.Reaches(new(sources, targets), session.Constraints)
        );
        Assert.Contains("4,000,000 pairs", refusal.Message);
    }

    /// <summary>They may repeat a node, and now and then share one.</summary>
    private static (int[] Sources, int[] Targets) RandomSets(Random random, Model model, int most)
    {
        int[] Some() => [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => random.Next(model.NodeCount))];
        int[] sources = Some();
        int[] targets = Some();
        int[] others = [.. targets.Except(sources)];
        return (sources, others.Length > 0 && random.Next(5) > 0 ? others : targets);
    }

    private static IEnumerable<(int[] Nodes, double Cost)> SimplePaths(
        Model model,
        QueryPlan plan,
        bool weighted,
        int[] start,
        double cost
    )
    {
        yield return (start, cost);
        var onward = model.Edges.Where(edge =>
            edge.From == start[^1] && !start.Contains(edge.To) && Model.Allows(plan, edge)
        );
        foreach (var parallel in start.Length > plan.MaxHops ? [] : onward.GroupBy(edge => edge.To))
        {
            double step = weighted ? parallel.Min(edge => edge.Weight) : 1;
            foreach (var path in SimplePaths(model, plan, weighted, [.. start, parallel.Key], cost + step))
                yield return path;
        }
    }
}
