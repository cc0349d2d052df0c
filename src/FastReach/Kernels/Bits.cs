using System.Runtime.CompilerServices;

namespace FastReach.Kernels;

/// <summary>Sets of small integers as arrays of 64-bit words.</summary>
internal static unsafe class Bits
{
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
        for (; done < words; done++)
            into[done] |= from[done];
    }

    private static long OrBlocks<TLanes>(ulong* into, ulong* from, long words)
        where TLanes : struct, ILanes
    {
        long at = 0;
        for (int step = TLanes.Count / 2; at + step <= words; at += step)
            TLanes.Or((int*)(into + at), (int*)(from + at));
        return at;
    }
}
