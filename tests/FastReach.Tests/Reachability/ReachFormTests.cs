using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Tests.Reachability;

/// <summary>The Bloom filters, the forecast, and the choice among the forms of the reach index.</summary>
public sealed class ReachFormTests
{
    private static readonly QueryPlan s_auto = new(Algorithms.Reach[0]);

    [Fact]
    public void BloomFiltersAreExactForEveryPair()
    {
        long searched = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var model = Acyclic(random, nodes: random.Next(900, 1300), degree: 1 + (seed % 4), span: 20 << (seed % 7));
            for (int cycles = seed % 3 * 5; cycles > 0; cycles--)
            {
                var edge = model.Loose[random.Next(model.Loose.Count)];
                model.Loose.Add(new(edge.To, edge.From));
            }

            using var engine = model.Open();
            long room = seed % 6 == 5 ? long.MaxValue : 0;
            engine.Indexes.Build(ReachIndex.Kind with { Build = build => BloomIndexOf(build, room) }, new());
            Assert.IsType<BloomIndex>(engine.Indexes.Available(ReachIndex.Kind));
            searched += AssertBatches(engine, model, Enumerable.Range(0, model.NodeCount));
            model.Check(engine, s_auto, fewestHops: true, sources: Sources(random, model, count: 3));
        }

        Assert.True(searched > 10_000, "the Bloom filters left too little to search");
    }

    [Fact]
    public void ALargerBudgetBuysWiderBloomFiltersAndThenHubLists()
    {
        var random = new Random(1);
        var model = Acyclic(random, nodes: 40_000, degree: 8, span: 40_000);
        int[] sources = Sources(random, model, count: 4);
        var searched = new List<long>();
        var forms = new List<string>();
        foreach (long? budget in new long?[] { 2 << 20, 8 << 20, 13 << 20, 1 << 30 })
        {
            using var engine = model.Open(new() { Budget = budget });
            var index = engine.Indexes.Available(ReachIndex.Kind)!;
            forms.Add(index is BloomIndex filters ? $"{filters.Shape.RecordBytes}" : $"complete: {index.IsComplete}");
            searched.Add(AssertBatches(engine, model, sources));
        }

        Assert.Equal(["complete: False", "128", "256", "complete: True"], forms);
        Assert.Equal(searched.OrderDescending(), searched);
    }

    [Fact]
    public void AQueryDoesNotWaitForTheHubListsOfALargeBudget()
    {
        using var engine = Acyclic(new(1), nodes: 40_000, degree: 8, span: 40_000).Open(new() { Budget = 1 << 30 });
        Assert.IsType<BloomIndex>(engine.Indexes.Rebuilt(ReachIndex.Kind));
    }

    [Fact]
    public void TheForecastIsNearTheHubListsSize()
    {
        using var engine = Acyclic(new(2), nodes: 20_000, degree: 4, span: 20_000).Open();
        using var build = new IndexBuild(engine.Indexes, new(), IndexPurpose.Named);
        var dag = Condensations.Of(build);
        var order = new ClosureSizeEstimates(dag, build).HubOrder();
        var lists = TwoHopIndexBuilder.Complete(dag, order, room: long.MaxValue, new(long.MaxValue), build)!;
        long hubs = lists.Get(TwoHopIndex.Layout.Spill).Length;
        Assert.InRange(HubListForecast.Hubs(dag, order, build), hubs / 2, hubs * 2);
    }

    [Fact]
    public void ClosureSizesEstimateAChainAndKeepItsOrder()
    {
        const int Nodes = 5000;
        var model = new Model(Nodes);
        model.Loose.AddRange(Enumerable.Range(1, Nodes - 1).Select(node => new ModelEdge(node - 1, node)));
        using var engine = model.Open();
        using var build = new IndexBuild(engine.Indexes, new(), IndexPurpose.Named);
        var closureSizes = new ClosureSizeEstimates(Condensations.Of(build), build);

        // Component n reaches the n below it.
        for (int component = 10; component < Nodes; component++)
            Assert.InRange(closureSizes.Descendants[component], component / 3, component * 3);
        Assert.Equal(Enumerable.Range(0, Nodes), closureSizes.TopologicalOrder().Span.ToArray());
    }

    [Fact]
    public unsafe void TheKernelsAgreeWithPlainLoops()
    {
        var random = new Random(3);
        int[] Ascending(int limit) =>
            [.. Enumerable.Range(0, random.Next(70)).Select(_ => random.Next(limit)).Distinct().Order()];
        for (int round = 0; round < 3000; round++)
        {
            int limit = 50 << (round % 8);
            int[] a = Ascending(limit);
            int[] b = Ascending(limit);
            foreach (var kernel in Enum.GetValues<Kernel>())
                Assert.Equal(a.Intersect(b).Any(), SortedIntersection.Any(kernel, a, b));

            int[] whole = [.. Enumerable.Range(0, random.Next(16, 60)).Select(_ => random.Next())];
            int[] part = [.. whole.Select(word => word & random.Next())];
            part[random.Next(part.Length)] |= 1 << random.Next(32);
            bool covers = whole.Zip(part).All(words => (words.Second & ~words.First) == 0);
            fixed (int* wholeBits = whole)
            fixed (int* partBits = part)
            {
                Assert.Equal(covers, BitRowKernels.Covers<OneLane>(wholeBits, partBits, part.Length));
                Assert.Equal(covers, BitRowKernels.Covers<Lanes128>(wholeBits, partBits, part.Length));
                Assert.Equal(covers, BitRowKernels.Covers<Lanes256>(wholeBits, partBits, part.Length));
                Assert.Equal(covers, BitRowKernels.Covers<Lanes512>(wholeBits, partBits, part.Length));
            }
        }
    }

    [Fact]
    public void VisitedRanksAreFoundAfterTheTableHasGrown()
    {
        using var arena = new Arena();
        var met = new VisitedRankSet(arena);
        var random = new Random(4);
        foreach (int count in new[] { 5000, 10, 300 })
        {
            met.Clear();
            var keyOfRank = new Dictionary<int, int>();
            for (int i = 0; i < count; i++)
                AssertThenAdd(met, keyOfRank, rank: random.Next(2 * count), isBackward: i % 2 == 0);
        }
    }

    [Fact]
    public void StoredBloomFiltersStayExactUnderAdditions()
    {
        var random = new Random(5);
        var model = Acyclic(random, nodes: 30_000, degree: 10, span: 30_000);
        using var folder = new Folder();
        string Lines(IEnumerable<ModelEdge> edges) => string.Concat(edges.Select(edge => $"{edge.From} {edge.To}\n"));
        string store = folder["g.frx"];
        Folder.Run("build", folder.Write("g.txt", Lines(model.Loose[200..])), "-o", store).Succeeds();
        using (var stored = Engine.Open(store, verify: true))
            Assert.IsType<BloomIndex>(stored.Indexes.Available(ReachIndex.Kind));
        Folder.Run("add", store, folder.Write("more.txt", Lines(model.Loose[..200]))).Succeeds();

        // So many pairs pay for new Bloom filters midway.
        using var engine = Engine.Open(store, verify: true);
        int nodes = engine.Graph.NodeCount;
        NodePair[] pairs =
        [
            .. Enumerable.Range(0, 6000).Select(_ => new NodePair(random.Next(nodes), random.Next(nodes))),
        ];
        Assert.Equal(
            Ask(engine, new(Algorithms.Find(Algorithms.Reach, "bidirectional")), pairs),
            Ask(engine, s_auto, pairs)
        );
        Assert.NotNull(engine.Indexes.Available(ReachIndex.Kind)!.Bloom);
    }

    private static unsafe void AssertThenAdd(
        VisitedRankSet met,
        Dictionary<int, int> keyOfRank,
        int rank,
        bool isBackward
    )
    {
        int* cell = met.Find(rank);
        Assert.Equal(keyOfRank.GetValueOrDefault(rank, int.MinValue), *cell);
        if (keyOfRank.TryAdd(rank, isBackward ? ~rank : rank))
            met.Add(keyOfRank[rank], cell);
    }

    private static SectionParts BloomIndexOf(IndexBuild build, long room)
    {
        var dag = Condensations.Of(build);
        var order = HubOrder.Of(dag.Forward, dag.Backward, dag.Sizes, build.Scratch);
        return BloomIndexBuilder.TryBuild(dag, new(dag, build), order, room, build)!;
    }

    private static Model Acyclic(Random random, int nodes, int degree, int span)
    {
        var model = new Model(nodes);
        while (model.Loose.Count < nodes * degree)
        {
            int from = random.Next(nodes);
            int to = from + 1 + random.Next(span);
            if (to < nodes)
                model.Loose.Add(new(from, to));
        }

        return model;
    }

    private static int[] Sources(Random random, Model model, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(model.NodeCount / 2))];

    private static bool[] Ask(Engine engine, QueryPlan plan, NodePair[] pairs) => Ask(engine, plan, pairs, out _);

    private static bool[] Ask(Engine engine, QueryPlan plan, NodePair[] pairs, out long visited)
    {
        using var session = engine.Rent();
        session.Use(plan);
        long before = session.Searcher.Visited;
        bool[] answers = new bool[pairs.Length];
        session.Searcher.AnswerAll(pairs, answers, session.Constraints, labels: default);
        visited = session.Searcher.Visited - before;
        return answers;
    }

    /// <summary>Asks from each source to every node, and returns how many nodes were expanded.</summary>
    private static long AssertBatches(Engine engine, Model model, IEnumerable<int> sources)
    {
        var heads = model.Loose.ToLookup(edge => edge.From, edge => edge.To);
        long searched = 0;
        foreach (int source in sources)
        {
            bool[] reached = new bool[model.NodeCount];
            var waiting = new Stack<int>([source]);
            while (waiting.TryPop(out int node))
            {
                foreach (int head in reached[node] ? [] : heads[node])
                    waiting.Push(head);
                reached[node] = true;
            }

            NodePair[] pairs = [.. Enumerable.Range(0, model.NodeCount).Select(to => new NodePair(source, to))];
            Assert.True(reached.SequenceEqual(Ask(engine, s_auto, pairs, out long visited)), $"from {source}");
            searched += visited;
        }

        return searched;
    }
}
