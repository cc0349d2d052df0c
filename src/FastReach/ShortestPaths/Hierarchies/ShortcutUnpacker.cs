using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Replaces each shortcut by its halves until only the graph's own edges are left. A shortcut knows its length, and so
/// where its nodes go. So they can be opened breadth-first, which lets their cache misses overlap.
/// </summary>
internal sealed unsafe class ShortcutUnpacker(Block<ShortcutHalves> allHalves) : IDisposable
{
    private readonly PooledStack<Shortcut> _queue = new();

    /// <summary>Appends a node of the graph, and the nodes along a chain of arcs that starts there.</summary>
    public void Unpack(int from, ReadOnlySpan<int> arcs, PooledStack<int> route)
    {
        int length = 1;
        foreach (int arc in arcs)
            length += allHalves[arc].Hops;

        _queue.Clear();
        fixed (int* nodes = route.Extend(length))
        fixed (Shortcut* queue = _queue.Extend(length + 1))
        {
            nodes[0] = from;
            long count = QueueArcs(arcs, nodes, queue);
            OpenAll(nodes, queue, count);
        }
    }

    public void Dispose() => _queue.Dispose();

    /// <summary>value &lt; 0 ? -1 : 0</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SignMask(int value) => value >> 31;

    /// <summary>half &gt;= 0 ? 1 : 0</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint OneIfShortcut(int half) => (uint)~half >> 31;

    /// <summary>half &gt;= 0 ? half : 0</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShortcutOrZero(int half) => half & ~SignMask(half);

    /// <summary>The place of a shortcut's first node: place &gt;= 0 ? place : ~place - (hops - 1)</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstPlace(int place, int hops) => (place ^ SignMask(place)) - ((hops - 1) & SignMask(place));

    /// <summary>Writes the nodes of the plain edges, queues the shortcuts, and returns how many those are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long QueueArcs(ReadOnlySpan<int> arcs, int* nodes, Shortcut* queue)
    {
        var halves = allHalves;
        long count = 0;
        long place = 1;
        foreach (int arc in arcs)
        {
            int hops = halves[arc].Hops;
            nodes[place] = ~halves[arc].Second;
            queue[count] = new(arc, (int)place);
            count += hops > 1 ? 1 : 0;
            place += hops;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OpenAll(int* nodes, Shortcut* queue, long count)
    {
        var halves = allHalves;
        for (long next = 0; next < count; next++)
        {
            var (first, second, hops) = halves[queue[next].Arc];
            int start = FirstPlace(queue[next].Place, hops);
            int last = start + hops - 1;
            MemoryHints.Prefetch(halves.Start + ShortcutOrZero(first));
            MemoryHints.Prefetch(halves.Start + ShortcutOrZero(second));

            // Each half is written as a node and as a shortcut, and only one of the two stands, which spares a branch.
            nodes[start] = ~first;
            nodes[last] = ~second;
            queue[count] = new(first, start);
            count += OneIfShortcut(first);
            queue[count] = new(second, ~last);
            count += OneIfShortcut(second);
        }
    }

    /// <summary>
    /// A shortcut still to open, with the place of its first node or the complement of the place of its last.
    /// </summary>
    private readonly record struct Shortcut(int Arc, int Place);
}
