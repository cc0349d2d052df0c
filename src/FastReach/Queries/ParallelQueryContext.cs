using FastReach.Reporting;
using FastReach.Threads;

namespace FastReach.Queries;

/// <summary>The session, threads and job with which a long question is answered.</summary>
/// <param name="Session">The caller's session, with the plan.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Job">Hears of progress, and can stop the work.</param>
internal readonly record struct ParallelQueryContext(Session Session, int Threads, Job Job)
{
    /// <summary>
    /// As <see cref="ParallelLoop.ForEach"/>, with a session for each thread under the caller's plan.
    /// </summary>
    public void ForEach(int count, Action<Session, int> work, (double Start, double Size) share)
    {
        var first = Session;
        var sessions = new Session?[WorkerThreads.Clamp(Threads)];
        sessions[0] = first;
        void Work(int thread, int piece)
        {
            var session = sessions[thread] ??= first.Engine.Rent();
            session.Use(first.Plan!);
            work(session, piece);
        }

        try
        {
            ParallelLoop.ForEach(count, sessions.Length, Job, Work, share);
        }
        finally
        {
            foreach (var session in sessions.AsSpan(1))
                session?.Dispose();
        }
    }
}
