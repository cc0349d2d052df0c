using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;

namespace FastReach.Reachability;

/// <summary>
/// A quick no in eight bytes a node, for a graph whose hub lists are long. From the top: a byte of the node's place in
/// topological order, a Bloom filter of what reaches it, complemented, and one of what it reaches.
/// </summary>
internal static class ReachabilitySketch
{
    private const int BloomBits = 28;
    private const int PlaceShift = 2 * BloomBits;
    private const ulong OneBloomFilter = (1UL << BloomBits) - 1;
    private const ulong BothBloomFilters = (1UL << PlaceShift) - 1;
    private const int Places = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayReach(ulong source, ulong target)
    {
        // With all the target's bits, the source is the lesser only if its place is.
        bool hasBits = (target & ~source & BothBloomFilters) == 0;
        return hasBits & (source >= target);
    }

    public static Block<ulong> OfNodes(Condensation dag, IndexBuild build)
    {
        using var scratch = new Arena();
        var (below, above) = dag.InBothDirections(forward => BloomFilters(dag, forward, scratch, build));
        var componentOf = dag.Components.Of;
        var sketches = build.Arena.New<ulong>(componentOf.Length);
        for (int node = 0; node < sketches.Length; node++)
        {
            int component = componentOf[node];
            ulong place = (ulong)((long)component * Places / dag.Count);
            ulong notAbove = ~(ulong)above[component] & OneBloomFilter;
            sketches[node] = (place << PlaceShift) | (notAbove << BloomBits) | (uint)below[component];
        }

        return sketches;
    }

    private static Block<int> BloomFilters(Condensation dag, bool forward, Arena arena, IndexBuild build)
    {
        // Each component's own bit is replaced by the Bloom filter of all that it reaches.
        var edges = dag.Edges(forward);
        var bloomFilters = BloomBitAssignment.Of(edges, forward, BloomBits, arena, build.JobFor(forward));
        for (int step = 0; step < dag.Count; step++)
        {
            int component = dag.AtStep(step, forward);
            int bits = 1 << bloomFilters[component];
            foreach (int neighbour in edges.Neighbours(component))
                bits |= bloomFilters[neighbour];
            bloomFilters[component] = bits;
        }

        return bloomFilters;
    }
}
