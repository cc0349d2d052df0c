using System.Runtime.CompilerServices;
using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// <c>auto</c>: the reach index answers what it can. Bidirectional search finds paths and honours constraints, and the
/// index spares it every pair with no path at all and every node that leads nowhere.
/// </summary>
internal class IndexedSearch(IndexCatalog indexes) : Searcher
{
    private Bidirectional? _search;

    private FilterSearch? _filterSearch;

    public override long Visited => (_search?.Visited ?? 0) + (_filterSearch?.Visited ?? 0);

    protected IndexCatalog Indexes => indexes;

    protected ReachIndex? Index { get; } = indexes.Available(ReachIndex.Kind);

    /// <summary>Room to list the rows of a block that are still open.</summary>
    protected int[] Rows { get; } = new int[ReachIndex.BlockSize];

    /// <summary>Made at first use, so that plain reach queries never touch the edges.</summary>
    private Bidirectional Search => _search ??= Own(new Bidirectional(indexes.Graph));

    /// <summary>False only if the indexes show, without a search, that two different nodes have no such path.</summary>
    public virtual bool MayReach(int from, int to, in Constraints constraints) => Index?.Test(from, to) != Verdict.No;

    /// <summary>Whether the indexes are made to say yes or no under some constraints.</summary>
    public virtual bool IsIndexedFor(in Constraints constraints) => constraints.IsNone;

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        bool needsNoEdges = Index is ReachFilters or { IsComplete: true };
        if (wantsRoute || !constraints.IsNone || !needsNoEdges)
            _ = Search;
    }

    public override void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        RowLabels labels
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
        if (verdict == Verdict.Maybe && Index?.Filters is { } filters)
            verdict = Settle(filters, from, to);
        if (verdict == Verdict.No)
            return false;
        if (Index != null && route == null && constraints.IsNone)
            return verdict == Verdict.Yes || SearchPastHubs(from, to);

        // Inside one component nearly every node lies on some path, so asking the index would only cost time.
        if (Index == null || Index.InOneComponent(from, to))
            return SearchUnguided(from, to, constraints, route);
        var guide = new Guide(Index, from, to, skipsHubs: false);
        return Search.Search(from, to, constraints, guide, route);
    }

    private void AnswerBlock(ReachIndex index, ReadOnlySpan<NodePair> block, Span<bool> answers)
    {
        // This is read first, since filters that another thread builds meanwhile have not given these verdicts.
        var filters = index.Filters;
        var open = Rows.AsSpan(0, index.TestAll(block, answers, Rows));
        if (filters != null)
        {
            SearchOver(filters).SettleAll(block, open, answers);
            return;
        }

        foreach (int row in open)
            answers[row] = SearchPastHubs(block[row].From, block[row].To);
    }

    /// <summary>
    /// It tests again, since the maybe may be from an outdated index that the filters have just replaced.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict Settle(ReachFilters filters, int from, int to)
    {
        var verdict = filters.Test(from, to);
        if (verdict != Verdict.Maybe)
            return verdict;
        return SearchOver(filters).Settle(from, to) ? Verdict.Yes : Verdict.No;
    }

    private FilterSearch SearchOver(ReachFilters filters) => _filterSearch ??= new(filters, Scratch);

    /// <summary>Settles a <see cref="Verdict.Maybe"/> where there are no filters.</summary>
    private bool SearchPastHubs(int from, int to)
    {
        if (Index is OutdatedReach)
            return SearchUnguided(from, to, Constraints.None, route: null);
        var guide = new Guide(Index!, from, to, skipsHubs: true);
        return Search.Search(from, to, Constraints.None, guide, route: null);
    }

    private bool SearchUnguided(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        long before = Search.Visited;
        bool found = Search.Search(from, to, constraints, default(NoGuide), route);

        // A current index would have spared the search, unless it found a path that was asked for.
        if (Index is OutdatedReach outdated && constraints.IsNone && (route == null || !found))
            outdated.Charge(Search.Visited - before);
        return found;
    }

    private readonly struct Guide(ReachIndex index, int from, int to, bool skipsHubs) : IGuide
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
