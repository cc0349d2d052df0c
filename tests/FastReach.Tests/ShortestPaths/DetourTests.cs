using FastReach.Queries;
using FastReach.ShortestPaths.Hierarchies;

namespace FastReach.Tests.ShortestPaths;

/// <summary>The hierarchy under filters and additions, and without weights.</summary>
public sealed class DetourTests : IDisposable
{
    private const int Side = 24;

    private static readonly double[]?[] s_weights =
    [
        [1, 2, 3, 7, 20],
        [0, 0, 1, 5],
        [0.1, 0.25, 1.7],
        null,
    ];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void FilteredAnswersAgreeWithTheOracle()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var model = RoadMaps.Grid(random, Side, s_weights[seed % s_weights.Length], symmetric: seed >= 8);
            using var engine = model.Open(new() { Indexes = seed % 3 == 0 ? ["hierarchy", "hubs"] : ["hierarchy"] });
            Check(model, engine, random);
        }
    }

    [Fact]
    public void AnswersWithAdditionsAgreeWithTheOracle()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            double[]? weights = s_weights[seed % s_weights.Length];
            var model = RoadMaps.Grid(random, Side, weights);
            bool isTooMany = seed == 11;
            using var engine = WithAdditions(ref model, random, count: isTooMany ? 500 : 1 + (5 * seed), weights);
            Assert.Equal(isTooMany, engine.Indexes.Available(ContractionHierarchy.Kind) == null);
            Check(model, engine, random);
            var named = new QueryPlan(Algorithms.Find(Algorithms.Shortest, "hierarchy"));
            model.Check(engine, named, weighted: true, sources: [0, model.NodeCount - 1]);
        }
    }

    [Fact]
    public void TheHierarchySparesMostOfTheSearch()
    {
        var random = new Random(1);
        var model = RoadMaps.Grid(random, side: 100, s_weights[0]);
        NodePair[] pairs =
        [
            .. Enumerable.Range(0, 100).Select(_ => new NodePair(random.Next(10_000), random.Next(10_000))),
        ];
        using var stored = model.Open();
        using var pending = WithAdditions(ref model, random, count: 10, s_weights[0]);
        var plain = new QueryPlan(Algorithms.Find(Algorithms.Shortest, "bidirectional"));
        foreach (var engine in new[] { stored, pending })
        {
            foreach (
                var plan in new[] { plain, plain with { Avoided = [5050, 5051] }, plain with { ExcludedLabels = [0] } }
            )
            {
                long withAStar = Visited(engine, plan with { Algorithm = Algorithms.Shortest[0] }, pairs);
                Assert.InRange(withAStar, 1, Visited(engine, plan, pairs) / 2);
            }
        }
    }

    [Theory]
    [InlineData(100, 100, true)]
    [InlineData(1, 10_000, false)]
    [InlineData(30, 30, false)]
    public void WithoutWeightsOnlyAWideMapGetsAHierarchy(int rows, int columns, bool expected)
    {
        var across = Enumerable
            .Range(0, rows * columns)
            .Where(node => node % columns > 0)
            .Select(node => $"{node} {node - 1}\n");
        var down = Enumerable.Range(columns, (rows - 1) * columns).Select(node => $"{node} {node - columns}\n");
        string input = _folder.Write("g.txt", string.Concat(across.Concat(down)));
        var build = Folder.Run("build", input, "--undirected", "-o", _folder["g.frx"]).Succeeds();
        Assert.DoesNotContain("is left out", build.Messages);
        Assert.Equal(expected, Folder.Run("info", _folder["g.frx"]).Output.Contains("hierarchy"));
        string path = Folder.Run("path", _folder["g.frx"], "0", $"{(rows * columns) - 1}").Succeeds().Lines[0];
        Assert.Contains($"in {rows + columns - 2:N0} hops", path);
    }

    private static long Visited(Engine engine, QueryPlan plan, NodePair[] pairs)
    {
        using var session = engine.Rent();
        session.Use(plan);
        long before = session.Searcher.Visited;
        foreach (var (from, to) in pairs)
            session.Find(from, to, wantsRoute: true);
        return session.Searcher.Visited - before;
    }

    private static void Check(Model model, Engine engine, Random random)
    {
        int[] AnyNodes(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(model.NodeCount))];
        var auto = new QueryPlan(Algorithms.Shortest[0]);
        QueryPlan[] plans =
        [
            auto,
            auto with
            {
                Avoided = AnyNodes(10),
            },
            auto with
            {
                ExcludedLabels = [0],
            },
            auto with
            {
                Labels = [2],
                Avoided = AnyNodes(3),
                MaxHops = Side,
            },
            auto with
            {
                Avoided = [.. Enumerable.Range(Side * (Side / 3), Side)],
            },
            auto with
            {
                Labels = [0, 1],
            },
        ];
        foreach (var plan in plans)
        {
            int[] sources = [.. AnyNodes(2), model.NodeCount - 1];
            model.Check(engine, plan, weighted: true, sources: sources);
            model.Check(engine, plan with { Algorithm = Algorithms.Reach[0] }, fewestHops: true, sources: sources[..1]);
        }
    }

    /// <summary>Stores a model, and adds edges to the store and the model, some of them at three new nodes.</summary>
    private Engine WithAdditions(ref Model model, Random random, int count, double[]? weights)
    {
        var whole = new Model(model.NodeCount + 3, RoadMaps.LabelCount);
        int AnyNode() => random.Next(4) == 0 ? whole.NodeCount - random.Next(1, 4) : random.Next(whole.NodeCount);
        for (int i = 0; i < count; i++)
            whole.Loose.Add(RoadMaps.RandomEdge(random, AnyNode(), AnyNode(), weights));
        var engine = model.OpenWithAddition(_folder, whole, "hierarchy");
        model = whole;
        return engine;
    }
}
