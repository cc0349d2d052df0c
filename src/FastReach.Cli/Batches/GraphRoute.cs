using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.PathCollections;
using FastReach.Queries.Questions;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Cli.Batches;

/// <summary>Shows one of a list of routes by name.</summary>
internal sealed class GraphRoute(IndexCatalog indexes, RouteList routes) : RouteView
{
    private readonly GraphData _graph = indexes.Graph;
    private readonly NameTable _names = indexes.Graph.Nodes;
    private int _shown;

    /// <summary>The stored path that the route is following, and the first edge that leaves it.</summary>
    private int _path;
    private int _pathEnd;

    public override int Length => routes.NodesOf(_shown).Length;

    public override int? Transfers => routes[_shown].Transfers;

    public GraphRoute Show(int route)
    {
        _shown = route;
        _pathEnd = 0;
        return this;
    }

    public override ReadOnlySpan<byte> Node(int i) => _names[routes.NodesOf(_shown)[i]];

    public override NamedEdge EdgeAt(int i) => Output.NamedEdge.Of(_graph, routes[_shown].EdgeAt(_graph, i));

    /// <summary>Names the stored path that follows the route furthest, so that a stretch is shown as one.</summary>
    public override string? StoredPath(int i)
    {
        var route = routes[_shown];
        if (route.IsRidden)
            return route.RiddenPath(_graph, i);
        if (i >= _pathEnd && _graph.PathCount > 0)
            FindFurthestPath(route, i);
        return i < _pathEnd ? _graph.Paths.Name(_path) : null;
    }

    private void FindFurthestPath(in FoundRoute route, int i)
    {
        var visits = indexes.Require(PIndex.Kind, new Job()).Of(route.Nodes[i]);
        for (int visit = 0; visit < visits.Count; visit++)
        {
            int end = i + SharedSteps(route, i, visits.Paths[visit], visits.Positions[visit]);
            if (end > Math.Max(i, _pathEnd))
            {
                _path = visits.Paths[visit];
                _pathEnd = end;
            }
        }
    }

    /// <summary>For how many edges a path from a position, and the route from its node i, are the same.</summary>
    private int SharedSteps(in FoundRoute route, int i, int path, int position)
    {
        int steps = _graph.Paths[path].Span[(position + 1)..].CommonPrefixLength(route.Nodes[(i + 1)..]);
        for (int step = 0; step < steps; step++)
        {
            if (_graph.Paths.Label(path, position + step + 1) != route.EdgeAt(_graph, i + step).Label + 1)
                return step;
        }

        return steps;
    }
}
