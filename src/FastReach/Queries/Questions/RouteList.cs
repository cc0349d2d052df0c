using FastReach.Arrays;
using FastReach.PathCollections;
using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary>The routes of some pairs, one after another.</summary>
internal sealed class RouteList(Arena arena)
{
    /// <summary>Past this many nodes the routes should be used up, so that long ones take bounded memory.</summary>
    private const int MostNodes = 1 << 16;

    private readonly NativeList<int> _nodes = new(arena);
    private readonly NativeList<RiddenEdge> _rides = new(arena);
    private readonly NativeList<Entry> _entries = new(arena);

    public bool IsFull => _nodes.Length >= MostNodes;

    /// <summary>The nodes of all the routes.</summary>
    public ReadOnlySpan<int> AllNodes => _nodes.Items.Span;

    public FoundRoute this[int route]
    {
        get
        {
            ref var entry = ref _entries[route];
            return new()
            {
                Nodes = NodesOf(route),
                Constraints = entry.Constraints,
                IsRidden = entry.IsRidden,
                Rides = _rides.Items.Slice(entry.FirstRide, entry.RideCount).Span,
                Cost = entry.Cost,
            };
        }
    }

    public ReadOnlySpan<int> NodesOf(int route) =>
        _nodes.Items.Slice(_entries[route].FirstNode, _entries[route].NodeCount).Span;

    public void Add(in FoundRoute route)
    {
        var entry = new Entry
        {
            FirstNode = _nodes.Count,
            NodeCount = route.Nodes.Length,
            FirstRide = _rides.Count,
            RideCount = route.Rides.Length,
            IsRidden = route.IsRidden,
            Constraints = route.Constraints,
            Cost = route.Cost,
        };
        _entries.Add(entry);
        _nodes.AddRange(route.Nodes);
        if (route.IsRidden)
            _rides.AddRange(route.Rides);
    }

    public void Clear()
    {
        _nodes.Clear();
        _rides.Clear();
        _entries.Clear();
    }

    private struct Entry
    {
        public int FirstNode;
        public int NodeCount;
        public int FirstRide;
        public int RideCount;
        public bool IsRidden;
        public Constraints Constraints;
        public double Cost;
    }
}
