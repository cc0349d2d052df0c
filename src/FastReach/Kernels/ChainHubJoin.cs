using System.Runtime.CompilerServices;

namespace FastReach.Kernels;

/// <summary>
/// Joins two ascending lists of places on chains. A place is one number, in which a chain is an aligned range: the top
/// bits tell how many low bits are the position. Longer chains have lower numbers.
/// </summary>
internal static unsafe class ChainHubJoin
{
    /// <summary>
    /// The bits below those that tell a chain's octave, the exponent of the power of two that holds it.
    /// </summary>
    public const int OctaveShift = 26;

    /// <summary>A list is read in whole vectors, so this many readable numbers must follow the last.</summary>
    public const int Padding = 16;

    /// <summary>The first place of the chains of one octave.</summary>
    public static int FirstPlaceOf(int octave) => (OctaveShift - octave) << OctaveShift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OctaveOf(int place) => OctaveShift - (place >> OctaveShift);

    /// <summary>
    /// Whether some chain has a place in the first list at or before its place in the second. It looks for each place
    /// of the first in a vector of the second, which moves on only once it lies wholly below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Meet<TLanes>(int* reached, int reachedCount, int* reaching, int reachingCount)
        where TLanes : struct, ILanes
    {
        int* end = reached + reachedCount;
        for (; reachingCount > 0; reachingCount -= TLanes.Count)
        {
            // A bit for each lane that holds a place of the list.
            int lanes = Math.Min(reachingCount, TLanes.Count);
            uint inList = (1u << lanes) - 1;
            int lastPlace = reaching[lanes - 1];
            for (; reached < end && *reached <= lastPlace; reached++)
            {
                // The first place of the next chain: (place / 2^octave + 1) * 2^octave.
                int place = *reached;
                int pastChain = (place | ((1 << OctaveOf(place)) - 1)) + 1;
                if ((TLanes.Below(reaching, pastChain) & ~TLanes.Below(reaching, place) & inList) != 0)
                    return true;
            }

            reaching += TLanes.Count;
        }

        return false;
    }
}
