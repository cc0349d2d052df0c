using System.Numerics;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Pruned landmark labelling (Yano et al., 2013) over the components. Each in turn becomes a hub, and labels what it reaches and
/// what reaches it, except where an earlier hub already joins the two. Invariant: after k hubs, the labels know of every path through
/// one of them. So the build can stop at any hub, and does when it would pass its room or its share of time.
/// </summary>
internal sealed unsafe class HubLabelBuilder
{
    private const long LeastWork = 100_000_000,
        WorkPerItem = 48,
        LeastSpill = 32 << 20,
        SpillPerItem = 4;

    private readonly Components _components;
    private readonly Adjacency _forward,
        _backward;
    private readonly IndexBuild _build;
    private readonly Block<HubRecord> _out,
        _in;
    private readonly Block<int> _order,
        _queue;

    /// <summary>For each component, the latest search that met it; int.MaxValue once it has been a hub.</summary>
    private readonly Block<int> _met;

    /// <summary>For each component, how many nodes it has, up to 2.</summary>
    private readonly Block<byte> _size;
    private readonly Marks _hubMarks;
    private readonly NativeList<int> _spill;
    private readonly bool _byNode;
    private readonly long _fixedBytes;
    private long _work;
    private int _search;

    public HubLabelBuilder(Components components, Adjacency dag, IndexBuild build)
    {
        (_components, _forward, _build) = (components, dag, build);
        long nodes = components.Of.Length,
            count = components.Count;
        _byNode = 4 * count > 3 * nodes && 2 * HubLabels.BytesWith(components, nodes) <= build.Budget;
        build.Claim(_fixedBytes = HubLabels.BytesWith(components, _byNode ? nodes : count), exact: false);

        var scratch = build.Scratch;
        _backward = AdjacencyBuilder.Transpose(dag, scratch, build.Job);
        (_out, _in, _spill, _hubMarks) = (
            scratch.New<HubRecord>(count),
            scratch.New<HubRecord>(count),
            new(scratch),
            new(scratch, count)
        );
        (_queue, _met, _size) = (scratch.New<int>(count), scratch.New<int>(count), scratch.New<byte>(count));
        foreach (int component in components.Of)
            _size[component] = (byte)Math.Min(2, _size[component] + 1);
        _order = HubOrder.Of(dag, _backward, _size, scratch);
    }

    public Parts Build()
    {
        long items = _order.Length + _forward.EdgeCount;
        long mostSpill = Math.Min(
            (_build.Budget - _fixedBytes) / sizeof(int),
            Math.Min(1 << 29, LeastSpill + (SpillPerItem * items))
        );
        int rank = FillMasks();
        for (; rank < _order.Length && _work < LeastWork + (WorkPerItem * items); rank++)
        {
            if ((rank & 1023) == 0)
                _build.Job.Advance(rank, _order.Length);
            int hub = _order[rank];
            if (
                !Label(rank, _forward, _out.Start + hub, _in, mostSpill)
                || !Label(rank, _backward, _in.Start + hub, _out, mostSpill)
            )
                break;
            _met[hub] = int.MaxValue;
        }

        if (rank < _order.Length)
            _build.Job.Notice(
                $"the reach index covers paths through {Wording.Number(rank)} of {Wording.Count(_order.Length, "component")}, as its budget allows, and gives way to search for the rest"
            );
        return Assemble(rank);
    }

    /// <summary>The first hubs need no search: two passes in topological order spread all their bits at once. Returns their number.</summary>
    private int FillMasks()
    {
        _out.Span.Fill(HubRecord.Empty);
        _in.Span.Fill(HubRecord.Empty);
        int masked = Math.Min(HubRecord.MaskedHubs, _order.Count);
        for (int rank = 0; rank < masked; rank++)
            (_out[_order[rank]].Mask, _in[_order[rank]].Mask, _met[_order[rank]]) = (
                1u << rank,
                1u << rank,
                int.MaxValue
            );
        for (int up = 0, down = _order.Count - 1; down >= 0; up++, down--)
        {
            foreach (int head in _forward.Neighbours(up))
                _out[up].Mask |= _out[head].Mask;
            foreach (int tail in _backward.Neighbours(down))
                _in[down].Mask |= _in[tail].Mask;
        }

        return masked;
    }

    /// <summary>Searches one way from a hub. Returns false if it ran out of room; the labels that it gave are still true.</summary>
    private bool Label(int rank, Adjacency adjacency, HubRecord* own, Block<HubRecord> others, long mostSpill)
    {
        int hub = _order[rank],
            search = ++_search,
            end = 1;
        if (adjacency.Neighbours(hub).IsEmpty && _size[hub] == 1)
            return true;
        _hubMarks.Reset();
        var earlier = _hubMarks.View;
        foreach (int other in HubRecord.Hubs(own, _spill.Items))
            earlier.Set(other);
        _queue[0] = hub;
        for (int at = 0; at < end; at++)
        {
            var heads = adjacency.Neighbours(_queue[at]);
            _work += heads.Length;
            foreach (int head in heads)
            {
                if (_met[head] >= search)
                    continue;
                _met[head] = search;
                var record = others.Start + head;
                if ((record->Mask & own->Mask) != 0 || HasAny(record, earlier))
                    continue;
                if (!TryAppend(record, rank, mostSpill))
                    return false;
                _queue[end++] = head;
            }
        }

        // A hub needs itself as a label only if something meets it there.
        return (end == 1 && _size[hub] == 1) || TryAppend(own, rank, mostSpill);
    }

    private bool HasAny(HubRecord* record, MarkView marked)
    {
        var hubs = HubRecord.Hubs(record, _spill.Items);
        _work += 4 + (hubs.Length / 4);
        foreach (int hub in hubs)
        {
            if (marked.Has(hub))
                return true;
        }

        return false;
    }

    /// <summary>A spilled list has room up to the next power of two, and moves when that is full.</summary>
    private bool TryAppend(HubRecord* record, int rank, long mostSpill)
    {
        int count = HubRecord.Hubs(record, _spill.Items).Length;
        if (count < HubRecord.Inline)
        {
            (&record->A)[count] = rank;
            return true;
        }

        if (count == HubRecord.Inline || BitOperations.IsPow2(count))
        {
            int start = _spill.Count,
                room = (int)BitOperations.RoundUpToPowerOf2((uint)count + 1);
            if (start + room > mostSpill)
                return false;
            var moved = _spill.Extend(room).Span;
            HubRecord.Hubs(record, _spill.Items).CopyTo(moved);
            record->B = ~start;
        }

        _spill[~record->B + count] = rank;
        record->C = ~(count + 1);
        return true;
    }

    private Parts Assemble(int hubCount)
    {
        var (arena, of) = (_build.Arena, _components.Of);
        var packed = new NativeList<int>(arena);
        var hubs = arena.New<ulong>(hubCount < _order.Length ? Bits.Words(_order.Length) : 0);
        for (int rank = 0; rank < hubCount && !hubs.IsEmpty; rank++)
            Bits.Set(hubs.Start, _order[rank]);
        return new Parts()
            .Add(Signs(_forward, _out))
            .Add(Signs(_backward, _in))
            .Add(Pack(_out, packed))
            .Add(Pack(_in, packed))
            .Add(packed.Trim())
            .Add(arena.Copy<int>(of.Span))
            .Add(hubs)
            .AddValue(arena, _byNode);
    }

    private Block<byte> Signs(Adjacency adjacency, Block<HubRecord> records)
    {
        var of = _components.Of;
        var signs = _build.Arena.New<byte>((of.Length + 3) / 4);
        for (int node = 0; node < of.Length; node++)
        {
            int component = of[node];
            int sign =
                (records[component].Mask & 1) != 0 ? HubLabels.MeetsTopHub | HubLabels.HasEdge
                : _size[component] > 1 || !adjacency.Neighbours(component).IsEmpty ? HubLabels.HasEdge
                : 0;
            signs[node >> 2] |= (byte)(sign << ((node & 3) * 2));
        }

        return signs;
    }

    /// <summary>Moves the spilled lists together without their spare room, and the records to their final places.</summary>
    private Block<HubRecord> Pack(Block<HubRecord> records, NativeList<int> packed)
    {
        for (int component = 0; component < records.Length; component++)
        {
            if (!records[component].Spills)
                continue;
            int start = packed.Count;
            packed.AddRange(HubRecord.Hubs(records.Start + component, _spill.Items));
            records[component].B = ~start;
        }

        var placed = _build.Arena.New<HubRecord>(_byNode ? _components.Of.Length : records.Length);
        for (int place = 0; place < placed.Length; place++)
            placed[place] = records[_byNode ? _components.Of[place] : place];
        _build.Scratch.Free(records);
        return placed;
    }
}
