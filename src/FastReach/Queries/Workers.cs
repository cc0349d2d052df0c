using System.Runtime.ExceptionServices;

namespace FastReach.Queries;

/// <summary>Runs one piece of work on several threads.</summary>
internal static class Workers
{
    /// <summary>More threads than this only cost memory.</summary>
    public const int MostThreads = 1024;

    /// <summary>Runs work on this thread and more, waits for them all, then throws the first error of any.</summary>
    public static void Run(int threads, Action work)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var others = new List<Thread>();
        try
        {
            while (others.Count < Math.Min(threads, MostThreads) - 1)
            {
                var thread = new Thread(Guarded) { IsBackground = true };
                thread.Start();
                others.Add(thread);
            }

            Guarded();
        }
        finally
        {
            others.ForEach(thread => thread.Join());
        }

        failure?.Throw();
    }
}
