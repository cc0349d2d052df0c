using FastReach.Arrays;
using FastReach.Kernels;

namespace FastReach.Reachability;

/// <summary>
/// Settles the pairs that <see cref="BloomIndex"/> leave open. A search mostly waits for memory, so several take
/// turns: each asks for what it needs next and yields, and that has arrived by its next turn.
/// </summary>
internal sealed class InterleavedBloomSearches(BloomIndex bloom, Arena arena)
{
    /// <summary>Enough to hide the waits. More push each other's keys out of the cache.</summary>
    private const int Together = 8;

    private readonly BloomPrunedSearch[] _searches =
    [
        .. Enumerable.Range(0, Together).Select(_ => new BloomPrunedSearch(bloom, arena)),
    ];

    public long Visited => _searches.Sum(search => search.Visited);

    /// <summary>Answers a pair whose verdict is maybe.</summary>
    public bool Settle(int from, int to)
    {
        bool answer = false;
        SettleAll([new(from, to)], rows: [0], new(ref answer));
        return answer;
    }

    /// <summary>Answers the listed rows, whose verdicts are maybe.</summary>
    public void SettleAll(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<int> rows, Span<bool> answers)
    {
        switch (Simd.Active)
        {
            case Kernel.Vector512:
                TakeTurns<Lanes512>(pairs, rows, answers);
                break;
            case Kernel.Vector256:
                TakeTurns<Lanes256>(pairs, rows, answers);
                break;
            case Kernel.Vector128:
                TakeTurns<Lanes128>(pairs, rows, answers);
                break;
            default:
                TakeTurns<OneLane>(pairs, rows, answers);
                break;
        }
    }

    private void TakeTurns<TLanes>(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<int> rows, Span<bool> answers)
        where TLanes : struct, ILanes
    {
        // The searches that are under way stay at the front.
        int running = Math.Min(_searches.Length, rows.Length);
        for (int i = 0; i < running; i++)
            _searches[i].Begin(pairs[rows[i]], rows[i]);
        int begun = running;
        while (running > 0)
        {
            for (int i = running - 1; i >= 0; i--)
            {
                var search = _searches[i];
                var verdict = search.TakeTurn<TLanes>();
                if (verdict == Verdict.Maybe)
                    continue;
                answers[search.Row] = verdict == Verdict.Yes;
                if (begun < rows.Length)
                {
                    search.Begin(pairs[rows[begun]], rows[begun]);
                    begun++;
                    continue;
                }

                running--;
                _searches[i] = _searches[running];
                _searches[running] = search;
            }
        }
    }
}
