using System.Numerics;
using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Threads;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>
/// Runs a <see cref="BitParallelClosure"/> for each batch of some sources, on as many threads and as wide as a budget
/// allows.
/// </summary>
/// <param name="Threads">The most threads.</param>
/// <param name="Budget">
/// The most bytes for the rows of all threads. One thread with the narrowest rows always runs.
/// </param>
/// <param name="Job">Hears of progress, and can stop the work.</param>
internal readonly record struct ClosureBatches(int Threads, long Budget, Job Job)
{
    /// <summary>A cache line. Wider rows would spare no more misses.</summary>
    private const int MostWords = 8;

    /// <summary>What a thread may keep for each node beside its row.</summary>
    private const int OtherBytesPerNode = sizeof(int) + 1;

    /// <summary>Returns what each thread worked with.</summary>
    /// <param name="dag">The acyclic graph.</param>
    /// <param name="ascends">Whether its edges lead to higher numbers.</param>
    /// <param name="sources">Those that are near in the list should reach much the same.</param>
    /// <param name="arena">Holds the rows.</param>
    /// <param name="hire">Makes what one thread works with.</param>
    public T[] Run<T>(
        Adjacency dag,
        bool ascends,
        Block<int> sources,
        Arena arena,
        Func<BitParallelClosure, int, T> hire
    )
        where T : class, IBatchWorker
    {
        long bytesPerNode = Budget / Math.Max(1, dag.NodeCount);
        long wordsWithinBudget = Math.Clamp((bytesPerNode - OtherBytesPerNode) / sizeof(ulong), 1, MostWords);
        int words = 1 << BitOperations.Log2((ulong)wordsWithinBudget);
        long threadsWithinBudget = bytesPerNode / ((words * sizeof(ulong)) + OtherBytesPerNode);
        var workers = new T?[WorkerThreads.Clamp(Math.Min(Threads, threadsWithinBudget))];
        int width = 64 * words;
        void Work(int thread, int batch)
        {
            var worker = workers[thread] ??= hire(new(dag, ascends, words, arena), words);
            long first = (long)batch * width;
            worker.Run(sources.Slice(first, Math.Min(width, sources.Length - first)).Span);
        }

        ParallelLoop.ForEach((int)((sources.Length + width - 1) / width), workers.Length, Job, Work);
        return [.. workers.OfType<T>()];
    }
}

/// <summary>What one thread does with each batch.</summary>
internal interface IBatchWorker
{
    /// <summary>Each source has the bit of its place in the batch.</summary>
    void Run(ReadOnlySpan<int> sources);
}
