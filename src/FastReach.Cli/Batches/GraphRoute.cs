using FastReach.Arrays;
using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.PathCollections;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Cli.Batches;

/// <summary>Shows a path of node ids. Searches return only nodes; the edge between two of them is the lightest that the query allows.</summary>
internal sealed class GraphRoute(IndexCatalog indexes) : RouteView
{
    private readonly GraphData _graph = indexes.Graph;
    private readonly NameTable _names = indexes.Graph.Nodes;
    private Block<int> _nodes;
    private Block<RiddenEdge>? _rides;
    private Constraints _constraints;
    private int _path,
        _pathEnd;

    public override int Length => _nodes.Count;

    public override int? Transfers => _rides is { } rides ? RiddenEdge.CountTransfers(rides.Span) : null;

    /// <summary>Shows some nodes, with how each edge is ridden if the question was for the fewest transfers.</summary>
    public GraphRoute Show(Block<int> nodes, in Constraints constraints, Block<RiddenEdge>? rides = null)
    {
        (_nodes, _constraints, _rides, _pathEnd) = (nodes, constraints, rides, 0);
        return this;
    }

    public override ReadOnlySpan<byte> Node(int i) => _names[_nodes[i]];

    public override Leg Leg(int i)
    {
        var edges = _graph.Forward.Of(_nodes[i]);
        int edge = _rides is { } rides
                ? edges.IndexOf(_nodes[i + 1], rides[i].Label)
                : _constraints.Lightest(edges, _nodes[i + 1]),
            label = edges.Label(edge);
        return new(edges.Weight(edge), label == 0 ? default : _graph.Labels[label - 1]);
    }

    /// <summary>Names the stored path that follows the answer furthest, so that a long stretch is shown as one.</summary>
    public override string? StoredPath(int i)
    {
        if (_rides is { } rides)
            return rides[i].Path == RiddenEdge.NoPath ? null : _graph.Paths.Name(rides[i].Path);
        if (i >= _pathEnd && _graph.PathCount > 0)
        {
            var visits = indexes.Require(PathIndex.Kind, new Job()).Of(_nodes[i]);
            for (int v = 0; v < visits.Count; v++)
            {
                int end = i + Follows(visits.Paths[v], visits.Positions[v], i);
                if (end > Math.Max(i, _pathEnd))
                    (_path, _pathEnd) = (visits.Paths[v], end);
            }
        }

        return i < _pathEnd ? _graph.Paths.Name(_path) : null;
    }

    private int Follows(int path, int position, int i)
    {
        int steps = _graph.Paths[path].Span[(position + 1)..].CommonPrefixLength(_nodes.Span[(i + 1)..]);
        for (int step = 0; step < steps; step++)
        {
            var edges = _graph.Forward.Of(_nodes[i + step]);
            if (
                _graph.Paths.Label(path, position + step + 1)
                != edges.Label(_constraints.Lightest(edges, _nodes[i + step + 1]))
            )
                return step;
        }

        return steps;
    }
}
