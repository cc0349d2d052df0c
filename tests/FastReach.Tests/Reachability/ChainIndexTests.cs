using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Reachability.Chains;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.Storage;

namespace FastReach.Tests.Reachability;

/// <summary>
/// The forms of the reach index for deep graphs, the choice among them, and the search that they guide.
/// </summary>
public sealed class ChainIndexTests
{
    private static readonly QueryPlan s_auto = new(Algorithms.Reach[0]);

    [Theory]
    [InlineData(nameof(ChainIndexForm.TwoOrders))]
    [InlineData(nameof(ChainIndexForm.VectorClocks))]
    [InlineData(nameof(ChainIndexForm.ChainHubs))]
    public void EachFormIsExactOnAnyGraphThatItTakes(string form)
    {
        int taken = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var model = seed % 10 == 0 ? Deep(random, kind: seed / 10) : Model.Random(random, mostNodes: 24, labels: 2);
            using var engine = model.Open();
            engine.Indexes.TryBuild(InForm(Enum.Parse<ChainIndexForm>(form)), new());
            if (engine.Indexes.BytesOf(ReachIndex.Kind) == null)
                continue;
            taken++;
            Assert.IsAssignableFrom<ChainIndex>(engine.Indexes.Available(ReachIndex.Kind));
            int[] sources = random.GetItems([.. Enumerable.Range(0, model.NodeCount)], length: seed % 10 == 0 ? 2 : 12);
            var filtered = model.RandomPlan(random, s_auto.Algorithm);
            model.Check(engine, s_auto, fewestHops: true, sources: sources);
            model.Check(engine, filtered, fewestHops: true, sources: sources);
            model.Check(engine, filtered with { MaxHops = random.Next(10, 80) }, fewestHops: true, sources: sources);
        }

        // Two orders describe only some graphs, and must refuse the others.
        Assert.InRange(
            taken,
            form == nameof(ChainIndexForm.TwoOrders) ? 30 : 300,
            form == nameof(ChainIndexForm.TwoOrders) ? 290 : 300
        );
    }

    [Fact]
    public void ClocksThatOutgrowAByteGetNewBases()
    {
        var random = new Random(1);
        var model = DeepGraphs.Trace(random, events: 20_000, processes: 3);
        using var engine = model.Open();
        Assert.IsType<VectorClockIndex>(engine.Indexes.Available(ReachIndex.Kind));
        using var session = engine.Rent();
        using var plain = engine.Rent();
        session.Use(s_auto);
        plain.Use(new(Algorithms.Find(Algorithms.Reach, "bidirectional")));
        for (int from = 0; from < model.NodeCount - 20; from++)
        {
            int to = from + random.Next(20);
            Assert.Equal(plain.Reaches(from, to), session.Reaches(from, to));
        }
    }

    [Fact]
    public void TheFewestPathsOfATraceAreItsProcesses()
    {
        using var engine = DeepGraphs.Trace(new(2), events: 30_000, processes: 50).Open();
        using var build = new IndexBuild(engine.Indexes, new(), IndexPurpose.Named);
        Assert.Equal(50, MinimumPathCover.Of(Condensations.Of(build), build.Scratch, build.Job).Count);
    }

    [Fact]
    public void TheGuideSparesMostOfASearchAlongATrace()
    {
        var model = DeepGraphs.Trace(new(3), events: 100_000, processes: 100);
        using var engine = model.Open();
        long Expanded(QueryPlan plan, bool wantsRoute)
        {
            using var session = engine.Rent();
            session.Use(plan);
            long before = session.Searcher.Visited;
            Assert.True(session.Find(from: 5000, to: 95_000, wantsRoute).Found);
            return session.Searcher.Visited - before;
        }

        long plain = Expanded(new(Algorithms.Find(Algorithms.Reach, "bidirectional")), wantsRoute: true);
        Assert.InRange(Expanded(s_auto, wantsRoute: true), 1, plain / 10);
        Assert.InRange(Expanded(s_auto with { Avoided = [50_000] }, wantsRoute: false), 1, plain / 10);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void HubListsAreTheSameOnAnyNumberOfThreads(bool isDeep)
    {
        // The wide graph is too shallow for chains.
        var model = DeepGraphs.Layers(new(4), width: isDeep ? 200 : 3000, depth: isDeep ? 300 : 20);
        using var engine = model.Open();
        Assert.IsType(isDeep ? typeof(ChainHubIndex) : typeof(TwoHopIndex), engine.Indexes.Available(ReachIndex.Kind));
        byte[][] BuiltOn(int threads)
        {
            using var build = new IndexBuild(engine.Indexes, new() { Threads = threads }, IndexPurpose.Named);
            var parts = ReachIndex.Kind.Build(build);
            return [.. Enumerable.Range(0, parts.Count).Select(place => parts.BytesAt(place).Span.ToArray())];
        }

        Assert.All(BuiltOn(1).Zip(BuiltOn(5)), parts => Assert.True(parts.First.SequenceEqual(parts.Second)));
    }

    [Fact]
    public void OnlyAMapGetsAHierarchyWithoutWeights()
    {
        var random = new Random(5);
        var ring = new Model(20_000);
        ring.Loose.AddRange(
            Enumerable.Range(0, 60_000).Select(i => new ModelEdge(i / 3, ((i / 3) + (7 * (1 + (i % 3)))) % 20_000))
        );
        Model[] others =
        [
            DeepGraphs.Grid(random, side: 150),
            DeepGraphs.Trace(random, 30_000, 16),
            DeepGraphs.Layers(random, 200, 200),
            ring,
        ];
        Assert.All(others, model => Assert.False(Is(model, RoadLikeness.IsLikeAMap)));
        Assert.True(Is(RoadMaps.Grid(random, side: 100, weights: null), RoadLikeness.IsLikeAMap));
    }

    [Fact]
    public void AWideTraceIsKnownNotToContractBeforeItIsTried()
    {
        var random = new Random(6);
        Assert.True(Is(DeepGraphs.Trace(random, events: 200_000, processes: 1000), RoadLikeness.IsSmallWorld));
        Assert.False(Is(DeepGraphs.Trace(random, events: 30_000, processes: 16), RoadLikeness.IsSmallWorld));
    }

    [Fact]
    public unsafe void TheJoinAgreesWithAPlainLoop()
    {
        var random = new Random(7);
        (int Chain, int Place)[] SomePlaces()
        {
            // There are twelve chains in each of five octaves, the longest first.
            int PlaceOn(int chain) =>
                ChainHubJoin.FirstPlaceOf(4 - (chain / 12))
                + ((chain % 12) << (4 - (chain / 12)))
                + random.Next(1 << (4 - (chain / 12)));
            int share = random.Next(1, 20);
            return
            [
                .. Enumerable.Range(0, 60).Where(_ => random.Next(share) == 0).Select(chain => (chain, PlaceOn(chain))),
            ];
        }

        for (int round = 0; round < 5000; round++)
        {
            var reached = SomePlaces();
            var reaching = SomePlaces();
            bool expected = reached.Any(a => reaching.Any(b => a.Chain == b.Chain && a.Place <= b.Place));

            // What follows a list is another's places, which must not count.
            int[] padding =
            [
                .. SomePlaces().Concat(new (int Chain, int Place)[ChainHubJoin.Padding]).Select(entry => entry.Place),
            ];
            fixed (int* first = (int[])[.. reached.Select(entry => entry.Place), .. padding])
            fixed (int* second = (int[])[.. reaching.Select(entry => entry.Place), .. padding])
            {
                Assert.Equal(expected, ChainHubJoin.Meet<OneLane>(first, reached.Length, second, reaching.Length));
                Assert.Equal(expected, ChainHubJoin.Meet<Lanes128>(first, reached.Length, second, reaching.Length));
                Assert.Equal(expected, ChainHubJoin.Meet<Lanes256>(first, reached.Length, second, reaching.Length));
            }
        }
    }

    private static bool Is(Model model, Func<FastReach.Graphs.GraphData, bool> test)
    {
        using var engine = model.Open();
        return test(engine.Graph);
    }

    /// <summary>
    /// Large enough for a search to need its guide. Some get a few cycles, and some a few long edges.
    /// </summary>
    private static Model Deep(Random random, int kind)
    {
        var model = (kind % 4) switch
        {
            0 => DeepGraphs.Grid(random, side: 25),
            1 => DeepGraphs.Trace(random, events: 700, processes: random.Next(2, 40)),
            2 => DeepGraphs.Layers(random, width: 12, depth: 60),
            _ => DeepGraphs.Tree(random, nodes: 700),
        };
        foreach (var edge in random.GetItems([.. model.Loose], length: kind % 3 * 4))
            model.Loose.Add(
                kind % 3 == 1 ? new(edge.To, edge.From) : edge with { To = random.Next(edge.To, model.NodeCount) }
            );
        return model;
    }

    /// <summary>The reach index, made to take one form whatever the graph.</summary>
    private static IndexKind InForm(ChainIndexForm form)
    {
        SectionParts? TryBuild(Condensation dag, Arena arena, IndexBuild build) =>
            form switch
            {
                ChainIndexForm.TwoOrders => TwoOrderIndexBuilder.TryBuild(dag, arena, build),
                ChainIndexForm.VectorClocks => new VectorClockBuilder(
                    dag,
                    MinimumPathCover.Of(dag, build.Scratch, build.Job)
                ).TryBuild(build.Budget, arena, build),
                _ => ChainHubIndexBuilder.TryBuild(
                    dag,
                    LongPathCover.Of(dag, build.Scratch, build.Job),
                    (build.Budget, new(long.MaxValue / 2)),
                    arena,
                    build
                ),
            };
        return ReachIndex.Kind with
        {
            Build = build =>
                TryBuild(Condensations.Of(build), build.Arena, build)
                ?? throw new IndexRefusedException("is not exact"),
        };
    }
}
