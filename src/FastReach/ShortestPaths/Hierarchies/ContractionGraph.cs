using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// The graph during contraction, with one arc at most between two nodes. A removed node keeps the lists that it had,
/// which are then its arcs to nodes higher in the hierarchy. In a symmetric graph a node's two lists are one.
/// </summary>
internal sealed unsafe class ContractionGraph
{
    private readonly Block<Place> _places;
    private readonly NativeList<Arc> _pool;
    private readonly long _listsPerNode;

    public ContractionGraph(GraphData graph, Arena arena)
    {
        IsSymmetric = graph.IsSymmetric();
        _listsPerNode = IsSymmetric ? 1 : 2;
        _places = arena.New<Place>(_listsPerNode * graph.NodeCount);
        _pool = new(arena);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Copy(node, graph.Forward.Of(node), ref OutPlace(node));
            if (!IsSymmetric)
                Copy(node, graph.Backward.Of(node), ref InPlace(node));
            ArcsLeft += Out(node).Length;
        }

        ArcsEver = ArcsLeft;
    }

    public bool IsSymmetric { get; }

    public int ArcsPerShortcut => IsSymmetric ? 2 : 1;

    /// <summary>The arcs between nodes that have not been removed.</summary>
    public long ArcsLeft { get; private set; }

    public long ArcsEver { get; private set; }

    /// <summary>Steps taken, here and by whoever searches the graph.</summary>
    public long Work { get; set; }

    /// <summary>A view that lasts until the next shortcut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<Arc> Out(int node) => List(OutPlace(node));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<Arc> In(int node) => List(InPlace(node));

    public void Remove(int node)
    {
        foreach (var arc in Out(node))
            Drop(ref InPlace(arc.Head), node);
        if (!IsSymmetric)
        {
            foreach (var arc in In(node))
                Drop(ref OutPlace(arc.Head), node);
        }
        ArcsLeft -= Out(node).Length + In(node).Length;
    }

    /// <summary>In a symmetric graph that adds its reverse too.</summary>
    public void AddShortcut(int from, Arc arc)
    {
        Put(ref InPlace(arc.Head), arc with { Head = from });
        bool isNew = Put(ref OutPlace(from), arc);
        if (isNew)
        {
            ArcsLeft += ArcsPerShortcut;
            ArcsEver += ArcsPerShortcut;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Place OutPlace(int node) => ref _places[_listsPerNode * node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Place InPlace(int node) => ref _places[(_listsPerNode * (node + 1L)) - 1];

    private Block<Arc> List(Place place) => new(_pool.Items.Start + place.Start, place.Count);

    /// <summary>Copies a node's edges without self loops, and of parallel edges only the lightest.</summary>
    private void Copy(int node, EdgeList edges, ref Place place)
    {
        place.Start = _pool.Length;
        for (int i = 0; i < edges.Count; i++)
        {
            if (edges.Heads[i] == node)
                continue;
            if (i > 0 && edges.Heads[i] == edges.Heads[i - 1])
                _pool[_pool.Length - 1].Weight = Math.Min(_pool[_pool.Length - 1].Weight, edges.Weight(i));
            else
                _pool.Add(new(edges.Heads[i], Arc.Original, edges.Weight(i), Hops: 1));
        }

        place.Count = (int)(_pool.Length - place.Start);
        place.Room = place.Count;
    }

    private int IndexOf(Place place, int head)
    {
        var list = List(place);
        int i = 0;
        while (i < list.Length && list[i].Head != head)
            i++;
        Work += i;
        return i;
    }

    private void Drop(ref Place place, int head)
    {
        int i = IndexOf(place, head);
        place.Count--;
        _pool[place.Start + i] = _pool[place.Start + place.Count];
    }

    /// <summary>Adds an arc, or lets it replace a heavier one. Returns whether the list grew.</summary>
    private bool Put(ref Place place, Arc arc)
    {
        int i = IndexOf(place, arc.Head);
        bool isNew = i == place.Count;
        if (i == place.Room)
        {
            place.Room = (2 * place.Room) + 2;
            var moved = _pool.Extend(place.Room);
            List(place).CopyTo(moved);
            place.Start = _pool.Length - place.Room;
        }

        if (isNew || arc.Weight < _pool[place.Start + i].Weight)
            _pool[place.Start + i] = arc;
        place.Count += isNew ? 1 : 0;
        return isNew;
    }

    /// <summary>Where one list lies in the pool. A list that outgrows its room moves to the end.</summary>
    private struct Place
    {
        public long Start;
        public int Count;
        public int Room;
    }
}
