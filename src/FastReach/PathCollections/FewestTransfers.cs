using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>How one edge of an answer is ridden.</summary>
/// <param name="Path">The stored path, or <see cref="NoPath"/>.</param>
/// <param name="Label">The edge's label plus one.</param>
/// <param name="Boards">Whether a new ride starts with this edge.</param>
internal readonly record struct RiddenEdge(int Path, int Label, bool Boards)
{
    public const int NoPath = -1;

    public static int CountTransfers(ReadOnlySpan<RiddenEdge> edges)
    {
        int rides = 0;
        foreach (var edge in edges)
            rides += edge.Boards ? 1 : 0;
        return Math.Max(0, rides - 1);
    }
}

/// <summary>
/// A path that changes stored path least often: breadth-first search in which one move is a ride, along a stored path or over one
/// edge. A ride stops at a step that an earlier ride took, since all beyond has been reached, so each step is taken once.
/// Under a bound on hops, a node or a step is taken again whenever a later ride gets there in fewer hops.
/// </summary>
internal sealed unsafe class FewestTransfers : Searcher
{
    private readonly Adjacency _forward;
    private readonly PathIndex _index;
    private readonly Marks _nodeHops,
        _stepHops;
    private readonly NativeList<Arrival> _arrivals;
    private int _hopCost,
        _mostHops;

    public FewestTransfers(IndexCatalog indexes)
    {
        (_forward, _index) = (
            indexes.Graph.Forward,
            indexes.Require(PathIndex.Kind, indexes.Graph.PathCount == 0 ? new Job() : null)
        );
        (_nodeHops, _stepHops, _arrivals) = (
            new(Scratch, indexes.Graph.NodeCount),
            new(Scratch, _index.Paths.VisitCount),
            new(Scratch)
        );
        Edges = Own(new PooledStack<RiddenEdge>());
    }

    /// <summary>The edges of the last route between two different nodes.</summary>
    public PooledStack<RiddenEdge> Edges { get; }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        // Without a bound hops are counted as 0, so that the first arrival anywhere is the last.
        (_hopCost, _mostHops) = (constraints.MaxHops == Constraints.AnyHops ? 0 : 1, 0);
        _nodeHops.Reset(int.MaxValue);
        _stepHops.Reset(int.MaxValue);
        _arrivals.Clear();
        Arrive(new(from, 0, Step.Root, RiddenEdge.NoPath, 0, 0));
        bool found = false;
        for (int at = 0; !found && at < _arrivals.Length; at++, Expanded++)
            found = RidePaths(at, to, constraints) || RideEdges(at, to, constraints);
        _nodeHops.Shrink(_mostHops + 1);
        _stepHops.Shrink(_mostHops + 1);
        if (found && route != null)
            Trace(route);
        return found;
    }

    private bool Improves(Marks marks, long item, int hops)
    {
        var view = marks.View;
        if (view.Has(item) && view[item] <= hops)
            return false;
        view.Set(item, hops);
        _mostHops = Math.Max(_mostHops, hops);
        return true;
    }

    private bool Arrive(Arrival arrival)
    {
        if (!Improves(_nodeHops, arrival.Node, arrival.Hops))
            return false;
        _arrivals.Add(arrival);
        return true;
    }

    private bool RidePaths(int at, int to, in Constraints constraints)
    {
        var (start, paths) = (_arrivals[at], _index.Paths);
        var visits = _index.Of(start.Node);

        // Boarding at a path's last visit of the node first leaves out needless loops.
        for (int i = visits.Count - 1; i >= 0; i--)
        {
            int path = visits.Paths[i],
                board = visits.Positions[i],
                hops = start.Hops;
            var nodes = paths[path];
            for (
                int position = board + 1;
                position < nodes.Length && (hops += _hopCost) <= constraints.MaxHops;
                position++
            )
            {
                if (
                    constraints.Avoids(nodes[position])
                    || !constraints.AllowsLabel(paths.Label(path, position))
                    || !Improves(_stepHops, paths.FirstVisit(path) + position, hops)
                )
                    break;
                if (Arrive(new(nodes[position], hops, at, path, board, position)) && nodes[position] == to)
                    return true;
            }
        }

        return false;
    }

    /// <summary>Only an edge on no allowed path can still arrive anywhere here, because the paths were ridden first.</summary>
    private bool RideEdges(int at, int to, in Constraints constraints)
    {
        var start = _arrivals[at];
        var edges = _forward.Of(start.Node);
        for (int i = 0; i < edges.Count && start.Hops + _hopCost <= constraints.MaxHops; i++)
        {
            if (
                constraints.Allows(edges, i)
                && Arrive(new(edges.Heads[i], start.Hops + _hopCost, at, RiddenEdge.NoPath, 0, edges.Label(i)))
                && edges.Heads[i] == to
            )
                return true;
        }

        return false;
    }

    private void Trace(PooledStack<int> route)
    {
        Edges.Clear();
        var arrival = _arrivals[_arrivals.Length - 1];
        for (; arrival.Parent != Step.Root; arrival = _arrivals[arrival.Parent])
        {
            if (arrival.Path == RiddenEdge.NoPath)
            {
                route.Push(arrival.Node);
                Edges.Push(new(RiddenEdge.NoPath, arrival.End, Boards: true));
                continue;
            }

            for (int position = arrival.End; position > arrival.Board; position--)
            {
                route.Push(_index.Paths[arrival.Path][position]);
                Edges.Push(
                    new(arrival.Path, _index.Paths.Label(arrival.Path, position), position == arrival.Board + 1)
                );
            }
        }

        route.Push(arrival.Node);
        route.Items.Reverse();
        Edges.Items.Reverse();
    }

    /// <summary>The end of a ride from position <c>Board</c> to position <c>End</c>; for an edge on no path, <c>End</c> is its label.</summary>
    private readonly record struct Arrival(int Node, int Hops, int Parent, int Path, int Board, int End);
}
