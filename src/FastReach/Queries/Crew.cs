using FastReach.Reporting;
using FastReach.Threads;

namespace FastReach.Queries;

/// <summary>What a long question works with.</summary>
/// <param name="Session">The caller's session, with the plan.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Job">Hears of progress, and can stop the work.</param>
internal readonly record struct Crew(Session Session, int Threads, Job Job)
{
    /// <summary>As <see cref="Pieces.ForEach"/>, with a session for each thread under the caller's plan.</summary>
    public void ForEach(int count, Action<Session, int> work, (double Start, double Size) share)
    {
        var first = Session;
        var sessions = new Session?[Math.Clamp(Threads, 1, Workers.MostThreads)];
        sessions[0] = first;
        void Work(int thread, int piece)
        {
            var session = sessions[thread] ??= first.Engine.Rent();
            session.Use(first.Plan!);
            work(session, piece);
        }

        try
        {
            Pieces.ForEach(count, sessions.Length, Job, Work, share);
        }
        finally
        {
            foreach (var session in sessions.AsSpan(1))
                session?.Dispose();
        }
    }
}
