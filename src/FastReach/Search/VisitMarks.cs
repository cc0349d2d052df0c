using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>
/// A number for each of some items, all forgotten in constant time: a cell counts only if it is at or above the floor.
/// </summary>
internal sealed unsafe class VisitMarks(Arena arena, long count)
{
    private readonly Block<uint> _cells = arena.New<uint>(count);
    private uint _floor = 1;

    /// <summary>Every cell is below this, so it can be the next floor.</summary>
    private uint _ceiling = 1;

    /// <summary>Forgets every mark. The next ones will be below <paramref name="limit"/>.</summary>
    public void Reset(int limit = 1)
    {
        if (_ceiling > uint.MaxValue - (uint)limit)
        {
            _cells.Clear();
            _ceiling = 1;
        }

        _floor = _ceiling;
        _ceiling += (uint)limit;
    }

    /// <summary>
    /// Says that no mark since the reset reached <paramref name="limit"/>, which puts off the next clearing.
    /// </summary>
    public void Shrink(int limit) => _ceiling = _floor + (uint)limit;

    /// <summary>The marks as a value, which a hot loop keeps in registers. It lasts until the next reset.</summary>
    public MarkView View => new(_cells, _floor);
}

internal readonly struct MarkView(Block<uint> cells, uint floor)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(long item) => cells[item] >= floor;

    /// <summary>The item's mark; negative if it has none.</summary>
    public long this[long item]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (long)cells[item] - floor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(long item, int mark = 0) => cells[item] = floor + (uint)mark;

    /// <summary>Marks an item, and returns whether it had no mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(long item)
    {
        if (Has(item))
            return false;
        Set(item);
        return true;
    }

    public unsafe void Prefetch(long item) => MemoryHints.Prefetch(cells.Start + item);
}
