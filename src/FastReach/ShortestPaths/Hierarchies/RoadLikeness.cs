using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Tells from a few short searches whether a graph is like a road map. Twelve hops reach hundreds of nodes there, and
/// thousands in a graph that shortcuts would only make denser.
/// </summary>
internal static class RoadLikeness
{
    private const int Samples = 16;
    private const int FewHops = 12;
    private const int ManyNodes = 3000;

    /// <summary>A search that takes more hops than this finds under ten nodes in each, as along a chain.</summary>
    private const int MostHops = ManyNodes / 10;

    /// <summary>Whether most searches reach many nodes in few hops.</summary>
    public static bool IsSmallWorld(GraphData graph) => 2 * Sample(graph).Count(hops => hops <= FewHops) >= Samples;

    /// <summary>
    /// Whether most searches reach many nodes, in many hops, and find far more nodes than their paths have. In any
    /// other graph with no weights a breadth-first search is too quick for a hierarchy to repay its build.
    /// </summary>
    public static bool IsLikeAMap(GraphData graph) =>
        4 * Sample(graph).Count(hops => hops is > FewHops and <= MostHops) >= 3 * Samples;

    /// <summary>For each of some nodes, the hops in which it reaches many others.</summary>
    private static int[] Sample(GraphData graph)
    {
        if (graph.NodeCount <= ManyNodes)
            return [];
        using var arena = new Arena(sparse: true);
        var tree = new SearchTree(arena, graph.NodeCount);
        var starts = Enumerable.Range(0, Samples).Select(sample => (int)((long)sample * graph.NodeCount / Samples));
        return [.. starts.Select(start => HopsToMany(graph.Forward, start, tree))];
    }

    private static int HopsToMany(Adjacency forward, int start, SearchTree tree)
    {
        tree.Start(start);
        int step = 0;
        for (int hops = 1; step < tree.Count; hops++)
        {
            for (int levelEnd = tree.Count; step < levelEnd; step++)
            {
                foreach (int head in forward.Neighbours(tree[step]))
                    tree.TryAdd(head, step);
                if (tree.Count > ManyNodes)
                    return hops;
            }
        }

        return int.MaxValue;
    }
}
