using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Views;

namespace FastReach.Tests.Builders;

public sealed class AdjacencyBuilderTests
{
    /// <summary>Enough rows for several runs and buckets. A high skew gives a few nodes most of them.</summary>
    [Theory]
    [InlineData(1, 1, 1, false)]
    [InlineData(2, 300, 1, true)]
    [InlineData(3, 70_001, 8, false)]
    [InlineData(4, 70_001, 1, true)]
    [InlineData(5, 3_000_000, 3, true)]
    public void ListsAreSortedAndMergedInBothDirections(int seed, int nodeCount, int skew, bool isDescribed)
    {
        var random = new Random(seed);
        int Draw() => (int)(nodeCount * Math.Pow(random.NextDouble(), skew));
        var given = new List<(int From, int To, int Label, double Weight)>();
        for (int i = 0; i < 200_000; i++)
            given.Add((Draw(), Draw(), isDescribed ? random.Next(3) : 0, isDescribed ? random.Next(9) : 1));

        // A run that is already in order takes a way of its own.
        given.Sort(index: 0, count: 100_000, comparer: null);
        using var arena = new Arena();
        var rows = new RawEdgeList(arena);
        given.ForEach(edge => rows.Add(edge.From, edge.To, edge.Weight, edge.Label));

        var forward = AdjacencyBuilder.Group(rows, nodeCount, arena, new() { Threads = 3 });
        var backward = AdjacencyBuilder.Transpose(forward, arena, new() { Threads = 3 });
        var merged = given.Order().DistinctBy(edge => (edge.From, edge.To, edge.Label)).ToList();
        Assert.Equal(merged, EdgesOf(forward));
        Assert.Equal(merged.Select(edge => (edge.To, edge.From, edge.Label, edge.Weight)).Order(), EdgesOf(backward));
    }

    private static List<(int, int, int, double)> EdgesOf(Adjacency adjacency)
    {
        var all = new List<(int, int, int, double)>();
        for (int node = 0; node < adjacency.NodeCount; node++)
        {
            var edges = adjacency.Of(node);
            for (int i = 0; i < edges.Count; i++)
                all.Add((node, edges.Nodes[i], edges.Label(i), edges.Weight(i)));
        }

        return all;
    }
}
