using System.Runtime.CompilerServices;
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
/// "All label combinations" (Najafi and Hickey): something for every subset of the labels. All of them are stored where
/// the budget allows. Otherwise, and for sets that admit unlabelled edges, each is made when a query asks for it and
/// kept in a cache.
/// </summary>
internal sealed unsafe class LabelSetSubgraphs
{
    /// <summary>Each label doubles the subsets to build, and this many make a million.</summary>
    private const int MostStoredLabels = 20;

    /// <summary>The bit of a label set that admits edges with no label. The labels' own bits follow it.</summary>
    private const ulong NoLabel = 1;

    private readonly Block<long> _first;
    private readonly Block<ulong> _stored;
    private readonly bool _hasUnlabelledEdges;
    private readonly int _labelCount;

    private LabelSetSubgraphs(IndexCatalog catalog, SectionParts parts, SubgraphMaker make)
    {
        var graph = catalog.Graph;
        var bitsets = catalog.Require(LabelBitsets.Kind);
        _first = parts.Get(Layout.First);
        _stored = parts.Get(Layout.Blocks);
        _hasUnlabelledEdges = bitsets.HasUnlabelledEdges;
        _labelCount = graph.LabelCount;
        Cache = new(graph.Arena, catalog.Budget, MakeForCache);

        Block<ulong> MakeForCache(ulong[] labels)
        {
            fixed (ulong* words = labels)
                return make(graph, bitsets, words, graph.Arena);
        }
    }

    public SubgraphCache Cache { get; }

    public bool StoresAll => !_first.IsEmpty;

    /// <param name="id">The section kind.</param>
    /// <param name="name">The index's name.</param>
    /// <param name="make">Makes one subset's block.</param>
    /// <param name="meanBytes">At most what a block takes, on average over the subsets.</param>
    public static IndexKind<LabelSetSubgraphs> KindOf(
        ushort id,
        string name,
        SubgraphMaker make,
        Func<GraphData, long> meanBytes
    ) =>
        new(
            id,
            Version: 1,
            name,
            Build: build => Build(build, make, meanBytes(build.Graph)),
            Load: (catalog, parts) => new(catalog, parts, make)
        );

    private static SectionParts Build(IndexBuild build, SubgraphMaker make, long meanBytes)
    {
        var bitsets = build.Catalog.Require(LabelBitsets.Kind, build.Job);

        // A stored subset takes its block and its start.
        long subsetBytes = meanBytes + sizeof(long);
        build.Claim(subsetBytes, exact: false);
        var first = new NativeList<long>(build.Arena);
        var stored = new NativeList<ulong>(build.Arena);
        int labelCount = bitsets.LabelCount;
        if (ShouldStoreAll(build, labelCount, subsetBytes))
        {
            for (ulong subset = 0; subset < 1UL << labelCount; subset++)
            {
                build.Job.Advance((long)subset, 1L << labelCount);
                ulong labels = LabelsOf(subset);
                var block = make(build.Graph, bitsets, &labels, build.Scratch);
                first.Add(stored.Length);
                block.CopyTo(stored.Extend(block.Length));
                build.Scratch.Free(block);
            }

            first.Add(stored.Length);
        }

        return new SectionParts().Add(Layout.First, first.Trim()).Add(Layout.Blocks, stored.Trim());
    }

    private static bool ShouldStoreAll(IndexBuild build, int labelCount, long subsetBytes)
    {
        // One run asks for few of the subsets, so only a store is worth all of them.
        if (build.Purpose == IndexPurpose.ThisRun || labelCount > MostStoredLabels)
            return false;
        long subsets = 1L << labelCount;
        return (subsets * subsetBytes) + sizeof(long) <= build.Budget;
    }

    /// <summary>A stored subset's number is its label set without the place of <see cref="NoLabel"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SubsetOf(ulong labels) => (long)(labels >> 1);

    private static ulong LabelsOf(ulong subset) => subset << 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<ulong> Stored(long subset) => _stored.Slice(_first[subset], _first[subset + 1] - _first[subset]);

    /// <summary>
    /// One thread's way to the subgraphs. It holds the last cache entry that it used, so a run of like queries takes no
    /// lock.
    /// </summary>
    internal sealed class Reader(LabelSetSubgraphs subgraphs)
    {
        private readonly ulong[] _labels = new ulong[BitSets.Words(subgraphs._labelCount + 1L)];
        private SubgraphCache.Entry? _held;

        /// <summary>The block of a query's label set. It lasts until the next call.</summary>
        public Block<ulong> For(in Constraints constraints)
        {
            ReadLabels(constraints);
            if (subgraphs.StoresAll && (_labels[0] & NoLabel) == 0)
                return subgraphs.Stored(SubsetOf(_labels[0]));

            if (_held == null || !_held.Labels.AsSpan().SequenceEqual(_labels))
            {
                // If the build fails, the old entry has been given back all the same.
                var old = _held;
                _held = null;
                _held = subgraphs.Cache.Exchange(old, _labels);
            }

            return _held.Data;
        }

        /// <summary>Copies a query's label set without the bits that no edge can have, so that it is a key.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void ReadLabels(in Constraints constraints)
        {
            for (int i = 0; i < _labels.Length; i++)
                _labels[i] = constraints.Labels == null ? ulong.MaxValue : constraints.Labels[i];

            // Bits 0 to labelCount % 64, the last of which is the last label's.
            ulong usedInLastWord = ulong.MaxValue >> (63 - (subgraphs._labelCount & 63));
            _labels[^1] &= usedInLastWord;
            if (!subgraphs._hasUnlabelledEdges)
                _labels[0] &= ~NoLabel;
        }
    }

    private static class Layout
    {
        /// <summary>Where each subset's block starts; empty if none is stored.</summary>
        public static SectionPart<long> First => new(0);

        public static SectionPart<ulong> Blocks => new(1);
    }
}
