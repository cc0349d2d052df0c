using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Labels;

/// <summary>Makes what an algorithm keeps for one label set, as one block of an arena.</summary>
internal unsafe delegate Block<ulong> SubgraphMaker(GraphData graph, LabelBitsets bitsets, ulong* labels, Arena arena);

/// <summary>
/// "All label combinations" (Najafi and Hickey): something for every subset of the labels. All of them are stored where the budget
/// allows. Otherwise, and for sets that admit unlabelled edges, each is made when a query asks for it and kept in a cache.
/// </summary>
internal sealed unsafe class Subgraphs
{
    private const int MostStoredLabels = 20;

    private readonly Block<long> _first;
    private readonly Block<ulong> _stored;
    private readonly bool _hasUnlabelledEdges;
    private readonly int _labelCount;

    private Subgraphs(IndexCatalog catalog, Parts parts, SubgraphMaker make)
    {
        var (graph, bitsets) = (catalog.Graph, catalog.Require(LabelBitsets.Kind));
        (_first, _stored, _hasUnlabelledEdges, _labelCount) = (
            parts.Get<long>(0),
            parts.Get<ulong>(1),
            bitsets.HasUnlabelledEdges,
            graph.LabelCount
        );
        Cache = new(
            graph.Arena,
            catalog.Budget,
            labels =>
            {
                fixed (ulong* words = labels)
                    return make(graph, bitsets, words, graph.Arena);
            }
        );
    }

    public SubgraphCache Cache { get; }

    public bool StoresAll => !_first.IsEmpty;

    /// <param name="id">The section kind.</param>
    /// <param name="name">The index's name.</param>
    /// <param name="make">Makes one subset's block.</param>
    /// <param name="meanBytes">At most what a block takes, on average over the subsets.</param>
    public static IndexKind<Subgraphs> KindOf(
        ushort id,
        string name,
        SubgraphMaker make,
        Func<GraphData, long> meanBytes
    ) =>
        new(
            id,
            1,
            name,
            build => Build(build, make, meanBytes(build.Graph) + sizeof(long)),
            (catalog, parts) => new(catalog, parts, make)
        );

    private static Parts Build(IndexBuild build, SubgraphMaker make, long meanBytes)
    {
        var bitsets = build.Catalog.Require(LabelBitsets.Kind, build.Job);
        build.Claim(meanBytes, exact: false);
        NativeList<long> first = new(build.Arena);
        NativeList<ulong> stored = new(build.Arena);

        // One run asks for few of the subsets, so only a store is worth all of them.
        int labelCount = bitsets.LabelCount;
        if (
            build.Purpose != IndexPurpose.ThisRun
            && labelCount <= MostStoredLabels
            && (meanBytes << labelCount) + sizeof(long) <= build.Budget
        )
        {
            for (ulong subset = 0; subset < 1UL << labelCount; subset++)
            {
                build.Job.Advance((long)subset, 1L << labelCount);
                ulong labels = subset << 1;
                var block = make(build.Graph, bitsets, &labels, build.Scratch);
                first.Add(stored.Length);
                block.CopyTo(stored.Extend(block.Length));
                build.Scratch.Free(block);
            }

            first.Add(stored.Length);
        }

        return new Parts().Add(first.Trim()).Add(stored.Trim());
    }

    /// <summary>One thread's way to the subgraphs. It holds the last cache entry that it used, so a run of like queries takes no lock.</summary>
    internal sealed class Reader(Subgraphs subgraphs)
    {
        private readonly ulong[] _labels = new ulong[Bits.Words(subgraphs._labelCount + 1L)];
        private SubgraphCache.Entry? _held;

        /// <summary>The block of a query's label set. It lasts until the next call.</summary>
        public Block<ulong> For(in Constraints constraints)
        {
            for (int i = 0; i < _labels.Length; i++)
                _labels[i] = constraints.Labels == null ? ulong.MaxValue : constraints.Labels[i];
            _labels[^1] &= ulong.MaxValue >> (63 - (subgraphs._labelCount & 63));
            _labels[0] &= subgraphs._hasUnlabelledEdges ? ulong.MaxValue : ~1UL;
            if (subgraphs.StoresAll && (_labels[0] & 1) == 0 && (long)(_labels[0] >> 1) is var subset)
                return subgraphs._stored.Slice(
                    subgraphs._first[subset],
                    subgraphs._first[subset + 1] - subgraphs._first[subset]
                );
            if (_held == null || !_held.Labels.AsSpan().SequenceEqual(_labels))
            {
                // If the build fails, the old entry has been given back all the same.
                (var old, _held) = (_held, null);
                _held = subgraphs.Cache.Exchange(old, _labels);
            }

            return _held.Data;
        }
    }
}
