using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.ShortestPaths;

/// <summary>
/// A four-way heap of nodes by cost. A node whose cost falls is pushed again, and the caller passes over its stale
/// entry. Costs are not negative, so their bits compare as integers, and picking the least child takes no branch.
/// </summary>
internal sealed unsafe class MinHeap(Arena arena)
{
    /// <summary>Every place past the last entry holds this, so a node always has four children to compare.</summary>
    private const long Vacant = long.MaxValue;

    private const int Children = 4;
    private const int FirstRoom = 256;

    private Block<Entry> _entries;
    private long _count;

    public bool IsEmpty => _count == 0;

    public double LeastCost => BitConverter.Int64BitsToDouble(_entries[0].Key);

    public int LeastNode => _entries[0].Node;

    public void Clear()
    {
        for (; _count > 0; _count--)
            _entries[_count - 1].Key = Vacant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int node, double cost)
    {
        if (_count + Children >= _entries.Length)
            Grow();
        var entries = _entries;
        long key = BitConverter.DoubleToInt64Bits(cost);
        long at = _count;
        _count++;
        while (at > 0)
        {
            long parent = ParentOf(at);
            if (entries[parent].Key <= key)
                break;
            entries[at] = entries[parent];
            at = parent;
        }

        entries[at].Key = key;
        entries[at].Node = node;
    }

    public void Pop()
    {
        var entries = _entries;
        _count--;
        long count = _count;
        var last = entries[count];
        entries[count].Key = Vacant;
        if (count == 0)
            return;
        long at = 0;
        while (FirstChildOf(at) < count)
        {
            long child = LeastOfFour(entries, FirstChildOf(at));
            if (entries[child].Key >= last.Key)
                break;
            entries[at] = entries[child];
            at = child;
        }

        entries[at] = last;
    }

    /// <summary>(at - 1) / 4, for any place but the root's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ParentOf(long at) => (at - 1) >> 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FirstChildOf(long at) => (Children * at) + 1;

    /// <summary>The place of the least key among four entries in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long LeastOfFour(Block<Entry> entries, long first)
    {
        long left = first + (entries[first + 1].Key < entries[first].Key ? 1 : 0);
        long right = first + 2 + (entries[first + 3].Key < entries[first + 2].Key ? 1 : 0);

        // entries[right].Key < entries[left].Key ? right : left, by a mask that is all ones if the right is less.
        long rightIsLess = (entries[right].Key - entries[left].Key) >> 63;
        return left + ((right - left) & rightIsLess);
    }

    private void Grow()
    {
        _entries = arena.Resize(_entries, Math.Max(FirstRoom, 2 * _entries.Length));
        for (long i = _count; i < _entries.Length; i++)
            _entries[i].Key = Vacant;
    }

    private struct Entry
    {
        public long Key;
        public int Node;
    }
}
