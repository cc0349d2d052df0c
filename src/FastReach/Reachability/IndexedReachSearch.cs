using System.Runtime.CompilerServices;
using FastReach.Indexes;
using FastReach.Reachability.Chains;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// <c>auto</c>: the reach index answers what it can. Bidirectional search finds paths and honours constraints, and the
/// index spares it every pair with no path at all and every node that leads nowhere. In a deep graph it also
/// steers the search, as a <see cref="PotentialGuidedSearch"/>.
/// </summary>
internal class IndexedReachSearch : Searcher
{
    private readonly bool _isComplete;

    private BidirectionalBfs? _search;

    private InterleavedBloomSearches? _bloomSearches;

    private PotentialGuidedSearch? _guided;

    public IndexedReachSearch(IndexCatalog indexes)
    {
        Indexes = indexes;
        Index = indexes.Available(ReachIndex.Kind);
        _isComplete = Index is { IsComplete: true };
    }

    public override long Visited => (_search?.Visited ?? 0) + (_bloomSearches?.Visited ?? 0) + (_guided?.Expanded ?? 0);

    protected IndexCatalog Indexes { get; }

    protected ReachIndex? Index { get; }

    /// <summary>Room to list the rows of a block that are still open.</summary>
    protected int[] Rows { get; } = new int[ReachIndex.BlockSize];

    /// <summary>Made at first use, so that plain reach queries never touch the edges.</summary>
    private BidirectionalBfs Search => _search ??= Own(new BidirectionalBfs(Indexes.Graph));

    /// <summary>False only if the indexes show, without a search, that two different nodes have no such path.</summary>
    public virtual bool MayReach(int from, int to, in Constraints constraints) => Index?.Test(from, to) != Verdict.No;

    /// <summary>Whether the indexes are made to say yes or no under some constraints.</summary>
    public virtual bool IsIndexedFor(in Constraints constraints) => constraints.IsNone;

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        bool needsNoEdges = _isComplete || Index is BloomIndex;
        if (!wantsRoute && constraints.IsNone && needsNoEdges)
            return;
        _ = Search;
        if (Index is ChainIndex chains)
            GuidedBy(chains);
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

    /// <summary>
    /// It takes no branch on a complete index's verdict, so the cache misses of calls in a row overlap.
    /// </summary>
    protected override bool HasPath(int from, int to, in Constraints constraints) =>
        _isComplete && constraints.IsNone
            ? Index!.Test(from, to) == Verdict.Yes
            : TryFindPath(from, to, constraints, route: null);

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
        if (Index is ChainIndex chains)
            return SearchDeep(chains, from, to, constraints, route);
        var pruner = new IndexPruner(Index, from, to, skipsHubs: false);
        return Search.Search(from, to, constraints, pruner, route);
    }

    private void AnswerBlock(ReachIndex index, ReadOnlySpan<NodePair> block, Span<bool> answers)
    {
        // This is read first, since a Bloom index that another thread builds meanwhile has not given these verdicts.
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
    /// It tests again, since the maybe may be from an outdated index that the Bloom index has just replaced.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict Settle(BloomIndex bloom, int from, int to)
    {
        var verdict = bloom.Test(from, to);
        if (verdict != Verdict.Maybe)
            return verdict;
        return SearchOver(bloom).Settle(from, to) ? Verdict.Yes : Verdict.No;
    }

    /// <summary>
    /// A step of plain search is several times cheaper than a guided one, so a pair that may be near gets some of
    /// those.
    /// </summary>
    private unsafe bool SearchDeep(
        ChainIndex chains,
        int from,
        int to,
        in Constraints constraints,
        PooledStack<int>? route
    )
    {
        const int NearHops = 32;
        const int PlainSteps = 2048;
        var guided = GuidedBy(chains);
        if (guided.LeastHops(from, to) > NearHops)
            return guided.Search(from, to, constraints, route);
        int stepsLeft = PlainSteps;
        if (Search.Search(from, to, constraints, new StepLimit(&stepsLeft), route))
            return true;
        return stepsLeft < 0 && guided.Search(from, to, constraints, route);
    }

    private PotentialGuidedSearch GuidedBy(ChainIndex chains) => _guided ??= new(Indexes.Graph, chains, Scratch);

    private InterleavedBloomSearches SearchOver(BloomIndex bloom) => _bloomSearches ??= new(bloom, Scratch);

    /// <summary>Settles a <see cref="Verdict.Maybe"/> where there is no Bloom index.</summary>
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

    /// <summary>Ends a search after some steps, by calling every further node a dead end.</summary>
    private readonly unsafe struct StepLimit(int* stepsLeft) : ISearchPruner
    {
        public bool IsDeadEnd(int node, bool forward) => --*stepsLeft < 0;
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
