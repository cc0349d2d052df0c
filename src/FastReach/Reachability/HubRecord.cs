using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastReach.Arrays;

namespace FastReach.Reachability;

/// <summary>
/// The hubs that a node reaches, or that reach it, in 16 bytes: a bit for each of the first 32 hubs, and up to three
/// more by rank, padded with -1. A longer list spills to a shared array: then A is its first hub, B the complement of
/// its start and C the complement of its length. Whatever is not a hub is negative, so two records compare without a
/// branch.
/// </summary>
internal unsafe struct HubRecord
{
    public const int MaskedHubs = 32;

    /// <summary>The most hubs, past the mask, that the record itself holds.</summary>
    public const int Inline = 3;

    private const int NoHub = -1;

    /// <summary>The lanes of A, B and C when a record is read as a vector.</summary>
    private const uint HubLanes = 0b1110;

    public uint Mask;
    public int A;
    public int B;
    public int C;

    public static HubRecord Empty =>
        new()
        {
            A = NoHub,
            B = NoHub,
            C = NoHub,
        };

    public readonly bool Spills => C < NoHub;

    /// <summary>Where the list starts in the shared array, if it spills.</summary>
    public int SpillStart
    {
        readonly get => ~B;
        set => B = ~value;
    }

    /// <summary>The length of the list, if it spills.</summary>
    public int SpillCount
    {
        readonly get => ~C;
        set => C = ~value;
    }

    /// <summary>1 if the records themselves show a common hub, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Meet(HubRecord* a, HubRecord* b)
    {
        // Three rotations of b's hubs put each of them beside each of a's.
        var x = Vector128.Load((int*)a);
        var y = Vector128.Load((int*)b);
        var equal =
            Vector128.Equals(x, y)
            | Vector128.Equals(x, Vector128.Shuffle(y, Vector128.Create(0, 2, 3, 1)))
            | Vector128.Equals(x, Vector128.Shuffle(y, Vector128.Create(0, 3, 1, 2)));

        // A bit for each lane where equal && x >= 0.
        uint commonListed = Vector128.AndNot(equal, x).ExtractMostSignificantBits() & HubLanes;
        uint commonMasked = a->Mask & b->Mask;
        return (commonListed | commonMasked) != 0 ? 1 : 0;
    }

    /// <summary>Starts to load a list that spills. The processor follows a longer one by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchHubs(HubRecord* record, Block<int> spill)
    {
        const int HubsPerLine = 16;
        const int MostHubs = 6 * HubsPerLine;
        if (!record->Spills)
            return;
        int* hubs = spill.Start + record->SpillStart;
        int count = Math.Min(record->SpillCount, MostHubs);
        for (int at = 0; at < count; at += HubsPerLine)
            MemoryHints.Prefetch(hubs + at);
        MemoryHints.Prefetch(hubs + count - 1);
    }

    /// <summary>
    /// As <see cref="Hubs"/>, but without a branch, and with the padding of a list that does not spill.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<int> PaddedHubs(HubRecord* record, Block<int> spill)
    {
        // All ones if the list spills, which picks the second of each pair of values.
        long spills = -(record->Spills ? 1L : 0);
        long start = ((long)&record->A & ~spills) | ((long)(spill.Start + record->SpillStart) & spills);
        long count = (Inline & ~spills) | (record->SpillCount & spills);
        return new((int*)start, count);
    }

    /// <summary>The hubs past the mask, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<int> Hubs(HubRecord* record, Block<int> spill)
    {
        if (record->Spills)
            return spill.Slice(record->SpillStart, record->SpillCount).Span;

        // x >> 31 is -1 for padding and 0 for a hub.
        int count = Inline + (record->A >> 31) + (record->B >> 31) + (record->C >> 31);
        return new(&record->A, count);
    }
}
