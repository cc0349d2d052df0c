using System.Runtime.CompilerServices;

namespace FastReach.Kernels;

/// <summary>
/// Sets of small integers as arrays of 64-bit words. Bit b is in word b / 64, written <c>b &gt;&gt; 6</c>, at place
/// b % 64, which needs no code: a shift of a 64-bit word takes its count modulo 64.
/// </summary>
internal static unsafe class BitSets
{
    /// <summary>The words that hold this many bits: bits / 64, rounded up.</summary>
    public static int Words(long bits) => (int)((bits + 63) >> 6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ulong* words, long bit) => ((words[bit >> 6] >> (int)bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ulong* words, long bit) => words[bit >> 6] |= 1UL << (int)bit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Unset(ulong* words, long bit) => words[bit >> 6] &= ~(1UL << (int)bit);

    /// <summary>into[i] |= from[i].</summary>
    public static void Or(ulong* into, ulong* from, long words) => Or(Simd.Active, into, from, words);

    public static void Or(Kernel kernel, ulong* into, ulong* from, long words)
    {
        long done = kernel switch
        {
            Kernel.Vector512 => OrBlocks<Lanes512>(into, from, words),
            Kernel.Vector256 => OrBlocks<Lanes256>(into, from, words),
            Kernel.Vector128 => OrBlocks<Lanes128>(into, from, words),
            _ => 0,
        };
        for (long i = done; i < words; i++)
            into[i] |= from[i];
    }

    /// <summary>Combines as many words as fill whole vectors, and returns their number.</summary>
    private static long OrBlocks<TLanes>(ulong* into, ulong* from, long words)
        where TLanes : struct, ILanes
    {
        int wordsPerVector = TLanes.Count / 2;
        long at = 0;
        for (; at + wordsPerVector <= words; at += wordsPerVector)
            TLanes.Or((int*)(into + at), (int*)(from + at));
        return at;
    }
}
