using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Structure;

namespace FastReach.Tests.Queries;

/// <summary>Each question about structure, against the hops between all pairs.</summary>
public sealed class StructureTests
{
    [Fact]
    public void BetweenHasTheEdgesOfEveryWalk() =>
        ForEachGraph(
            (model, context, hops) =>
            {
                var plan = context.Session.Plan!;
                foreach (var (from, to) in model.AllPairs.Where((_, i) => i % 7 == 0))
                {
                    int maxHops = (from + to) % 3 == 0 ? int.MaxValue : (from + to) % 5;
                    context.Session.Use(plan with { MaxHops = maxHops });
                    var found = new List<Edge>();
                    Assert.Equal(
                        hops[from][to] <= maxHops,
                        StructureQuestions.Between(context.Session, new([from], [to]), found.Add)
                    );
                    var expected = EdgesOf(model, plan)
                        .Where(edge => hops[from][edge.From] + 1 + hops[edge.To][to] <= maxHops);
                    Assert.Equal(expected.Order(), found.Select(edge => (edge.From, edge.To, edge.Label)).Order());
                }
            }
        );

    [Fact]
    public void WithoutAChokepointThereIsNoPath() =>
        ForEachGraph(
            (model, context, hops) =>
            {
                var plan = context.Session.Plan!;
                foreach (var (from, to) in model.AllPairs.Where((_, i) => i % 11 == 0))
                {
                    bool exists = StructureQuestions.TryFindChokepoints(context.Session, from, to, out var found);
                    Assert.Equal(double.IsFinite(hops[from][to]), exists);
                    bool Cuts(int node) =>
                        double.IsInfinity(
                            model.Distances(from, plan with { Avoided = [node, .. plan.Avoided] }, weighted: false)[to]
                        );
                    var inner = NodesOf(model, plan).Where(node => exists && node != from && node != to);
                    Assert.Equal(inner.Where(Cuts).OrderBy(node => hops[from][node]), found.ToArray());
                }
            }
        );

    [Fact]
    public void CyclesAreTheComponentsWithAnEdgeInside() =>
        ForEachGraph(
            (model, context, hops) =>
            {
                var edges = EdgesOf(model, context.Session.Plan!).Select(edge => (edge.From, edge.To)).ToHashSet();
                var components = NodesOf(model, context.Session.Plan!).GroupBy(node => ComponentOf(node, hops));
                var expected = components
                    .Where(component => component.Count() > 1 || edges.Contains((component.Key, component.Key)))
                    .OrderByDescending(component => component.Count());
                using var subgraph = StructureQuestions.SubgraphOf(context);
                var cycles = new CyclicComponents(subgraph);
                Assert.Equal(expected.Count(), cycles.Count);
                foreach (var (place, component) in expected.Index())
                {
                    Assert.Equal(component, cycles.NodesOf(place).ToArray());
                    int[] cycle = [.. cycles.CycleOf(place)];
                    Assert.Contains(cycle[0], component);
                    Assert.All(cycle.Zip([.. cycle[1..], cycle[0]]), step => Assert.Contains(step, edges));
                    Assert.Equal(
                        edges.Where(edge => edge.To == cycle[0]).Min(edge => hops[cycle[0]][edge.From] + 1),
                        cycle.Length
                    );
                }
            }
        );

    [Fact]
    public void ALevelIsTheLongestPathBetweenComponents() =>
        ForEachGraph(
            (model, context, hops) =>
            {
                var between = EdgesOf(model, context.Session.Plan!)
                    .Select(edge => (From: ComponentOf(edge.From, hops), To: ComponentOf(edge.To, hops)))
                    .Where(edge => edge.From != edge.To)
                    .ToList();
                foreach (bool reverse in new[] { false, true })
                {
                    int[] levels = new int[model.NodeCount];
                    foreach (
                        var (from, to) in levels
                            .SelectMany(_ => between)
                            .Select(edge => reverse ? (edge.To, edge.From) : edge)
                    )
                        levels[to] = Math.Max(levels[to], levels[from] + 1);
                    var expected = NodesOf(model, context.Session.Plan!)
                        .Select(node => new NodeLevel(node, levels[ComponentOf(node, hops)]));
                    using var subgraph = StructureQuestions.SubgraphOf(context);
                    Assert.Equal(
                        expected.OrderBy(node => node.Level),
                        TopologicalLevels.Of(subgraph, reverse).Span.ToArray()
                    );
                }
            }
        );

    [Fact]
    public void ImpactAndReductionOfSmallGraphs() => ForEachGraph(CheckImpactAndReduction);

    /// <summary>The closures are too large for plain search, and the budgets give each width of row.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(45_000L)]
    [InlineData(25_000L)]
    [InlineData(100L)]
    public void ImpactAndReductionBySweeps(long? budget)
    {
        var random = new Random((int)(budget ?? 0));
        var model = new Model(1000);
        for (int i = 0; i < 3000; i++)
        {
            int from = random.Next(model.NodeCount);
            int step = random.Next(40) == 0 ? -random.Next(12) : random.Next(60);
            model.Loose.Add(new(from, Math.Clamp(from + step, 0, model.NodeCount - 1)));
            if (step < 0)
                model.Loose.Add(new(model.Loose[^1].To, from));
        }

        Check(model, new(StructureQuestions.Family[0]), new() { Budget = budget }, CheckImpactAndReduction);
    }

    [Fact]
    public void AChainOfAMillionNodesNeedsNoRecursion()
    {
        const int Length = 1_000_000;
        var model = new Model(Length);
        model.Loose.AddRange(Enumerable.Range(1, Length - 1).Select(node => new ModelEdge(node - 1, node)));
        using var graph = new Graph(model.Open(new() { Indexes = ["none"] }), progress: null);
        string last = $"n{Length - 1}";
        Assert.Equal(new NodeImpact(7, Length - 8, 7), graph.Impact()[7]);
        Assert.Equal(new NodeLevel(0, Length - 1), graph.Order(reverse: true)[^1]);
        Assert.Empty(graph.Cycles());
        Assert.Equal(Length - 2, graph.Chokepoints("n0", last)!.Length);
        Assert.Equal(Length - 1, graph.Export(reduce: true).Length);
        Assert.Single(graph.TopPaths("n0", last, count: 2));
        Assert.Single(graph.TopPaths("n0", last, count: 2, tiesOnly: true));
    }

    private static void CheckImpactAndReduction(Model model, ParallelQueryContext context, double[][] hops)
    {
        var plan = context.Session.Plan!;
        using var subgraph = StructureQuestions.SubgraphOf(context);
        var impact = NodesOf(model, plan)
            .Select(node => new NodeImpact(
                node,
                hops[node].Count(double.IsFinite) - 1,
                hops.Count(row => double.IsFinite(row[node])) - 1
            ));
        Assert.Equal(impact, StructureQuestions.ImpactOf(subgraph, context).Span.ToArray());

        int[] components = [.. hops.Select((_, node) => ComponentOf(node, hops))];
        var all = EdgesOf(model, plan).Select(edge => (From: components[edge.From], To: components[edge.To])).ToList();
        var heads = all.Where(edge => edge.From != edge.To).Distinct().ToLookup(edge => edge.From, edge => edge.To);
        bool IsNeeded((int From, int To) edge) =>
            edge.From != edge.To
            && heads[edge.From].All(other => other == edge.To || double.IsInfinity(hops[other][edge.To]));
        var kept = new List<Edge>();
        StructureQuestions.Export(context, reduce: true, kept.Add);
        var expected = all.Where(edge => edge.From == edge.To).Concat(all.Distinct().Where(IsNeeded));
        Assert.Equal(expected.Order(), kept.Select(edge => (components[edge.From], components[edge.To])).Order());
    }

    private static void ForEachGraph(Action<Model, ParallelQueryContext, double[][]> check)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 20, labels: seed % 3);
            var plan = model.RandomPlan(random, StructureQuestions.Family[0]) with { MaxHops = int.MaxValue };
            Check(model, plan, new() { Indexes = seed % 5 == 0 ? ["none"] : [] }, check);
        }
    }

    private static void Check(
        Model model,
        QueryPlan plan,
        IndexOptions options,
        Action<Model, ParallelQueryContext, double[][]> check
    )
    {
        using var engine = model.Open(options);
        using var session = engine.Rent();
        session.Use(plan);
        double[][] hops =
        [
            .. Enumerable.Range(0, model.NodeCount).Select(node => model.Distances(node, plan, weighted: false)),
        ];
        check(model, new(session, Threads: 2, new()), hops);
    }

    /// <summary>The first node that a node reaches and is reached by.</summary>
    private static int ComponentOf(int node, double[][] hops) =>
        Enumerable.Range(0, node).FirstOrDefault(other => double.IsFinite(hops[node][other] + hops[other][node]), node);

    private static IEnumerable<int> NodesOf(Model model, QueryPlan plan) =>
        Enumerable.Range(0, model.NodeCount).Except(plan.Avoided);

    private static IEnumerable<(int From, int To, int Label)> EdgesOf(Model model, QueryPlan plan) =>
        model.Edges.Where(edge => Model.Allows(plan, edge)).Select(edge => (edge.From, edge.To, edge.Label)).Distinct();
}
