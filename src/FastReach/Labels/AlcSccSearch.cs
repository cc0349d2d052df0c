using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reachability;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// <c>alc-scc</c> (Najafi and Hickey): the subgraph of each label set is condensed. Two nodes of one component are a
/// yes, a source whose component has no edge out is a no, and anything else is a breadth-first search of the
/// components.
/// </summary>
internal sealed unsafe class AlcSccSearch : Searcher
{
    public static readonly IndexKind<LabelSetSubgraphs> Kind = LabelSetSubgraphs.KindOf(
        id: 39,
        name: "alc-scc",
        make: Condense,
        meanBytes: MeanBytes
    );

    private readonly LabelSetSubgraphs.Reader _subgraphs;
    private readonly SearchTree _tree;
    private readonly ComponentPathExpander _expander;
    private readonly int _nodeCount;

    public AlcSccSearch(IndexCatalog indexes)
    {
        _subgraphs = new(indexes.Require(Kind));
        _nodeCount = indexes.Graph.NodeCount;
        _tree = new(Scratch, _nodeCount);
        _expander = Own(new ComponentPathExpander(indexes.Graph, Scratch));
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindPath(from, to, constraints, route), route);

    private bool TryFindPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var numbers = _subgraphs.For(constraints).As<int>();
        var componentOf = numbers.Slice(0, _nodeCount);
        var lists = numbers.Slice(_nodeCount, numbers.Length - _nodeCount);
        int source = componentOf[from];
        int target = componentOf[to];
        _tree.Start(source);
        if (source != target && !Search(lists, target))
            return false;
        if (route == null)
            return true;

        _expander.Clear();
        for (int step = _tree.Count - 1; step != SearchTreeNode.Root; step = _tree.ParentOf(step))
            _expander.Add(_tree[step]);
        return _expander.Walk(from, to, componentOf, constraints, route);
    }

    /// <summary>Each node takes at most two numbers, and an edge takes one in at most half of the subsets.</summary>
    private static long MeanBytes(GraphData graph)
    {
        // For the end of the last list, and for rounding up to whole words.
        const int Slack = 16;
        return (2L * sizeof(int) * graph.NodeCount) + (sizeof(int) * graph.EdgeCount / 2) + Slack;
    }

    /// <summary>
    /// One block of numbers: each node's component, then where each component's successors start, then those
    /// successors.
    /// </summary>
    private static Block<ulong> Condense(GraphData graph, LabelBitsets bitsets, ulong* labels, Arena arena)
    {
        using var scratch = new Arena();
        var job = new Job();
        var edges = AlcSearch.EdgesOf(graph, bitsets, labels, scratch);
        var subgraph = KeepEdges(graph, edges, scratch);
        var components = StronglyConnectedComponents.Find(subgraph, backward: null, scratch, job);
        var dag = components.Condense(subgraph, backward: null, scratch, job);
        return Pack(components, dag, arena);
    }

    private static Adjacency KeepEdges(GraphData graph, Block<ulong> edges, Arena arena)
    {
        var forward = graph.Forward;
        var first = arena.New<int>(graph.NodeCount + 1L);
        var kept = arena.New<int>(forward.EdgeCount + 1);
        int count = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            long edge = forward.FirstNumber(node);
            foreach (int head in forward.Neighbours(node))
            {
                // Every head is written, and the next overwrites it unless its edge is in the set.
                kept[count] = head;
                count += BitSets.Has(edges.Start, edge) ? 1 : 0;
                edge++;
            }

            first[node + 1] = count;
        }

        return new(first, kept);
    }

    private static Block<ulong> Pack(StronglyConnectedComponents components, Adjacency dag, Arena arena)
    {
        int nodeCount = components.Of.Count;
        int startCount = components.Count + 1;
        long numbers = nodeCount + startCount + dag.EdgeCount;
        var block = arena.New<ulong>((numbers + 1) / 2);
        components.Of.CopyTo(block.As<int>());

        // The starts count from their own beginning, so the first list starts just past them.
        int* lists = (int*)block.Start + nodeCount;
        lists[0] = startCount;
        for (int component = 0; component < components.Count; component++)
        {
            var heads = dag.Neighbours(component);
            int start = lists[component];
            heads.CopyTo(new(lists + start, heads.Length));
            lists[component + 1] = start + heads.Length;
        }

        return block;
    }

    /// <summary>
    /// A component with no edge out ends the search if it is the source, and is passed over otherwise.
    /// </summary>
    private bool Search(Block<int> lists, int target)
    {
        var tree = _tree;
        for (int step = 0; step < tree.Count; step++)
        {
            int component = tree[step];
            int start = lists[component];
            int end = lists[component + 1];
            Expanded += start < end ? 1 : 0;
            for (int i = start; i < end; i++)
            {
                if (tree.TryAdd(lists[i], step) && lists[i] == target)
                    return true;
            }
        }

        return false;
    }
}
