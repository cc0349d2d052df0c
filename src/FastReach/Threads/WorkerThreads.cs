using System.Runtime.ExceptionServices;
using FastReach.Arrays;

namespace FastReach.Threads;

/// <summary>Runs one piece of work on several threads.</summary>
internal static class WorkerThreads
{
    /// <summary>More threads than this only cost memory.</summary>
    private const int MostThreads = 1024;

    /// <summary>Searches do not recurse, and a whole stack counts against a limit on memory.</summary>
    public const int StackBytes = 1 << 20;

    /// <summary>The number of threads that a request for so many gets.</summary>
    public static int Clamp(long threads) => (int)Math.Clamp(threads, 1, MostThreads);

    /// <summary>
    /// Runs work on this thread and more, waits for them all, then throws the first error of any. It makes do with
    /// fewer threads if the system has no room for them all.
    /// </summary>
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

        int wanted = Clamp(threads) - 1;
        var others = new List<Thread>(wanted);
        try
        {
            while (others.Count < wanted)
            {
                if (TryStart(Guarded) is not { } thread)
                    break;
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

    private static Thread? TryStart(ThreadStart work)
    {
        try
        {
            if (ProcessMemoryLimit.PassedBy(StackBytes) != null)
                return null;
            var thread = new Thread(work, StackBytes) { IsBackground = true };
            thread.Start();
            return thread;
        }
        catch (OutOfMemoryException)
        {
            // The runtime reports a limit on the number of threads in this way too.
            return null;
        }
    }
}
