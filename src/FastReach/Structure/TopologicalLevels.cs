using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>A node's level is the most edges between components on any path that leads to it.</summary>
internal static class TopologicalLevels
{
    /// <summary>How many components ahead a list is prefetched. Its place is prefetched twice as far ahead.</summary>
    private const int Ahead = 8;

    /// <summary>The nodes by level, and within a level by id.</summary>
    /// <param name="graph">The graph, whose arena holds the result.</param>
    /// <param name="reverse">Whether to turn the edges around.</param>
    public static Block<NodeLevel> Of(FilteredSubgraph graph, bool reverse)
    {
        var levels = OfNodes(graph, reverse, out int levelCount);
        var first = graph.Arena.New<int>(levelCount + 1L);
        for (int node = 0; node < levels.Length; node++)
            first[levels[node] + 1] += graph.Has(node) ? 1 : 0;
        var order = graph.Arena.New<NodeLevel>(Offsets.SizesToCursors(first));
        for (int node = 0; node < levels.Length; node++)
        {
            if (graph.Has(node))
                order[first[levels[node] + 1]++] = new(node, levels[node]);
        }

        return order;
    }

    /// <summary>Takes the components in an order in which each comes after all that lead to it.</summary>
    private static Block<int> OfNodes(FilteredSubgraph graph, bool reverse, out int levelCount)
    {
        var members = graph.Members;
        var edgesIn = reverse ? graph.Forward : graph.Backward;
        int last = graph.Components.Count - 1;
        ReadOnlySpan<int> ComponentAt(int step) =>
            members.Neighbours(reverse ? Math.Min(step, last) : Math.Max(last - step, 0));

        // A component's nodes keep this until it is done, so the edges within it count for nothing and need no test.
        var levels = graph.Arena.New<int>(edgesIn.NodeCount);
        levels.Span.Fill(-1);
        int deepest = 0;
        for (int step = 0; step <= last; step++)
        {
            graph.Job.AdvanceAtStride(step, last);
            edgesIn.PrefetchPlace(ComponentAt(step + (2 * Ahead))[0]);
            edgesIn.PrefetchList(ComponentAt(step + Ahead)[0]);
            int level = 0;
            foreach (int node in ComponentAt(step))
            {
                foreach (int before in edgesIn.Neighbours(node))
                    level = Math.Max(level, levels[before] + 1);
            }

            foreach (int node in ComponentAt(step))
                levels[node] = level;
            deepest = Math.Max(deepest, level);
        }

        levelCount = deepest + 1;
        return levels;
    }
}
