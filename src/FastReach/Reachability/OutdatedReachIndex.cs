using System.Runtime.InteropServices;
using FastReach.Indexes;

namespace FastReach.Reachability;

/// <summary>
/// A stored reach index under pending additions. Additions take no path away, so its yes still holds; its no is only a
/// maybe. Once the searches that this causes have cost as much as a new index would, one is built in memory and answers
/// from then on. It never guides a search, so that a path does not depend on when that happened.
/// </summary>
internal sealed class OutdatedReachIndex(ReachIndex stored, IndexCatalog catalog) : ReachIndex
{
    /// <summary>
    /// Building costs about as much for this many nodes and edges as a search does for each node that it expands.
    /// </summary>
    private const int ItemsPerExpansion = 4;

    private readonly int _storedNodes = (int)catalog.Graph.Stored.Nodes;

    /// <summary>The expansions left before a new index is built.</summary>
    private long _credit = (catalog.Graph.Stored.Nodes + catalog.Graph.Stored.Edges) / ItemsPerExpansion;
    private volatile ReachIndex? _current;

    public override bool IsComplete => false;

    public override BloomIndex? Bloom => _current?.Bloom;

    /// <summary>Counts a search that a current index would have spared.</summary>
    public void Charge(long expanded)
    {
        if (Volatile.Read(ref _credit) < 0)
            return;

        // Even a search that expands nothing counts for one.
        long left = Interlocked.Add(ref _credit, -(expanded + 1));
        if (left < 0)
            _current = catalog.Rebuilt(Kind);
    }

    public override Verdict Test(int from, int to)
    {
        var current = _current;
        if (current != null)
            return current.Test(from, to);
        return Reached(from, to) ? Verdict.Yes : LookOneStep(from, to);
    }

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        var current = _current;
        if (current != null)
            return current.TestAll(pairs, answers, open);
        AskStored(pairs, answers, open);
        return ReviewNoes(pairs, answers, open);
    }

    /// <summary>Saying yes keeps the caller from using this as a guide.</summary>
    public override bool InOneComponent(int a, int b) => true;

    /// <summary>The stored index takes each run of pairs whose nodes it knows.</summary>
    private void AskStored(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> scratch)
    {
        int start = 0;
        while (start < pairs.Length)
        {
            int end = start + CountKnown(pairs[start..]);
            stored.TestAll(pairs[start..end], answers[start..], scratch);
            if (end < pairs.Length)
                answers[end] = pairs[end].From == pairs[end].To;
            start = end + 1;
        }
    }

    /// <summary>The number of pairs before the first that has an added node.</summary>
    private int CountKnown(ReadOnlySpan<NodePair> pairs)
    {
        var nodes = MemoryMarshal.Cast<NodePair, int>(pairs);
        int firstAdded = nodes.IndexOfAnyInRange(_storedNodes, int.MaxValue);
        return firstAdded >= 0 ? firstAdded / 2 : pairs.Length;
    }

    /// <summary>Looks again at each no, lists those that stay open, and returns their number.</summary>
    private int ReviewNoes(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        int count = 0;
        int start = 0;
        while (true)
        {
            int yeses = answers[start..pairs.Length].IndexOf(false);
            if (yeses < 0)
                return count;
            int row = start + yeses;
            var verdict = LookOneStep(pairs[row].From, pairs[row].To);
            answers[row] = verdict == Verdict.Yes;
            if (verdict == Verdict.Maybe)
                open[count++] = row;
            start = row + 1;
        }
    }

    private bool Reached(int from, int to) =>
        from == to || (Math.Max(from, to) < _storedNodes && stored.Test(from, to) == Verdict.Yes);

    /// <summary>
    /// Settles the commonest open pairs: an end with no edge, and an end that additions have put one edge from a stored
    /// yes.
    /// </summary>
    private Verdict LookOneStep(int from, int to)
    {
        var next = catalog.Graph.Forward.Neighbours(from);
        var previous = catalog.Graph.Backward.Neighbours(to);
        if (next.IsEmpty || previous.IsEmpty)
            return Verdict.No;
        return Reached(next[0], previous[0]) ? Verdict.Yes : Verdict.Maybe;
    }
}
