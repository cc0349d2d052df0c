using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// The fewest rides within a bound on hops: a breadth-first search from the source in which one move is a ride, along a
/// stored path or over one edge. A node or a step of a path is taken again whenever a later ride gets there in fewer
/// hops. Walks are free, so each round of rides is followed by all the walks that it leads to.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="transit">Its paths and walks.</param>
/// <param name="scratch">Holds the state.</param>
/// <param name="mostArrivals">Past this many, a run forgets its earlier rounds.</param>
internal sealed unsafe class HopBoundedTransferSearch(
    GraphData graph,
    TransitView transit,
    Arena scratch,
    long mostArrivals
)
{
    private const int NoMiddle = -1;

    private readonly VisitMarks _nodeHops = new(scratch, graph.NodeCount);
    private readonly VisitMarks _stepHops = new(scratch, transit.Index.Paths.VisitCount);
    private readonly NativeList<Arrival> _arrivals = new(scratch);

    /// <summary>The arrivals on the path that was found, the last first.</summary>
    private readonly NativeList<int> _chain = new(scratch);

    /// <summary>Each node's latest arrival. It may be stale, so the arrival's node is checked.</summary>
    private readonly Block<int> _latest = scratch.New<int>(graph.NodeCount);
    private int _mostHops;

    /// <summary>Where the round that is being filled starts. A node has one arrival a round.</summary>
    private int _filling;

    /// <summary>The first arrival that has been bettered since it was walked from.</summary>
    private int _firstBettered;

    /// <summary>The arrivals of the middle round, which stand first in the list and are never forgotten.</summary>
    private int _pinned;

    public long Expanded { get; private set; }

    /// <summary>The rides of the path that the latest run found.</summary>
    public int Rides { get; private set; }

    /// <summary>Whether the latest run has lost the start of its path. It then had at least two rides.</summary>
    public bool HasForgotten { get; private set; }

    /// <summary>Whether there is a path between two different nodes.</summary>
    public bool Run(int from, int to, in Constraints constraints, int middleRound = NoMiddle)
    {
        _mostHops = 0;
        _filling = 0;
        _pinned = 0;
        HasForgotten = false;
        _nodeHops.Reset(int.MaxValue);
        _stepHops.Reset(int.MaxValue);
        _arrivals.Clear();
        TryArrive(new(from, Hops: 0, SearchTreeNode.Root, Ride: default));
        bool found = Search(to, constraints, middleRound);
        _nodeHops.Shrink(_mostHops + 1);
        _stepHops.Shrink(_mostHops + 1);
        return found;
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
        // A run ends with the first arrival at its target.
        _chain.Clear();
        for (int at = _arrivals.Count - 1; _arrivals[at].Parent != SearchTreeNode.Root; at = _arrivals[at].Parent)
            _chain.Add(at);
        while (_chain.Length > 0)
        {
            var arrival = _arrivals[_chain.Pop()];
            transit.Append(arrival.Ride, arrival.Node, route, edges);
        }
    }

    private static bool Improves(VisitMarks marks, long item, int hops)
    {
        var view = marks.View;
        return !view.Has(item) || hops < view[item];
    }

    /// <summary>A round is the arrivals that took one number of rides. They lie together in the list.</summary>
    private bool Search(int to, in Constraints constraints, int middleRound)
    {
        bool mayWalk = transit.AllowsWalks(constraints);
        Rides = 0;
        while (_filling < _arrivals.Count)
        {
            if (mayWalk && WalkRound(to, constraints))
                return true;
            bool isTooLong = Rides > 0 && _arrivals.Length > mostArrivals;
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
                if (RidePaths(at, to, constraints) || CrossEdges(at, to, constraints, onFoot: false))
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
                if (CrossEdges(at, to, constraints, onFoot: true))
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

    private bool TryImprove(VisitMarks marks, long item, int hops)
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
        int latest = _latest[arrival.Node];
        if (latest >= _filling && latest < _arrivals.Count && _arrivals[latest].Node == arrival.Node)
        {
            _arrivals[latest] = arrival;
            _firstBettered = Math.Min(_firstBettered, latest);
            return true;
        }

        _latest[arrival.Node] = _arrivals.Count;
        _arrivals.Add(arrival);
        return true;
    }

    private bool RidePaths(int at, int to, in Constraints constraints)
    {
        var start = _arrivals[at];
        var paths = transit.Index.Paths;
        var visits = transit.Index.Of(start.Node);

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
                hops++;
                if (hops > constraints.MaxHops)
                    break;
                if (constraints.Avoids(node) || !constraints.AllowsLabel(paths.Label(path, position)))
                    break;
                if (!TryImprove(_stepHops, paths.FirstVisit(path) + position, hops))
                    break;
                bool arrived = TryArrive(new(node, hops, at, new(path, board, position)));
                if (arrived && node == to)
                    return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Takes the walks from an arrival, or else rides its edges. Only an edge on no allowed path can still arrive
    /// anywhere by such a ride, because walks and paths came first.
    /// </summary>
    private bool CrossEdges(int at, int to, in Constraints constraints, bool onFoot)
    {
        var start = _arrivals[at];
        var edges = graph.Forward.Of(start.Node);
        int hops = start.Hops + 1;
        if (hops > constraints.MaxHops)
            return false;
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            int label = edges.Label(i);
            if (!constraints.Allows(edges, i) || !Improves(_nodeHops, head, hops))
                continue;
            if (onFoot && (label != transit.WalkLabel || !transit.IsWalk(start.Node, head)))
                continue;
            TryArrive(new(head, hops, at, onFoot ? Ride.Walk(label) : Ride.OverEdge(label)));
            if (head == to)
                return true;
        }

        return false;
    }

    /// <summary>The end of a ride from an earlier arrival.</summary>
    private readonly record struct Arrival(int Node, int Hops, int Parent, Ride Ride);
}
