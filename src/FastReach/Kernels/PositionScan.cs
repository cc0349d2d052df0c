using System.Numerics;

namespace FastReach.Kernels;

/// <summary>Picks the entries of a list that come before a position.</summary>
internal static unsafe class PositionScan
{
    /// <summary>Writes each i with positions[i] &lt; limit, in order, and returns their number.</summary>
    public static int Before(ReadOnlySpan<int> positions, int limit, Span<int> picked) =>
        Before(Simd.Active, positions, limit, picked);

    public static int Before(Kernel kernel, ReadOnlySpan<int> positions, int limit, Span<int> picked) =>
        kernel switch
        {
            Kernel.Vector512 => Before<Lanes512>(positions, limit, picked),
            Kernel.Vector256 => Before<Lanes256>(positions, limit, picked),
            Kernel.Vector128 => Before<Lanes128>(positions, limit, picked),
            _ => Before<OneLane>(positions, limit, picked),
        };

    private static int Before<TLanes>(ReadOnlySpan<int> positions, int limit, Span<int> picked)
        where TLanes : struct, ILanes
    {
        int at = 0;
        int count = 0;
        fixed (int* items = positions)
        fixed (int* output = picked[..positions.Length])
        {
            for (; positions.Length - at >= TLanes.Count; at += TLanes.Count)
            {
                // Visits each set bit: lanes & (lanes - 1) is lanes without its lowest one.
                for (uint lanes = TLanes.Below(items + at, limit); lanes != 0; lanes &= lanes - 1)
                    output[count++] = at + BitOperations.TrailingZeroCount(lanes);
            }

            // To avoid a branch, each place is written, and kept only if it is picked.
            for (; at < positions.Length; at++)
            {
                output[count] = at;
                count += items[at] < limit ? 1 : 0;
            }
        }

        return count;
    }
}
