using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.Structure;

/// <summary>The groups that hold a cycle, the largest first, and a cycle in each.</summary>
internal sealed class Cycles
{
    private readonly Subgraph _graph;

    /// <summary>
    /// Each group as the complement of its size above its first node, so that they sort as they are listed.
    /// </summary>
    private readonly NativeList<long> _keys;
    private readonly NativeList<int> _cycle;
    private Trail? _trail;

    public Cycles(Subgraph graph)
    {
        _graph = graph;
        _keys = new(graph.Arena);
        _cycle = new(graph.Arena);
        bool allAreSingle = graph.Groups.Count == graph.Forward.NodeCount;
        for (int node = 0; node < graph.Forward.NodeCount; node++)
        {
            ReadOnlySpan<int> group = allAreSingle ? [node] : GroupOf(node);
            if (group[0] == node && (group.Length > 1 || HasSelfLoop(node)))
                _keys.Add(((long)~group.Length << 32) | (uint)node);
        }

        _keys.Items.Span.Sort();
    }

    public int Count => _keys.Count;

    public ReadOnlySpan<int> NodesOf(int place) => GroupOf((int)_keys[place]);

    /// <summary>
    /// A shortest cycle through one node of a group, which lasts until the next. That node has no self loop unless all
    /// do, since a self loop shows nothing of why they are one group.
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

    private ReadOnlySpan<int> GroupOf(int node) => _graph.Members.Neighbours(_graph.Groups.Of[node]);

    private bool HasSelfLoop(int node)
    {
        foreach (int head in _graph.Forward.Neighbours(node))
        {
            if (head == node)
                return true;
        }

        return false;
    }

    /// <summary>Breadth-first within the group, which must lead back to the start.</summary>
    private Span<int> ShortestThrough(int start)
    {
        var groupOf = _graph.Groups.Of;
        var trail = _trail ??= new(_graph.Arena, groupOf.Count);
        trail.Start(start);
        int step = 0;
        for (; _graph.Forward.Neighbours(trail[step]).BinarySearch(start) < 0; step++)
        {
            foreach (int head in _graph.Forward.Neighbours(trail[step]))
            {
                if (groupOf[head] == groupOf[start])
                    trail.TryAdd(head, step);
            }
        }

        _cycle.Clear();
        for (; step != Step.Root; step = trail.ParentOf(step))
            _cycle.Add(trail[step]);
        _cycle.Items.Span.Reverse();
        return _cycle.Items.Span;
    }
}
