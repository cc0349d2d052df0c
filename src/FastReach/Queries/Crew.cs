using System.Diagnostics;
using FastReach.Reporting;

namespace FastReach.Queries;

/// <summary>
/// Shares numbered pieces of work among threads, each on a session of its own under one plan. More threads join only
/// once the work has proved worth them.
/// </summary>
/// <param name="Session">The caller's session, whose plan all use.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Job">Hears of progress, always on the caller's thread, and can stop the work.</param>
internal readonly record struct Crew(Session Session, int Threads, Job Job)
{
    /// <summary>A millisecond: many times what it takes to start a thread.</summary>
    private static readonly long s_aloneTicks = Stopwatch.Frequency / 1000;

    /// <summary>Does each piece from 0 up to a count, and returns when all are done.</summary>
    /// <param name="count">The number of pieces.</param>
    /// <param name="work">Does one piece.</param>
    /// <param name="share">Where these pieces lie in the whole job; by default they are all of it.</param>
    public void ForEach(int count, Action<Session, int> work, (double Start, double Size)? share = null)
    {
        var (session, threads, job) = this;
        var (start, size) = share ?? (0, 1);
        long next = 0;
        void TakePieces(Session own, long until)
        {
            long nextReport = 0;
            for (long now = Stopwatch.GetTimestamp(); now < until; now = Stopwatch.GetTimestamp())
            {
                long piece = Interlocked.Increment(ref next) - 1;
                if (piece >= count)
                    return;
                job.Cancellation.ThrowIfCancellationRequested();
                if (own == session && now >= nextReport)
                {
                    job.Advance(start + (size * piece / count));
                    nextReport = now + s_aloneTicks;
                }

                work(own, (int)piece);
            }
        }

        TakePieces(session, until: threads > 1 ? Stopwatch.GetTimestamp() + s_aloneTicks : long.MaxValue);
        if (next >= count)
            return;
        int useful = (int)Math.Min(threads, count - next);
        Workers.RunOnSessions(
            session,
            useful,
            own => TakePieces(own, long.MaxValue),
            () => Volatile.Write(ref next, count)
        );
    }
}
