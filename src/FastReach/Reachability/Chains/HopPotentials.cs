using FastReach.Arrays;

namespace FastReach.Reachability.Chains;

/// <summary>
/// A number for each node that falls by at most <see cref="MostPerHop"/> along any edge, and so bounds the hops between
/// two nodes from below. It is the node's hops to the deepest sink less its hops from the highest source: the two
/// landmarks of A* with the triangle inequality (Goldberg and Harrelson, 2005), averaged. In a deep graph most paths
/// head the same way as those to the landmarks, so the bound is close.
/// </summary>
internal static class HopPotentials
{
    public const int MostPerHop = 2;

    private const int NoPath = int.MaxValue;

    public static Block<int> OfNodes(Condensation dag, Arena arena)
    {
        using var scratch = new Arena();
        var (potentials, fromSource) = dag.InBothDirections(forward => HopsToFarEnd(dag, forward, scratch));
        for (int component = 0; component < dag.Count; component++)
            potentials[component] -= fromSource[component];
        return dag.ByNode(potentials, arena);
    }

    /// <summary>Each component's hops, in one direction, to an end of the graph's longest paths.</summary>
    private static Block<int> HopsToFarEnd(Condensation dag, bool forward, Arena arena)
    {
        var depths = dag.LongestPaths(!forward, arena);
        int deepest = Condensation.Greatest(depths);
        var hops = arena.New<int>(dag.Count);
        for (int step = 0; step < dag.Count; step++)
        {
            int component = dag.AtStep(step, forward);
            int least = NoPath - 1;
            foreach (int neighbour in dag.Edges(forward).Neighbours(component))
                least = Math.Min(least, hops[neighbour]);
            hops[component] = depths[component] == deepest ? 0 : least + 1;
        }

        // A component that leads to no such end gets the least number that its edges from the others allow.
        for (int step = 0; step < dag.Count; step++)
        {
            int component = dag.AtStep(step, !forward);
            if (hops[component] != NoPath)
                continue;
            hops[component] = 0;
            foreach (int neighbour in dag.Edges(!forward).Neighbours(component))
                hops[component] = Math.Max(hops[component], hops[neighbour] - 1);
        }

        return hops;
    }
}
