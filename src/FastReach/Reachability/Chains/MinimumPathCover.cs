using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Covers the condensation with the fewest paths, or nearly. Each edge of a path matches a tail with a head, so the
/// fewest paths are a maximum matching (Fulkerson, 1956). Karp and Sipser's rule finds almost all of it: an end with
/// one free neighbour left is matched with that one. A few rounds of augmenting paths then mend its guesses.
/// </summary>
internal sealed class MinimumPathCover
{
    /// <summary>Each round reads every edge at most once, and the later ones gain little.</summary>
    private const int AugmentingRounds = 4;

    private const int Free = ChainCover.None;

    private readonly Side _tails;
    private readonly Side _heads;
    private readonly Arena _scratch;
    private readonly Job _job;

    private MinimumPathCover(Condensation dag, Arena scratch, Job job)
    {
        _tails = new(dag.Forward, scratch);
        _heads = new(dag.Backward, scratch);
        _scratch = scratch;
        _job = job;
    }

    public static ChainCover Of(Condensation dag, Arena arena, Job job)
    {
        using var scratch = new Arena();
        var matching = new MinimumPathCover(dag, scratch, job);
        matching.MatchGreedily();
        matching.Augment();
        var starts = new NativeList<int>(scratch);
        for (int component = 0; component < dag.Count; component++)
        {
            if (matching._heads.Mate[component] == Free)
                starts.Add(component);
        }

        return new(matching._tails.Mate, starts.Items.Span, arena);
    }

    /// <summary>Matches a free end with its first free neighbour, if it has one.</summary>
    private static void TryMatch(int end, Side own, Side other)
    {
        if (own.Mate[end] != Free)
            return;
        int mate = FreeNeighbour(end, own, other);
        if (mate == Free)
            return;
        own.Mate[end] = mate;
        other.Mate[mate] = end;
        other.LoseNeighbour(own.Edges.Neighbours(end));
        own.LoseNeighbour(other.Edges.Neighbours(mate));
    }

    private static int FreeNeighbour(int end, Side own, Side other)
    {
        foreach (int neighbour in own.Edges.Neighbours(end))
        {
            if (other.Mate[neighbour] == Free)
                return neighbour;
        }

        return Free;
    }

    private void MatchGreedily()
    {
        for (int tail = 0; tail < _tails.Mate.Length; tail++)
        {
            _job.AdvanceAtStride(tail, _tails.Mate.Length);
            while (_tails.Forced.Length + _heads.Forced.Length > 0)
            {
                if (_tails.Forced.Length > 0)
                    TryMatch(_tails.Forced.Pop(), _tails, _heads);
                else
                    TryMatch(_heads.Forced.Pop(), _heads, _tails);
            }

            TryMatch(tail, _tails, _heads);
        }
    }

    /// <summary>Pothen and Fan's rounds, in which the searches from all free tails share their marks.</summary>
    private void Augment()
    {
        var roundOfHead = _scratch.New<byte>(_heads.Mate.Length);
        var path = new NativeList<Frame>(_scratch);
        bool hasGained = true;
        for (byte round = 1; round <= AugmentingRounds && hasGained; round++)
        {
            _job.ThrowIfStopped();
            hasGained = false;
            for (int tail = 0; tail < _tails.Mate.Length; tail++)
                hasGained |= _tails.Mate[tail] == Free && TryAugment(tail, round, roundOfHead, path);
        }
    }

    private bool TryAugment(int start, byte round, Block<byte> roundOfHead, NativeList<Frame> path)
    {
        path.Clear();
        path.Add(new(start, NextEdge: 0));
        while (path.Length > 0)
        {
            var (tail, edge) = path.Pop();
            var heads = _tails.Edges.Neighbours(tail);
            if (edge == heads.Length)
                continue;
            path.Add(new(tail, edge + 1));
            int head = heads[edge];
            if (roundOfHead[head] == round)
                continue;
            roundOfHead[head] = round;
            if (_heads.Mate[head] == Free)
            {
                Flip(path.Items.Span);
                return true;
            }

            path.Add(new(_heads.Mate[head], NextEdge: 0));
        }

        return false;
    }

    /// <summary>Matches each tail of an augmenting path with the head that it tried last.</summary>
    private void Flip(ReadOnlySpan<Frame> path)
    {
        foreach (var (tail, nextEdge) in path)
        {
            int head = _tails.Edges.Neighbours(tail)[nextEdge - 1];
            _tails.Mate[tail] = head;
            _heads.Mate[head] = tail;
        }
    }

    private readonly record struct Frame(int Tail, int NextEdge);

    /// <summary>The components as tails, or as heads.</summary>
    private sealed class Side
    {
        private readonly Block<int> _freeNeighbours;

        public Side(Adjacency edges, Arena arena)
        {
            Edges = edges;
            Mate = arena.New<int>(edges.NodeCount);
            Mate.Span.Fill(Free);
            Forced = new(arena);
            _freeNeighbours = arena.New<int>(edges.NodeCount);
            for (int end = 0; end < edges.NodeCount; end++)
            {
                _freeNeighbours[end] = edges.Neighbours(end).Length;
                if (_freeNeighbours[end] == 1)
                    Forced.Add(end);
            }
        }

        public Adjacency Edges { get; }

        public Block<int> Mate { get; }

        /// <summary>The ends that have come down to one free neighbour.</summary>
        public NativeList<int> Forced { get; }

        /// <summary>Says that a neighbour of each of these ends has been matched.</summary>
        public void LoseNeighbour(ReadOnlySpan<int> ends)
        {
            foreach (int end in ends)
            {
                _freeNeighbours[end]--;
                if (_freeNeighbours[end] == 1 && Mate[end] == Free)
                    Forced.Add(end);
            }
        }
    }
}
