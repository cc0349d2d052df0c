using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.Structure;

/// <summary>The components that hold a cycle, the largest first, and a cycle in each.</summary>
internal sealed class CyclicComponents
{
    private readonly FilteredSubgraph _graph;

    /// <summary>
    /// Each component as the complement of its size above its first node, so that they sort as they are listed.
    /// </summary>
    private readonly NativeList<long> _keys;
    private readonly NativeList<int> _cycle;
    private SearchTree? _tree;

    public CyclicComponents(FilteredSubgraph graph)
    {
        _graph = graph;
        _keys = new(graph.Arena);
        _cycle = new(graph.Arena);
        bool allAreSingle = graph.Components.Count == graph.Forward.NodeCount;
        for (int node = 0; node < graph.Forward.NodeCount; node++)
        {
            ReadOnlySpan<int> component = allAreSingle ? [node] : MembersOf(node);
            if (component[0] == node && (component.Length > 1 || HasSelfLoop(node)))
                _keys.Add(((long)~component.Length << 32) | (uint)node);
        }

        _keys.Items.Span.Sort();
    }

    public int Count => _keys.Count;

    public ReadOnlySpan<int> NodesOf(int place) => MembersOf((int)_keys[place]);

    /// <summary>
    /// A shortest cycle through one node of a component, which lasts until the next. That node has no self loop unless
    /// all do, since a self loop shows nothing of why they are one component.
    /// </summary>
    public ReadOnlySpan<int> CycleOf(int place)
    {
        var nodes = NodesOf(place);
        foreach (int node in nodes)
        {
            if (!HasSelfLoop(node))
                return ShortestThrough(node);
        }

        return nodes[..1];
    }

    private ReadOnlySpan<int> MembersOf(int node) => _graph.Members.Neighbours(_graph.Components.Of[node]);

    private bool HasSelfLoop(int node)
    {
        foreach (int head in _graph.Forward.Neighbours(node))
        {
            if (head == node)
                return true;
        }

        return false;
    }

    /// <summary>Breadth-first within the component, which must lead back to the start.</summary>
    private Span<int> ShortestThrough(int start)
    {
        var componentOf = _graph.Components.Of;
        var tree = _tree ??= new(_graph.Arena, componentOf.Count);
        tree.Start(start);
        int step = 0;
        for (; _graph.Forward.Neighbours(tree[step]).BinarySearch(start) < 0; step++)
        {
            foreach (int head in _graph.Forward.Neighbours(tree[step]))
            {
                if (componentOf[head] == componentOf[start])
                    tree.TryAdd(head, step);
            }
        }

        _cycle.Clear();
        for (; step != SearchTreeNode.Root; step = tree.ParentOf(step))
            _cycle.Add(tree[step]);
        _cycle.Items.Span.Reverse();
        return _cycle.Items.Span;
    }
}
