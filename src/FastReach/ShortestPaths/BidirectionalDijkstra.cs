using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary><c>bidirectional</c> for <c>shortest</c>.</summary>
internal sealed class BidirectionalDijkstra : Searcher
{
    private readonly Adjacency _forward,
        _backward;
    private readonly TwoFrontiers _sides;
    private readonly LoopCutter _loops;

    public BidirectionalDijkstra(GraphData graph) =>
        (_forward, _backward, _sides, _loops) = (
            graph.Forward,
            graph.Backward,
            new(Scratch, graph.NodeCount),
            new(Scratch, graph.NodeCount)
        );

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        _sides.Start(from, to);
        Expanded += constraints.Filters
            ? _sides.Run(_forward, _backward, constraints)
            : _sides.Run(_forward, _backward, default(AllEdges));
        if (double.IsFinite(Cost = _sides.Best) && route != null)
        {
            _sides.Trace(route);
            _loops.Cut(route);
        }

        return double.IsFinite(Cost);
    }
}
