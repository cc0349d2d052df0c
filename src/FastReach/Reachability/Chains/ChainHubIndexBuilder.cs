using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;
using Record = FastReach.Reachability.Chains.ChainHubIndex.Record;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Builds a <see cref="ChainHubIndex"/> over a <see cref="LongPathCover"/>, whose chains are its hubs.
/// </summary>
internal sealed unsafe class ChainHubIndexBuilder : PrunedLabelling
{
    /// <summary>
    /// The chains of one octave, padded to its power of two, take fewer places than twice the components.
    /// </summary>
    public const int MostComponents = 1 << (ChainHubJoin.OctaveShift - 1);

    private readonly ChainCover _cover;
    private readonly GrowingPlaceLists _out;
    private readonly GrowingPlaceLists _in;
    private readonly long _mostPlaces;

    /// <summary>For each octave, what turns a place, without its position, into the rank of its chain.</summary>
    private readonly Block<int> _rankOffsets;

    private ChainHubIndexBuilder(Condensation dag, ChainCover cover, long room, IndexBuild build)
        : base(dag, build)
    {
        _cover = cover;
        _out = new(dag.Count, Scratch);
        _in = new(dag.Count, Scratch);
        _mostPlaces = Math.Min((room - BytesWith(dag, places: 0)) / sizeof(int), int.MaxValue);
        _rankOffsets = Scratch.New<int>(ChainHubJoin.OctaveShift + 1);
        for (int rank = cover.Count - 1; rank >= 0; rank--)
        {
            int octave = LongPathCover.OctaveOf(cover[rank].Length);
            _rankOffsets[octave] = rank - (ChainHubJoin.FirstPlaceOf(octave) >> octave);
        }
    }

    protected override long EntriesLeft => _mostPlaces - _out.PlaceCount - _in.PlaceCount;

    public static long BytesWith(Condensation dag, long places) =>
        ChainIndex.CommonBytes(dag)
        + (dag.Components.Of.Length * sizeof(Record))
        + ((places + ChainHubJoin.Padding) * sizeof(int));

    /// <summary>Null if the index would take more bytes or work than given. The arena takes what is built.</summary>
    public static SectionParts? TryBuild(
        Condensation dag,
        ChainCover cover,
        (long Bytes, WorkLimit Work) limit,
        Arena arena,
        IndexBuild build
    )
    {
        using var builder = new ChainHubIndexBuilder(dag, cover, limit.Bytes, build);
        return builder.AddHubs(firstRank: 0, cover.Count, limit.Work) == cover.Count ? builder.Assemble(arena) : null;
    }

    protected override HubSearch NewSearch() => new ChainSearch(this);

    protected override bool SurelyFit(long entries) => entries <= EntriesLeft;

    protected override bool TryAdd(Block<HubEntry> entries, bool toInLists) => (toInLists ? _in : _out).TryAdd(entries);

    private int FirstPlaceOf(int rank)
    {
        int octave = LongPathCover.OctaveOf(_cover[rank].Length);
        return (rank - _rankOffsets[octave]) << octave;
    }

    private SectionParts Assemble(Arena arena)
    {
        var backward = TarjanScc.Postorder(Dag.Backward, isForward: false, Scratch, Build.Job);
        var records = Scratch.New<Record>(Dag.Count);
        var places = arena.New<int>(_out.PlaceCount + _in.PlaceCount + ChainHubJoin.Padding);
        long start = 0;
        for (int component = 0; component < Dag.Count; component++)
        {
            var reached = _out[component];
            var reaching = _in[component];
            records[component] = new(
                component,
                backward[component],
                (uint)start,
                (ushort)reached.Length,
                (ushort)reaching.Length
            );
            reached.CopyTo(places.Slice(start, reached.Length));
            reaching.CopyTo(places.Slice(start + reached.Length, reaching.Length));
            start += reached.Length + reaching.Length;
        }

        void AddOwn(SectionParts parts) =>
            parts
                .Add(ChainHubIndex.Layout.Records, Dag.ByNode(records, arena))
                .Add(ChainHubIndex.Layout.Places, places);
        return ChainIndex.Assemble(ChainIndexForm.ChainHubs, Dag, arena, AddOwn);
    }

    /// <summary>
    /// Searches forward from a chain's last component first, and backward from its first, so that each other component
    /// is met from the place that it is to list. What earlier hubs tell of one place then holds for all that follow.
    /// </summary>
    private sealed class ChainSearch(ChainHubIndexBuilder builder) : HubSearch(builder._cover.ChainOf, builder.Scratch)
    {
        /// <summary>
        /// For each earlier chain, the best of its places that is joined with the current one, flipped so that the
        /// greater is the better. No place is 0, which stands for none.
        /// </summary>
        private readonly Block<int> _known = builder.Scratch.New<int>(builder._cover.Count);
        private readonly NativeList<int> _knownRanks = new(builder.Scratch);
        private readonly Block<int> _rankOffsets = builder._rankOffsets;

        protected override void Search(int rank, bool forward)
        {
            var chain = builder._cover[rank];
            int firstPlace = builder.FirstPlaceOf(rank);
            for (int step = 0; step < chain.Length; step++)
            {
                int position = forward ? chain.Length - 1 - step : step;
                SearchFrom(chain[position], firstPlace + position, forward);
            }

            foreach (int known in _knownRanks.Items)
                _known[known] = 0;
            _knownRanks.Clear();
        }

        /// <summary>
        /// place ^ flip is int.MaxValue - place in a forward search, and the place in a backward one.
        /// </summary>
        private static int FlipOf(bool forward) => forward ? int.MaxValue : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int RankOf(int place)
        {
            int octave = ChainHubJoin.OctaveOf(place);
            return _rankOffsets[octave] + (place >> octave);
        }

        private void SearchFrom(int start, int place, bool forward)
        {
            var edges = builder.Dag.Edges(forward);
            var lists = forward ? builder._in : builder._out;
            var found = ToOthers;
            int flip = FlipOf(forward);
            ToOwn.Add(new(start, place));
            Learn((forward ? builder._out : builder._in)[start], flip);

            // A component is tested when it leaves the queue, by when its list has been loaded.
            var queue = Queue;
            int end = Enqueue(edges.Neighbours(start), edges, lists.Heads, end: 0);
            int loaded = 0;
            for (int at = 0; at < end; at++)
            {
                for (; loaded < Math.Min(end, at + ListsAhead + 1); loaded++)
                {
                    var list = lists[queue[loaded]];
                    MemoryHints.Prefetch(list.Start);
                    MemoryHints.Prefetch(list.Start + list.Length - 1);
                    edges.PrefetchList(queue[loaded]);
                }

                if (IsJoined(lists[queue[at]], flip))
                    continue;
                found.Add(new(queue[at], place));
                end = Enqueue(edges.Neighbours(queue[at]), edges, lists.Heads, end);
            }
        }

        private void Learn(Block<int> own, int flip)
        {
            foreach (int place in own)
            {
                int rank = RankOf(place);
                if (_known[rank] == 0)
                    _knownRanks.Add(rank);
                _known[rank] = Math.Max(_known[rank], place ^ flip);
            }
        }

        /// <summary>It reads the latest hubs first, since those lie nearest and prune most.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsJoined(Block<int> list, int flip)
        {
            CountListRead(list.Count);
            var known = _known;
            for (long i = list.Length - 1; i >= 0; i--)
            {
                if (known[RankOf(list[i])] >= (list[i] ^ flip))
                    return true;
            }

            return false;
        }
    }
}
