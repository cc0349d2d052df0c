using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// <c>set-dijkstra</c> and <c>segtable</c> (Gao et al., "Relational approach for shortest path discovery over large
/// graphs"). Each round, the side that last changed fewer nodes expands a whole set: every candidate at the least cost,
/// and over a SegTable also every candidate within k thresholds in its k-th round. Such a node may be improved later,
/// and is then expanded again.
/// </summary>
internal sealed class SetDijkstra : Searcher
{
    private readonly Adjacency _forward;
    private readonly Adjacency _backward;
    private readonly SegTable? _segments;
    private readonly BidirectionalFrontiers _sides;
    private readonly CycleRemover _cycleRemover;
    private readonly PooledStack<int> _set;

    public SetDijkstra(GraphData graph, SegTable? segments = null)
    {
        _segments = segments;
        _forward = segments?.Outgoing ?? graph.Forward;
        _backward = segments?.Incoming ?? graph.Backward;
        _sides = new(Scratch, graph.NodeCount);
        _cycleRemover = new(Scratch, graph.NodeCount);
        _set = Own(new PooledStack<int>());
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        _sides.Start(from, to);
        var ahead = (Changed: 1, Rounds: 0L);
        var behind = (Changed: 1, Rounds: 0L);
        while (_sides.Ahead.LeastCost + _sides.Behind.LeastCost < _sides.Best)
        {
            if (ahead.Changed <= behind.Changed)
            {
                ahead.Rounds++;
                ahead.Changed = Round(_forward, _sides.Ahead, _sides.Behind, ahead.Rounds, constraints);
            }
            else
            {
                behind.Rounds++;
                behind.Changed = Round(_backward, _sides.Behind, _sides.Ahead, behind.Rounds, constraints);
            }
        }

        if (double.IsFinite(_sides.Best) && route != null)
            Trace(route);
        return SearchResult.ByWeight(_sides.Best, route);
    }

    private void Trace(PooledStack<int> route)
    {
        if (_segments == null)
        {
            _sides.Trace(route);
        }
        else
        {
            _set.Clear();
            _sides.Trace(_set);
            _segments.Unpack(_set.Items, route);
        }

        _cycleRemover.Cut(route);
    }

    /// <summary>Expands one side's next set, and returns how many costs it lowered.</summary>
    private int Round(
        Adjacency adjacency,
        DijkstraFrontier own,
        DijkstraFrontier other,
        long round,
        in Constraints constraints
    )
    {
        // The limit stays finite, since an empty frontier's least cost is infinite.
        double withinThresholds = round * (_segments?.Threshold ?? 0);
        double limit = Math.Min(double.MaxValue, Math.Max(own.LeastCost, withinThresholds));
        _set.Clear();
        while (own.LeastCost <= limit)
            _set.Push(own.Take());
        Expanded += _set.Count;
        int changed = 0;
        double otherLeast = other.LeastCost;
        foreach (int node in _set.Items)
            changed += _sides.Expand(node, adjacency, own, other, otherLeast, constraints);
        return changed;
    }
}
