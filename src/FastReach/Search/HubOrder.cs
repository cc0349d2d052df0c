using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>The order in which nodes become hubs or landmarks.</summary>
internal static class HubOrder
{
    /// <summary>Enough for two degrees of 32 bits each and a weight of 8 bits.</summary>
    private const int Octaves = 72;

    /// <summary>Scores within one step count as equal.</summary>
    private const int StepsPerOctave = 8;

    /// <summary>A positive int has fewer trailing zeros than this.</summary>
    private const int Ties = 32;

    private const int Keys = Octaves * StepsPerOctave * Ties;

    /// <summary>The nodes by the product of their degrees, and of their weights if given, the greatest first.</summary>
    public static Block<int> Of(Adjacency forward, Adjacency backward, Block<byte> weights, Arena arena)
    {
        var scores = arena.New<float>(forward.NodeCount);
        for (int node = 0; node < scores.Length; node++)
            scores[node] = Degrees(forward, backward, node) * (weights.IsEmpty ? 1 : weights[node]);
        return ByScore(scores, arena);
    }

    /// <summary>Each node's place in an order.</summary>
    public static Block<int> Ranks(Block<int> order, Arena arena)
    {
        var rankOf = arena.New<int>(order.Length);
        for (int rank = 0; rank < order.Length; rank++)
            rankOf[order[rank]] = rank;
        return rankOf;
    }

    public static float Degrees(Adjacency forward, Adjacency backward, int node) =>
        (forward.Neighbours(node).Length + 1f) * (backward.Neighbours(node).Length + 1f);

    /// <summary>
    /// The nodes by scores of at least 1, which it frees, the greatest first, by a counting sort. Among equals, those
    /// whose number has more trailing zeros come first: numbers run along a chain, so this halves it again and again
    /// and keeps its hub lists logarithmic.
    /// </summary>
    public static Block<int> ByScore(Block<float> scores, Arena arena)
    {
        var first = arena.New<int>(Keys + 1);
        var order = arena.New<int>(scores.Length);
        var keys = arena.New<ushort>(order.Length);
        for (int node = 0; node < order.Length; node++)
        {
            int steps = Math.Clamp(LogSteps(scores[node]), 0, (Octaves * StepsPerOctave) - 1);
            int priority = (steps * Ties) + BitOperations.TrailingZeroCount(node + 1);
            ushort key = (ushort)(Keys - 1 - priority);
            keys[node] = key;
            first[key + 1]++;
        }

        Offsets.SizesToCursors(first);
        for (int node = 0; node < order.Length; node++)
        {
            ref int cursor = ref first[keys[node] + 1];
            order[cursor++] = node;
        }

        arena.Free(keys);
        arena.Free(scores);
        return order;
    }

    /// <summary>About log2(score) * <see cref="StepsPerOctave"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LogSteps(float score)
    {
        // A float's bits are nearly its logarithm, in steps of 2^-23 of an octave.
        const int FloatStepsPerOctave = 1 << 23;
        int floatSteps = BitConverter.SingleToInt32Bits(score) - BitConverter.SingleToInt32Bits(1f);
        return floatSteps / (FloatStepsPerOctave / StepsPerOctave);
    }
}
