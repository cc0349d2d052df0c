using System.Runtime.CompilerServices;
using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Labels;

/// <summary>
/// <c>auto</c> on a graph with labels: the reach index gives a quick no, and the label hubs settle the rest. Paths,
/// other constraints, and graphs whose label hubs would not fit fall to bidirectional search under the labels.
/// </summary>
internal sealed unsafe class LabelledSearch(IndexCatalog indexes) : IndexedSearch(indexes)
{
    private LabelHubs? _hubs;
    private bool _asked;

    /// <summary>Asked for at the first labelled query, so that other queries never load or build it.</summary>
    private LabelHubs? Hubs
    {
        get
        {
            if (!_asked)
            {
                _hubs = Indexes.Available(LabelHubs.Kind);
                _asked = true;
            }

            return _hubs;
        }
    }

    public override bool MayReach(int from, int to, in Constraints constraints)
    {
        if (constraints.Labels == null || Hubs is not { } hubs)
            return base.MayReach(from, to, constraints);
        return hubs.Test(from, to, *constraints.Labels);
    }

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        if (constraints.Labels == null || Hubs == null || wantsRoute || LimitsMoreThanLabels(constraints))
            base.Prepare(constraints, wantsRoute);
    }

    public override void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        RowLabels labels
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

            // The label hubs settle a maybe as they do a yes.
            foreach (int row in Rows.AsSpan(0, openCount))
                found[row] = true;
            int count = ListCandidates(block, found);
            Hubs.TestAll(block, Rows.AsSpan(0, count), found, constraints, labels.From(start));
        }
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        if (constraints.Labels == null || Hubs is not { } hubs)
            return base.Find(from, to, constraints, route);
        if (!hubs.Test(from, to, *constraints.Labels))
            return false;
        if (route == null && !LimitsMoreThanLabels(constraints))
            return true;
        return base.Find(from, to, constraints, route);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LimitsMoreThanLabels(in Constraints constraints) => !constraints.WithLabels(null).IsNone;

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
