using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastReach.Kernels;

/// <summary>
/// Joins two lists of hubs under a label set. An entry is a hub's rank in its high bits and a label mask in its low
/// ones. A list ascends by hub and ends with <see cref="End"/>, and <see cref="PaddingBytes"/> readable bytes follow
/// the last list.
/// </summary>
internal static unsafe class LabelledHubJoin
{
    public const int PaddingBytes = 64;

    /// <summary>The entry that ends a list: the greatest hub, with no label.</summary>
    public static T End<T>(T labelBits)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => T.MaxValue & ~labelBits;

    /// <summary>Whether some hub is in both lists with no forbidden label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Meet<T>(Kernel kernel, T* a, T* b, T labelBits, T forbidden)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> =>
        kernel switch
        {
            Kernel.Vector512 => Meet<T, Lanes512>(a, b, labelBits, forbidden),
            Kernel.Vector256 => Meet<T, Lanes256>(a, b, labelBits, forbidden),
            Kernel.Vector128 => Meet<T, Lanes128>(a, b, labelBits, forbidden),
            _ => Meet<T, OneLane>(a, b, labelBits, forbidden),
        };

    private static bool Meet<T, TLanes>(T* a, T* b, T labelBits, T forbidden)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TLanes : struct, ILanes
    {
        T hub = T.Zero;
        while (true)
        {
            a = Skip<T, TLanes>(a, hub, forbidden);
            b = Skip<T, TLanes>(b, hub, forbidden);
            T hubOfA = *a & ~labelBits;
            T hubOfB = *b & ~labelBits;
            hub = T.Max(hubOfA, hubOfB);
            if (hub == End(labelBits))
                return false;
            if (hubOfA == hubOfB)
                return true;
        }
    }

    /// <summary>
    /// The first entry with at least this hub and no forbidden label. The list's end is one, so nothing past it counts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* Skip<T, TLanes>(T* entries, T hub, T forbidden)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes
    {
        int entriesPerVector = Math.Max(1, TLanes.Count * sizeof(int) / sizeof(T));
        uint lanes = TLanes.Fitting(entries, hub, forbidden);
        while (lanes == 0)
        {
            entries += entriesPerVector;
            lanes = TLanes.Fitting(entries, hub, forbidden);
        }

        return entries + BitOperations.TrailingZeroCount(lanes);
    }
}
