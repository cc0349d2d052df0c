using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>An edge, or a shortcut that stands for <c>Hops</c> edges and passes the node <c>Via</c>.</summary>
internal record struct Arc(int Head, int Via, double Weight, int Hops)
{
    public const int Original = -1;
}

/// <summary>
/// The graph during contraction, with one arc at most between two nodes. A removed node keeps the lists that it had, which are then
/// its arcs to nodes higher in the hierarchy.
/// </summary>
internal sealed unsafe class ShrinkingGraph
{
    private readonly Block<Place> _places;
    private readonly NativeList<Arc> _pool;

    public ShrinkingGraph(GraphData graph, Arena arena)
    {
        (_places, _pool) = (arena.New<Place>(2L * graph.NodeCount), new(arena));
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Copy(node, graph.Forward.Of(node), ref _places[2L * node]);
            Copy(node, graph.Backward.Of(node), ref _places[(2L * node) + 1]);
            ArcsLeft += Out(node).Length;
        }

        ArcsEver = ArcsLeft;
    }

    /// <summary>The arcs between nodes that have not been removed.</summary>
    public long ArcsLeft { get; private set; }

    public long ArcsEver { get; private set; }

    /// <summary>Steps taken, here and by whoever searches the graph.</summary>
    public long Work { get; set; }

    /// <summary>A view that lasts until the next shortcut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<Arc> Out(int node) => List(_places[2L * node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<Arc> In(int node) => List(_places[(2L * node) + 1]);

    public void Remove(int node)
    {
        foreach (var arc in Out(node))
            Drop(ref _places[(2L * arc.Head) + 1], node);
        foreach (var arc in In(node))
            Drop(ref _places[2L * arc.Head], node);
        ArcsLeft -= Out(node).Length + In(node).Length;
    }

    public void AddShortcut(int from, Arc arc)
    {
        Put(ref _places[(2L * arc.Head) + 1], arc with { Head = from });
        if (Put(ref _places[2L * from], arc))
            (ArcsLeft, ArcsEver) = (ArcsLeft + 1, ArcsEver + 1);
    }

    private Block<Arc> List(Place place) => new(_pool.Items.Start + place.Start, place.Count);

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
                _pool.Add(new(edges.Heads[i], Arc.Original, edges.Weight(i), 1));
        }

        place.Count = place.Room = (int)(_pool.Length - place.Start);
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

    private void Drop(ref Place place, int head) =>
        _pool[place.Start + IndexOf(place, head)] = _pool[place.Start + --place.Count];

    /// <summary>Adds an arc, or lets it replace a heavier one. Returns whether the list grew.</summary>
    private bool Put(ref Place place, Arc arc)
    {
        int i = IndexOf(place, arc.Head);
        bool isNew = i == place.Count;
        if (i == place.Room)
        {
            var moved = _pool.Extend(place.Room = (2 * place.Room) + 2);
            List(place).CopyTo(moved);
            place.Start = _pool.Length - place.Room;
        }

        if (isNew || arc.Weight < _pool[place.Start + i].Weight)
            _pool[place.Start + i] = arc;
        place.Count += isNew ? 1 : 0;
        return isNew;
    }

    private struct Place
    {
        public long Start;
        public int Count,
            Room;
    }
}
