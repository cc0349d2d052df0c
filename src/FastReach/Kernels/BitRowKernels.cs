using System.Runtime.CompilerServices;

namespace FastReach.Kernels;

/// <summary>
/// Tests on rows of bits that are at least one vector long. The last vector may overlap the one before it. There is no
/// early exit, which would be mispredicted.
/// </summary>
internal static unsafe class BitRowKernels
{
    /// <summary>Whether every bit of <paramref name="part"/> is set in <paramref name="whole"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers<TLanes>(int* whole, int* part, int length)
        where TLanes : struct, ILanes
    {
        int last = length - TLanes.Count;
        bool covers = TLanes.Covers(whole + last, part + last);
        for (int at = 0; at < last; at += TLanes.Count)
            covers &= TLanes.Covers(whole + at, part + at);
        return covers;
    }
}
