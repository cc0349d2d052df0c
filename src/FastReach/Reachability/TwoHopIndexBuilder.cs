using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;
using Layout = FastReach.Reachability.TwoHopIndex.Layout;

namespace FastReach.Reachability;

/// <summary>
/// Builds a <see cref="TwoHopIndex"/>, in which each hub is one component. The build can stop after any batch of hubs,
/// and does when it would pass its room or its share of time.
/// </summary>
internal sealed unsafe class TwoHopIndexBuilder : PrunedLabelling
{
    /// <summary>The most hubs that are worth a try: a growing list leaves spare room behind it.</summary>
    public const long MostHubs = GrowingHubRecords.SpillCap / 2;

    private readonly StronglyConnectedComponents _components;
    private readonly GrowingHubRecords _out;
    private readonly GrowingHubRecords _in;

    /// <summary>The component of each rank.</summary>
    private readonly Block<int> _order;
    private readonly Block<int> _rankOf;

    /// <summary>For each component, how many nodes it has, up to 2.</summary>
    private readonly Block<byte> _size;
    private readonly bool _byNode;
    private readonly long _mostSpilledHubs;

    private TwoHopIndexBuilder(Condensation dag, Block<int> order, long room, IndexBuild build)
        : base(dag, build)
    {
        _components = dag.Components;
        _size = dag.Sizes;
        _order = order;
        _rankOf = HubOrder.Ranks(order, Scratch);

        // Records go by node where that adds less than a third to their number and leaves half the room for lists.
        long nodes = _components.Of.Length;
        long count = dag.Count;
        _byNode = 4 * count > 3 * nodes && 2 * TwoHopIndex.BytesWith(_components, records: nodes) <= room;
        long fixedBytes = TwoHopIndex.BytesWith(_components, records: _byNode ? nodes : count);
        build.Claim(fixedBytes, exact: false);
        _mostSpilledHubs = Math.Min((room - fixedBytes) / sizeof(int), int.MaxValue);

        _out = new(dag.Count, Scratch);
        _in = new(dag.Count, Scratch);
    }

    protected override long EntriesLeft => SpillLeft + (2L * HubRecord.Inline * Dag.Count);

    /// <summary>How many more hubs the spilled lists may take.</summary>
    private long SpillLeft => _mostSpilledHubs - _out.SpilledHubs - _in.SpilledHubs;

    /// <summary>The index with hubs in some order, or null if they would take more bytes or work than given.</summary>
    public static SectionParts? Complete(
        Condensation dag,
        Block<int> order,
        long room,
        WorkLimit mostWork,
        IndexBuild build
    )
    {
        using var builder = new TwoHopIndexBuilder(dag, order, room, build);
        int hubCount = builder.AddHubs(builder.FillMasks(), dag.Count, mostWork);
        return hubCount == dag.Count ? builder.Assemble(hubCount) : null;
    }

    /// <summary>As many hubs as the budget and some work allow.</summary>
    public static SectionParts Partial(Condensation dag, Block<int> order, WorkLimit mostWork, IndexBuild build)
    {
        using var builder = new TwoHopIndexBuilder(dag, order, build.Budget, build);
        int hubCount = builder.AddHubs(builder.FillMasks(), dag.Count, mostWork);

        // This may still run out of memory, and then there is no index to tell of.
        var parts = builder.Assemble(hubCount);
        if (hubCount < dag.Count)
        {
            string covered = $"{MessageText.Number(hubCount)} of {MessageText.Count(dag.Count, "component")}";
            build.Job.Notice(
                $"the reach index covers paths through {covered}, as {build.Limit} allows, "
                    + "so queries about other paths search the graph"
            );
        }

        return parts;
    }

    protected override HubSearch NewSearch() => new ComponentSearch(this);

    /// <summary>An entry that makes a list spill takes the record's hubs with it.</summary>
    protected override bool SurelyFit(long entries) => entries * (HubRecord.Inline + 1) <= SpillLeft;

    /// <summary>If it runs out of room, the entries that it has added are still true.</summary>
    protected override bool TryAdd(Block<HubEntry> entries, bool toInLists)
    {
        var (own, other) = toInLists ? (_in, _out) : (_out, _in);
        return own.TryAdd(entries, mostSpilledHubs: _mostSpilledHubs - other.SpilledHubs);
    }

    /// <summary>
    /// The first hubs need no search: a pass in topological order propagates all their bits at once. Returns their
    /// number.
    /// </summary>
    private int FillMasks() => Dag.InBothDirections(FillMasks).Forward;

    private int FillMasks(bool forward)
    {
        var records = (forward ? _out : _in).Records;
        var edges = Dag.Edges(forward);
        records.Span.Fill(HubRecord.Empty);
        int maskedCount = Math.Min(HubRecord.MaskedHubs, _order.Count);
        for (int rank = 0; rank < maskedCount; rank++)
            records[_order[rank]].Mask = 1u << rank;
        for (int step = 0; step < Dag.Count; step++)
        {
            int component = Dag.AtStep(step, forward);
            foreach (int neighbour in edges.Neighbours(component))
                records[component].Mask |= records[neighbour].Mask;
        }

        return maskedCount;
    }

    private SectionParts Assemble(int hubCount)
    {
        var arena = Build.Arena;
        long nodes = _components.Of.Length;
        var packed = arena.New<int>(_out.SpilledHubs + _in.SpilledHubs);
        var (outward, inward) = Dag.InBothDirections(forward => Finish(forward, packed));
        var parts = new SectionParts()
            .Add(Layout.OutSigns, outward.Signs)
            .Add(Layout.InSigns, inward.Signs)
            .Add(Layout.OutRecords, outward.Records)
            .Add(Layout.InRecords, inward.Records)
            .Add(Layout.Spill, packed)
            .Add(Layout.ComponentOf, arena.Copy<int>(_components.Of.Span))
            .Add(Layout.WasHub, HubBits(hubCount))
            .AddValue(Layout.ByNode, arena, _byNode);

        // With less than a spilled hub for each node, few pairs come to the lists, and a sketch would spare little.
        bool wantsSketches = packed.Length >= nodes;
        if (wantsSketches && SpillLeft * sizeof(int) >= nodes * sizeof(ulong))
            parts.Add(Layout.Sketches, ReachabilitySketch.OfNodes(Dag, Build));
        return parts;
    }

    /// <summary>Packs the lists of one direction, and moves its records to their final places.</summary>
    private (Block<byte> Signs, Block<HubRecord> Records) Finish(bool forward, Block<int> packed)
    {
        var lists = forward ? _out : _in;
        lists.Pack(packed, start: forward ? 0 : (int)_out.SpilledHubs);
        var records = _byNode
            ? Dag.ByNode(lists.Records, Build.Arena)
            : Build.Arena.Copy<HubRecord>(lists.Records.Span);
        return (Signs(Dag.Edges(forward), lists.Records), records);
    }

    private Block<ulong> HubBits(int hubCount)
    {
        if (hubCount == _order.Length)
            return default;
        var wasHub = Build.Arena.New<ulong>(BitSets.Words(_order.Length));
        for (int rank = 0; rank < hubCount; rank++)
            BitSets.Set(wasHub.Start, _order[rank]);
        return wasHub;
    }

    private Block<byte> Signs(Adjacency adjacency, Block<HubRecord> records)
    {
        const uint TopHub = 1;
        var componentOf = _components.Of;
        var signs = Build.Arena.New<byte>(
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

    private sealed class ComponentSearch(TwoHopIndexBuilder builder) : HubSearch(builder._rankOf, builder.Scratch)
    {
        /// <summary>The hubs in the current hub's own list.</summary>
        private readonly VisitMarks _ownHubs = new(builder.Scratch, builder.Dag.Count);

        protected override void Search(int rank, bool forward)
        {
            int hub = builder._order[rank];
            bool hasEdges = !builder.Dag.Edges(forward).Neighbours(hub).IsEmpty;
            bool isListed = hasEdges && AddToOthers(hub, rank, forward);

            // A hub needs to list itself only if something meets it there.
            if (isListed || builder._size[hub] > 1)
                ToOwn.Add(new(hub, rank));
        }

        /// <summary>Returns whether the hub joins any list.</summary>
        private bool AddToOthers(int hub, int rank, bool forward)
        {
            var edges = builder.Dag.Edges(forward);
            var (lists, ownLists) = forward ? (builder._in, builder._out) : (builder._out, builder._in);
            var records = lists.Records;
            var spill = lists.Spill;
            var own = ownLists.Records.Start + hub;
            var found = ToOthers;
            _ownHubs.Reset();
            var ownHubs = _ownHubs.View;
            foreach (int earlier in HubRecord.Hubs(own, ownLists.Spill))
                ownHubs.Set(earlier);

            // A component is tested when it leaves the queue, by when its record and lists have been loaded.
            long foundBefore = found.Length;
            var queue = Queue;
            int end = Enqueue(edges.Neighbours(hub), edges, records, end: 0);
            int loaded = 0;
            for (int at = 0; at < end; at++)
            {
                for (; loaded < Math.Min(end, at + ListsAhead + 1); loaded++)
                {
                    HubRecord.PrefetchHubs(records.Start + queue[loaded], spill);
                    edges.PrefetchList(queue[loaded]);
                }

                var record = records.Start + queue[at];
                if ((record->Mask & own->Mask) != 0 || HasAny(HubRecord.Hubs(record, spill), ownHubs))
                    continue;
                found.Add(new(queue[at], rank));
                end = Enqueue(edges.Neighbours(queue[at]), edges, records, end);
            }

            return found.Length > foundBefore;
        }

        private bool HasAny(ReadOnlySpan<int> hubs, MarkView marked)
        {
            CountListRead(hubs.Length);
            foreach (int hub in hubs)
            {
                if (marked.Has(hub))
                    return true;
            }

            return false;
        }
    }
}
