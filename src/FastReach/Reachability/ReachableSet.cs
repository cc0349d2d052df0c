using System.Numerics;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Finds all that one node reaches, as a bit for each node. While few nodes wait it takes them from a queue. Once many
/// do, it sweeps over them in the order of their ids, which reads the edges in order: that suits the cache, and a graph
/// that lies in a file. Invariant: every neighbour of an expanded node is seen.
/// </summary>
internal sealed unsafe class ReachableSet
{
    /// <summary>A sweep passes over every word, so it pays while a node waits for every so many words.</summary>
    private const int WordsPerWaiting = 16;

    /// <summary>How far ahead of its use a node's list is loaded. Where it lies is loaded from twice as far.</summary>
    private const int ListAhead = 8;

    /// <summary>A sweep gathers the nodes of this many words at once, to prefetch among them.</summary>
    private const int WordsPerBatch = 256;

    /// <summary>The nodes that the queue gives between two looks at the memory and the job.</summary>
    private const int NodesPerLook = 64;

    private readonly MemoryBudget? _budget = MemoryBudget.Current;
    private readonly Adjacency _edges;
    private readonly Block<ulong> _seen;
    private readonly Block<ulong> _expanded;
    private readonly Block<int> _batch;

    /// <summary>A ring, whose length is a power of two.</summary>
    private readonly Block<int> _queue;

    public ReachableSet(Adjacency edges, Arena arena)
    {
        _edges = edges;
        _seen = arena.New<ulong>(BitSets.Words(edges.NodeCount));
        _expanded = arena.New<ulong>(_seen.Length);
        _batch = arena.New<int>(64 * Math.Min(WordsPerBatch, _seen.Length));
        _queue = arena.New<int>(BitOperations.RoundUpToPowerOf2((uint)(4 * FewWaiting)));
    }

    public ulong* Nodes => _seen.Start;

    private int FewWaiting => (int)(_seen.Length / WordsPerWaiting) + 1;

    /// <summary>Any thread may run it, so it reports no progress.</summary>
    public void Fill(int start, Job job)
    {
        BitSets.Set(_seen.Start, start);
        while (!TryFinishFromQueue(job))
        {
            long expanded = long.MaxValue;
            while (expanded >= FewWaiting)
                expanded = Sweep(job);
        }
    }

    private void CheckIn(Job job)
    {
        job.ThrowIfStopped();
        _budget?.KeepUp();
    }

    /// <summary>Returns false as soon as more nodes wait than the queue holds.</summary>
    private bool TryFinishFromQueue(Job job)
    {
        // The queue takes the waiting nodes a batch of words at a time.
        long mask = _queue.Length - 1;
        long end = 0;
        for (int firstWord = 0; firstWord < _seen.Length; firstWord += WordsPerBatch)
        {
            var waiting = ListWaiting(firstWord);
            if (end + waiting.Length > _queue.Length)
                return false;
            waiting.CopyTo(_queue.Slice(end, waiting.Length));
            end += waiting.Length;
        }

        for (long at = 0; at < end; at++)
        {
            if (at % NodesPerLook == 0)
                CheckIn(job);
            if (at + (2 * ListAhead) < end)
            {
                _edges.PrefetchPlace(_queue[(at + (2 * ListAhead)) & mask]);
                _edges.PrefetchList(_queue[(at + ListAhead) & mask]);
            }

            int node = _queue[at & mask];
            foreach (int head in _edges.Neighbours(node))
            {
                if (BitSets.Has(_seen.Start, head))
                    continue;
                if (end - at == _queue.Length)
                    return false;
                BitSets.Set(_seen.Start, head);
                _queue[end++ & mask] = head;
            }

            BitSets.Set(_expanded.Start, node);
        }

        return true;
    }

    /// <summary>Returns how many nodes it expanded.</summary>
    private long Sweep(Job job)
    {
        long expanded = 0;
        ulong* seen = _seen.Start;
        for (int firstWord = 0; firstWord < _seen.Length; firstWord += WordsPerBatch)
        {
            CheckIn(job);
            var batch = ListWaiting(firstWord);
            int count = batch.Count;
            var words = WordsFrom(firstWord);
            _seen.Span[words].CopyTo(_expanded.Span[words]);
            for (int i = 0; i < count; i++)
            {
                _edges.PrefetchList(batch[Math.Min(i + ListAhead, count - 1)]);
                foreach (int head in _edges.Neighbours(batch[i]))
                    BitSets.Set(seen, head);
            }

            expanded += count;
        }

        return expanded;
    }

    /// <summary>The nodes of a batch of words that are seen and not yet expanded.</summary>
    private Block<int> ListWaiting(int firstWord)
    {
        int count = 0;
        int endWord = WordsFrom(firstWord).End.Value;
        for (int word = firstWord; word < endWord; word++)
        {
            for (ulong waiting = _seen[word] & ~_expanded[word]; waiting != 0; waiting &= waiting - 1)
            {
                int node = (64 * word) + BitOperations.TrailingZeroCount(waiting);
                _edges.PrefetchPlace(node);
                _batch[count++] = node;
            }
        }

        return _batch.Slice(0, count);
    }

    private Range WordsFrom(int firstWord) => firstWord..Math.Min(firstWord + WordsPerBatch, _seen.Count);
}
