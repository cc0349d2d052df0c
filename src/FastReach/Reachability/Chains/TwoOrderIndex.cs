using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Two depth-first orders that between them tell all of reachability (Kameda, 1975): a node reaches exactly those that
/// finish no later in both. It suits grids, trees, and other graphs that can be drawn with every edge leading down and
/// none crossing, if each node's edges were given from one side to the other.
/// </summary>
internal sealed unsafe class TwoOrderIndex(SectionParts parts) : ChainIndex(parts)
{
    private const int PairsAhead = 16;

    private readonly Block<Finish> _finishes = parts.Get(FinishesPart);

    /// <summary>One for each node.</summary>
    public static SectionPart<Finish> FinishesPart => new(FirstOwnPart);

    public override Verdict Test(int from, int to) => (Verdict)Dominates(_finishes[from], _finishes[to]);

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        var finishes = _finishes;
        for (int i = 0; i < pairs.Length; i++)
        {
            var later = pairs[Math.Min(i + PairsAhead, pairs.Length - 1)];
            MemoryHints.Prefetch(finishes.Start + later.From);
            MemoryHints.Prefetch(finishes.Start + later.To);
            answers[i] = Dominates(finishes[pairs[i].From], finishes[pairs[i].To]) != 0;
        }

        return 0;
    }

    public override bool InOneComponent(int a, int b) => _finishes[a] == _finishes[b];

    /// <summary>1 if neither difference is negative, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Dominates(Finish source, Finish target) =>
        ~((source.First - target.First) | (source.Second - target.Second)) >>> 31;

    /// <summary>When each of the two searches finished a node's component.</summary>
    internal readonly record struct Finish(int First, int Second);
}
