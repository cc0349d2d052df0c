using System.Numerics;
using System.Runtime.Intrinsics;
using FastReach.Arrays;
using FastReach.Indexes;

namespace FastReach.Reachability;

/// <summary>
/// About how many components each one reaches and is reached by (Cohen, 1997). Each draws 16 random numbers, and takes
/// the least in each lane over its descendants; the more members, the smaller those are. The estimate of descendants
/// never grows along an edge, nor that of ancestors against one, so the estimates also give a topological order.
/// </summary>
internal sealed unsafe class ClosureSizeEstimates(Condensation dag, IndexBuild build)
{
    private const int StepsAhead = 8;

    /// <summary>A draw is below 2 to this power, so that the sum of the lanes fits an int.</summary>
    private const int DrawBits = 27;

    private readonly (Block<float> Descendants, Block<float> Ancestors) _sizes = dag.InBothDirections(forward =>
        Estimate(dag, forward, build)
    );

    public Block<float> Descendants => _sizes.Descendants;

    public Block<float> Ancestors => _sizes.Ancestors;

    /// <summary>
    /// The components from the sinks to the sources, by the ratio of their descendants to their ancestors. Unlike
    /// depth-first order it puts those of like depth together, so that few lie between the ends of a search.
    /// </summary>
    public Block<int> TopologicalOrder()
    {
        // Positive floats sort as their bits do. The component breaks ties, and is itself a topological order.
        var keys = build.Scratch.New<long>(dag.Count);
        for (int component = 0; component < keys.Length; component++)
        {
            long ratio = BitConverter.SingleToInt32Bits(Descendants[component] / Ancestors[component]);
            keys[component] = (ratio << 32) | (uint)component;
        }

        keys.Span.Sort();
        var order = build.Scratch.New<int>(dag.Count);
        for (int place = 0; place < order.Length; place++)
            order[place] = (int)keys[place];
        build.Scratch.Free(keys);
        return order;
    }

    /// <summary>
    /// The components by the pairs that they join for each entry that they cost (Zhu et al., 2014), and by their
    /// degrees, the greatest first.
    /// </summary>
    public Block<int> HubOrder()
    {
        var scores = build.Scratch.New<float>(dag.Count);
        for (int component = 0; component < scores.Length; component++)
        {
            float pairs = Ancestors[component] * Descendants[component];
            float entries = Ancestors[component] + Descendants[component];

            // Rounding leaves long ties along a chain, which are then halved. Taken in turn, they would be quadratic.
            uint worth = BitOperations.RoundUpToPowerOf2((uint)(pairs / entries) + 1);
            scores[component] = worth * Search.HubOrder.Degrees(dag.Forward, dag.Backward, component);
        }

        return Search.HubOrder.ByScore(scores, build.Scratch);
    }

    private static Block<float> Estimate(Condensation dag, bool forward, IndexBuild build)
    {
        var job = build.JobFor(forward);
        var edges = dag.Edges(forward);
        var least = build.Scratch.NewLines<Vector512<int>>(dag.Count, out var room);
        var sizes = build.Scratch.New<float>(dag.Count);
        for (int step = 0; step < dag.Count; step++)
        {
            job.AdvanceAtStride(step, dag.Count);
            foreach (int later in edges.Neighbours(dag.AtStep(step + StepsAhead, forward)))
                MemoryHints.Prefetch(least.Start + later);
            int component = dag.AtStep(step, forward);
            var lanes = Draw(component);
            foreach (int neighbour in edges.Neighbours(component))
                lanes = Vector512.Min(lanes, least[neighbour]);
            least[component] = lanes;

            // The least of n even draws is about 1 / (n + 1) of their range.
            float mean = (Vector512.Sum(lanes) + 1f) / Vector512<int>.Count;
            sizes[component] = (1 << DrawBits) / mean;
        }

        build.Scratch.Free(room);
        return sizes;
    }

    /// <summary>A component's own numbers, by MurmurHash3's final mix, so that every build draws the same.</summary>
    private static Vector512<int> Draw(int component)
    {
        var bits = Vector512<uint>.Indices + Vector512.Create((uint)(component + 1) * (uint)Vector512<uint>.Count);
        bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
        bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
        return ((bits ^ (bits >> 16)) >> (32 - DrawBits)).AsInt32();
    }
}
