using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Reachability;

/// <summary>
/// 2-hop labelling: one node reaches another if some hub that the first reaches also reaches the second. A block of
/// pairs passes three stages, each without a branch on the data and each prefetching for the next:
/// 1. Two bits a node and direction (its sign), small enough to stay in the cache: has it an edge that way, and does it
///    meet the top hub?
///    Where lists are long, a <see cref="ReachabilitySketch"/> follows.
/// 2. One <see cref="HubRecord"/> a node and direction.
/// 3. The lists that spill: their tails, and then the whole of them.
/// If the build stopped before every component had been a hub, pairs that no hub joins are left to a search.
/// </summary>
internal sealed unsafe class TwoHopIndex(SectionParts parts) : ReachIndex
{
    public const int HasEdge = 1;
    public const int MeetsTopHub = 2;
    public const int SignsPerByte = 4;

    /// <summary>How many pairs ahead the second stage loads records.</summary>
    private const int RecordsAhead = 24;

    /// <summary>How many pairs ahead the third stage loads lists.</summary>
    private const int ListsAhead = 8;

    private readonly Block<byte> _outSigns = parts.Get(Layout.OutSigns);
    private readonly Block<byte> _inSigns = parts.Get(Layout.InSigns);
    private readonly Block<HubRecord> _out = parts.Get(Layout.OutRecords);
    private readonly Block<HubRecord> _in = parts.Get(Layout.InRecords);
    private readonly Block<int> _spill = parts.Get(Layout.Spill);
    private readonly Block<int> _componentOf = parts.Get(Layout.ComponentOf);
    private readonly Block<ulong> _wasHub = parts.Get(Layout.WasHub);
    private readonly Block<ulong> _sketches =
        parts.Count > Layout.Sketches.Place ? parts.Get(Layout.Sketches) : default;
    private readonly bool _byNode = parts.Value(Layout.ByNode);

    public override bool IsComplete => _wasHub.IsEmpty;

    /// <summary>The size of the index, but for the lists that spill.</summary>
    public static long BytesWith(StronglyConnectedComponents components, long records)
    {
        // For the parts that round up, and for the flag.
        const int Slack = 16;
        long nodes = components.Of.Length;
        long recordBytes = 2 * records * sizeof(HubRecord);
        long signBytes = 2 * nodes / SignsPerByte;
        long componentBytes = nodes * sizeof(int);
        long wasHubBytes = components.Count / 8;
        return recordBytes + signBytes + componentBytes + wasHubBytes + Slack;
    }

    /// <summary>The byte that holds a node's sign: node / <see cref="SignsPerByte"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint SignByte(int node) => (uint)node >> 2;

    /// <summary>Where in its byte a node's sign starts: (node % <see cref="SignsPerByte"/>) * 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SignShift(int node) => (node & 3) * 2;

    public override Verdict Test(int from, int to)
    {
        int signs = CommonSigns(_outSigns, _inSigns, from, to);
        if (signs != HasEdge || from == to)
            return signs != 0 || from == to ? Verdict.Yes : Verdict.No;

        if (!_sketches.IsEmpty && !ReachabilitySketch.MayReach(_sketches[from], _sketches[to]))
            return Verdict.No;

        HubRecord* source = _out.Start + Place(from);
        HubRecord* target = _in.Start + Place(to);
        if (HubRecord.Meet(source, target) != 0)
            return Verdict.Yes;
        if (source->Spills || target->Spills || !IsComplete)
            return TestLists(from, to);
        return Verdict.No;
    }

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        // Each stage answers the listed rows, moves those that are still open to the front and returns their number.
        fixed (NodePair* input = pairs)
        fixed (bool* output = answers[..pairs.Length])
        fixed (int* rows = open[..pairs.Length])
        {
            int count = SettleBySigns(input, pairs.Length, (byte*)output, rows);
            if (!_sketches.IsEmpty)
                count = SettleBySketches(input, rows, count);
            count = SettleByRecords(input, (byte*)output, rows, count);

            if (IsComplete && SortedIntersection.HasVectors(Simd.Active))
                count = SettleByTails(input, output, rows, count);
            return SettleByLists(input, output, rows, count);
        }
    }

    public override bool InOneComponent(int a, int b) => _componentOf[a] == _componentOf[b];

    public override bool IsHub(int node) => IsComplete || BitSets.Has(_wasHub.Start, _componentOf[node]);

    /// <summary>The bits that are both in the source's outward sign and in the target's inward one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CommonSigns(Block<byte> outSigns, Block<byte> inSigns, int from, int to)
    {
        int outward = outSigns[SignByte(from)] >> SignShift(from);
        int inward = inSigns[SignByte(to)] >> SignShift(to);
        return outward & inward & (HasEdge | MeetsTopHub);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block<int> PrefetchTail(Block<int> hubs)
    {
        MemoryHints.Prefetch(hubs.Start + hubs.Length - SortedIntersection.TailLength);
        MemoryHints.Prefetch(hubs.Start + hubs.Length - 1);
        return hubs;
    }

    /// <summary>Where a node's records are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int node) => _byNode ? node : _componentOf[node];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SettleBySigns(NodePair* pairs, int length, byte* answers, int* rows)
    {
        var outSigns = _outSigns;
        var inSigns = _inSigns;
        long count = 0;
        for (long i = 0; i < length; i++)
        {
            int from = pairs[i].From;
            int to = pairs[i].To;

            // A node reaches itself, so it counts as meeting the top hub. That bit, the higher one, is the answer.
            int signs = CommonSigns(outSigns, inSigns, from, to);
            signs |= (from == to ? 1 : 0) * MeetsTopHub;
            answers[i] = (byte)(signs >> 1);
            rows[count] = (int)i;
            count += signs == HasEdge ? 1 : 0;
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SettleBySketches(NodePair* pairs, int* rows, int count)
    {
        ulong* sketches = _sketches.Start;
        int left = 0;
        for (int i = -RecordsAhead; i < count; i++)
        {
            if (i + RecordsAhead < count)
            {
                var ahead = pairs + rows[i + RecordsAhead];
                MemoryHints.Prefetch(sketches + ahead->From);
                MemoryHints.Prefetch(sketches + ahead->To);
            }

            if (i < 0)
                continue;
            int row = rows[i];
            rows[left] = row;
            left += ReachabilitySketch.MayReach(sketches[pairs[row].From], sketches[pairs[row].To]) ? 1 : 0;
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SettleByRecords(NodePair* pairs, byte* answers, int* rows, int count)
    {
        HubRecord* outs = _out.Start;
        HubRecord* ins = _in.Start;
        int incomplete = IsComplete ? 0 : 1;
        int left = 0;
        for (int i = -RecordsAhead; i < count; i++)
        {
            if (i + RecordsAhead < count)
            {
                var ahead = pairs + rows[i + RecordsAhead];
                MemoryHints.Prefetch(outs + Place(ahead->From));
                MemoryHints.Prefetch(ins + Place(ahead->To));
            }

            if (i < 0)
                continue;
            int row = rows[i];
            HubRecord* source = outs + Place(pairs[row].From);
            HubRecord* target = ins + Place(pairs[row].To);
            int meet = HubRecord.Meet(source, target);
            answers[row] = (byte)meet;

            // The row stays if !meet && (either spills || incomplete).
            rows[left] = row;
            int unsure = (source->Spills ? 1 : 0) | (target->Spills ? 1 : 0) | incomplete;
            left += unsure & ~meet;
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SettleByTails(NodePair* pairs, bool* answers, int* rows, int count)
    {
        // Each pair's lists are found once, as they are prefetched, and wait in a ring.
        const int RingSize = 32;
        Block<int>* outLists = stackalloc Block<int>[RingSize];
        Block<int>* inLists = stackalloc Block<int>[RingSize];
        var spill = _spill;
        int left = 0;
        for (int i = -RecordsAhead; i < count; i++)
        {
            if (i + RecordsAhead < count)
            {
                var ahead = pairs + rows[i + RecordsAhead];
                int place = (i + RecordsAhead) & (RingSize - 1);
                outLists[place] = PrefetchTail(HubRecord.PaddedHubs(_out.Start + Place(ahead->From), spill));
                inLists[place] = PrefetchTail(HubRecord.PaddedHubs(_in.Start + Place(ahead->To), spill));
            }

            if (i < 0)
                continue;
            int row = rows[i];
            var outHubs = outLists[i & (RingSize - 1)];
            var inHubs = inLists[i & (RingSize - 1)];
            bool meet = SortedIntersection.InTails(outHubs, inHubs);
            answers[row] = meet;
            rows[left] = row;
            bool hasMore =
                (outHubs.Length > SortedIntersection.TailLength) | (inHubs.Length > SortedIntersection.TailLength);
            left += hasMore & !meet ? 1 : 0;
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SettleByLists(NodePair* pairs, bool* answers, int* rows, int count)
    {
        int left = 0;
        for (int i = -ListsAhead; i < count; i++)
        {
            if (i + ListsAhead < count)
                PrefetchLists(pairs[rows[i + ListsAhead]]);
            if (i < 0)
                continue;
            int row = rows[i];
            var verdict = TestLists(pairs[row].From, pairs[row].To);
            answers[row] = verdict == Verdict.Yes;
            if (verdict == Verdict.Maybe)
                rows[left++] = row;
        }

        return left;
    }

    private void PrefetchLists(NodePair pair)
    {
        HubRecord.PrefetchHubs(_out.Start + Place(pair.From), _spill);
        HubRecord.PrefetchHubs(_in.Start + Place(pair.To), _spill);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict TestLists(int from, int to)
    {
        int source = Place(from);
        int target = Place(to);
        var outHubs = HubRecord.Hubs(_out.Start + source, _spill);
        var inHubs = HubRecord.Hubs(_in.Start + target, _spill);
        if (SortedIntersection.Any(Simd.Active, outHubs, inHubs))
            return Verdict.Yes;
        if (IsComplete)
            return Verdict.No;

        if (_componentOf[from] == _componentOf[to])
            return Verdict.Yes;

        // No edge leads to a higher component, and the lists know of every path through a hub.
        if (_componentOf[from] < _componentOf[to] || IsHub(from) || IsHub(to))
            return Verdict.No;

        // The source must reach every masked hub that the target does, and the other way about.
        if ((_out[target].Mask & ~_out[source].Mask) != 0 || (_in[source].Mask & ~_in[target].Mask) != 0)
            return Verdict.No;
        return Verdict.Maybe;
    }

    internal static class Layout
    {
        public static SectionPart<byte> OutSigns => new(0);

        public static SectionPart<byte> InSigns => new(1);

        public static SectionPart<HubRecord> OutRecords => new(2);

        public static SectionPart<HubRecord> InRecords => new(3);

        /// <summary>The lists that are too long for their records.</summary>
        public static SectionPart<int> Spill => new(4);

        public static SectionPart<int> ComponentOf => new(5);

        /// <summary>A bit for each component that has been a hub; empty if all have.</summary>
        public static SectionPart<ulong> WasHub => new(6);

        /// <summary>
        /// Whether records are by node, which saves a read, or by component, which saves room where components are
        /// large.
        /// </summary>
        public static SectionPart<bool> ByNode => new(7);

        /// <summary>
        /// A <see cref="ReachabilitySketch"/> for each node. Short lists, and version 1, lack this part.
        /// </summary>
        public static SectionPart<ulong> Sketches => new(8);
    }
}
