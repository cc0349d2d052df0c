using FastReach.Graphs;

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

    public override Verdict Test(int from, int to) => _current?.Test(from, to)
        ?? (from == to || (Math.Max(from, to) < _storedNodes && stored.Test(from, to) == Verdict.Yes) ? Verdict.Yes : Verdict.Maybe);

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        if (_current is { } current)
            return current.TestAll(pairs, answers, open);

        // The stored index takes each run of pairs whose nodes it knows.
        for (int start = 0, end; start < pairs.Length; start = end + 1)
        {
            for (end = start; end < pairs.Length && pairs[end].From < _storedNodes && pairs[end].To < _storedNodes;)
                end++;
            stored.TestAll(pairs[start..end], answers[start..], open);
            if (end < pairs.Length)
                answers[end] = pairs[end].From == pairs[end].To;
        }

        int count = 0;
        for (int row = 0; answers[row..pairs.Length].IndexOf(false) is >= 0 and var skipped; row += skipped + 1)
            open[count++] = row + skipped;
        return count;
    }

    /// <summary>Saying yes keeps the caller from using this as a guide.</summary>
    public override bool InOneComponent(int a, int b) => true;
}
