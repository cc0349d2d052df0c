using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// <c>set-dijkstra</c> and <c>segtable</c> (Gao et al., "Relational approach for shortest path discovery over large graphs"). Each
/// round, the side that last changed fewer nodes expands a whole set: every candidate at the least cost, and over a SegTable also
/// every candidate within k thresholds in its k-th round. Such a node may be improved later, and is then expanded again.
/// </summary>
internal sealed class SetDijkstra : Searcher
{
    private readonly Adjacency _forward,
        _backward;
    private readonly SegTable? _segments;
    private readonly TwoFrontiers _sides;
    private readonly LoopCutter _loops;
    private readonly PooledStack<int> _set;

    public SetDijkstra(GraphData graph, SegTable? segments = null)
    {
        (_segments, _forward, _backward) = (
            segments,
            segments?.Outgoing ?? graph.Forward,
            segments?.Incoming ?? graph.Backward
        );
        (_sides, _loops, _set) = (
            new(Scratch, graph.NodeCount),
            new(Scratch, graph.NodeCount),
            Own(new PooledStack<int>())
        );
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        _sides.Start(from, to);
        (int Changed, long Rounds) ahead = (1, 0),
            behind = (1, 0);
        while (_sides.Ahead.LeastCost + _sides.Behind.LeastCost < _sides.Best)
        {
            if (ahead.Changed <= behind.Changed)
                ahead.Changed = Round(_forward, _sides.Ahead, _sides.Behind, ++ahead.Rounds, constraints);
            else
                behind.Changed = Round(_backward, _sides.Behind, _sides.Ahead, ++behind.Rounds, constraints);
        }

        if (!double.IsFinite(Cost = _sides.Best) || route == null)
            return double.IsFinite(Cost);
        _set.Clear();
        _sides.Trace(_segments == null ? route : _set);
        _segments?.Unpack(_set.Items, route);
        _loops.Cut(route);
        return true;
    }

    private int Round(Adjacency adjacency, Frontier own, Frontier other, long round, in Constraints constraints)
    {
        _set.Clear();
        for (
            double limit = Math.Min(double.MaxValue, Math.Max(own.LeastCost, round * (_segments?.Threshold ?? 0)));
            own.LeastCost <= limit;

        )
            _set.Push(own.Take());
        Expanded += _set.Count;
        int changed = 0;
        double otherLeast = other.LeastCost;
        foreach (int node in _set.Items)
            changed += _sides.Expand(node, adjacency, own, other, otherLeast, constraints);
        return changed;
    }
}
