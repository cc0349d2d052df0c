using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>
/// Breadth-first search in which one move is a ride, along a stored path or over one edge. A ride stops at a step that
/// an earlier ride took, since all beyond has been reached, so each step is taken once. Under a bound on hops, a node
/// or a step is taken again whenever a later ride gets there in fewer hops. Walks are free, so each round of rides is
/// followed by all the walks that it leads to.
/// </summary>
internal sealed unsafe class RideSearch
{
    private const int NoMiddle = -1;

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

    /// <summary>Under a bound, each node's latest arrival. It may be stale, so the arrival's node is checked.</summary>
    private readonly Block<int> _latest;
    private readonly long _mostArrivals;
    private int _hopCost;
    private int _mostHops;

    /// <summary>Where the round that is being filled starts. A node has one arrival a round.</summary>
    private int _filling;

    /// <summary>The first arrival that has been bettered since it was walked from.</summary>
    private int _firstBettered;

    /// <summary>The arrivals of the middle round, which stand first in the list and are never forgotten.</summary>
    private int _pinned;

    /// <param name="indexes">The graph.</param>
    /// <param name="scratch">Holds the state.</param>
    /// <param name="mostArrivals">Past this many, a run under a bound forgets its earlier rounds.</param>
    public RideSearch(IndexCatalog indexes, Arena scratch, long mostArrivals)
    {
        var graph = indexes.Graph;
        _mostArrivals = mostArrivals;
        _forward = graph.Forward;

        // With no paths to walk between, "transfer" is a label like any other, as in a graph of payments.
        bool mayHaveWalks = graph.PathCount > 0 && graph.HasLooseEdges;
        _walkLabel = mayHaveWalks ? graph.Labels.Find(RiddenEdge.WalkLabel) + 1 : NoLabel;

        // The index of no paths is not worth reporting, so it gets a job that nobody watches.
        var job = graph.PathCount == 0 ? new Job() : null;
        _index = indexes.Require(PathIndex.Kind, job);
        _nodeHops = new(scratch, graph.NodeCount);
        _stepHops = new(scratch, _index.Paths.VisitCount);
        _latest = scratch.New<int>(graph.NodeCount);
        _arrivals = new(scratch);
    }

    public long Expanded { get; private set; }

    /// <summary>The rides of the path that the latest run found.</summary>
    public int Rides { get; private set; }

    /// <summary>Whether the latest run has lost the start of its path. It then had at least two rides.</summary>
    public bool HasForgotten { get; private set; }

    /// <summary>A run ends with the first arrival at its target.</summary>
    private Arrival Last => _arrivals[_arrivals.Count - 1];

    /// <summary>Whether there is a path between two different nodes.</summary>
    public bool Run(int from, int to, in Constraints constraints, int middleRound = NoMiddle)
    {
        // Without a bound hops are counted as 0, so that the first arrival anywhere is the last.
        _hopCost = constraints.MaxHops == Constraints.AnyHops ? 0 : 1;
        _mostHops = 0;
        _filling = 0;
        _pinned = 0;
        HasForgotten = false;
        _nodeHops.Reset(int.MaxValue);
        _stepHops.Reset(int.MaxValue);
        _arrivals.Clear();
        TryArrive(new(from, Hops: 0, Step.Root, RiddenEdge.NoPath, Board: 0, End: 0));
        bool found = Search(to, constraints, middleRound);
        _nodeHops.Shrink(_mostHops + 1);
        _stepHops.Shrink(_mostHops + 1);
        return found;
    }

    /// <summary>The edges of the path that was found, if nothing has been forgotten.</summary>
    public long CountHops()
    {
        long hops = 0;
        for (var arrival = Last; arrival.Parent != Step.Root; arrival = _arrivals[arrival.Parent])
            hops += arrival.Path is RiddenEdge.NoPath or OnFoot ? 1 : arrival.End - arrival.Board;
        return hops;
    }

    /// <summary>Where the path that was found is at the end of the middle round, and after how many hops.</summary>
    public NodeHops Middle()
    {
        var arrival = _arrivals[PinnedAncestor(_arrivals.Count - 1)];
        return new(arrival.Node, arrival.Hops);
    }

    /// <summary>Appends the path that was found, without its first node, if nothing has been forgotten.</summary>
    public void Trace(PooledStack<int> route, PooledStack<RiddenEdge> edges)
    {
        int firstNode = route.Count;
        int firstEdge = edges.Count;
        for (var arrival = Last; arrival.Parent != Step.Root; arrival = _arrivals[arrival.Parent])
            AppendRideBackward(arrival, route, edges);
        route.Items[firstNode..].Reverse();
        edges.Items[firstEdge..].Reverse();
    }

    private static bool Improves(Marks marks, long item, int hops)
    {
        var view = marks.View;
        return !view.Has(item) || hops < view[item];
    }

    /// <summary>A round is the arrivals that took one number of rides. They lie together in the list.</summary>
    private bool Search(int to, in Constraints constraints, int middleRound)
    {
        bool mayWalk = _walkLabel != NoLabel && constraints.AllowsLabel(_walkLabel);
        Rides = 0;
        while (_filling < _arrivals.Count)
        {
            if (mayWalk && WalkRound(to, constraints))
                return true;
            bool isTooLong = _hopCost > 0 && Rides > 0 && _arrivals.Length > _mostArrivals;
            if (isTooLong || Rides == middleRound)
                ForgetEarlierRounds();
            if (Rides == middleRound)
                _pinned = _arrivals.Count;

            int roundStart = _filling;
            _filling = _arrivals.Count;
            Rides++;
            for (int at = roundStart; at < _filling; at++)
            {
                Expanded++;
                if (RidePaths(at, to, constraints) || RideEdges(at, to, constraints))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Walks from every arrival of the round, and again from those that a walk has bettered.</summary>
    private bool WalkRound(int to, in Constraints constraints)
    {
        int start = _filling;
        while (start < _arrivals.Count)
        {
            _firstBettered = int.MaxValue;
            for (int at = start; at < _arrivals.Count; at++)
            {
                if (Walk(at, to, constraints))
                    return true;
            }

            start = _firstBettered;
        }

        return false;
    }

    /// <summary>Keeps the pinned arrivals and the latest round, which then descends straight from them.</summary>
    private void ForgetEarlierRounds()
    {
        for (int at = _pinned; at < _arrivals.Count; at++)
            _arrivals[at] = _arrivals[at] with { Parent = PinnedAncestor(at) };
        _arrivals.RemoveRange(_pinned, _filling);
        _filling = _pinned;
        HasForgotten = true;
    }

    /// <summary>The pinned arrival from which a later one descends; the root if none is pinned.</summary>
    private int PinnedAncestor(int at)
    {
        while (at >= _pinned)
            at = _arrivals[at].Parent;
        return at;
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
        if (_hopCost > 0)
        {
            int latest = _latest[arrival.Node];
            if (latest >= _filling && latest < _arrivals.Count && _arrivals[latest].Node == arrival.Node)
            {
                _arrivals[latest] = arrival;
                _firstBettered = Math.Min(_firstBettered, latest);
                return true;
            }

            _latest[arrival.Node] = _arrivals.Count;
        }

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

    /// <summary>Appends a ride's edges and the nodes that they lead to, the last first.</summary>
    private void AppendRideBackward(Arrival arrival, PooledStack<int> route, PooledStack<RiddenEdge> edges)
    {
        if (arrival.Path is RiddenEdge.NoPath or OnFoot)
        {
            route.Push(arrival.Node);
            edges.Push(new(RiddenEdge.NoPath, Label: arrival.End, Boards: arrival.Path != OnFoot));
            return;
        }

        for (int position = arrival.End; position > arrival.Board; position--)
        {
            int label = _index.Paths.Label(arrival.Path, position);
            route.Push(_index.Paths[arrival.Path][position]);
            edges.Push(new(arrival.Path, label, Boards: position == arrival.Board + 1));
        }
    }

    /// <summary>
    /// The end of a ride from position <c>Board</c> to position <c>End</c>; for an edge on no path, <c>End</c> is its
    /// label.
    /// </summary>
    private readonly record struct Arrival(int Node, int Hops, int Parent, int Path, int Board, int End);
}
