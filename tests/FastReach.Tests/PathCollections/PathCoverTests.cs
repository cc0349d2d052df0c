using FastReach.PathCollections;
using FastReach.Queries;

namespace FastReach.Tests.PathCollections;

public sealed class PathCoverTests
{
    [Fact]
    public void PdfsFindsThePathOfThePapersExample()
    {
        using var table2 = PaperExamples.OfPaths("ABCE", "CDBF", "CH", "DK");
        Assert.Equal("BCDK", table2.Route("pdfs", 'B', 'K'));
        using var table1 = PaperExamples.OfEdges("AB BC BF CD CE CH DB DK");
        Assert.Equal("BCDK", table1.Route("pdfs", 'B', 'K'));
        Assert.Equal(0, table1.Graph.PathCount);
    }

    [Fact]
    public void WalksAreShortSimplePathsThatHoldEveryEdge()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var model = Model.Random(new Random(seed), mostNodes: 60, labels: 2, paths: false);
            using var engine = model.Open();
            int length = 2 + (seed % 12);
            var cover = engine.Indexes.Require(PathCover.WithLength(length)).Paths;
            int[][] walks = [.. Enumerable.Range(0, cover.Count).Select(path => cover[path].Span.ToArray())];
            Assert.All(walks, walk => Assert.InRange(walk.Length, 2, Math.Min(length, walk.Distinct().Count())));
            var edges = model
                .Edges.Where(edge => edge.From != edge.To)
                .Select(edge => (edge.From, edge.To))
                .ToHashSet();
            Assert.Equal(edges, walks.SelectMany(walk => walk.Zip(walk.Skip(1))).ToHashSet());
            Assert.InRange(cover.VisitCount, 0, 3.5 * edges.Count);
        }
    }

    [Fact]
    public void FewestTransfersAgreesWithTheOracle()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, labels: seed % 3, loose: seed % 2 == 0);
            using var engine = model.Open();
            var plan = model.RandomPlan(random, Algorithms.Transfers);
            using var session = engine.Rent();
            session.Use(plan);
            foreach (var (from, to) in model.AllPairs.Where(pair => pair.From != pair.To))
            {
                int rides = FewestRides(model, plan, from, to);
                var result = session.Find(from, to, wantsRoute: true);
                Assert.Equal(rides > 0, result.Found);
                if (rides == 0)
                    continue;
                int[] nodes = result.Nodes.ToArray();
                var edges = ((FewestTransfersSearch)session.Searcher).RidesOf(result).ToArray();
                Assert.Equal((from, to), (nodes[0], nodes[^1]));
                Assert.Equal(rides - 1, RiddenEdge.CountTransfers(edges));
                CheckRides(model, plan, nodes, edges);
            }
        }
    }

    private static void CheckRides(Model model, QueryPlan plan, int[] nodes, RiddenEdge[] edges)
    {
        Assert.InRange(edges.Length, nodes.Length - 1, Math.Min(plan.MaxHops, nodes.Length - 1));
        int boarded = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            if (edges[i].Boards)
                boarded = i;
            var edge = new ModelEdge(nodes[i], nodes[i + 1], 1, edges[i].Label - 1);
            Assert.True(Model.Allows(plan, edge));
            if (edges[i].Path == RiddenEdge.NoPath)
            {
                Assert.Contains(edge, model.Loose);
                continue;
            }

            var rideSoFar = nodes.AsSpan(boarded..(i + 2));
            Assert.True(model.Paths[edges[i].Path].Nodes.AsSpan().IndexOf(rideSoFar) >= 0);
        }
    }

    /// <summary>Round r holds the fewest hops to each node in r rides. Returns 0 if there is no way.</summary>
    private static int FewestRides(Model model, QueryPlan plan, int from, int to)
    {
        var rides = AllowedRides(model, plan);
        var hops = new Dictionary<int, int> { [from] = 0 };
        for (int round = 1; round <= model.NodeCount; round++)
        {
            hops = rides
                .Where(ride => hops.ContainsKey(ride.From))
                .GroupBy(ride => ride.To)
                .ToDictionary(group => group.Key, group => group.Min(ride => hops[ride.From] + ride.Hops));
            if (hops.TryGetValue(to, out int total) && total <= plan.MaxHops)
                return round;
        }

        return 0;
    }

    /// <summary>Every loose edge and every stretch of a path that the plan allows.</summary>
    private static List<(int From, int To, int Hops)> AllowedRides(Model model, QueryPlan plan)
    {
        var rides = model
            .Loose.Where(edge => Model.Allows(plan, edge))
            .Select(edge => (edge.From, edge.To, Hops: 1))
            .ToList();
        foreach (var (nodes, label) in model.Paths)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                for (int j = i + 1; j < nodes.Length && Model.Allows(plan, new(nodes[j - 1], nodes[j], 1, label)); j++)
                    rides.Add((nodes[i], nodes[j], j - i));
            }
        }

        return rides;
    }
}
