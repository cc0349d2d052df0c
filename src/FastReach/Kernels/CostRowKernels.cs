using System.Runtime.Intrinsics;
using FastReach.Arrays;

namespace FastReach.Kernels;

/// <summary>Passes over rows of costs, in which NaN marks a place that takes no part.</summary>
internal static unsafe class CostRowKernels
{
    /// <summary>best[i] = min(best[i], offset + costs[i]). Returns the least of them, or infinity.</summary>
    public static double Relax(Block<double> best, Block<double> costs, double offset) =>
        Relax(Simd.Active, best, costs, offset);

    public static double Relax(Kernel kernel, Block<double> best, Block<double> costs, double offset)
    {
        double least = double.PositiveInfinity;
        long at = 0;
        if (kernel >= Kernel.Vector256)
        {
            // A comparison with NaN is false, so a NaN stays where it is and is never the least.
            var offsets = Vector256.Create(offset);
            var leasts = Vector256.Create(least);
            for (; at + Vector256<double>.Count <= best.Length; at += Vector256<double>.Count)
            {
                var old = Vector256.Load(best.Start + at);
                var offered = offsets + Vector256.Load(costs.Start + at);
                var better = Vector256.ConditionalSelect(Vector256.LessThan(offered, old), offered, old);
                better.Store(best.Start + at);
                leasts = Vector256.ConditionalSelect(Vector256.LessThan(better, leasts), better, leasts);
            }

            var halves = Vector128.MinNative(leasts.GetLower(), leasts.GetUpper());
            least = double.MinNative(halves[0], halves[1]);
        }

        for (; at < best.Length; at++)
        {
            if (offset + costs[at] < best[at])
                best[at] = offset + costs[at];
            if (best[at] < least)
                least = best[at];
        }

        return least;
    }

    /// <summary>
    /// The first place of a cost. Its bits are looked for, since only integers are searched in vectors.
    /// </summary>
    public static int IndexOf(Block<double> costs, double cost) =>
        costs.As<long>().Span.IndexOf(BitConverter.DoubleToInt64Bits(cost));
}
