using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Structure;

/// <summary>
/// The dominators of one target from one source: the other nodes that every path between them passes. They all lie on
/// any one such path. Each of its nodes in turn searches the nodes off the path, and a node is a dominator if no search
/// before its own has rejoined the path beyond it. No node is searched twice, so the time is linear.
/// </summary>
internal sealed unsafe class Dominators(GraphData graph, ReachIndex? index, Arena arena)
{
    /// <summary>Each node's place on the path. One that was found off it has the source's place, 0.</summary>
    private readonly VisitMarks _places = new(arena, graph.NodeCount);
    private readonly NativeList<int> _queue = new(arena);
    private readonly NativeList<int> _dominators = new(arena);

    public long Expanded { get; private set; }

    /// <summary>The dominators among the inner nodes of a path, in order. They last until the next call.</summary>
    public ReadOnlySpan<int> On(ReadOnlySpan<int> path, in Constraints constraints)
    {
        _places.Reset(path.Length);
        var places = _places.View;
        for (int place = 0; place < path.Length; place++)
            places.Set(path[place], place);
        _dominators.Clear();
        long furthest = 0;
        for (int place = 0; furthest < path.Length - 1; place++)
        {
            if (place > 0 && place == furthest)
                _dominators.Add(path[place]);
            furthest = Math.Max(furthest, SearchOffPath(path[place], path, constraints));
        }

        return _dominators.Items.Span;
    }

    /// <summary>Returns the furthest place at which it rejoins the path.</summary>
    private long SearchOffPath(int start, ReadOnlySpan<int> path, in Constraints constraints)
    {
        var places = _places.View;
        long furthest = 0;
        _queue.Clear();
        _queue.Add(start);
        for (int step = 0; step < _queue.Count && furthest < path.Length - 1; step++)
        {
            var edges = graph.Forward.Of(_queue[step]);
            Expanded++;
            for (int i = 0; i < edges.Count; i++)
            {
                int head = edges.Heads[i];
                if (!constraints.Allows(edges, i))
                    continue;
                furthest = Math.Max(furthest, places[head]);
                if (places.Add(head) && index?.RulesOut(head, path[^1]) != true)
                    _queue.Add(head);
            }
        }

        return furthest;
    }
}
