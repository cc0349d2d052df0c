using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>
/// The fewest rides, by breadth-first rounds from both ends, the smaller first. A round is one more ride, along a
/// stored path or over one edge, and then all the walks that it leads to. Invariant: until the sides meet, every path
/// takes more rides than their rounds together, so the first meeting has the fewest. A ride stops at a step that its
/// side has taken before, since all beyond has been reached. It does not honour a bound on hops.
/// </summary>
internal sealed unsafe class BidirectionalTransferSearch(GraphData graph, TransitView transit, Arena arena)
{
    /// <summary>How many visits ahead of its use a path is prefetched.</summary>
    private const int Ahead = 4;

    private readonly PathSet _paths = transit.Index.Paths;
    private readonly bool _hasLooseEdges = graph.HasLooseEdges;
    private readonly Side _source = new(isForward: true, graph, transit, arena);
    private readonly Side _target = new(isForward: false, graph, transit, arena);

    /// <summary>The arrivals of the source's side on the path that was found, the last first.</summary>
    private readonly NativeList<int> _firstHalf = new(arena);
    private int _meeting;

    public long Expanded { get; private set; }

    /// <summary>The ends of the path that was found.</summary>
    public NodePair Ends => new(_source.EndOf(_meeting), _target.EndOf(_meeting));

    /// <summary>Whether there is a path from any of some nodes to any of others.</summary>
    public bool Run(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, in Constraints constraints)
    {
        _source.Clear();
        _target.Clear();
        AddEnds(_source, _target, sources, constraints);
        bool met = AddEnds(_target, _source, targets, constraints);
        met = met || Walk(_source, _target, constraints) || Walk(_target, _source, constraints);
        while (!met && _source.RoundSize > 0 && _target.RoundSize > 0)
        {
            met =
                _source.RoundSize <= _target.RoundSize
                    ? AddRound(_source, _target, constraints)
                    : AddRound(_target, _source, constraints);
        }

        _source.Finish();
        _target.Finish();
        return met;
    }

    /// <summary>The edges of the path that was found.</summary>
    public long CountHops() => _source.CountHops(_meeting) + _target.CountHops(_meeting);

    /// <summary>Appends the path that was found, without its first node.</summary>
    public void Trace(PooledStack<int> route, PooledStack<RiddenEdge> edges)
    {
        _firstHalf.Clear();
        for (int at = _source.PlaceOf(_meeting); !_source.IsEnd(at); at = _source.Arrivals[at].Parent)
            _firstHalf.Add(at);
        while (_firstHalf.Length > 0)
        {
            var arrival = _source.Arrivals[_firstHalf.Pop()];
            transit.Append(arrival.Ride, arrival.Node, route, edges);
        }

        var arrivals = _target.Arrivals;
        for (int at = _target.PlaceOf(_meeting); !_target.IsEnd(at); at = arrivals[at].Parent)
            transit.Append(arrivals[at].Ride, arrivals[arrivals[at].Parent].Node, route, edges);
    }

    /// <summary>Returns whether the other side has one of them.</summary>
    private bool AddEnds(Side own, Side other, ReadOnlySpan<int> ends, in Constraints constraints)
    {
        foreach (int end in ends)
        {
            if (!constraints.Avoids(end) && Meets(own, other, end, SearchTreeNode.Root, ride: default))
                return true;
        }

        return false;
    }

    private bool AddRound(Side own, Side other, in Constraints constraints)
    {
        int start = own.RoundStart;
        own.RoundStart = own.Arrivals.Count;
        for (int at = start; at < own.RoundStart; at++)
        {
            Expanded++;
            if (RidePaths(own, other, at, constraints) || (_hasLooseEdges && RideEdges(own, other, at, constraints)))
                return true;
        }

        return Walk(own, other, constraints);
    }

    private bool RidePaths(Side own, Side other, int at, in Constraints constraints)
    {
        var visits = transit.Index.Of(own.Arrivals[at].Node);

        // Of several visits by one path, the one nearest to the other end comes first, which leaves out needless loops.
        int direction = own.IsForward ? -1 : 1;
        int i = own.IsForward ? visits.Count - 1 : 0;
        for (int left = visits.Count; left > 0; left--)
        {
            if (left > Ahead)
                _paths.Prefetch(visits.Paths[i + (Ahead * direction)], visits.Positions[i + (Ahead * direction)]);
            if (RidePath(own, other, at, visits.Paths[i], visits.Positions[i], constraints))
                return true;
            i += direction;
        }

        return false;
    }

    private bool RidePath(Side own, Side other, int at, int path, int start, in Constraints constraints)
    {
        var nodes = _paths[path];
        long firstVisit = _paths.FirstVisit(path);
        int direction = own.IsForward ? 1 : -1;
        for (int position = start + direction; position >= 0 && position < nodes.Length; position += direction)
        {
            // A step is known by the position at which it arrives.
            int step = Math.Max(position, position - direction);
            int node = nodes[position];
            if (constraints.Filters && (constraints.Avoids(node) || !constraints.AllowsLabel(_paths.Label(path, step))))
                return false;
            if (!own.TakenSteps.Add(firstVisit + step))
                return false;
            if (Meets(own, other, node, at, new(path, Math.Min(start, position), Math.Max(start, position))))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Only an edge on no allowed path can still arrive anywhere here, because walks and paths came first.
    /// </summary>
    private bool RideEdges(Side own, Side other, int at, in Constraints constraints)
    {
        var edges = own.Edges.Of(own.Arrivals[at].Node);
        for (int i = 0; i < edges.Count; i++)
        {
            if (constraints.Allows(edges, i) && Meets(own, other, edges.Heads[i], at, Ride.OverEdge(edges.Label(i))))
                return true;
        }

        return false;
    }

    /// <summary>Walks from every arrival of a side's latest round, which the new ones join.</summary>
    private bool Walk(Side own, Side other, in Constraints constraints)
    {
        if (!transit.AllowsWalks(constraints))
            return false;
        for (int at = own.RoundStart; at < own.Arrivals.Count; at++)
        {
            int node = own.Arrivals[at].Node;
            var edges = own.Edges.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                int next = edges.Heads[i];
                if (edges.Label(i) != transit.WalkLabel || constraints.Avoids(next) || own.Places.Has(next))
                    continue;
                bool isWalk = own.IsForward ? transit.IsWalk(node, next) : transit.IsWalk(next, node);
                if (isWalk && Meets(own, other, next, at, Ride.Walk(transit.WalkLabel)))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Arrives at a node unless the side has been there, and returns whether the other side has.</summary>
    private bool Meets(Side own, Side other, int node, int parent, Ride ride)
    {
        if (own.Places.Has(node))
            return false;
        own.Places.Set(node, own.Arrivals.Count);
        own.Arrivals.Add(new(node, parent, ride));
        _meeting = node;
        return other.Places.Has(node);
    }

    /// <summary>A node that a side has reached, and the ride between it and an earlier arrival.</summary>
    private readonly record struct Arrival(int Node, int Parent, Ride Ride);

    /// <summary>What has been reached from the ends on one side, which are the first arrivals.</summary>
    private sealed class Side(bool isForward, GraphData graph, TransitView transit, Arena arena)
    {
        private readonly VisitMarks _places = new(arena, graph.NodeCount);
        private readonly VisitMarks _takenSteps = new(arena, transit.Index.Paths.VisitCount);

        public bool IsForward => isForward;

        public Adjacency Edges => isForward ? graph.Forward : graph.Backward;

        public NativeList<Arrival> Arrivals { get; } = new(arena);

        /// <summary>For each node that has been reached, its place among the arrivals.</summary>
        public MarkView Places => _places.View;

        public MarkView TakenSteps => _takenSteps.View;

        public int RoundStart { get; set; }

        public int RoundSize => Arrivals.Count - RoundStart;

        public void Clear()
        {
            _places.Reset(graph.NodeCount);
            _takenSteps.Reset();
            Arrivals.Clear();
            RoundStart = 0;
        }

        public void Finish() => _places.Shrink(Arrivals.Count);

        public int PlaceOf(int node) => (int)Places[node];

        public bool IsEnd(int at) => Arrivals[at].Parent == SearchTreeNode.Root;

        /// <summary>The end from which a node was reached.</summary>
        public int EndOf(int node)
        {
            int at = PlaceOf(node);
            while (!IsEnd(at))
                at = Arrivals[at].Parent;
            return Arrivals[at].Node;
        }

        public long CountHops(int node)
        {
            long hops = 0;
            for (int at = PlaceOf(node); !IsEnd(at); at = Arrivals[at].Parent)
                hops += Arrivals[at].Ride.Hops;
            return hops;
        }
    }
}
