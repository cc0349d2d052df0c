using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>A hub that is to be added to a component's list.</summary>
internal readonly record struct HubEntry(int Component, int Hub);

/// <summary>
/// One thread's searches for <see cref="PrunedLabelling"/>. None enters a component of an earlier hub.
/// </summary>
internal abstract unsafe class HubSearch
{
    /// <summary>For the queue, the visits, and the marks of the current hub's own list.</summary>
    public const long BytesPerComponent = 4 * sizeof(int);

    /// <summary>How far ahead in its queue a search loads lists.</summary>
    protected const int ListsAhead = 4;

    // What reading a list counts for, in edges.
    private const int WorkPerList = 4;
    private const int HubsPerWork = 4;

    private readonly Block<Visit> _visits;
    private int _search;
    private int _rank;
    private long _work;

    /// <param name="rankOf">The rank of the hub that each component is, or is part of.</param>
    /// <param name="arena">Holds the state.</param>
    protected HubSearch(Block<int> rankOf, Arena arena)
    {
        _visits = arena.New<Visit>(rankOf.Length);
        for (int component = 0; component < rankOf.Length; component++)
            _visits[component].Rank = rankOf[component];
        Queue = arena.New<int>(rankOf.Length);
        ToOthers = new(arena);
        ToOwn = new(arena);
        Padding = new byte[128];
    }

    /// <summary>
    /// For the in-lists of what a forward search reaches, or the out-lists of what a backward one does.
    /// </summary>
    protected NativeList<HubEntry> ToOthers { get; }

    /// <summary>For the opposite lists of the hub's own components.</summary>
    protected NativeList<HubEntry> ToOwn { get; }

    protected Block<int> Queue { get; }

    /// <summary>It is made last, and keeps the next thread's objects off the cache lines of this one's.</summary>
    protected byte[] Padding { get; }

    public void ClearEntries()
    {
        ToOthers.Clear();
        ToOwn.Clear();
    }

    /// <summary>Searches one way from the hubs of some ranks. It stops once its work passes a limit.</summary>
    public Findings Run(int begin, int end, bool forward, long mostWork)
    {
        var starts = (Others: ToOthers.Length, Own: ToOwn.Length);
        _work = 0;
        for (_rank = begin; _rank < end && _work <= mostWork; _rank++)
        {
            _search++;
            Search(_rank, forward);
        }

        return new(this, starts, ends: (ToOthers.Length, ToOwn.Length), _work);
    }

    protected abstract void Search(int rank, bool forward);

    /// <summary>
    /// Queues the components that this search has not met, loads their records, and returns the new end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Enqueue<TRecord>(ReadOnlySpan<int> heads, Adjacency edges, Block<TRecord> records, int end)
        where TRecord : unmanaged
    {
        _work += heads.Length;
        foreach (int head in heads)
        {
            ref var visit = ref _visits[head];
            if (visit.Search == _search || visit.Rank <= _rank)
                continue;
            visit.Search = _search;
            Queue[end++] = head;
            MemoryHints.Prefetch(records.Start + head);
            edges.PrefetchPlace(head);
        }

        return end;
    }

    protected void CountListRead(int length) => _work += WorkPerList + (length / HubsPerWork);

    /// <summary>
    /// What one run found, in the order of its hubs. It lasts until the search's entries are cleared.
    /// </summary>
    internal readonly struct Findings(
        HubSearch search,
        (long Others, long Own) starts,
        (long Others, long Own) ends,
        long work
    )
    {
        public Block<HubEntry> ToOthers => search.ToOthers.Items.Slice(starts.Others, ends.Others - starts.Others);

        public Block<HubEntry> ToOwn => search.ToOwn.Items.Slice(starts.Own, ends.Own - starts.Own);

        public long Count => ends.Others - starts.Others + ends.Own - starts.Own;

        public long Work => work;
    }

    /// <summary>The rank lies beside the latest search that met the component, so that one read gives both.</summary>
    private struct Visit
    {
        public int Search;
        public int Rank;
    }
}
