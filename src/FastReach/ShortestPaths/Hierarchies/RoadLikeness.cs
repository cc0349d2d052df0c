using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Tells from a few short searches whether a graph is like a road map, before any time goes into contracting it. On a
/// map, twelve hops reach hundreds of nodes, twice the hops reach about four times the nodes, and one can drive back.
/// </summary>
internal static class RoadLikeness
{
    private const int Samples = 16;
    private const int FewHops = 12;
    private const int ManyNodes = 3000;

    /// <summary>A search that takes more hops than this finds under ten nodes in each, as along a chain.</summary>
    private const int MostHops = ManyNodes / 10;

    // The factor by which the hops grow for four times the nodes. It is 2 in a plane, 4 along a strip, and near 1 where
    // each hop multiplies the nodes.
    private const double LeastGrowthOfHops = 1.4;
    private const double MostGrowthOfHops = 3;

    /// <summary>A grid with its diagonals has this many edges out of each node, and roads have under three.</summary>
    private const int MostMeanDegree = 8;

    /// <summary>Searches multiply in a tree too, which contracts well. There they hardly meet a node twice.</summary>
    private const double MostCrossEdgesOfATree = 0.01;

    /// <summary>
    /// Whether most searches multiply as they go, so that shortcuts would only make the graph denser.
    /// </summary>
    public static bool IsSmallWorld(GraphData graph) => 2 * Sample(graph).Count(ball => ball.Multiplies) >= Samples;

    /// <summary>
    /// Whether most searches find what they would on a map. In any other graph with no weights, a breadth-first search
    /// or the reach index is too quick for a hierarchy to repay its build.
    /// </summary>
    public static bool IsLikeAMap(GraphData graph)
    {
        if (graph.EdgeCount > (long)MostMeanDegree * graph.NodeCount)
            return false;
        var balls = Sample(graph);
        bool goesFar = 4 * balls.Count(ball => ball.Hops is > FewHops and <= MostHops) >= 3 * Samples;
        return goesFar && 2 * balls.Count(ball => ball.IsPlanar && ball.LeadsBack) >= Samples;
    }

    /// <summary>The searches from some nodes that reach many others.</summary>
    private static Ball[] Sample(GraphData graph)
    {
        if (graph.NodeCount <= ManyNodes)
            return [];
        using var arena = new Arena(sparse: true);
        var ahead = new SearchTree(arena, graph.NodeCount);
        var behind = new SearchTree(arena, graph.NodeCount);
        var balls = new List<Ball>();
        for (int sample = 0; sample < Samples; sample++)
        {
            int start = (int)((long)sample * graph.NodeCount / Samples);
            if (Grow(graph.Forward, start, ahead) is not { } ball)
                continue;
            Grow(graph.Backward, start, behind);
            int shared = Enumerable.Range(0, behind.Count).Count(step => ahead.Has(behind[step]));
            balls.Add(ball with { LeadsBack = 2 * shared >= ManyNodes });
        }

        return [.. balls];
    }

    /// <summary>Null if the search ends before it has reached many nodes.</summary>
    private static Ball? Grow(Adjacency edges, int start, SearchTree tree)
    {
        tree.Start(start);
        int step = 0;
        int hopsToQuarter = 0;
        long crossEdges = 0;
        for (int hops = 1; step < tree.Count; hops++)
        {
            for (int levelEnd = tree.Count; step < levelEnd; step++)
            {
                int parent = step == 0 ? start : tree[tree.ParentOf(step)];
                foreach (int head in edges.Neighbours(tree[step]))
                    crossEdges += tree.TryAdd(head, step) || head == parent ? 0 : 1;
                if (hopsToQuarter == 0 && 4 * tree.Count > ManyNodes)
                    hopsToQuarter = hops;
                if (tree.Count > ManyNodes)
                    return new(hops, Growth: (double)hops / hopsToQuarter, CrossShare: (double)crossEdges / tree.Count);
            }
        }

        return null;
    }

    /// <summary>What a breadth-first search met until it had reached many nodes.</summary>
    /// <param name="Hops">How far it went.</param>
    /// <param name="Growth">Those hops over the hops to a quarter of the nodes.</param>
    /// <param name="CrossShare">For each node, the edges to nodes that it had met, other than the way back.</param>
    private readonly record struct Ball(int Hops, double Growth, double CrossShare)
    {
        /// <summary>Whether a search against the edges finds mostly the same nodes.</summary>
        public bool LeadsBack { get; init; }

        public bool IsPlanar => Growth is >= LeastGrowthOfHops and <= MostGrowthOfHops;

        public bool Multiplies => Hops <= FewHops || (Growth < LeastGrowthOfHops && CrossShare > MostCrossEdgesOfATree);
    }
}
