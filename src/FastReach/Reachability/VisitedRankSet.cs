using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Reachability;

/// <summary>
/// The keys that a <see cref="BloomPrunedSearch"/> has met, in a hash table by their ranks. It starts small for each
/// search, and so stays in the cache, as a mark for every component would not.
/// </summary>
internal sealed unsafe class VisitedRankSet(Arena arena)
{
    /// <summary>No rank is as great as its complement.</summary>
    private const int Empty = int.MinValue;
    private const int LeastCells = 256;
    private const int Growth = 4;

    /// <summary>A table this empty is seldom probed twice.</summary>
    private const int CellsPerKey = 4;

    /// <summary>2^32 over the golden ratio, which spreads near ranks far apart.</summary>
    private const uint Multiplier = 0x9e3779b9;

    private readonly NativeList<int> _room = new(arena);
    private readonly NativeList<int> _keys = new(arena);
    private Block<int> _cells;
    private int _shift;

    public void Clear()
    {
        _keys.Clear();
        Resize(LeastCells);
    }

    /// <summary>The cell that holds a rank's key, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* Find(int rank)
    {
        long at = ((uint)rank * Multiplier) >> _shift;
        while (_cells[at] != Empty && _cells[at] != rank && _cells[at] != ~rank)
            at = (at + 1) & (_cells.Length - 1);
        return _cells.Start + at;
    }

    /// <summary>Puts a key in the empty cell that <see cref="Find"/> gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int key, int* cell)
    {
        *cell = key;
        _keys.Add(key);
        if (_keys.Length * CellsPerKey > _cells.Length)
            Grow();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        // The hash has 32 bits, and so many cells hold every rank.
        if (_shift == 0)
            return;
        Resize(_cells.Length * Growth);
        foreach (int key in _keys.Items)
            *Find(key < 0 ? ~key : key) = key;
    }

    private void Resize(long cells)
    {
        const int Chunk = 1 << 30;
        _room.Clear();
        _cells = _room.Extend(cells);
        for (long at = 0; at < cells; at += Chunk)
            _cells.Slice(at, Math.Min(Chunk, cells - at)).Span.Fill(Empty);
        _shift = 32 - BitOperations.Log2((ulong)cells);
    }
}
