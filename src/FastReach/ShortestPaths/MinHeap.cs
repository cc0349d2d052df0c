using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.ShortestPaths;

/// <summary>
/// A four-way heap of nodes by cost. A node whose cost falls is pushed again, and the caller passes over its stale entry.
/// Costs are not negative, so their bits compare as integers, and picking the least child takes no branch.
/// </summary>
internal sealed unsafe class MinHeap(Arena arena)
{
    /// <summary>Every place past the last entry holds this, so a node always has four children to compare.</summary>
    private const long Vacant = long.MaxValue;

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
        if (_count + 4 >= _entries.Length)
            Grow();
        var entries = _entries;
        long key = BitConverter.DoubleToInt64Bits(cost),
            at = _count++;
        for (long parent; at > 0 && entries[parent = (at - 1) >> 2].Key > key; at = parent)
            entries[at] = entries[parent];
        entries[at].Key = key;
        entries[at].Node = node;
    }

    public void Pop()
    {
        var entries = _entries;
        long count = --_count,
            at = 0;
        var last = entries[count];
        entries[count].Key = Vacant;
        if (count == 0)
            return;
        for (long child; (child = (4 * at) + 1) < count; at = child)
        {
            long left = child + (entries[child + 1].Key < entries[child].Key ? 1 : 0),
                right = child + 2 + (entries[child + 3].Key < entries[child + 2].Key ? 1 : 0);
            child = left + ((right - left) & ((entries[right].Key - entries[left].Key) >> 63));
            if (entries[child].Key >= last.Key)
                break;
            entries[at] = entries[child];
        }

        entries[at] = last;
    }

    private void Grow()
    {
        _entries = arena.Resize(_entries, Math.Max(256, 2 * _entries.Length));
        for (long i = _count; i < _entries.Length; i++)
            _entries[i].Key = Vacant;
    }

    private struct Entry
    {
        public long Key;
        public int Node;
    }
}
