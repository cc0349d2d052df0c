using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>A node's level is the most edges between groups on any path that leads to it.</summary>
internal static class Levels
{
    /// <summary>The nodes by level, and within a level by id.</summary>
    /// <param name="graph">The graph, whose arena holds the result.</param>
    /// <param name="reverse">Whether to turn the edges around.</param>
    public static Block<NodeLevel> Of(Subgraph graph, bool reverse)
    {
        var groupOf = graph.Groups.Of;
        var levels = OfGroups(graph, reverse, out int levelCount);
        var first = graph.Arena.New<int>(levelCount + 1L);
        for (int node = 0; node < groupOf.Length; node++)
            first[levels[groupOf[node]] + 1] += graph.Has(node) ? 1 : 0;
        var order = graph.Arena.New<NodeLevel>(Offsets.SizesToCursors(first));
        for (int node = 0; node < groupOf.Length; node++)
        {
            int level = levels[groupOf[node]];
            if (graph.Has(node))
                order[first[level + 1]++] = new(node, level);
        }

        return order;
    }

    /// <summary>Takes the groups in an order in which each comes after all that lead to it.</summary>
    private static Block<int> OfGroups(Subgraph graph, bool reverse, out int levelCount)
    {
        var groupOf = graph.Groups.Of;
        var members = graph.Members;
        var edgesIn = reverse ? graph.Forward : graph.Backward;
        var levels = graph.Arena.New<int>(graph.Groups.Count);
        int deepest = 0;
        for (int step = 0; step < levels.Length; step++)
        {
            graph.Job.AdvanceAtStride(step, levels.Length);
            int group = reverse ? step : levels.Count - 1 - step;

            // Edges within the group then count for nothing, and need no test.
            levels[group] = -1;
            int level = 0;
            foreach (int node in members.Neighbours(group))
            {
                foreach (int before in edgesIn.Neighbours(node))
                    level = Math.Max(level, levels[groupOf[before]] + 1);
            }

            levels[group] = level;
            deepest = Math.Max(deepest, level);
        }

        levelCount = deepest + 1;
        return levels;
    }
}
