using System.Numerics;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// <c>alc</c> (Najafi and Hickey, "Space efficient processing for label-constrained graph reachability queries"):
/// breadth-first search of the unlabelled subgraph of the query's label set. A subgraph is a bitset over the edges, so
/// no label is read.
/// </summary>
internal sealed unsafe class AlcSearch : Searcher
{
    public static readonly IndexKind<LabelSetSubgraphs> Kind = LabelSetSubgraphs.KindOf(
        id: 38,
        name: "alc",
        make: EdgesOf,
        meanBytes: graph => BitSets.Words(graph.Forward.EdgeNumbers) * (long)sizeof(ulong)
    );

    private readonly Adjacency _forward;
    private readonly LabelSetSubgraphs.Reader _subgraphs;
    private readonly SearchTree _tree;

    public AlcSearch(IndexCatalog indexes)
    {
        _forward = indexes.Graph.Forward;
        _subgraphs = new(indexes.Require(Kind));
        _tree = new(Scratch, indexes.Graph.NodeCount);
    }

    public static Block<ulong> EdgesOf(GraphData graph, LabelBitsets bitsets, ulong* labels, Arena arena)
    {
        var edges = arena.New<ulong>(bitsets.Words);
        bitsets.Combine(labels, edges);
        return edges;
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindPath(from, to, constraints, route), route);

    private bool TryFindPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var subgraph = _subgraphs.For(constraints);
        var tree = _tree;
        tree.Start(from);
        int step = 0;
        for (int hops = 0; hops < constraints.MaxHops && step < tree.Count; hops++)
        {
            int levelEnd = tree.Count;
            for (; step < levelEnd; step++)
            {
                int node = tree[step];
                var heads = _forward.Neighbours(node);
                long first = _forward.FirstNumber(node);
                long end = first + heads.Length;
                for (long edge = Next(subgraph, first, end); edge < end; edge = Next(subgraph, edge + 1, end))
                {
                    int head = heads[(int)(edge - first)];
                    if (!constraints.Avoids(head) && tree.TryAdd(head, step) && head == to)
                        return tree.Trace(tree.Count - 1, route);
                }

                Expanded++;
            }
        }

        return false;
    }

    /// <summary>
    /// The first edge of the subgraph from one on; at least <paramref name="end"/> if there is none before that.
    /// </summary>
    private static long Next(Block<ulong> subgraph, long edge, long end)
    {
        while (edge < end)
        {
            // The bits of the edge's word from the edge on: word[edge / 64] >> (edge % 64).
            ulong rest = subgraph[edge >> 6] >> (int)edge;
            if (rest != 0)
                return edge + BitOperations.TrailingZeroCount(rest);

            // The first edge of the next word: (edge / 64 + 1) * 64.
            edge = (edge | 63) + 1;
        }

        return end;
    }
}
