using System.Runtime.InteropServices;
using FastReach.Indexes;

namespace FastReach.Reachability;

/// <summary>
/// A stored reach index under pending additions. Additions take no path away, so its yes still holds; its no is only a maybe.
/// Once the searches that this causes have cost as much as a new index would, one is built in memory and answers from then on.
/// It never guides a search, so that a path does not depend on when that happened.
/// </summary>
internal sealed class OutdatedReach(ReachIndex stored, IndexCatalog catalog) : ReachIndex
{
    /// <summary>Building costs about as much for this many nodes and edges as a search does for each node that it expands.</summary>
    private const int ItemsPerExpansion = 4;

    private readonly int _storedNodes = (int)catalog.Graph.Stored.Nodes;
    private long _credit = (catalog.Graph.Stored.Nodes + catalog.Graph.Stored.Edges) / ItemsPerExpansion;
    private volatile ReachIndex? _current;

    public override bool IsComplete => false;

    /// <summary>Counts a search that a current index would have spared.</summary>
    public void Charge(long expanded)
    {
        if (Volatile.Read(ref _credit) >= 0 && Interlocked.Add(ref _credit, -expanded - 1) < 0)
            _current = catalog.Rebuilt(Kind);
    }

    public override Verdict Test(int from, int to) =>
        _current?.Test(from, to) ?? (Reached(from, to) ? Verdict.Yes : LookOneStep(from, to));

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        if (_current is { } current)
            return current.TestAll(pairs, answers, open);

        // The stored index takes each run of pairs whose nodes it knows.
        for (int start = 0, end; start < pairs.Length; start = end + 1)
        {
            end = MemoryMarshal.Cast<NodePair, int>(pairs[start..]).IndexOfAnyInRange(_storedNodes, int.MaxValue)
                is >= 0
                    and var at
                ? start + (at / 2)
                : pairs.Length;
            stored.TestAll(pairs[start..end], answers[start..], open);
            if (end < pairs.Length)
                answers[end] = pairs[end].From == pairs[end].To;
        }

        int count = 0;
        for (int row = 0; answers[row..pairs.Length].IndexOf(false) is >= 0 and var skipped; row += skipped + 1)
        {
            var verdict = LookOneStep(pairs[row + skipped].From, pairs[row + skipped].To);
            answers[row + skipped] = verdict == Verdict.Yes;
            if (verdict == Verdict.Maybe)
                open[count++] = row + skipped;
        }

        return count;
    }

    /// <summary>Saying yes keeps the caller from using this as a guide.</summary>
    public override bool InOneComponent(int a, int b) => true;

    private bool Reached(int from, int to) =>
        from == to || (Math.Max(from, to) < _storedNodes && stored.Test(from, to) == Verdict.Yes);

    /// <summary>Settles the commonest open pairs: an end with no edge, and an end that additions have put one edge from a stored yes.</summary>
    private Verdict LookOneStep(int from, int to)
    {
        ReadOnlySpan<int> next = catalog.Graph.Forward.Neighbours(from),
            previous = catalog.Graph.Backward.Neighbours(to);
        return next.IsEmpty || previous.IsEmpty ? Verdict.No
            : Reached(next[0], previous[0]) ? Verdict.Yes
            : Verdict.Maybe;
    }
}
