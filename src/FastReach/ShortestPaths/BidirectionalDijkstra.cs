using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary><c>bidirectional</c> for <c>shortest</c>.</summary>
internal sealed class BidirectionalDijkstra : Searcher
{
    private readonly Adjacency _forward;
    private readonly Adjacency _backward;
    private readonly BidirectionalFrontiers _sides;
    private readonly CycleRemover _cycleRemover;

    public BidirectionalDijkstra(GraphData graph)
    {
        _forward = graph.Forward;
        _backward = graph.Backward;
        _sides = new(Scratch, graph.NodeCount);
        _cycleRemover = new(Scratch, graph.NodeCount);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        _sides.Start(from, to);
        Expanded += constraints.Filters
            ? _sides.Run(_forward, _backward, constraints)
            : _sides.Run(_forward, _backward, default(AllEdges));
        if (double.IsFinite(_sides.Best) && route != null)
        {
            _sides.Trace(route);
            _cycleRemover.Cut(route);
        }

        return SearchResult.ByWeight(_sides.Best, route);
    }
}
