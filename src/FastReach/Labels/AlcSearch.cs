using System.Numerics;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// <c>alc</c> (Najafi and Hickey, "Space efficient processing for label-constrained graph reachability queries"): breadth-first
/// search of the unlabelled subgraph of the query's label set. A subgraph is a bitset over the edges, so no label is read.
/// </summary>
internal sealed unsafe class AlcSearch : Searcher
{
    public static readonly IndexKind<Subgraphs> Kind = Subgraphs.KindOf(
        38,
        "alc",
        EdgesOf,
        graph => Bits.Words(graph.Forward.EdgeNumbers) * (long)sizeof(ulong)
    );

    private readonly Adjacency _forward;
    private readonly Subgraphs.Reader _subgraphs;
    private readonly Trail _trail;

    public AlcSearch(IndexCatalog indexes) =>
        (_forward, _subgraphs, _trail) = (
            indexes.Graph.Forward,
            new(indexes.Require(Kind)),
            new(Scratch, indexes.Graph.NodeCount)
        );

    public static Block<ulong> EdgesOf(GraphData graph, LabelBitsets bitsets, ulong* labels, Arena arena)
    {
        var edges = arena.New<ulong>(bitsets.Words);
        bitsets.Combine(labels, edges);
        return edges;
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var (subgraph, trail) = (_subgraphs.For(constraints), _trail);
        trail.Start(from);
        for (int step = 0, hops = 0; hops < constraints.MaxHops && step < trail.Count; hops++)
        {
            for (int levelEnd = trail.Count; step < levelEnd; step++, Expanded++)
            {
                var heads = _forward.Neighbours(trail[step]);
                long first = _forward.FirstNumber(trail[step]),
                    end = first + heads.Length;
                for (long edge = Next(subgraph, first, end); edge < end; edge = Next(subgraph, edge + 1, end))
                {
                    int head = heads[(int)(edge - first)];
                    if (!constraints.Avoids(head) && trail.TryAdd(head, step) && head == to)
                        return trail.Trace(trail.Count - 1, route);
                }
            }
        }

        return false;
    }

    /// <summary>The first edge of the subgraph from one on; at least <paramref name="end"/> if there is none before that.</summary>
    private static long Next(Block<ulong> subgraph, long edge, long end)
    {
        for (; edge < end; edge = (edge | 63) + 1)
        {
            if (subgraph[edge >> 6] >> (int)edge is not 0 and var rest)
                return edge + BitOperations.TrailingZeroCount(rest);
        }

        return end;
    }
}
