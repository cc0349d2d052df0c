using System.Numerics;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Reachability;

internal static class HubOrder
{
    private const int StepsPerOctave = 8,
        Ties = 32,
        Keys = 72 * StepsPerOctave * Ties;

    /// <summary>
    /// The nodes by the product of their degrees, and of their weights if given, the greatest first, by a counting sort. Among
    /// equals, those whose number has more trailing zeros come first: numbers run along a chain, so this halves it again and
    /// again and keeps its labels logarithmic.
    /// </summary>
    public static Block<int> Of(Adjacency forward, Adjacency backward, Block<byte> weights, Arena arena)
    {
        Block<int> first = arena.New<int>(Keys + 1),
            order = arena.New<int>(forward.NodeCount);
        var keys = arena.New<ushort>(order.Length);
        for (int node = 0; node < order.Length; node++)
        {
            // A float's bits are nearly its logarithm, in steps of 2^-23 of an octave.
            float score =
                (forward.Neighbours(node).Length + 1f)
                * (backward.Neighbours(node).Length + 1f)
                * (weights.IsEmpty ? 1 : weights[node]);
            int steps =
                (BitConverter.SingleToInt32Bits(score) - BitConverter.SingleToInt32Bits(1f))
                / ((1 << 23) / StepsPerOctave);
            first[(keys[node] = (ushort)(Keys - 1 - (steps * Ties) - BitOperations.TrailingZeroCount(node + 1))) + 1]++;
        }

        Offsets.SizesToCursors(first);
        for (int node = 0; node < order.Length; node++)
            order[first[keys[node] + 1]++] = node;
        arena.Free(keys);
        return order;
    }
}
