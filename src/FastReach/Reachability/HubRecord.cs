using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastReach.Arrays;

namespace FastReach.Reachability;

/// <summary>
/// The hubs that a node reaches, or that reach it, in 16 bytes: a bit for each of the first 32 hubs, and up to three more by
/// rank, padded with -1. A longer list spills to a shared array: then A is its first hub, B the complement of its start and C the
/// complement of its length. Whatever is not a hub is negative, so two records compare without a branch.
/// </summary>
internal unsafe struct HubRecord
{
    public const int MaskedHubs = 32,
        Inline = 3;

    public uint Mask;
    public int A,
        B,
        C;

    public static HubRecord Empty =>
        new()
        {
            A = -1,
            B = -1,
            C = -1,
        };

    public readonly bool Spills => C < -1;

    /// <summary>1 if the records themselves show a common hub, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Meet(HubRecord* a, HubRecord* b)
    {
        Vector128<int> x = Vector128.Load((int*)a),
            y = Vector128.Load((int*)b);
        var equal =
            Vector128.Equals(x, y)
            | Vector128.Equals(x, Vector128.Shuffle(y, Vector128.Create(0, 2, 3, 1)))
            | Vector128.Equals(x, Vector128.Shuffle(y, Vector128.Create(0, 3, 1, 2)));
        return ((Vector128.AndNot(equal, x).ExtractMostSignificantBits() & 0b1110) | (a->Mask & b->Mask)) != 0 ? 1 : 0;
    }

    /// <summary>The hubs past the mask, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<int> Hubs(HubRecord* record, Block<int> spill) =>
        record->Spills
            ? spill.Slice(~record->B, ~record->C).Span
            : new(&record->A, Inline + (record->A >> 31) + (record->B >> 31) + (record->C >> 31));
}
