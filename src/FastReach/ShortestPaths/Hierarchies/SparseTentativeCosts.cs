using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// The costs and parents of a search that reaches few nodes, in a hash table. It stays in the nearest cache, where an
/// array over all nodes would miss at each new one.
/// </summary>
internal sealed unsafe class SparseTentativeCosts
{
    private const int FirstSlots = 1024;

    /// <summary>So sparse a table seldom needs a second probe, which would be mispredicted.</summary>
    private const int SlotsPerEntry = 8;

    /// <summary>2^32 divided by the golden ratio, which spreads neighbouring numbers evenly.</summary>
    private const uint HashMultiplier = 2654435769;

    private const int Vacant = -1;

    private readonly Arena _arena;
    private readonly NativeList<int> _used;
    private Block<Entry> _slots;
    private int _shift;

    public SparseTentativeCosts(Arena arena)
    {
        _arena = arena;
        _used = new(arena);
        Allocate(FirstSlots);
    }

    public void Clear()
    {
        foreach (int slot in _used.Items)
            _slots[slot] = Entry.None;
        _used.Clear();
    }

    /// <summary>Infinite for a node that has not been reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int node) => SlotOf(node)->Cost;

    public int ParentOf(int node) => SlotOf(node)->Parent;

    /// <summary>Records a cost if it is the node's best yet, and returns the best before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Offer(int node, double cost, int parent)
    {
        var slot = SlotOf(node);
        double before = slot->Cost;
        if (cost >= before)
            return before;
        bool isNew = slot->Node == Vacant;
        *slot = new(node, parent, cost);
        if (isNew)
        {
            _used.Add((int)(slot - _slots.Start));
            if (_used.Length * SlotsPerEntry > _slots.Length)
                Grow();
        }

        return before;
    }

    /// <summary>Appends a node and its parents, back to the start.</summary>
    public void AppendBackward(int node, PooledStack<int> route)
    {
        for (; node != DijkstraFrontier.NoParent; node = ParentOf(node))
            route.Push(node);
    }

    /// <summary>The slot that holds a node, or the vacant one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entry* SlotOf(int node)
    {
        long at = ((uint)node * HashMultiplier) >> _shift;

        // The product is 0 if the slot has the node or is vacant: one branch, which is nearly always predicted.
        while ((long)(_slots[at].Node - node) * (_slots[at].Node - Vacant) != 0)
            at = (at + 1) & (_slots.Length - 1);
        return _slots.Start + at;
    }

    private void Allocate(long slots)
    {
        _slots = _arena.New<Entry>(slots);
        _slots.Span.Fill(Entry.None);
        _shift = 32 - BitOperations.Log2((ulong)slots);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var old = _slots;
        Allocate(2 * old.Length);
        foreach (ref int used in _used.Items)
        {
            var slot = SlotOf(old[used].Node);
            *slot = old[used];
            used = (int)(slot - _slots.Start);
        }

        _arena.Free(old);
    }

    private readonly record struct Entry(int Node, int Parent, double Cost)
    {
        public static Entry None => new(Vacant, DijkstraFrontier.NoParent, double.PositiveInfinity);
    }
}
