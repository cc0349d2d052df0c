using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Reachability;

/// <summary>
/// The reach index where complete hub lists would be too large. Components are ranked so that every edge leads down,
/// and each has one record. A shared hub is a yes. The wrong order, or a bit that the target has and the source lacks,
/// is a no. <see cref="InterleavedBloomSearches"/> settles the rest, along the edges that no hub has made needless.
/// </summary>
internal sealed unsafe class BloomIndex(SectionParts parts) : ReachIndex
{
    public const int PartCount = 4;

    private const int LineBytes = 64;
    private const int RanksAhead = 32;
    private const int RecordsAhead = 8;

    private readonly Block<int> _rankOf = parts.Get(Layout.RankOf);
    private readonly Block<byte> _records = parts.Get(Layout.Records);
    private readonly Block<byte> _lists = parts.Get(Layout.Lists);

    public BloomRecordShape Shape { get; } = parts.Value(Layout.Shape);

    public override bool IsComplete => false;

    public override BloomIndex Bloom => this;

    public int RankOf(int node) => _rankOf[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BloomRecord* Record(int rank) => (BloomRecord*)(_records.Start + ((long)rank * Shape.RecordBytes));

    /// <summary>The bytes of a key's list, which leads the way that its side goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<byte> Neighbours(int key, bool forward)
    {
        var record = Record(forward ? key : ~key);
        long forwardBytes = (long)record->ForwardCount * Shape.KeyBytes;
        return forward
            ? _lists.Slice(record->ListsStart, forwardBytes)
            : _lists.Slice(record->ListsStart + forwardBytes, (long)record->BackwardCount * Shape.KeyBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int rank)
    {
        byte* record = (byte*)Record(rank);
        for (int at = 0; at < Shape.RecordBytes; at += 2 * LineBytes)
        {
            MemoryHints.Prefetch(record + at);
            MemoryHints.Prefetch(record + at + LineBytes);
        }
    }

    public override Verdict Test(int from, int to) =>
        Simd.Active switch
        {
            Kernel.Vector512 => Test<Lanes512>(from, to),
            Kernel.Vector256 => Test<Lanes256>(from, to),
            Kernel.Vector128 => Test<Lanes128>(from, to),
            _ => Test<OneLane>(from, to),
        };

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        var rows = open[..SettleByRanks(pairs, answers, open)];
        return Simd.Active switch
        {
            Kernel.Vector512 => SettleByRecords<Lanes512>(pairs, answers, rows),
            Kernel.Vector256 => SettleByRecords<Lanes256>(pairs, answers, rows),
            Kernel.Vector128 => SettleByRecords<Lanes128>(pairs, answers, rows),
            _ => SettleByRecords<OneLane>(pairs, answers, rows),
        };
    }

    public override bool InOneComponent(int a, int b) => _rankOf[a] == _rankOf[b];

    /// <summary>False only if no path that misses every hub leads from one component to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayLead<TLanes>(BloomRecord* source, BloomRecord* target)
        where TLanes : struct, ILanes =>
        BitRowKernels.Covers<TLanes>(BloomRecord.Bits(source), BloomRecord.Bits(target), Shape.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Test<TLanes>(int from, int to)
        where TLanes : struct, ILanes
    {
        int source = _rankOf[from];
        int target = _rankOf[to];
        if (source <= target)
            return source == target ? Verdict.Yes : Verdict.No;
        if (Shape.ShareAHub(Record(source), Record(target)))
            return Verdict.Yes;
        return MayLead<TLanes>(Record(source), Record(target)) ? Verdict.Maybe : Verdict.No;
    }

    /// <summary>Lists the rows whose source lies above their target, and returns their number.</summary>
    private int SettleByRanks(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> rows)
    {
        int count = 0;
        for (int row = 0; row < pairs.Length; row++)
        {
            if (row + RanksAhead < pairs.Length)
            {
                MemoryHints.Prefetch(_rankOf.Start + pairs[row + RanksAhead].From);
                MemoryHints.Prefetch(_rankOf.Start + pairs[row + RanksAhead].To);
            }

            int source = _rankOf[pairs[row].From];
            int target = _rankOf[pairs[row].To];
            answers[row] = source == target;
            rows[count] = row;
            count += source > target ? 1 : 0;
        }

        return count;
    }

    /// <summary>Moves the rows that stay open to the front, and returns their number.</summary>
    private int SettleByRecords<TLanes>(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> rows)
        where TLanes : struct, ILanes
    {
        int left = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            if (i + RecordsAhead < rows.Length)
            {
                var ahead = pairs[rows[i + RecordsAhead]];
                Prefetch(_rankOf[ahead.From]);
                Prefetch(_rankOf[ahead.To]);
            }

            int row = rows[i];
            var source = Record(_rankOf[pairs[row].From]);
            var target = Record(_rankOf[pairs[row].To]);
            bool shareAHub = Shape.ShareAHub(source, target);
            answers[row] = shareAHub;
            rows[left] = row;
            left += !shareAHub & MayLead<TLanes>(source, target) ? 1 : 0;
        }

        return left;
    }

    internal static class Layout
    {
        public static SectionPart<BloomRecordShape> Shape => new(0);

        /// <summary>The rank of each node's component.</summary>
        public static SectionPart<int> RankOf => new(1);

        /// <summary>For each rank, a <see cref="BloomRecord"/> and its bits.</summary>
        public static SectionPart<byte> Records => new(2);

        /// <summary>
        /// The neighbours of each rank, nearest first. Backward ones are complemented, so that both kinds descend.
        /// </summary>
        public static SectionPart<byte> Lists => new(3);
    }
}
