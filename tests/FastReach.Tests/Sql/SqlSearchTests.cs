using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Sql;

namespace FastReach.Tests.Sql;

/// <summary>A coordinator and two shards for the tests of one class.</summary>
public sealed class Servers : IDisposable
{
    internal PostgresServer Main { get; } = new(tls: true);

    internal PostgresServer[] Shards { get; } = [new(), new()];

    public void Dispose() => Array.ForEach([Main, .. Shards], server => server.Dispose());
}

/// <summary>Holds every search against the oracle, on real databases.</summary>
public sealed class SqlSearchTests(Servers servers) : IClassFixture<Servers>, IDisposable
{
    private readonly Folder _folder = new();

    public static TheoryData<string> Places => ["sqlite", "postgresql", "shards"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Places))]
    public void EveryAlgorithmAgreesWithTheOracle(string place)
    {
        for (int seed = 0; seed < (place == "sqlite" ? 24 : 6); seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(
                random,
                leastNodes: 6,
                mostNodes: 20,
                labels: 3,
                weights: seed % 2 == 0 ? [0, 0, 1, 2, 7, 5e9] : [0.1, 0.25, 1.5, 3.75]
            );
            string address = Load(place, model);
            if (seed % 3 > 0)
                SqlEngine.BuildIndex(address, random.Next(5), null, new());
            using var engine = new SqlEngine(address, new(), new());
            foreach (string name in SqlAlgorithms.Names.Split(", "))
            {
                var takes =
                    name == "auto" ? Abilities.All
                    : name == "segtable" ? Abilities.None
                    : Abilities.Labels | Abilities.Avoid;
                for (int i = 0; i < (name == "auto" ? 30 : 10); i++)
                    Check(
                        engine,
                        model,
                        model.RandomPlan(random, new(name, takes, null!)),
                        random.Next(model.NodeCount),
                        random.Next(model.NodeCount)
                    );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void TheSpanningForestIsAsLightAsKruskals(string place)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var model = Model.Random(new Random(seed), leastNodes: 30, mostNodes: 60, weights: [0, 1, 2, 3, 7]);
            int[] tree = [.. Enumerable.Range(0, model.NodeCount)];
            int Root(int node) => tree[node] == node ? node : Root(tree[node]);
            bool Joins(ModelEdge edge) =>
                Root(edge.From) != Root(edge.To) && (tree[Root(edge.From)] = Root(edge.To)) >= 0;
            var expected = model.Edges.OrderBy(edge => edge.Weight).Where(Joins).ToList();
            var found = Folder
                .Run("sql", "spanning-tree", Load(place, model))
                .Succeeds()
                .Lines.Select(line => line.Split('\t'))
                .Select(cells => new ModelEdge(
                    int.Parse(cells[0][1..]),
                    int.Parse(cells[1][1..]),
                    double.Parse(cells[2])
                ))
                .ToList();
            tree = [.. Enumerable.Range(0, model.NodeCount)];
            Assert.All(found, edge => Assert.True(model.Edges.Contains(edge) && Joins(edge)));
            Assert.Equal(
                (expected.Count, expected.Sum(edge => edge.Weight)),
                (found.Count, found.Sum(edge => edge.Weight))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void QueriesAtOnceSeeOneGraphWhileItIsReloaded(string place)
    {
        Model Chain(double weight)
        {
            var model = new Model(6);
            model.Loose.AddRange(Enumerable.Range(0, 5).Select(i => new ModelEdge(i, i + 1, weight)));
            return model;
        }

        using var engine = new SqlEngine(Load(place, Chain(1)), new(), new());
        int workers = 0;
        Workers.Run(
            4,
            () =>
            {
                for (int i = 0, worker = Interlocked.Increment(ref workers); i < (worker == 1 ? 4 : 25); i++)
                {
                    if (worker == 1)
                        SqlEngine.BuildIndex(Load(place, Chain(2 - (i % 2))), 2, null, new());
                    else
                        Assert.Contains(
                            engine
                                .Ask(
                                    "n0",
                                    "n5",
                                    SqlAsk.Route,
                                    new() { Algorithm = worker == 2 ? "segtable" : "auto" },
                                    default
                                )!
                                .Cost,
                            new[] { 5.0, 10.0 }
                        );
                }
            }
        );
    }

    [Fact]
    public void OnlyTheFrontierAndItsEdgesLeaveTheShards()
    {
        var model = new Model(40_000);
        model.Loose.AddRange(Enumerable.Range(0, 39_999).Select(i => new ModelEdge(i, i + 1)));
        string address = Load("shards", model);
        Array.ForEach(servers.Shards, shard => shard.Sql("SELECT pg_stat_reset()"));
        Folder.Run("sql", "shortest", address, "n100", "n130").Succeeds();
        foreach (var shard in servers.Shards)
        {
            // A backend reports its counts when it ends.
            const string Read =
                "SELECT sum(seq_tup_read + idx_tup_fetch + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes)) FROM pg_stat_user_tables";
            Assert.True(
                SpinWait.SpinUntil(
                    () =>
                        shard.Sql("SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'client backend'") == "1"
                        && shard.Sql(Read) != "0",
                    30_000
                )
            );
            Assert.InRange(int.Parse(shard.Sql(Read)), 1, 1000);
            Assert.Equal(
                "2",
                shard.Sql("SELECT count(*) FROM pg_stat_user_tables WHERE pg_relation_size(relid) > 500000")
            );
        }
    }

    private static void Check(SqlEngine engine, Model model, Plan plan, int from, int to)
    {
        plan = plan with { Labels = plan.Labels is [] ? null : plan.Labels };
        var options = new QueryOptions
        {
            Algorithm = plan.Algorithm.Name,
            Labels = [.. (plan.Labels ?? []).Select(label => $"l{label}")],
            ExcludedLabels = [.. plan.ExcludedLabels.Select(label => $"l{label}")],
            Avoid = [.. plan.Avoided.Select(node => $"n{node}")],
            MaxHops = plan.MaxHops == int.MaxValue ? null : plan.MaxHops,
        };
        double best = model.Distances(from, plan, weighted: true)[to];
        Assert.Equal(double.IsFinite(best), engine.Ask($"n{from}", $"n{to}", SqlAsk.Reach, options, default) != null);
        var route = engine.Ask($"n{from}", $"n{to}", SqlAsk.Route, options, default);
        Assert.Equal(best, route?.Cost ?? double.PositiveInfinity, 9);
        if (route == null)
            return;
        Assert.Equal(
            ($"n{from}", $"n{to}", route.Nodes.Count),
            (route.Nodes[0], route.Nodes[^1], route.Nodes.Distinct().Count())
        );
        Assert.Equal(route.Nodes.Zip(route.Nodes.Skip(1)), route.Edges.Select(edge => (edge.From, edge.To)));
        Assert.Equal(best, route.Edges.Sum(edge => edge.Weight), 9);
        Assert.InRange(route.Edges.Count, 0, plan.MaxHops);
        Assert.All(
            route.Edges.Select(edge => new ModelEdge(
                int.Parse(edge.From[1..]),
                int.Parse(edge.To[1..]),
                edge.Weight,
                edge.Label == null ? -1 : int.Parse(edge.Label[1..])
            )),
            edge => Assert.True(model.Edges.Contains(edge) && Model.Allows(plan, edge))
        );
    }

    private string Load(string place, Model model)
    {
        string address = place == "sqlite" ? _folder["graph.db"] : servers.Main.Url;
        using var draft = model.ToDraft();
        SqlEngine.Load(
            address,
            () => GraphAssembly.Finish(draft, new()),
            replace: true,
            place == "shards" ? [.. servers.Shards.Select(shard => shard.Url)] : [],
            null,
            new()
        );
        return address;
    }
}
