using System.Runtime.CompilerServices;
using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// <c>auto</c>: the reach index answers what it can. Bidirectional search finds paths and honours constraints, and the
/// index spares it every pair with no path at all and every node that leads nowhere.
/// </summary>
internal class IndexedReachSearch(IndexCatalog indexes) : Searcher
{
    private BidirectionalBfs? _search;

    private InterleavedBloomSearches? _bloomSearches;

    public override long Visited => (_search?.Visited ?? 0) + (_bloomSearches?.Visited ?? 0);

    protected IndexCatalog Indexes => indexes;

    protected ReachIndex? Index { get; } = indexes.Available(ReachIndex.Kind);

    /// <summary>Room to list the rows of a block that are still open.</summary>
    protected int[] Rows { get; } = new int[ReachIndex.BlockSize];

    /// <summary>Made at first use, so that plain reach queries never touch the edges.</summary>
    private BidirectionalBfs Search => _search ??= Own(new BidirectionalBfs(indexes.Graph));

    /// <summary>False only if the indexes show, without a search, that two different nodes have no such path.</summary>
    public virtual bool MayReach(int from, int to, in Constraints constraints) => Index?.Test(from, to) != Verdict.No;

    /// <summary>Whether the indexes are made to say yes or no under some constraints.</summary>
    public virtual bool IsIndexedFor(in Constraints constraints) => constraints.IsNone;

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        bool needsNoEdges = Index is BloomIndex or { IsComplete: true };
        if (wantsRoute || !constraints.IsNone || !needsNoEdges)
            _ = Search;
    }

    public override void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        LabelSetsByRow labels
    )
    {
        if (Index == null || !constraints.IsNone || !labels.IsEmpty)
        {
            base.AnswerAll(pairs, answers, constraints, labels);
            return;
        }

        for (int start = 0; start < pairs.Length; start += ReachIndex.BlockSize)
        {
            var block = pairs.Slice(start, Math.Min(ReachIndex.BlockSize, pairs.Length - start));
            AnswerBlock(Index, block, answers[start..]);
        }
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindPath(from, to, constraints, route), route);

    protected override bool HasPath(int from, int to, in Constraints constraints) =>
        TryFindPath(from, to, constraints, route: null);

    protected bool TryFindPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var verdict = Index?.Test(from, to) ?? Verdict.Maybe;
        if (verdict == Verdict.Maybe && Index?.Bloom is { } bloom)
            verdict = Settle(bloom, from, to);
        if (verdict == Verdict.No)
            return false;
        if (Index != null && route == null && constraints.IsNone)
            return verdict == Verdict.Yes || SearchPastHubs(from, to);

        // Inside one component nearly every node lies on some path, so asking the index would only cost time.
        if (Index == null || Index.InOneComponent(from, to))
            return SearchUnguided(from, to, constraints, route);
        var pruner = new IndexPruner(Index, from, to, skipsHubs: false);
        return Search.Search(from, to, constraints, pruner, route);
    }

    private void AnswerBlock(ReachIndex index, ReadOnlySpan<NodePair> block, Span<bool> answers)
    {
        // This is read first, since filters that another thread builds meanwhile have not given these verdicts.
        var bloom = index.Bloom;
        var open = Rows.AsSpan(0, index.TestAll(block, answers, Rows));
        if (bloom != null)
        {
            SearchOver(bloom).SettleAll(block, open, answers);
            return;
        }

        foreach (int row in open)
            answers[row] = SearchPastHubs(block[row].From, block[row].To);
    }

    /// <summary>
    /// It tests again, since the maybe may be from an outdated index that the filters have just replaced.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict Settle(BloomIndex bloom, int from, int to)
    {
        var verdict = bloom.Test(from, to);
        if (verdict != Verdict.Maybe)
            return verdict;
        return SearchOver(bloom).Settle(from, to) ? Verdict.Yes : Verdict.No;
    }

    private InterleavedBloomSearches SearchOver(BloomIndex bloom) => _bloomSearches ??= new(bloom, Scratch);

    /// <summary>Settles a <see cref="Verdict.Maybe"/> where there are no filters.</summary>
    private bool SearchPastHubs(int from, int to)
    {
        if (Index is OutdatedReachIndex)
            return SearchUnguided(from, to, Constraints.None, route: null);
        var pruner = new IndexPruner(Index!, from, to, skipsHubs: true);
        return Search.Search(from, to, Constraints.None, pruner, route: null);
    }

    private bool SearchUnguided(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        long before = Search.Visited;
        bool found = Search.Search(from, to, constraints, default(NoPruning), route);

        // A current index would have spared the search, unless it found a path that was asked for.
        if (Index is OutdatedReachIndex outdated && constraints.IsNone && (route == null || !found))
            outdated.Charge(Search.Visited - before);
        return found;
    }

    private readonly struct IndexPruner(ReachIndex index, int from, int to, bool skipsHubs) : ISearchPruner
    {
        public bool IsDeadEnd(int node, bool forward)
        {
            if (skipsHubs && index.IsHub(node))
                return true;
            var verdict = forward ? index.Test(node, to) : index.Test(from, node);
            return verdict == Verdict.No;
        }
    }
}
