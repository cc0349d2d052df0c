using System.Numerics;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;
using Layout = FastReach.Reachability.TwoHopIndex.Layout;

namespace FastReach.Reachability;

/// <summary>The time that labels may take, in edges read.</summary>
/// <param name="Given">What they may take from the start.</param>
/// <param name="Earned">What they may take besides, in proportion to the hubs that are finished.</param>
internal readonly record struct WorkLimit(long Given, long Earned = 0);

/// <summary>
/// Pruned landmark labelling (Yano et al., 2013) over the components. Each in turn becomes a hub, and labels what it
/// reaches and what reaches it, except where an earlier hub already joins the two. Invariant: after k hubs, the labels
/// know of every path through one of them. So the build can stop at any hub, and does when it would pass its room or
/// its share of time.
/// </summary>
internal sealed unsafe class TwoHopIndexBuilder : IDisposable
{
    /// <summary>The most hubs that are worth a try: a growing list leaves spare room behind it.</summary>
    public const long MostHubs = SpillCap / 2;

    // What reading a list counts for, in edges.
    private const int WorkPerList = 4;
    private const int HubsPerWork = 4;

    /// <summary>The most places for spilled lists, with their spare room, so that every place is an int.</summary>
    private const long SpillCap = 1 << 30;

    /// <summary>How far ahead in its queue a search loads lists.</summary>
    private const int ListsAhead = 4;

    private const int HubsPerReport = 1024;

    /// <summary>Later than every search, so that none enters a component that has been a hub.</summary>
    private const int WasHub = int.MaxValue;

    private readonly Condensation _dag;
    private readonly StronglyConnectedComponents _components;
    private readonly Adjacency _forward;
    private readonly Adjacency _backward;
    private readonly IndexBuild _build;
    private readonly Arena _scratch = new();
    private readonly Block<HubRecord> _out;
    private readonly Block<HubRecord> _in;

    /// <summary>The component of each rank.</summary>
    private readonly Block<int> _order;
    private readonly Block<int> _queue;

    /// <summary>For each component, the latest search that met it, or <see cref="WasHub"/>.</summary>
    private readonly Block<int> _metBy;

    /// <summary>For each component, how many nodes it has, up to 2.</summary>
    private readonly Block<byte> _size;

    /// <summary>The hubs in the current hub's own list.</summary>
    private readonly VisitMarks _hubMarks;
    private readonly NativeList<int> _spill;
    private readonly bool _byNode;

    /// <summary>How many more hubs the spilled lists may take.</summary>
    private long _spillLeft;
    private long _work;
    private int _search;

    private TwoHopIndexBuilder(Condensation dag, Block<int> order, long room, IndexBuild build)
    {
        _dag = dag;
        _components = dag.Components;
        _forward = dag.Forward;
        _backward = dag.Backward;
        _size = dag.Sizes;
        _order = order;
        _build = build;

        // Records go by node where that adds less than a third to their number and leaves half the room for lists.
        long nodes = _components.Of.Length;
        long count = dag.Count;
        _byNode = 4 * count > 3 * nodes && 2 * TwoHopIndex.BytesWith(_components, records: nodes) <= room;
        long fixedBytes = TwoHopIndex.BytesWith(_components, records: _byNode ? nodes : count);
        build.Claim(fixedBytes, exact: false);
        _spillLeft = (room - fixedBytes) / sizeof(int);

        _out = _scratch.New<HubRecord>(count);
        _in = _scratch.New<HubRecord>(count);
        _spill = new(_scratch);
        _hubMarks = new(_scratch, count);
        _queue = _scratch.New<int>(count);
        _metBy = _scratch.New<int>(count);
    }

    /// <summary>The labels with hubs in some order, or null if they would take more bytes or work than given.</summary>
    public static SectionParts? Complete(
        Condensation dag,
        Block<int> order,
        long room,
        WorkLimit mostWork,
        IndexBuild build
    )
    {
        using var builder = new TwoHopIndexBuilder(dag, order, room, build);
        int hubCount = builder.FillLists(firstRank: builder.FillMasks(), mostWork);

        return hubCount == dag.Count ? builder.Assemble(hubCount) : null;
    }

    /// <summary>As many labels as the budget and some work allow.</summary>
    public static SectionParts Partial(Condensation dag, Block<int> order, WorkLimit mostWork, IndexBuild build)
    {
        using var builder = new TwoHopIndexBuilder(dag, order, build.Budget, build);
        int hubCount = builder.FillLists(firstRank: builder.FillMasks(), mostWork);

        // This may still run out of memory, and then there is no index to tell of.
        var parts = builder.Assemble(hubCount);
        if (hubCount < dag.Count)
        {
            string covered = $"{MessageText.Number(hubCount)} of {MessageText.Count(dag.Count, "component")}";
            build.Job.Notice(
                $"the reach index covers paths through {covered}, as {build.Limit} allows, "
                    + "and gives way to search for the rest"
            );
        }

        return parts;
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>
    /// The first hubs need no search: two passes in topological order spread all their bits at once. Returns their
    /// number.
    /// </summary>
    private int FillMasks()
    {
        _out.Span.Fill(HubRecord.Empty);
        _in.Span.Fill(HubRecord.Empty);
        int maskedCount = Math.Min(HubRecord.MaskedHubs, _order.Count);
        for (int rank = 0; rank < maskedCount; rank++)
        {
            int hub = _order[rank];
            _out[hub].Mask = 1u << rank;
            _in[hub].Mask = 1u << rank;
            _metBy[hub] = WasHub;
        }

        int last = _order.Count - 1;
        for (int up = 0; up <= last; up++)
        {
            int down = last - up;
            foreach (int head in _forward.Neighbours(up))
                _out[up].Mask |= _out[head].Mask;
            foreach (int tail in _backward.Neighbours(down))
                _in[down].Mask |= _in[tail].Mask;
        }

        return maskedCount;
    }

    /// <summary>Makes hubs of the other components while room and time last. Returns the number of all hubs.</summary>
    private int FillLists(int firstRank, WorkLimit mostWork)
    {
        double earnedPerHub = (double)mostWork.Earned / _order.Length;
        int rank = firstRank;
        for (; rank < _order.Length && _work < mostWork.Given + (earnedPerHub * rank); rank++)
        {
            if (rank % HubsPerReport == 0)
                _build.Job.Advance(rank, _order.Length);
            int hub = _order[rank];
            if (!TryAddHub(rank, _forward, own: _out.Start + hub, others: _in))
                break;
            if (!TryAddHub(rank, _backward, own: _in.Start + hub, others: _out))
                break;
            _metBy[hub] = WasHub;
        }

        return rank;
    }

    /// <summary>
    /// Searches one way from a hub. Returns false if it ran out of room; the labels that it gave are still true.
    /// </summary>
    private bool TryAddHub(int rank, Adjacency adjacency, HubRecord* own, Block<HubRecord> others)
    {
        _search++;

        int hub = _order[rank];
        if (adjacency.Neighbours(hub).IsEmpty && _size[hub] == 1)
            return true;

        _hubMarks.Reset();
        var ownHubs = _hubMarks.View;
        foreach (int earlier in HubRecord.Hubs(own, _spill.Items))
            ownHubs.Set(earlier);

        // A component is tested when it leaves the queue, by when its record and lists have been loaded.
        bool addedAny = false;
        int end = Enqueue(adjacency.Neighbours(hub), adjacency, others, end: 0);
        int loaded = 0;
        for (int at = 0; at < end; at++)
        {
            for (; loaded < Math.Min(end, at + ListsAhead + 1); loaded++)
            {
                HubRecord.PrefetchHubs(others.Start + _queue[loaded], _spill.Items);
                adjacency.PrefetchList(_queue[loaded]);
            }

            int component = _queue[at];
            var record = others.Start + component;
            if ((record->Mask & own->Mask) != 0 || HasAny(record, ownHubs))
                continue;
            if (!TryAppend(record, rank))
                return false;
            addedAny = true;
            end = Enqueue(adjacency.Neighbours(component), adjacency, others, end);
        }

        // A hub needs itself as a label only if something meets it there.
        if (!addedAny && _size[hub] == 1)
            return true;
        return TryAppend(own, rank);
    }

    /// <summary>Queues the components that this search has not met, and returns the queue's new end.</summary>
    private int Enqueue(ReadOnlySpan<int> heads, Adjacency adjacency, Block<HubRecord> records, int end)
    {
        _work += heads.Length;
        foreach (int head in heads)
        {
            if (_metBy[head] >= _search)
                continue;
            _metBy[head] = _search;
            _queue[end++] = head;
            MemoryHints.Prefetch(records.Start + head);
            adjacency.PrefetchPlace(head);
        }

        return end;
    }

    private bool HasAny(HubRecord* record, MarkView marked)
    {
        var hubs = HubRecord.Hubs(record, _spill.Items);
        _work += WorkPerList + (hubs.Length / HubsPerWork);
        foreach (int hub in hubs)
        {
            if (marked.Has(hub))
                return true;
        }

        return false;
    }

    /// <summary>A spilled list has room up to the next power of two, and moves when that is full.</summary>
    private bool TryAppend(HubRecord* record, int rank)
    {
        int count = HubRecord.Hubs(record, _spill.Items).Length;
        if (count < HubRecord.Inline)
        {
            int* inline = &record->A;
            inline[count] = rank;
            return true;
        }

        _spillLeft -= count == HubRecord.Inline ? count + 1 : 1;
        if (_spillLeft < 0)
            return false;
        if (count == HubRecord.Inline || BitOperations.IsPow2(count))
        {
            int start = _spill.Count;
            int room = (int)BitOperations.RoundUpToPowerOf2((uint)count + 1);
            if ((long)start + room > SpillCap)
                return false;
            var moved = _spill.Extend(room).Span;
            HubRecord.Hubs(record, _spill.Items).CopyTo(moved);
            record->SpillStart = start;
        }

        _spill[record->SpillStart + count] = rank;
        record->SpillCount = count + 1;
        return true;
    }

    private SectionParts Assemble(int hubCount)
    {
        var arena = _build.Arena;
        var packed = new NativeList<int>(arena);
        var wasHub = HubBits(hubCount);
        var parts = new SectionParts()
            .Add(Layout.OutSigns, Signs(_forward, _out))
            .Add(Layout.InSigns, Signs(_backward, _in))
            .Add(Layout.OutRecords, Pack(_out, packed))
            .Add(Layout.InRecords, Pack(_in, packed))
            .Add(Layout.Spill, packed.Trim())
            .Add(Layout.ComponentOf, arena.Copy<int>(_components.Of.Span))
            .Add(Layout.WasHub, wasHub)
            .AddValue(Layout.ByNode, arena, _byNode);

        // With less than a spilled hub for each node, few pairs come to the lists, and a sketch would spare little.
        long nodes = _components.Of.Length;
        bool wantsSketches = packed.Length >= nodes;
        if (wantsSketches && _spillLeft * sizeof(int) >= nodes * sizeof(ulong))
            parts.Add(Layout.Sketches, ReachabilitySketch.OfNodes(_dag, _build));
        return parts;
    }

    private Block<ulong> HubBits(int hubCount)
    {
        if (hubCount == _order.Length)
            return default;
        var wasHub = _build.Arena.New<ulong>(BitSets.Words(_order.Length));
        for (int rank = 0; rank < hubCount; rank++)
            BitSets.Set(wasHub.Start, _order[rank]);
        return wasHub;
    }

    private Block<byte> Signs(Adjacency adjacency, Block<HubRecord> records)
    {
        const uint TopHub = 1;
        var componentOf = _components.Of;
        var signs = _build.Arena.New<byte>(
            (componentOf.Length + TwoHopIndex.SignsPerByte - 1) / TwoHopIndex.SignsPerByte
        );
        for (int node = 0; node < componentOf.Length; node++)
        {
            int component = componentOf[node];
            int sign = 0;
            if ((records[component].Mask & TopHub) != 0)
                sign = TwoHopIndex.MeetsTopHub | TwoHopIndex.HasEdge;
            else if (_size[component] > 1 || !adjacency.Neighbours(component).IsEmpty)
                sign = TwoHopIndex.HasEdge;
            signs[TwoHopIndex.SignByte(node)] |= (byte)(sign << TwoHopIndex.SignShift(node));
        }

        return signs;
    }

    /// <summary>
    /// Moves the spilled lists together without their spare room, and the records to their final places.
    /// </summary>
    private Block<HubRecord> Pack(Block<HubRecord> records, NativeList<int> packed)
    {
        for (int component = 0; component < records.Length; component++)
        {
            if (!records[component].Spills)
                continue;
            int start = packed.Count;
            packed.AddRange(HubRecord.Hubs(records.Start + component, _spill.Items));
            records[component].SpillStart = start;
        }

        var placed = _build.Arena.New<HubRecord>(_byNode ? _components.Of.Length : records.Length);
        for (int place = 0; place < placed.Length; place++)
            placed[place] = records[_byNode ? _components.Of[place] : place];
        _scratch.Free(records);
        return placed;
    }
}
