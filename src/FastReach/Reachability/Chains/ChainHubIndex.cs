using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Hub lists in which a hub is a whole chain: pruned path labelling (Yano et al., 2013). A node lists the first place
/// that it reaches on some chains, and the last place that reaches it on some. One node reaches another exactly if, on
/// some chain, the first's place is not after the second's. Two depth-first orders say no to most other pairs unread.
/// </summary>
internal sealed unsafe class ChainHubIndex(SectionParts parts) : ChainIndex(parts)
{
    private const int RecordsAhead = 24;
    private const int ListsAhead = 12;
    private const int PlacesPerLine = 16;

    /// <summary>The processor follows a longer list by itself.</summary>
    private const int MostPrefetchedPlaces = 6 * PlacesPerLine;

    private readonly Block<Record> _records = parts.Get(Layout.Records);
    private readonly Block<int> _places = parts.Get(Layout.Places);

    public override Verdict Test(int from, int to)
    {
        var source = _records.Start + from;
        var target = _records.Start + to;
        if (IsInOrder(source, target) == 0)
            return Verdict.No;
        bool meet = Simd.Active switch
        {
            Kernel.Vector256 or Kernel.Vector512 => Meet<Lanes256>(source, target),
            Kernel.Vector128 => Meet<Lanes128>(source, target),
            _ => Meet<OneLane>(source, target),
        };
        return meet ? Verdict.Yes : Verdict.No;
    }

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        answers[..pairs.Length].Clear();
        var rows = open[..ListRowsInOrder(pairs, open)];
        if (Simd.Active >= Kernel.Vector256)
            Join<Lanes256>(pairs, rows, answers);
        else if (Simd.Active == Kernel.Vector128)
            Join<Lanes128>(pairs, rows, answers);
        else
            Join<OneLane>(pairs, rows, answers);
        return 0;
    }

    public override bool InOneComponent(int a, int b) => _records[a].Component == _records[b].Component;

    /// <summary>1 if both orders allow a path, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IsInOrder(Record* source, Record* target) =>
        ((source->Component - target->Component) | (target->Backward - source->Backward)) >= 0 ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(int* places, int count)
    {
        count = Math.Min(count, MostPrefetchedPlaces);
        MemoryHints.Prefetch(places);
        MemoryHints.Prefetch(places + count - 1);
        for (int at = PlacesPerLine; at < count; at += PlacesPerLine)
            MemoryHints.Prefetch(places + at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* OutList(Record* record) => _places.Start + record->ListsStart;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* InList(Record* record) => OutList(record) + record->OutCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meet<TLanes>(Record* source, Record* target)
        where TLanes : struct, ILanes =>
        ChainHubJoin.Meet<TLanes>(OutList(source), source->OutCount, InList(target), target->InCount);

    /// <summary>Returns their number.</summary>
    private int ListRowsInOrder(ReadOnlySpan<NodePair> pairs, Span<int> rows)
    {
        var records = _records.Start;
        int count = 0;
        for (int row = 0; row < pairs.Length; row++)
        {
            var later = pairs[Math.Min(row + RecordsAhead, pairs.Length - 1)];
            MemoryHints.Prefetch(records + later.From);
            MemoryHints.Prefetch(records + later.To);

            // Every row is written, and the next overwrites it unless it counts, so there is no branch on the data.
            rows[count] = row;
            count += IsInOrder(records + pairs[row].From, records + pairs[row].To);
        }

        return count;
    }

    private void Join<TLanes>(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<int> rows, Span<bool> answers)
        where TLanes : struct, ILanes
    {
        var records = _records.Start;
        for (int i = -ListsAhead; i < rows.Length; i++)
        {
            if (i + ListsAhead < rows.Length)
            {
                var (from, to) = pairs[rows[i + ListsAhead]];
                Prefetch(OutList(records + from), records[from].OutCount);
                Prefetch(InList(records + to), records[to].InCount);
            }

            if (i >= 0)
                answers[rows[i]] = Meet<TLanes>(records + pairs[rows[i]].From, records + pairs[rows[i]].To);
        }
    }

    /// <param name="Component">
    /// The node's component, as a forward search finishes them: edges lead to lower ones.
    /// </param>
    /// <param name="Backward">Its number as a backward search finishes them: edges lead to higher ones.</param>
    /// <param name="ListsStart">Where the places that it reaches start. Those that reach it follow them.</param>
    /// <param name="OutCount">How many places it reaches.</param>
    /// <param name="InCount">How many places reach it.</param>
    internal readonly record struct Record(
        int Component,
        int Backward,
        uint ListsStart,
        ushort OutCount,
        ushort InCount
    );

    internal static class Layout
    {
        /// <summary>One for each node.</summary>
        public static SectionPart<Record> Records => new(FirstOwnPart);

        public static SectionPart<int> Places => new(FirstOwnPart + 1);
    }
}
