using System.Diagnostics;
using FastReach.Reporting;

namespace FastReach.Threads;

/// <summary>
/// Shares numbered pieces of work among threads. More threads join only once the work has proved worth them.
/// </summary>
internal static class ParallelLoop
{
    /// <summary>A millisecond: many times what it takes to start a thread, or to report progress.</summary>
    private static readonly long s_shortTicks = Stopwatch.Frequency / 1000;

    /// <summary>
    /// For work that is known to be long: other threads start on the pieces at once, and the caller joins them when it
    /// has done some work of its own. It reports no progress.
    /// </summary>
    public static void Alongside(Action own, int count, int threads, Action<int> work)
    {
        int caller = Environment.CurrentManagedThreadId;
        int taken = 0;
        int NextPiece() => Interlocked.Increment(ref taken) - 1;
        void Take()
        {
            if (Environment.CurrentManagedThreadId == caller)
                own();
            for (int piece = NextPiece(); piece < count; piece = NextPiece())
                work(piece);
        }

        WorkerThreads.Run(Math.Min(threads, count + 1), Take);
    }

    /// <summary>Does each piece from 0 up to a count, and returns when all are done.</summary>
    /// <param name="count">The number of pieces.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="job">Hears of progress, always on the caller's thread, and can stop the work.</param>
    /// <param name="work">Takes the number of a thread, which is 0 for the caller's, and that of a piece.</param>
    /// <param name="share">Where these pieces lie in the job's phase; by default they are all of it.</param>
    public static void ForEach(
        int count,
        int threads,
        Job job,
        Action<int, int> work,
        (double Start, double Size)? share = null
    )
    {
        var (start, size) = share ?? (0, 1);
        long next = 0;
        void Take(int thread, long until)
        {
            long nextReport = 0;
            for (long now = Stopwatch.GetTimestamp(); now < until; now = Stopwatch.GetTimestamp())
            {
                long piece = Interlocked.Increment(ref next) - 1;
                if (piece >= count)
                    return;
                job.Cancellation.ThrowIfCancellationRequested();
                if (thread == 0 && now >= nextReport)
                {
                    job.Advance(start + (size * piece / count));
                    nextReport = now + s_shortTicks;
                }

                work(thread, (int)piece);
            }
        }

        Take(thread: 0, until: threads > 1 ? Stopwatch.GetTimestamp() + s_shortTicks : long.MaxValue);
        if (next >= count)
            return;

        int caller = Environment.CurrentManagedThreadId;
        int joined = 0;
        void Join()
        {
            try
            {
                Take(
                    Environment.CurrentManagedThreadId == caller ? 0 : Interlocked.Increment(ref joined),
                    long.MaxValue
                );
            }
            catch
            {
                // The others stop at their next piece.
                Volatile.Write(ref next, count);
                throw;
            }
        }

        WorkerThreads.Run((int)Math.Min(threads, count - next), Join);
    }
}
