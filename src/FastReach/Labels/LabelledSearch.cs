using System.Runtime.CompilerServices;
using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Labels;

/// <summary>
/// <c>auto</c> on a graph with labels: the reach index gives a quick no, and the label index settles the rest. Paths,
/// other constraints, and graphs whose label index would not fit fall to bidirectional search under the labels.
/// </summary>
internal sealed unsafe class LabelledSearch(IndexCatalog indexes) : IndexedReachSearch(indexes)
{
    private LabelledHubIndex? _hubs;
    private OutdatedLabelledHubIndex? _outdated;
    private DeadEndProbes? _ends;
    private bool _asked;

    /// <summary>
    /// Hubs that know every edge. They are asked for at the first labelled query, so that other queries never load or
    /// build them.
    /// </summary>
    private LabelledHubIndex? Hubs
    {
        get
        {
            if (!_asked)
                AskForHubs();
            return _hubs;
        }
    }

    public override bool MayReach(int from, int to, in Constraints constraints)
    {
        if (constraints.Labels == null || Hubs is not { } hubs)
            return base.MayReach(from, to, constraints);
        return hubs.Test(from, to, *constraints.Labels);
    }

    public override bool IsIndexedFor(in Constraints constraints) =>
        constraints.IsNone || (!LimitsMoreThanLabels(constraints) && (Hubs != null || _outdated != null));

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        if (constraints.Labels == null || Hubs == null || wantsRoute || LimitsMoreThanLabels(constraints))
            base.Prepare(constraints, wantsRoute);
    }

    public override void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        LabelSetsByRow labels
    )
    {
        bool hasLabels = labels.Apply(constraints, row: 0).Labels != null;
        if (!hasLabels || LimitsMoreThanLabels(constraints) || Index == null || Hubs == null)
        {
            base.AnswerAll(pairs, answers, constraints, labels);
            return;
        }

        for (int start = 0; start < pairs.Length; start += ReachIndex.BlockSize)
        {
            var block = pairs.Slice(start, Math.Min(ReachIndex.BlockSize, pairs.Length - start));
            var found = answers.Slice(start, block.Length);
            int openCount = Index.TestAll(block, found, Rows);

            // The label index settles a maybe as it does a yes.
            foreach (int row in Rows.AsSpan(0, openCount))
                found[row] = true;
            int count = ListCandidates(block, found);
            Hubs.TestAll(block, Rows.AsSpan(0, count), found, constraints, labels.From(start));
        }
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindLabelledPath(from, to, constraints, route), route);

    protected override bool HasPath(int from, int to, in Constraints constraints) =>
        constraints.Labels == null
            ? base.HasPath(from, to, constraints)
            : TryFindLabelledPath(from, to, constraints, route: null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFindLabelledPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (constraints.Labels == null)
            return TryFindPath(from, to, constraints, route);
        bool needsSearch = route != null || LimitsMoreThanLabels(constraints);
        if (Hubs is { } hubs)
            return hubs.Test(from, to, *constraints.Labels)
                && (!needsSearch || TryFindPath(from, to, constraints, route));
        var verdict = needsSearch || _outdated == null ? Verdict.Maybe : Test(_outdated, from, to, constraints);
        return verdict == Verdict.Maybe ? TryFindPath(from, to, constraints, route) : verdict == Verdict.Yes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LimitsMoreThanLabels(in Constraints constraints) => !constraints.WithLabels(null).IsNone;

    private void AskForHubs()
    {
        var hubs = Indexes.Available(LabelledHubIndex.Kind);
        if (hubs is { IsOutdated: true })
            _outdated = new(hubs, Indexes.Graph, Scratch);
        else
            _hubs = hubs;
        _asked = true;
    }

    /// <summary>
    /// Where there is no path, one end is usually cut off with only a few nodes. Finding that out is quicker than
    /// trying the added edges.
    /// </summary>
    private Verdict Test(OutdatedLabelledHubIndex hubs, int from, int to, in Constraints constraints)
    {
        const int FewNodes = 4;
        if (hubs.Joins(from, to, constraints))
            return Verdict.Yes;
        _ends ??= new(Indexes.Graph, Scratch);
        _ends.Start(from, to);
        return _ends.IsEitherCutOff(FewNodes, constraints) ? Verdict.No : hubs.TestAdded(from, to, constraints);
    }

    /// <summary>Lists the rows that have two different nodes and some path, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListCandidates(ReadOnlySpan<NodePair> block, ReadOnlySpan<bool> hasPath)
    {
        int count = 0;
        for (int i = 0; i < block.Length; i++)
        {
            // Every row is written, and the next overwrites it unless it counts, so there is no branch on the data.
            Rows[count] = i;
            count += (hasPath[i] ? 1 : 0) & (block[i].From != block[i].To ? 1 : 0);
        }

        return count;
    }
}
