using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.PathCollections;
using FastReach.Queries;

namespace FastReach.Tests.PathCollections;

public sealed class WalkTests
{
    private const int Walk = 0;
    private const int NoWay = -1;

    /// <summary>With no room for earlier rounds, a path under a bound is found in halves.</summary>
    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(0L)]
    public void FewestTransfersWithWalksAgreesWithTheOracle(long mostArrivals)
    {
        var algorithm = Algorithms.Transfers with
        {
            Create = indexes => new FewestTransfersSearch(indexes, mostArrivals),
        };
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            var model = Model.Random(random, mostNodes: 12, labels: 2);
            using var engine = OpenWithWalks(model);
            var plan = model.RandomPlan(random, algorithm);
            using var session = engine.Rent();
            session.Use(plan);
            var moves = Moves(model, plan).ToList();
            foreach (var (from, to) in model.AllPairs.Where(pair => pair.From != pair.To))
            {
                int rides = FewestRides(moves, plan.MaxHops, from, to);
                var result = session.Find(from, to, wantsRoute: true);
                Assert.Equal(rides != NoWay, result.Found);
                if (rides == NoWay)
                    continue;
                int[] nodes = result.Nodes.ToArray();
                var edges = ((FewestTransfersSearch)session.Searcher).RidesOf(result).ToArray();
                Assert.Equal((from, to), (nodes[0], nodes[^1]));
                Assert.InRange(edges.Length, 1, plan.MaxHops);
                Assert.Equal(rides, edges.Count(edge => edge.Boards));
                var steps = edges.Select((edge, i) => new ModelEdge(nodes[i], nodes[i + 1], 1, edge.Label - 1));
                Assert.All(steps, step => Assert.True(Model.Allows(plan, step) && model.Edges.Contains(step)));
            }
        }
    }

    private static Engine OpenWithWalks(Model model)
    {
        using var plain = model.ToDraft();
        using var draft = new GraphDraft();
        draft.Label(RiddenEdge.WalkLabel);
        draft.Label("other"u8);
        for (int node = 0; node < model.NodeCount; node++)
            draft.Nodes.Intern(Model.Name(node));
        foreach (var edge in model.Loose)
            draft.Edges.Add(edge.From, edge.To, edge.Weight, edge.Label + 1);
        draft.Paths.AddAll(plain.Paths.View);
        return new(StoreOperations.Finish(draft, new(), new()));
    }

    private static IEnumerable<Move> Moves(Model model, QueryPlan plan)
    {
        var pathSteps = model.Edges.Skip(model.Loose.Count).ToHashSet();
        foreach (var edge in model.Loose.Where(edge => Model.Allows(plan, edge)))
        {
            bool isWalk = edge.Label == Walk && model.Paths.Count > 0 && !pathSteps.Contains(edge);
            yield return new(edge.From, edge.To, Hops: 1, Rides: isWalk ? 0 : 1);
        }

        foreach (var (nodes, label) in model.Paths)
        {
            for (int board = 0; board < nodes.Length; board++)
            {
                for (int end = board + 1; end < nodes.Length; end++)
                {
                    if (!Model.Allows(plan, new(nodes[end - 1], nodes[end], 1, label)))
                        break;
                    yield return new(nodes[board], nodes[end], end - board, Rides: 1);
                }
            }
        }
    }

    /// <summary>Dijkstra's algorithm on rides, over pairs of a node and the hops so far.</summary>
    private static int FewestRides(List<Move> moves, int maxHops, int from, int to)
    {
        var open = new PriorityQueue<(int Node, int Hops), int>([((from, 0), 0)]);
        HashSet<(int, int)> settled = [];
        while (open.TryDequeue(out var at, out int rides))
        {
            if (at.Node == to)
                return rides;
            if (!settled.Add(at))
                continue;
            foreach (var move in moves.Where(move => move.From == at.Node))
            {
                int hops = maxHops == int.MaxValue ? 0 : at.Hops + move.Hops;
                if (hops <= maxHops)
                    open.Enqueue((move.To, hops), rides + move.Rides);
            }
        }

        return NoWay;
    }

    private sealed record Move(int From, int To, int Hops, int Rides);
}
