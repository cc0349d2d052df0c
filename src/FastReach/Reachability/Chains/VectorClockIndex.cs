using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Reachability.Chains;

/// <summary>
/// The transitive closure compressed over a few chains (Jagadish, 1990), which is a vector clock for each node. A
/// chain's time counts its exits, the components with an edge to another chain. A node's clock holds, for each chain,
/// the exits that reach the node. So a source reaches a target on another chain exactly if the target's clock has
/// passed the source's time: one comparison, whatever the distance.
/// </summary>
/// <remarks>
/// A clock changes only where another chain's edge arrives, and the nodes between share it. It is kept as a byte for
/// each chain, over a base of full numbers that many clocks of its chain share. <see cref="DepthBands"/> settle
/// the pairs that lie far apart, without reading a clock.
/// </remarks>
internal sealed unsafe class VectorClockIndex(SectionParts parts) : ChainIndex(parts)
{
    private const int RecordsAhead = 32;
    private const int CellsAhead = 16;

    private readonly Block<Record> _records = parts.Get(Layout.Records);
    private readonly Block<int> _bases = parts.Get(Layout.Bases);
    private readonly Block<byte> _deltas = parts.Get(Layout.Deltas);
    private readonly Block<DepthBands> _bands = parts.Get(Layout.Bands);
    private readonly Shape _shape = parts.Value(Layout.Shape);

    public override Verdict Test(int from, int to)
    {
        var source = _bands[from];
        int band = _bands[to].Own;
        if (IsNear(source, band) == 0)
            return (Verdict)(band >= source.AllReachedFrom ? 1 : 0);
        return (Verdict)Reaches(_records.Start + from, _records.Start + to);
    }

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        var rows = open[..SettleByBands(pairs, answers, open)];
        var records = _records.Start;
        int last = rows.Length - 1;
        for (int i = -RecordsAhead; i <= last && last >= 0; i++)
        {
            var later = pairs[rows[Math.Min(i + RecordsAhead, last)]];
            MemoryHints.Prefetch(records + later.From);
            MemoryHints.Prefetch(records + later.To);
            if (i < -CellsAhead)
                continue;
            var sooner = pairs[rows[Math.Min(i + CellsAhead, last)]];
            var (baseCell, deltaCell) = CellsOf(records + sooner.From, records + sooner.To);
            MemoryHints.Prefetch(_bases.Start + baseCell);
            MemoryHints.Prefetch(_deltas.Start + deltaCell);
            if (i >= 0)
                answers[rows[i]] = Reaches(records + pairs[rows[i]].From, records + pairs[rows[i]].To) != 0;
        }

        return 0;
    }

    public override bool InOneComponent(int a, int b) => _records[a].Component == _records[b].Component;

    /// <summary>1 if source.Own &lt;= band &lt; source.AllReachedFrom, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IsNear(DepthBands source, int band) =>
        (uint)(band - source.Own) < (uint)(source.AllReachedFrom - source.Own) ? 1 : 0;

    /// <summary>Lists the rows that stay open, and returns their number.</summary>
    private int SettleByBands(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> rows)
    {
        var bands = _bands;
        int count = 0;
        for (int row = 0; row < pairs.Length; row++)
        {
            var source = bands[pairs[row].From];
            int band = bands[pairs[row].To].Own;
            answers[row] = band >= source.AllReachedFrom;
            rows[count] = row;
            count += IsNear(source, band);
        }

        return count;
    }

    /// <summary>1 or 0. It takes no branch, so that the cache misses of calls in a row overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reaches(Record* source, Record* target)
    {
        var (baseCell, deltaCell) = CellsOf(source, target);
        int hasPassed = _bases[baseCell] + _deltas[deltaCell] > source->Time ? 1 : 0;
        int shareAChain = ((source->BaseCell ^ target->BaseCell) & _shape.ChainMask) == 0 ? 1 : 0;
        int isInOrder = source->Component >= target->Component ? 1 : 0;
        return isInOrder & (hasPassed | shareAChain);
    }

    /// <summary>Where the target's clock has the source's chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Base, long Delta) CellsOf(Record* source, Record* target)
    {
        int chain = source->BaseCell & _shape.ChainMask;
        long baseCell = (target->BaseCell & ~_shape.ChainMask) + chain;
        long deltaCell = ((long)target->DeltaRow * _shape.DeltaRowBytes) + chain;
        return (baseCell, deltaCell);
    }

    /// <param name="Component">The node's component. No edge leads to a higher one.</param>
    /// <param name="Time">The exits before it on its chain.</param>
    /// <param name="BaseCell">Where its clock's base has its own chain, so that the low bits are that chain.</param>
    /// <param name="DeltaRow">The row of its clock's bytes.</param>
    internal readonly record struct Record(int Component, int Time, int BaseCell, int DeltaRow);

    /// <param name="ChainMask">The length of a base, which is a power of two, less one.</param>
    /// <param name="DeltaRowBytes">The number of chains, rounded up to whole vectors.</param>
    internal readonly record struct Shape(int ChainMask, int DeltaRowBytes);

    internal static class Layout
    {
        public static SectionPart<Shape> Shape => new(FirstOwnPart);

        /// <summary>One for each node.</summary>
        public static SectionPart<Record> Records => new(FirstOwnPart + 1);

        public static SectionPart<int> Bases => new(FirstOwnPart + 2);

        public static SectionPart<byte> Deltas => new(FirstOwnPart + 3);

        /// <summary>One for each node.</summary>
        public static SectionPart<DepthBands> Bands => new(FirstOwnPart + 4);
    }
}
