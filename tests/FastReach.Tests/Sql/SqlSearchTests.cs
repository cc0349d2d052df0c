using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Sql;
using FastReach.Threads;

namespace FastReach.Tests.Sql;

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
        int seeds = place == "sqlite" ? 24 : 6;
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            double[] weights = seed % 2 == 0 ? [0, 0, 1, 2, 7, 5e9] : [0.1, 0.25, 1.5, 3.75];
            var model = Model.Random(random, leastNodes: 6, mostNodes: 20, labels: 3, weights: weights);
            string address = Load(place, model);
            if (seed % 3 > 0)
                SqlEngine.BuildIndex(address, threshold: random.Next(5), showSql: null, new Job());
            using var engine = new SqlEngine(address, new SqlOptions(), new Job());
            foreach (string name in SqlAlgorithms.Names)
                CheckAlgorithm(engine, model, name, random);
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void TheSpanningForestIsAsLightAsKruskals(string place)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var model = Model.Random(new Random(seed), leastNodes: 30, mostNodes: 60, weights: [0, 1, 2, 3, 7]);
            var expected = EdgesThatJoinTrees(model.NodeCount, model.Edges.OrderBy(edge => edge.Weight));
            var outcome = Folder.Run("sql", "spanning-tree", Load(place, model)).Succeeds();
            var found = outcome.Lines.Select(ParseEdge).ToList();

            Assert.All(found, edge => Assert.Contains(edge, model.Edges));
            Assert.Equal(found, EdgesThatJoinTrees(model.NodeCount, found));
            Assert.Equal(expected.Count, found.Count);
            Assert.Equal(expected.Sum(edge => edge.Weight), found.Sum(edge => edge.Weight));
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void QueriesAtOnceSeeOneGraphWhileItIsReloaded(string place)
    {
        using var engine = new SqlEngine(Load(place, Chain(nodeCount: 6, weight: 1)), new SqlOptions(), new Job());

        void Reload()
        {
            foreach (double weight in new[] { 2, 1, 2, 1 })
            {
                string address = Load(place, Chain(nodeCount: 6, weight));
                SqlEngine.BuildIndex(address, threshold: 2, showSql: null, new Job());
            }
        }

        void Query(string algorithm)
        {
            var options = new QueryOptions { Algorithm = algorithm };
            for (int i = 0; i < 25; i++)
            {
                var route = engine.Ask("n0", "n5", SqlQuestionKind.Route, options, CancellationToken.None);
                Assert.Contains(route!.Cost, new[] { 5.0, 10.0 });
            }
        }

        Action[] tasks = [Reload, () => Query("segtable"), () => Query("auto"), () => Query("auto")];
        int lastTaken = -1;

        void RunNextTask()
        {
            int task = Interlocked.Increment(ref lastTaken);
            tasks[task]();
        }

        WorkerThreads.Run(tasks.Length, RunNextTask);
    }

    [Fact]
    public void OnlyTheFrontierAndItsEdgesLeaveTheShards()
    {
        const string Backends = "SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'client backend'";
        const string LargeTables = "SELECT count(*) FROM pg_stat_user_tables WHERE pg_relation_size(relid) > 500000";
        const string RowsRead = """
            SELECT sum(seq_tup_read + idx_tup_fetch + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes))
            FROM pg_stat_user_tables
            """;
        string address = Load("shards", Chain(nodeCount: 40_000, weight: 1));
        foreach (var shard in servers.Shards)
            shard.Sql("SELECT pg_stat_reset()");
        Folder.Run("sql", "shortest", address, "n100", "n130").Succeeds();
        foreach (var shard in servers.Shards)
        {
            // A backend reports its counts when it ends.
            bool HasReported() => shard.Sql(Backends) == "1" && shard.Sql(RowsRead) != "0";
            Assert.True(SpinWait.SpinUntil(HasReported, TimeSpan.FromSeconds(30)));
            Assert.InRange(int.Parse(shard.Sql(RowsRead)), 1, 1000);
            Assert.Equal("2", shard.Sql(LargeTables));
        }
    }

    private static Model Chain(int nodeCount, double weight)
    {
        var model = new Model(nodeCount);
        model.Loose.AddRange(Enumerable.Range(0, nodeCount - 1).Select(i => new ModelEdge(i, i + 1, weight)));
        return model;
    }

    /// <summary>Kruskal's loop: takes the edges in order, and keeps each that closes no cycle.</summary>
    private static List<ModelEdge> EdgesThatJoinTrees(int nodeCount, IEnumerable<ModelEdge> edges)
    {
        int[] parent = [.. Enumerable.Range(0, nodeCount)];
        int Root(int node) => parent[node] == node ? node : Root(parent[node]);

        List<ModelEdge> kept = [];
        foreach (var edge in edges)
        {
            if (Root(edge.From) == Root(edge.To))
                continue;
            parent[Root(edge.From)] = Root(edge.To);
            kept.Add(edge);
        }

        return kept;
    }

    /// <summary>The number in a model's name of a node or label, such as n7 or l2.</summary>
    private static int NumberIn(string name) => int.Parse(name[1..]);

    private static ModelEdge ParseEdge(string line)
    {
        string[] cells = line.Split('\t');
        return new(NumberIn(cells[0]), NumberIn(cells[1]), double.Parse(cells[2]));
    }

    private static ModelEdge ToModelEdge(RouteEdge edge) =>
        new(NumberIn(edge.From), NumberIn(edge.To), edge.Weight, edge.Label == null ? -1 : NumberIn(edge.Label));

    private static void CheckAlgorithm(SqlEngine engine, Model model, string name, Random random)
    {
        var takes = name switch
        {
            "auto" => SupportedOptions.All,
            "segtable" => SupportedOptions.None,
            _ => SupportedOptions.Labels | SupportedOptions.Avoid,
        };
        var algorithm = new Algorithm(name, takes, Create: null!);
        int queries = name == "auto" ? 30 : 10;
        for (int i = 0; i < queries; i++)
        {
            var plan = model.RandomPlan(random, algorithm);
            int from = random.Next(model.NodeCount);
            int to = random.Next(model.NodeCount);
            Check(engine, model, plan, from, to);
        }
    }

    private static void Check(SqlEngine engine, Model model, QueryPlan plan, int from, int to)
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
        Route? Ask(SqlQuestionKind kind) => engine.Ask($"n{from}", $"n{to}", kind, options, CancellationToken.None);

        Assert.Equal(double.IsFinite(best), Ask(SqlQuestionKind.Reach) != null);
        var route = Ask(SqlQuestionKind.Route);
        Assert.Equal(best, route?.Cost ?? double.PositiveInfinity, precision: 9);
        if (route == null)
            return;

        Assert.Equal($"n{from}", route.Nodes[0]);
        Assert.Equal($"n{to}", route.Nodes[^1]);
        Assert.Distinct(route.Nodes);
        Assert.Equal(route.Nodes.Zip(route.Nodes.Skip(1)), route.Edges.Select(edge => (edge.From, edge.To)));
        Assert.Equal(best, route.Edges.Sum(edge => edge.Weight), precision: 9);
        Assert.InRange(route.Edges.Count, 0, plan.MaxHops);
        var edges = route.Edges.Select(ToModelEdge);
        Assert.All(edges, edge => Assert.True(model.Edges.Contains(edge) && Model.Allows(plan, edge)));
    }

    private string Load(string place, Model model)
    {
        string address = place == "sqlite" ? _folder["graph.db"] : servers.Main.Url;
        string[] shards = place == "shards" ? [.. servers.Shards.Select(shard => shard.Url)] : [];
        using var draft = model.ToDraft();
        GraphData Assemble() => GraphAssembler.Finish(draft, new Job());
        SqlEngine.Load(address, Assemble, replace: true, shards, showSql: null, new Job());
        return address;
    }
}
