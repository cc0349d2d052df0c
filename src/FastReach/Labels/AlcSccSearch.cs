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
/// <c>alc-scc</c> (Najafi and Hickey): the subgraph of each label set is condensed. Two nodes of one component are a yes, a source
/// whose component has no edge out is a no, and anything else is a breadth-first search of the components.
/// </summary>
internal sealed unsafe class AlcSccSearch : Searcher
{
    public static readonly IndexKind<Subgraphs> Kind = Subgraphs.KindOf(
        39,
        "alc-scc",
        Condense,
        graph => (8L * graph.NodeCount) + (2 * graph.EdgeCount) + 16
    );

    private readonly Subgraphs.Reader _subgraphs;
    private readonly Trail _trail;
    private readonly Corridor _corridor;
    private readonly int _nodeCount;

    public AlcSccSearch(IndexCatalog indexes)
    {
        (_subgraphs, _nodeCount) = (new(indexes.Require(Kind)), indexes.Graph.NodeCount);
        (_trail, _corridor) = (new(Scratch, _nodeCount), Own(new Corridor(indexes.Graph, Scratch)));
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var numbers = _subgraphs.For(constraints).As<int>();
        var componentOf = numbers.Slice(0, _nodeCount);
        int source = componentOf[from],
            target = componentOf[to];
        _trail.Start(source);
        if (source != target && !Search(numbers.Slice(_nodeCount, numbers.Length - _nodeCount), target))
            return false;
        if (route == null)
            return true;
        _corridor.Clear();
        for (int step = _trail.Count - 1; step != Step.Root; step = _trail.ParentOf(step))
            _corridor.Add(_trail[step]);
        return _corridor.Walk(from, to, componentOf, constraints, route);
    }

    /// <summary>One block of numbers: each node's component, then where each component's successors start, then those successors.</summary>
    private static Block<ulong> Condense(GraphData graph, LabelBitsets bitsets, ulong* labels, Arena arena)
    {
        using var scratch = new Arena();
        var (forward, edges, job) = (graph.Forward, AlcSearch.EdgesOf(graph, bitsets, labels, scratch), new Job());
        Block<int> first = scratch.New<int>(graph.NodeCount + 1L),
            kept = scratch.New<int>(forward.EdgeCount + 1);
        for (int node = 0, count = 0; node < graph.NodeCount; first[++node] = count)
        {
            long edge = forward.FirstNumber(node);
            foreach (int head in forward.Neighbours(node))
            {
                kept[count] = head;
                count += Bits.Has(edges.Start, edge++) ? 1 : 0;
            }
        }

        var subgraph = new Adjacency(first, kept);
        var components = Components.Find(subgraph, null, scratch, job);
        var dag = components.Condense(subgraph, null, scratch, job);
        var block = arena.New<ulong>((graph.NodeCount + components.Count + dag.EdgeCount + 2) / 2);
        components.Of.CopyTo(block.As<int>());
        int* lists = (int*)block.Start + graph.NodeCount;
        lists[0] = components.Count + 1;
        for (int component = 0; component < components.Count; component++)
        {
            var heads = dag.Neighbours(component);
            heads.CopyTo(new(lists + lists[component], heads.Length));
            lists[component + 1] = lists[component] + heads.Length;
        }

        return block;
    }

    /// <summary>A component with no edge out ends the search if it is the source, and is passed over otherwise.</summary>
    private bool Search(Block<int> lists, int target)
    {
        var trail = _trail;
        for (int step = 0; step < trail.Count; step++)
        {
            int start = lists[trail[step]],
                end = lists[trail[step] + 1];
            Expanded += start < end ? 1 : 0;
            for (int i = start; i < end; i++)
            {
                if (trail.TryAdd(lists[i], step) && lists[i] == target)
                    return true;
            }
        }

        return false;
    }
}
