using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;

namespace FastReach.Reachability;

/// <summary>
/// A quick no in eight bytes a node, for labels whose lists are long. From the top: a byte of the node's place in
/// topological order, a Bloom filter of what reaches it, complemented, and one of what it reaches.
/// </summary>
internal static class ReachabilitySketch
{
    private const int FilterBits = 28;
    private const int PlaceShift = 2 * FilterBits;
    private const ulong OneFilter = (1UL << FilterBits) - 1;
    private const ulong BothFilters = (1UL << PlaceShift) - 1;
    private const int Places = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayReach(ulong source, ulong target)
    {
        // With all the target's bits, the source is the lesser only if its place is.
        bool hasBits = (target & ~source & BothFilters) == 0;
        return hasBits & (source >= target);
    }

    public static Block<ulong> OfNodes(Condensation dag, IndexBuild build)
    {
        using var scratch = new Arena();
        var below = Filters(dag, forward: true, scratch, build);
        var above = Filters(dag, forward: false, scratch, build);
        var componentOf = dag.Components.Of;
        var sketches = build.Arena.New<ulong>(componentOf.Length);
        for (int node = 0; node < sketches.Length; node++)
        {
            int component = componentOf[node];
            ulong place = (ulong)((long)component * Places / dag.Count);
            ulong notAbove = ~(ulong)above[component] & OneFilter;
            sketches[node] = (place << PlaceShift) | (notAbove << FilterBits) | (uint)below[component];
        }

        return sketches;
    }

    private static Block<int> Filters(Condensation dag, bool forward, Arena arena, IndexBuild build)
    {
        // Each component's own bit is replaced by its cone's filter.
        var edges = dag.Edges(forward);
        var filters = BloomBitAssignment.Of(edges, forward, FilterBits, arena, build.Job);
        for (int step = 0; step < dag.Count; step++)
        {
            int component = dag.AtStep(step, forward);
            int filter = 1 << filters[component];
            foreach (int neighbour in edges.Neighbours(component))
                filter |= filters[neighbour];
            filters[component] = filter;
        }

        return filters;
    }
}
