using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Reachability;

/// <summary>
/// Two-hop labels: one node reaches another if some hub that the first reaches also reaches the second. A block of pairs passes
/// three sieves, each without a branch on the data and each prefetching for the next:
/// 1. Two bits a node and direction, small enough to stay in the cache: has it an edge that way, and does it meet the top hub?
/// 2. One <see cref="HubRecord"/> a node and direction.
/// 3. The few lists that spill, by a merge-join.
/// If the build stopped before every component had been a hub, pairs that no hub joins are left to a search.
/// </summary>
internal sealed unsafe class HubLabels(Parts parts) : ReachIndex
{
    public const int HasEdge = 1,
        MeetsTopHub = 2;

    private const int Ahead = 24;

    private readonly Block<byte> _outSigns = parts.Get<byte>(0),
        _inSigns = parts.Get<byte>(1);
    private readonly Block<HubRecord> _out = parts.Get<HubRecord>(2),
        _in = parts.Get<HubRecord>(3);
    private readonly Block<int> _spill = parts.Get<int>(4),
        _component = parts.Get<int>(5);

    /// <summary>A bit for each component that has been a hub; empty if all have.</summary>
    private readonly Block<ulong> _hubs = parts.Get<ulong>(6);

    /// <summary>Whether records are by node, which saves a read, or by component, which saves room where components are large.</summary>
    private readonly bool _byNode = parts.Value<bool>(7);

    public override bool IsComplete => _hubs.IsEmpty;

    /// <summary>The size of the index, but for the lists that spill.</summary>
    public static long BytesWith(Components components, long records) =>
        (2 * records * sizeof(HubRecord)) + (components.Of.Length * 9 / 2) + (components.Count / 8) + 16;

    public override Verdict Test(int from, int to)
    {
        int signs = Signs(_outSigns, _inSigns, from, to);
        if (signs != HasEdge || from == to)
            return signs != 0 || from == to ? Verdict.Yes : Verdict.No;
        HubRecord* a = _out.Start + Place(from),
            b = _in.Start + Place(to);
        return HubRecord.Meet(a, b) != 0 ? Verdict.Yes
            : a->Spills || b->Spills || !IsComplete ? TestLists(from, to)
            : Verdict.No;
    }

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        fixed (NodePair* input = pairs)
        fixed (bool* output = answers[..pairs.Length])
        fixed (int* rows = open[..pairs.Length])
        {
            int count = SieveBySigns(input, pairs.Length, (byte*)output, rows);
            count = SieveByRecords(input, (byte*)output, rows, count);
            int left = 0;
            for (int i = 0; i < count; i++)
            {
                if (i + 4 < count)
                    PrefetchLists(input[rows[i + 4]]);
                var verdict = TestLists(input[rows[i]].From, input[rows[i]].To);
                output[rows[i]] = verdict == Verdict.Yes;
                if (verdict == Verdict.Maybe)
                    rows[left++] = rows[i];
            }

            return left;
        }
    }

    public override bool InOneComponent(int a, int b) => _component[a] == _component[b];

    public override bool IsHub(int node) => IsComplete || Bits.Has(_hubs.Start, _component[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Signs(Block<byte> outSigns, Block<byte> inSigns, int from, int to) =>
        (outSigns[(uint)from >> 2] >> ((from & 3) * 2)) & (inSigns[(uint)to >> 2] >> ((to & 3) * 2)) & 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int node) => _byNode ? node : _component[node];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SieveBySigns(NodePair* pairs, int length, byte* answers, int* rows)
    {
        var (outSigns, inSigns) = (_outSigns, _inSigns);
        long count = 0;
        for (long i = 0; i < length; i++)
        {
            var (from, to) = (pairs[i].From, pairs[i].To);
            int signs = Signs(outSigns, inSigns, from, to) | ((from == to ? 1 : 0) * MeetsTopHub);
            answers[i] = (byte)(signs >> 1);
            rows[count] = (int)i;
            count += signs == HasEdge ? 1 : 0;
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SieveByRecords(NodePair* pairs, byte* answers, int* rows, int count)
    {
        HubRecord* outs = _out.Start,
            ins = _in.Start;
        int left = 0,
            incomplete = IsComplete ? 0 : 1;
        for (int i = -Ahead; i < count; i++)
        {
            if (i + Ahead < count)
            {
                var ahead = pairs + rows[i + Ahead];
                Memory.Prefetch(outs + Place(ahead->From));
                Memory.Prefetch(ins + Place(ahead->To));
            }

            if (i < 0)
                continue;
            int row = rows[i];
            HubRecord* a = outs + Place(pairs[row].From),
                b = ins + Place(pairs[row].To);
            int meet = HubRecord.Meet(a, b);
            answers[row] = (byte)meet;
            rows[left] = row;
            left += ((a->Spills ? 1 : 0) | (b->Spills ? 1 : 0) | incomplete) & ~meet;
        }

        return left;
    }

    private void PrefetchLists(NodePair pair)
    {
        Memory.Prefetch(_spill.Start + ~_out[Place(pair.From)].B);
        Memory.Prefetch(_spill.Start + ~_in[Place(pair.To)].B);
    }

    private Verdict TestLists(int from, int to)
    {
        int i = 0,
            j = 0,
            source = Place(from),
            target = Place(to);
        if (
            MergeJoin.Next(
                HubRecord.Hubs(_out.Start + source, _spill),
                HubRecord.Hubs(_in.Start + target, _spill),
                ref i,
                ref j
            )
        )
            return Verdict.Yes;
        if (IsComplete)
            return Verdict.No;

        // The source must reach every masked hub that the target does, and the other way about.
        return _component[from] == _component[to] ? Verdict.Yes
            : _component[from] < _component[to]
            || IsHub(from)
            || IsHub(to)
            || (_out[target].Mask & ~_out[source].Mask) != 0
            || (_in[source].Mask & ~_in[target].Mask) != 0
                ? Verdict.No
            : Verdict.Maybe;
    }
}
