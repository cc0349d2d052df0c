using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Tests.Reachability;

public sealed class ReachIndexTests
{
    private const int ShapeNodes = 120_000;
    private const int LayerWidth = 30;

    /// <summary>The nodes that have an edge to each node of the next layer. One more layer follows them.</summary>
    private const int LayeredNodes = 18_000;

    private static readonly QueryPlan s_auto = new(Algorithms.Reach[0]);

    /// <summary>The same kind of index, made to use hub lists however small the graph is.</summary>
    private static readonly IndexKind s_hubsOnly = ReachIndex.Kind with { Build = BuildHubLists };

    public static TheoryData<string> Shapes =>
        ["chain", "backward chain", "cycle", "star", "layers", "grid", "no edges"];

    [Fact]
    public void HubListsAreExactWhetherCompleteOrCutShort()
    {
        int incomplete = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var model = MostlyForwardModel(random, shortEdges: seed % 4 == 0);

            // A tight budget has room for a node's records, signs and component, and for few lists beside.
            const int FixedBytesPerNode = 37;
            long? budget = seed % 2 == 0 ? null : (FixedBytesPerNode * model.NodeCount) + 20 + random.Next(100);
            using var engine = model.Open(new() { Budget = budget });
            engine.Indexes.Build(s_hubsOnly, new());
            var lists = Assert.IsType<TwoHopIndex>(engine.Indexes.Available(ReachIndex.Kind));
            if (!lists.IsComplete)
                incomplete++;

            var sources = Enumerable.Range(0, 40).Select(_ => random.Next(model.NodeCount));
            model.Check(engine, s_auto, fewestHops: true, sources: sources);
        }

        Assert.InRange(incomplete, 10, 30);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void HardShapesGiveExactAnswersInBoundedMemory(string name)
    {
        const long MostBytesPerNode = 192;
        var shape = ShapeNamed(name);
        var model = new Model(ShapeNodes);
        model.Loose.AddRange(shape.Edges);
        using var engine = model.Open();

        var pairs = RandomPairs(count: 3000);
        AssertAnswers(engine, "auto", shape, pairs);
        AssertAnswers(engine, "matrix", shape, pairs[..100]);
        AssertAnswers(engine, "pdfs", shape, pairs[..30]);
        // A search along a deep graph is slow, so none of these may need one.
        Assert.True(engine.Indexes.Available(ReachIndex.Kind)!.IsComplete);
        Assert.InRange(engine.Indexes.BytesOf(ReachIndex.Kind)!.Value, 1, MostBytesPerNode * ShapeNodes);
    }

    [Fact]
    public void AnIndexPastItsBudgetIsLeftOutAndBuildSaysSo()
    {
        using var folder = new Folder();
        string chain = string.Concat(Enumerable.Range(0, 2000).Select(i => $"{i} {i + 1}\n"));
        string input = folder.Write("g.txt", chain);
        string store = folder["g.frx"];

        var build = Folder.Run("build", input, "-o", store, "--index-budget", "2K").Succeeds();
        Assert.Contains("is left out", build.Messages);
        Folder.Run("reach", store, "5", "1999").Succeeds();
        Folder.Run("reach", store, "5", "1999", "--algorithm", "matrix").Refuses("matrix index needs", "2 KiB");
    }

    private static SectionParts BuildHubLists(IndexBuild build)
    {
        var both = Condensations.Of(build);
        var order = HubOrder.Of(both.Forward, both.Backward, both.Sizes, build.Scratch);
        return TwoHopIndexBuilder.Partial(both, order, new(long.MaxValue), build);
    }

    /// <summary>Short edges go either way. Long ones go forward, but for one in 40 that may step back.</summary>
    private static Model MostlyForwardModel(Random random, bool shortEdges)
    {
        var model = new Model(random.Next(150, 400));
        int edgeCount = model.NodeCount * random.Next(1, 6);
        for (int i = edgeCount; i > 0; i--)
        {
            int from = random.Next(model.NodeCount);
            int leastLongStep = i % 40 == 0 ? -3 : 0;
            int step = shortEdges ? random.Next(-4, 4) : random.Next(leastLongStep, 150);
            int to = from + step;
            if (to >= 0 && to < model.NodeCount)
                model.Loose.Add(new(from, to));
        }

        return model;
    }

    private static Shape ShapeNamed(string name)
    {
        var allButFirst = Enumerable.Range(1, ShapeNodes - 1);
        var chain = allButFirst.Select(node => new ModelEdge(node - 1, node));
        return name switch
        {
            "chain" => new(chain, (from, to) => from < to),
            "backward chain" => new(allButFirst.Select(node => new ModelEdge(node, node - 1)), (from, to) => from > to),
            "cycle" => new(chain.Append(new(ShapeNodes - 1, 0)), (_, _) => true),
            "star" => Star(),
            "layers" => Layers(),
            "grid" => Grid(),
            _ => new([], (_, _) => false),
        };
    }

    /// <summary>The even nodes lead to node 0, and it leads to the odd ones.</summary>
    private static Shape Star()
    {
        var rays = Enumerable.Range(1, ShapeNodes - 1);
        var edges = rays.Select(node => node % 2 == 0 ? new ModelEdge(node, 0) : new(0, node));
        return new(edges, (from, to) => from % 2 == 0 && (to % 2 == 1 || to == 0));
    }

    /// <summary>Each node leads right and down.</summary>
    private static Shape Grid()
    {
        const int Width = 300;
        var nodes = Enumerable.Range(0, ShapeNodes);
        var right = nodes.Where(node => node % Width > 0).Select(node => new ModelEdge(node - 1, node));
        var down = nodes.Skip(Width).Select(node => new ModelEdge(node - Width, node));
        return new(right.Concat(down), (from, to) => from % Width <= to % Width && from / Width <= to / Width);
    }

    private static Shape Layers()
    {
        var edges = new List<ModelEdge>();
        for (int from = 0; from < LayeredNodes; from++)
        {
            int nextLayerStart = ((from / LayerWidth) + 1) * LayerWidth;
            for (int i = 0; i < LayerWidth; i++)
                edges.Add(new(from, nextLayerStart + i));
        }

        return new(edges, (from, to) => from / LayerWidth < to / LayerWidth && to < LayeredNodes + LayerWidth);
    }

    /// <summary>Every other pair is among the first nodes, where the layers are.</summary>
    private static NodePair[] RandomPairs(int count)
    {
        var random = new Random(1);
        var pairs = new NodePair[count];
        for (int i = 0; i < count; i++)
        {
            int limit = i % 2 == 0 ? ShapeNodes : 20_000;
            pairs[i] = new(random.Next(limit), random.Next(limit));
        }

        return pairs;
    }

    private static void AssertAnswers(Engine engine, string algorithm, Shape shape, NodePair[] pairs)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Find(Algorithms.Reach, algorithm)));
        bool[] answers = new bool[pairs.Length];
        session.Searcher.AnswerAll(pairs, answers, session.Constraints, labels: default);
        var expected = pairs.Select(pair => pair.From == pair.To || shape.Reaches(pair.From, pair.To));
        Assert.Equal(expected, answers);
    }

    /// <summary>A graph, and a formula for whether one node of it reaches another.</summary>
    private sealed record Shape(IEnumerable<ModelEdge> Edges, Func<int, int, bool> Reaches);
}
