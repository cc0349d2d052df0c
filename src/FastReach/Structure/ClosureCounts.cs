using System.Numerics;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Kernels;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>
/// Counts the nodes that reach each node, and those that it reaches. Every component adds its size to each component
/// that it reaches: by plain search if those are few, and otherwise in a <see cref="BitParallelClosure"/> with hundreds
/// of others. A component with one edge in has its count from the component before it, so trees and chains need no
/// search at all.
/// </summary>
internal sealed unsafe class ClosureCounts
{
    private readonly FilteredSubgraph _graph;
    private readonly ClosureBatches _batches;
    private readonly Block<int> _sizes;

    private ClosureCounts(FilteredSubgraph graph, ClosureBatches batches)
    {
        _graph = graph;
        _batches = batches;
        _sizes = graph.Arena.New<int>(graph.Components.Count);
        foreach (int component in graph.Components.Of)
            _sizes[component]++;
    }

    /// <summary>The nodes by id, in the graph's arena.</summary>
    public static Block<NodeImpact> Of(FilteredSubgraph graph, ClosureBatches batches)
    {
        var impact = new ClosureCounts(graph, batches);
        var forward = graph.Condense();
        var backward = AdjacencyBuilder.Transpose(forward, graph.Arena, graph.Job);
        graph.Job.Begin("counting ancestors");
        var ancestors = impact.CountReaching(forward, backward, ascends: false);
        graph.Job.Begin("counting descendants");
        var descendants = impact.CountReaching(backward, forward, ascends: true);

        var nodes = graph.Arena.New<NodeImpact>(graph.Forward.NodeCount);
        int count = 0;
        for (int node = 0; node < nodes.Length; node++)
        {
            int component = graph.Components.Of[node];
            int fellows = impact._sizes[component] - 1;
            if (graph.Has(node))
                nodes[count++] = new(node, descendants[component] + fellows, ancestors[component] + fellows);
        }

        return nodes.Slice(0, count);
    }

    /// <summary>For each component, the nodes of the other components that reach it over some edges.</summary>
    private Block<int> CountReaching(Adjacency edges, Adjacency edgesIn, bool ascends)
    {
        using var scratch = new Arena();
        var counts = _graph.Arena.New<int>(_sizes.Length);
        var large = AddSmallClosures(edges, edgesIn, ascends, counts, scratch);
        var counters = _batches.Run(
            edges,
            ascends,
            large,
            scratch,
            (batch, words) => new Counter(edges, _sizes, batch, words, scratch)
        );
        foreach (var counter in counters)
        {
            for (int component = 0; component < counts.Length; component++)
                counts[component] += counter.Counts[component];
        }

        for (int step = 0; step < counts.Length; step++)
        {
            int component = ascends ? step : counts.Count - 1 - step;
            if (edgesIn.Neighbours(component) is [int before])
                counts[component] = counts[before] + _sizes[before];
        }

        return counts;
    }

    /// <summary>Returns the components that are left for the batches.</summary>
    private Block<int> AddSmallClosures(
        Adjacency edges,
        Adjacency edgesIn,
        bool ascends,
        Block<int> counts,
        Arena scratch
    )
    {
        var smallClosures = new SmallClosureSearch(edges, scratch);
        var large = new NativeList<int>(scratch);

        // Whether a component has several edges in, or leads to one that has.
        var leadsToJoin = scratch.New<bool>(counts.Length);
        for (int step = 0; step < counts.Length; step++)
        {
            _graph.Job.AdvanceAtStride(step, total: 0);
            int component = ascends ? counts.Count - 1 - step : step;
            bool isNeeded = false;
            foreach (int head in edges.Neighbours(component))
                isNeeded |= leadsToJoin[head];
            leadsToJoin[component] = isNeeded || edgesIn.Neighbours(component).Length > 1;
            if (!isNeeded)
                continue;
            if (!smallClosures.TryFind(component, out var closure))
                large.Add(component);
            foreach (int reached in closure)
                counts[reached] += _sizes[component];
        }

        return large.Items;
    }

    /// <summary>
    /// Adds up the sizes of the sources in each row. Every source counts 1. For the rest of their sizes, plane k has
    /// the bits of the sources whose size less one has bit k set, and each of those counts 2^k more.
    /// </summary>
    private sealed class Counter(Adjacency edges, Block<int> sizes, BitParallelClosure batch, int words, Arena arena)
        : IBatchWorker
    {
        private const int Planes = 32;

        private readonly Block<ulong> _planes = arena.New<ulong>(Planes * words);

        public Block<int> Counts { get; } = arena.New<int>(sizes.Length);

        public void Run(ReadOnlySpan<int> sources)
        {
            int usedPlanes = Seed(sources);
            var counts = Counts;
            while (batch.TryTake(out int component))
            {
                ulong* row = batch.RowOf(component);
                int count = CountCommon(row, row);

                // planes & (planes - 1) is the planes without their lowest.
                for (int planes = usedPlanes; planes != 0; planes &= planes - 1)
                {
                    int plane = BitOperations.TrailingZeroCount(planes);
                    count += CountCommon(row, _planes.Start + (plane * words)) << plane;
                }

                counts[component] += count;
                batch.Pass(component);
            }
        }

        /// <summary>
        /// Sets each source's bit at its heads and in its planes, and returns a bit for each plane in use.
        /// </summary>
        private int Seed(ReadOnlySpan<int> sources)
        {
            _planes.Clear();
            int usedPlanes = 0;
            for (int bit = 0; bit < sources.Length; bit++)
            {
                int fellows = sizes[sources[bit]] - 1;
                usedPlanes |= fellows;
                for (int planes = fellows; planes != 0; planes &= planes - 1)
                    BitSets.Set(_planes.Start + (BitOperations.TrailingZeroCount(planes) * words), bit);
                foreach (int head in edges.Neighbours(sources[bit]))
                {
                    BitSets.Set(batch.RowOf(head), bit);
                    batch.Wake(head);
                }
            }

            return usedPlanes;
        }

        private int CountCommon(ulong* row, ulong* other)
        {
            int count = 0;
            for (int i = 0; i < words; i++)
                count += BitOperations.PopCount(row[i] & other[i]);
            return count;
        }
    }
}
