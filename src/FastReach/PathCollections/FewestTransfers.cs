using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>
/// A path that changes stored path least often: breadth-first search in which one move is a ride, along a stored path
/// or over one edge. A ride stops at a step that an earlier ride took, since all beyond has been reached, so each step
/// is taken once. Under a bound on hops, a node or a step is taken again whenever a later ride gets there in fewer
/// hops. Walks are free, so each round of rides is followed by all the walks that it leads to.
/// </summary>
internal sealed unsafe class FewestTransfers : Searcher
{
    /// <summary>In place of an arrival's path: it came by a walk.</summary>
    private const int OnFoot = -2;

    private const int NoLabel = 0;

    private readonly Adjacency _forward;
    private readonly PathIndex _index;
    private readonly Marks _nodeHops;
    private readonly Marks _stepHops;
    private readonly NativeList<Arrival> _arrivals;

    /// <summary>The label of walks plus one, or <see cref="NoLabel"/> if the graph has no walks.</summary>
    private readonly int _walkLabel;
    private int _hopCost;
    private int _mostHops;

    public FewestTransfers(IndexCatalog indexes)
    {
        var graph = indexes.Graph;
        _forward = graph.Forward;

        // With no paths to walk between, "transfer" is a label like any other, as in a graph of payments.
        bool mayHaveWalks = graph.PathCount > 0 && graph.HasLooseEdges;
        _walkLabel = mayHaveWalks ? graph.Labels.Find(RiddenEdge.WalkLabel) + 1 : NoLabel;

        // The index of no paths is not worth reporting, so it gets a job that nobody watches.
        var job = graph.PathCount == 0 ? new Job() : null;
        _index = indexes.Require(PathIndex.Kind, job);
        _nodeHops = new(Scratch, graph.NodeCount);
        _stepHops = new(Scratch, _index.Paths.VisitCount);
        _arrivals = new(Scratch);
        Edges = Own(new PooledStack<RiddenEdge>());
    }

    /// <summary>The edges of the last route between two different nodes.</summary>
    public PooledStack<RiddenEdge> Edges { get; }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        // Without a bound hops are counted as 0, so that the first arrival anywhere is the last.
        _hopCost = constraints.MaxHops == Constraints.AnyHops ? 0 : 1;
        _mostHops = 0;
        _nodeHops.Reset(int.MaxValue);
        _stepHops.Reset(int.MaxValue);
        _arrivals.Clear();
        TryArrive(new(from, Hops: 0, Step.Root, RiddenEdge.NoPath, Board: 0, End: 0));
        bool found = Search(to, constraints);
        _nodeHops.Shrink(_mostHops + 1);
        _stepHops.Shrink(_mostHops + 1);
        if (found && route != null)
            Trace(route);
        return found;
    }

    private static bool Improves(Marks marks, long item, int hops)
    {
        var view = marks.View;
        return !view.Has(item) || hops < view[item];
    }

    /// <summary>A round is the arrivals that took one number of rides. They lie together in the list.</summary>
    private bool Search(int to, in Constraints constraints)
    {
        bool mayWalk = _walkLabel != NoLabel && constraints.AllowsLabel(_walkLabel);
        int roundStart = 0;
        while (roundStart < _arrivals.Count)
        {
            for (int at = roundStart; mayWalk && at < _arrivals.Count; at++)
            {
                if (Walk(at, to, constraints))
                    return true;
            }

            int roundEnd = _arrivals.Count;
            for (int at = roundStart; at < roundEnd; at++)
            {
                Expanded++;
                if (RidePaths(at, to, constraints) || RideEdges(at, to, constraints))
                    return true;
            }

            roundStart = roundEnd;
        }

        return false;
    }

    private bool TryImprove(Marks marks, long item, int hops)
    {
        if (!Improves(marks, item, hops))
            return false;
        marks.View.Set(item, hops);
        _mostHops = Math.Max(_mostHops, hops);
        return true;
    }

    private bool TryArrive(Arrival arrival)
    {
        if (!TryImprove(_nodeHops, arrival.Node, arrival.Hops))
            return false;
        _arrivals.Add(arrival);
        return true;
    }

    private bool Walk(int at, int to, in Constraints constraints)
    {
        var start = _arrivals[at];
        var edges = _forward.Of(start.Node);
        int hops = start.Hops + _hopCost;
        if (hops > constraints.MaxHops)
            return false;
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            if (edges.Label(i) != _walkLabel || constraints.Avoids(head) || !Improves(_nodeHops, head, hops))
                continue;
            if (IsStepOfPath(start.Node, head, _walkLabel))
                continue;
            TryArrive(new(head, hops, at, OnFoot, Board: 0, End: _walkLabel));
            if (head == to)
                return true;
        }

        return false;
    }

    private bool IsStepOfPath(int from, int to, int label)
    {
        var visits = _index.Of(from);
        for (int i = 0; i < visits.Count; i++)
        {
            int path = visits.Paths[i];
            int next = visits.Positions[i] + 1;
            var nodes = _index.Paths[path];
            if (next < nodes.Length && nodes[next] == to && _index.Paths.Label(path, next) == label)
                return true;
        }

        return false;
    }

    private bool RidePaths(int at, int to, in Constraints constraints)
    {
        var start = _arrivals[at];
        var paths = _index.Paths;
        var visits = _index.Of(start.Node);

        // Boarding at a path's last visit of the node first leaves out needless loops.
        for (int i = visits.Count - 1; i >= 0; i--)
        {
            int path = visits.Paths[i];
            int board = visits.Positions[i];
            int hops = start.Hops;
            var nodes = paths[path];
            for (int position = board + 1; position < nodes.Length; position++)
            {
                int node = nodes[position];
                hops += _hopCost;
                if (hops > constraints.MaxHops)
                    break;
                if (constraints.Avoids(node) || !constraints.AllowsLabel(paths.Label(path, position)))
                    break;
                if (!TryImprove(_stepHops, paths.FirstVisit(path) + position, hops))
                    break;
                bool arrived = TryArrive(new(node, hops, at, path, board, position));
                if (arrived && node == to)
                    return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Only an edge on no allowed path can still arrive anywhere here, because walks and paths came first.
    /// </summary>
    private bool RideEdges(int at, int to, in Constraints constraints)
    {
        var start = _arrivals[at];
        var edges = _forward.Of(start.Node);
        int hops = start.Hops + _hopCost;
        if (hops > constraints.MaxHops)
            return false;
        for (int i = 0; i < edges.Count; i++)
        {
            if (!constraints.Allows(edges, i))
                continue;
            int head = edges.Heads[i];
            bool arrived = TryArrive(new(head, hops, at, RiddenEdge.NoPath, Board: 0, End: edges.Label(i)));
            if (arrived && head == to)
                return true;
        }

        return false;
    }

    private void Trace(PooledStack<int> route)
    {
        Edges.Clear();
        var arrival = _arrivals[_arrivals.Length - 1];
        while (arrival.Parent != Step.Root)
        {
            AppendRideBackward(arrival, route);
            arrival = _arrivals[arrival.Parent];
        }

        route.Push(arrival.Node);
        route.Items.Reverse();
        Edges.Items.Reverse();
    }

    /// <summary>Appends a ride's edges and the nodes that they lead to, the last first.</summary>
    private void AppendRideBackward(Arrival arrival, PooledStack<int> route)
    {
        if (arrival.Path is RiddenEdge.NoPath or OnFoot)
        {
            route.Push(arrival.Node);
            Edges.Push(new(RiddenEdge.NoPath, Label: arrival.End, Boards: arrival.Path != OnFoot));
            return;
        }

        for (int position = arrival.End; position > arrival.Board; position--)
        {
            int label = _index.Paths.Label(arrival.Path, position);
            route.Push(_index.Paths[arrival.Path][position]);
            Edges.Push(new(arrival.Path, label, Boards: position == arrival.Board + 1));
        }
    }

    /// <summary>
    /// The end of a ride from position <c>Board</c> to position <c>End</c>; for an edge on no path, <c>End</c> is its
    /// label.
    /// </summary>
    private readonly record struct Arrival(int Node, int Hops, int Parent, int Path, int Board, int End);
}
