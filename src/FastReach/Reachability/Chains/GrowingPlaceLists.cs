using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Reachability.Chains;

/// <summary>
/// The lists of a <see cref="ChainHubIndex"/> in one direction, while they are built. Each has room up to the next
/// power of two, and moves when that is full.
/// </summary>
internal sealed unsafe class GrowingPlaceLists(int componentCount, Arena arena)
{
    private const int LeastRoom = 4;
    private const int EntriesAhead = 16;

    private readonly NativeList<int> _places = new(arena);

    /// <summary>For each list, its start above its 16 bits of length.</summary>
    public Block<long> Heads { get; } = arena.New<long>(componentCount);

    public long PlaceCount { get; private set; }

    public Block<int> this[int component]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_places.Items.Start + (Heads[component] >> 16), (ushort)Heads[component]);
    }

    /// <summary>False if a list would be too long for its record.</summary>
    public bool TryAdd(Block<HubEntry> entries)
    {
        PlaceCount += entries.Length;
        long last = entries.Length - 1;
        for (long i = 0; i <= last; i++)
        {
            MemoryHints.Prefetch(Heads.Start + entries[Math.Min(i + (2 * EntriesAhead), last)].Component);
            var later = this[entries[Math.Min(i + EntriesAhead, last)].Component];
            MemoryHints.Prefetch(later.Start + later.Length);
            if (!TryAdd(entries[i]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd(HubEntry entry)
    {
        ref long head = ref Heads[entry.Component];
        int count = (ushort)head;
        if (count == ushort.MaxValue)
            return false;
        if (count == 0 || (count >= LeastRoom && BitOperations.IsPow2(count)))
        {
            long start = _places.Length;
            var moved = _places.Extend(Math.Max(LeastRoom, 2 * count));
            this[entry.Component].CopyTo(moved);
            head = (start << 16) + count;
        }

        _places[(head >> 16) + count] = entry.Hub;
        head++;
        return true;
    }
}
