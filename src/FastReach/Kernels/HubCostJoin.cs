using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastReach.Arrays;

namespace FastReach.Kernels;

/// <summary>
/// The least sum of costs over the hubs that two ascending lists share. A list fills whole blocks; its last is padded
/// with <see cref="NoHub"/> at the cost <see cref="Limit"/>. Vectors compare a block of each, all with all, because a
/// merge would mispredict a branch at every other hub.
/// </summary>
internal static unsafe class HubCostJoin
{
    public const int BlockLength = 8;
    public const int NoHub = int.MaxValue;

    /// <summary>Every real cost is below this, so that the sum of any two entries fits.</summary>
    public const uint Limit = 1 << 30;

    /// <summary>A result of at least this means that no hub is shared.</summary>
    public const uint Apart = 2 * Limit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Least(Kernel kernel, Block<int> a, uint* costsOfA, Block<int> b, uint* costsOfB) =>
        kernel switch
        {
            >= Kernel.Vector256 => LeastByEights(a, costsOfA, b, costsOfB),
            Kernel.Vector128 => LeastByFours(a, costsOfA, b, costsOfB),
            _ => LeastByMerging(a, costsOfA, b, costsOfB),
        };

    private static uint LeastByMerging(Block<int> a, uint* costsOfA, Block<int> b, uint* costsOfB)
    {
        uint least = Apart;
        long i = 0;
        long j = 0;
        while (i < a.Length && j < b.Length)
        {
            if (a[i] == b[j])
                least = Math.Min(least, costsOfA[i] + costsOfB[j]);
            Advance(a, ref i, b, ref j, width: 1);
        }

        return least;
    }

    private static uint LeastByFours(Block<int> a, uint* costsOfA, Block<int> b, uint* costsOfB)
    {
        var apart = Vector128.Create(Apart);
        var least = apart;
        long i = 0;
        long j = 0;
        while (i < a.Length && j < b.Length)
        {
            var hubs = Vector128.Load((uint*)a.Start + i);
            var otherHubs = Vector128.Load((uint*)b.Start + j);
            var otherCosts = Vector128.Load(costsOfB + j);
            var matched = apart;
            for (int turn = 0; turn < Vector128<uint>.Count; turn++)
            {
                matched = Vector128.ConditionalSelect(Vector128.Equals(hubs, otherHubs), otherCosts, matched);
                otherHubs = Vector128.Shuffle(otherHubs, Vector128.Create(1u, 2, 3, 0));
                otherCosts = Vector128.Shuffle(otherCosts, Vector128.Create(1u, 2, 3, 0));
            }

            least = Vector128.Min(least, matched + Vector128.Load(costsOfA + i));
            Advance(a, ref i, b, ref j, Vector128<uint>.Count);
        }

        return LeastLane(least);
    }

    /// <summary>
    /// Turning one block's halves in themselves, and swapping the other's, puts each hub beside each. Those shuffles
    /// are the cheapest.
    /// </summary>
    private static uint LeastByEights(Block<int> a, uint* costsOfA, Block<int> b, uint* costsOfB)
    {
        var apart = Vector256.Create(Apart);
        var least = apart;
        long i = 0;
        long j = 0;
        while (i < a.Length && j < b.Length)
        {
            var hubs = Vector256.Load((uint*)a.Start + i);
            var costs = Vector256.Load(costsOfA + i);
            var swappedHubs = SwapHalves(hubs);
            var otherHubs = Vector256.Load((uint*)b.Start + j);
            var otherCosts = Vector256.Load(costsOfB + j);
            var matched = apart;
            var swappedMatched = apart;
            for (int turn = 0; turn < Vector128<uint>.Count; turn++)
            {
                matched = Vector256.ConditionalSelect(Vector256.Equals(hubs, otherHubs), otherCosts, matched);
                swappedMatched = Vector256.ConditionalSelect(
                    Vector256.Equals(swappedHubs, otherHubs),
                    otherCosts,
                    swappedMatched
                );
                otherHubs = TurnHalves(otherHubs);
                otherCosts = TurnHalves(otherCosts);
            }

            least = Vector256.Min(least, Vector256.Min(matched, SwapHalves(swappedMatched)) + costs);
            Advance(a, ref i, b, ref j, BlockLength);
        }

        return LeastLane(Vector128.Min(least.GetLower(), least.GetUpper()));
    }

    /// <summary>
    /// Leaves the stretch that ends lower, or both if they end alike. Choosing 1 or 0 takes no branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(Block<int> a, ref long i, Block<int> b, ref long j, int width)
    {
        int lastOfA = a[i + width - 1];
        int lastOfB = b[j + width - 1];
        i += width * (lastOfA <= lastOfB ? 1 : 0);
        j += width * (lastOfB <= lastOfA ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> SwapHalves(Vector256<uint> lanes) =>
        Vector256.Shuffle(lanes.AsUInt64(), Vector256.Create(2ul, 3, 0, 1)).AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> TurnHalves(Vector256<uint> lanes) =>
        Vector256.Shuffle(lanes, Vector256.Create(1u, 2, 3, 0, 5, 6, 7, 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LeastLane(Vector128<uint> lanes)
    {
        var pairs = Vector128.Min(lanes, Vector128.Shuffle(lanes, Vector128.Create(2u, 3, 0, 1)));
        return Math.Min(pairs[0], pairs[1]);
    }
}
