using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;
using Layout = FastReach.Reachability.BloomIndex.Layout;

namespace FastReach.Reachability;

/// <summary>
/// Builds <see cref="BloomIndex"/>. The hubs' bits are propagated first. An edge whose ends share a hub is then
/// dropped, since any pair that it joins shares that hub too. The Bloom filters describe only what is left.
/// </summary>
internal sealed unsafe class BloomIndexBuilder
{
    public const int LeastRecordBytes = 128;

    /// <summary>Reading a wider record costs more than its bits save.</summary>
    private const int MostRecordBytes = 512;

    /// <summary>In the least record: 192 hubs each way, which leaves 256 bits for each Bloom filter.</summary>
    private const int LeastHubWords = 6;

    /// <summary>Three bytes hold this many ranks, and their complements.</summary>
    private const int MostShortKeys = 1 << 23;

    private const int StepsAhead = 6;

    private readonly Condensation _dag;
    private readonly IndexBuild _build;
    private readonly Arena _arena;
    private readonly BloomRecordShape _shape;
    private readonly Block<int> _rankOf;
    private readonly Block<int> _componentOf;
    private readonly Block<byte> _records;

    private BloomIndexBuilder(
        Condensation dag,
        ClosureSizeEstimates closureSizes,
        BloomRecordShape shape,
        Arena arena,
        IndexBuild build
    )
    {
        _dag = dag;
        _build = build;
        _arena = arena;
        _shape = shape;
        _componentOf = closureSizes.TopologicalOrder();
        _rankOf = HubOrder.Ranks(_componentOf, build.Scratch);
        _records = arena.NewLines<byte>((long)dag.Count * shape.RecordBytes, out _);
    }

    /// <summary>
    /// Builds the widest records that surely fit the room, or the least. Null if they pass the budget.
    /// </summary>
    public static SectionParts? TryBuild(
        Condensation dag,
        ClosureSizeEstimates closureSizes,
        Block<int> hubOrder,
        long room,
        IndexBuild build
    )
    {
        if ((long)LeastRecordBytes * dag.Count > build.Budget)
            return null;
        int recordBytes = LeastRecordBytes;
        while (recordBytes < MostRecordBytes && MostBytes(dag, 2 * recordBytes) <= room)
            recordBytes *= 2;

        using var arena = new Arena();
        var shape = new BloomRecordShape(recordBytes, LeastHubWords * recordBytes / LeastRecordBytes, KeyBytes(dag));
        var parts = new BloomIndexBuilder(dag, closureSizes, shape, arena, build).Build(hubOrder);
        if (parts.Bytes > build.Budget)
            return null;
        build.Arena.Absorb(arena);
        return parts;
    }

    /// <summary>The size of the index if no edge is dropped.</summary>
    public static long MostBytes(Condensation dag, int recordBytes) =>
        ((long)recordBytes * dag.Count) + dag.Components.Of.Bytes + (2 * KeyBytes(dag) * dag.Forward.EdgeCount);

    private static int KeyBytes(Condensation dag) => dag.Count <= MostShortKeys ? 3 : 4;

    private static void SetBit(int* words, long bit) =>
        words[bit / BloomRecordShape.WordBits] |= 1 << (int)(bit % BloomRecordShape.WordBits);

    private BloomRecord* Record(int rank) => (BloomRecord*)(_records.Start + ((long)rank * _shape.RecordBytes));

    private int* Bits(int rank) => BloomRecord.Bits(Record(rank));

    private SectionParts Build(Block<int> hubOrder)
    {
        var scratch = _build.Scratch;
        var forward = RankedEdges();
        var backward = AdjacencyBuilder.Transpose(forward, scratch, _build.Job);
        AddHubs(forward, isForward: true, hubOrder);
        AddHubs(backward, isForward: false, hubOrder);

        forward = EdgesPastHubs(forward);
        backward = AdjacencyBuilder.Transpose(forward, scratch, _build.Job);
        AddBloomFilters(forward, isForward: true);
        AddBloomFilters(backward, isForward: false);

        var rankOfNode = _arena.Copy<int>(_dag.Components.Of.Span);
        foreach (ref int component in rankOfNode)
            component = _rankOf[component];
        return new SectionParts()
            .AddValue(Layout.Shape, _arena, _shape)
            .Add(Layout.RankOf, rankOfNode)
            .Add(Layout.Records, _records)
            .Add(Layout.Lists, Lists(forward, backward));
    }

    private Adjacency RankedEdges()
    {
        var rows = new RawEdgeList(_build.Scratch);
        for (int component = 0; component < _dag.Count; component++)
        {
            foreach (int head in _dag.Forward.Neighbours(component))
                rows.Add(_rankOf[component], _rankOf[head]);
        }

        return AdjacencyBuilder.Group(rows, _dag.Count, _build.Scratch, _build.Job);
    }

    private void AddHubs(Adjacency edges, bool isForward, Block<int> hubOrder)
    {
        int at = _shape.HubsAt(isForward);
        int hubCount = Math.Min(_dag.Count, _shape.HubWords * BloomRecordShape.WordBits);
        for (int hub = 0; hub < hubCount; hub++)
            SetBit(Bits(_rankOf[hubOrder[hub]]) + at, hub);
        Propagate(edges, isForward, at, _shape.HubWords);
    }

    private Adjacency EdgesPastHubs(Adjacency forward)
    {
        var first = _build.Scratch.New<int>(_dag.Count + 1L);
        var heads = new NativeList<int>(_build.Scratch);
        for (int rank = 0; rank < _dag.Count; rank++)
        {
            _build.Job.AdvanceAtStride(rank, _dag.Count);
            foreach (int later in forward.Neighbours(_dag.AtStep(rank + StepsAhead, forward: true)))
                MemoryHints.Prefetch(Bits(later) + _shape.HubsAt(forward: false));
            foreach (int head in forward.Neighbours(rank))
            {
                if (!_shape.ShareAHub(Record(rank), Record(head)))
                    heads.Add(head);
            }

            first[rank + 1] = heads.Count;
        }

        return new(first, heads.Trim());
    }

    private void AddBloomFilters(Adjacency edges, bool isForward)
    {
        using var scratch = new Arena();
        int at = _shape.BloomAt(isForward);
        var bitOf = BloomBitAssignment.Of(
            edges,
            isForward,
            _shape.BloomWords * BloomRecordShape.WordBits,
            scratch,
            _build.Job
        );
        for (int rank = 0; rank < _dag.Count; rank++)
            SetBit(Bits(rank) + at, bitOf[rank]);
        Propagate(edges, isForward, at, _shape.BloomWords);
    }

    /// <summary>
    /// Gives each rank the bits of all that it reaches, in some words of the records. Inward ones end complemented.
    /// </summary>
    private void Propagate(Adjacency edges, bool isForward, int at, int words)
    {
        long flip = isForward ? 0 : ~0L;
        for (int step = 0; step < _dag.Count; step++)
        {
            _build.Job.AdvanceAtStride(step, _dag.Count);
            foreach (int later in edges.Neighbours(_dag.AtStep(step + StepsAhead, isForward)))
            {
                MemoryHints.Prefetch(Bits(later) + at);
                MemoryHints.Prefetch(Bits(later) + at + words - 1);
            }

            int rank = _dag.AtStep(step, isForward);
            var own = new Span<long>(Bits(rank) + at, words / 2);
            foreach (int neighbour in edges.Neighbours(rank))
            {
                long* theirs = (long*)(Bits(neighbour) + at);
                for (int i = 0; i < own.Length; i++)
                    own[i] |= theirs[i] ^ flip;
            }

            foreach (ref long word in own)
                word ^= flip;
        }
    }

    private Block<byte> Lists(Adjacency forward, Adjacency backward)
    {
        // A key is written and read as four bytes, so one more follows the last.
        var lists = _arena.New<byte>((2 * forward.EdgeCount * _shape.KeyBytes) + 1);
        long at = 0;
        void Append(int key)
        {
            Unsafe.WriteUnaligned(lists.Start + at, key);
            at += _shape.KeyBytes;
        }
        for (int rank = 0; rank < _dag.Count; rank++)
        {
            var heads = forward.Neighbours(rank);
            var tails = backward.Neighbours(rank);
            *Record(rank) = new()
            {
                ListsStart = at,
                ForwardCount = heads.Length,
                BackwardCount = tails.Length,
            };
            for (int i = heads.Length - 1; i >= 0; i--)
                Append(heads[i]);
            foreach (int tail in tails)
                Append(~tail);
        }

        return lists;
    }
}
