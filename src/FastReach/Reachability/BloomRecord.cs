using System.Runtime.CompilerServices;

namespace FastReach.Reachability;

/// <summary>The start of a component's record in <see cref="BloomIndex"/>. Its bits follow.</summary>
internal unsafe struct BloomRecord
{
    /// <summary>The byte at which its lists start: the forward one, and then the backward one.</summary>
    public long ListsStart;
    public int ForwardCount;
    public int BackwardCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int* Bits(BloomRecord* record) => (int*)(record + 1);
}

/// <summary>
/// How the bits of a record are shared out, in words of 32. First come the hubs that the component reaches, then those
/// that reach it, and then a Bloom filter of its descendants and one of its ancestors. The inward sets are kept
/// complemented, so that whoever reaches another has all of that one's bits.
/// </summary>
/// <param name="RecordBytes">The size of a record, a multiple of two cache lines.</param>
/// <param name="HubWords">The words of hubs in each direction; an even number.</param>
/// <param name="KeyBytes">The size of a key in the lists: 3 or 4.</param>
internal readonly unsafe record struct BloomRecordShape(int RecordBytes, int HubWords, int KeyBytes)
{
    public const int WordBits = 32;

    public int Words => (RecordBytes - sizeof(BloomRecord)) / sizeof(int);

    public int BloomWords => (Words / 2) - HubWords;

    public int HubsAt(bool forward) => forward ? 0 : HubWords;

    public int BloomAt(bool forward) => (2 * HubWords) + (forward ? 0 : BloomWords);

    /// <summary>Reads a key with its sign. It may touch the byte after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KeyAt(byte* place)
    {
        int spareBits = 8 * (sizeof(int) - KeyBytes);
        return (Unsafe.ReadUnaligned<int>(place) << spareBits) >> spareBits;
    }

    /// <summary>Whether some hub that the source reaches also reaches the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ShareAHub(BloomRecord* source, BloomRecord* target)
    {
        ulong* reached = (ulong*)BloomRecord.Bits(source);
        ulong* notReaching = (ulong*)(BloomRecord.Bits(target) + HubWords);
        ulong common = 0;
        for (int at = 0; at < HubWords / 2; at++)
            common |= reached[at] & ~notReaching[at];
        return common != 0;
    }
}
