using FastReach.Reporting;

namespace FastReach.Native;

/// <summary>
/// Runs work on a thread of its own: the readers of nested formats recurse, and a caller's stack may be small.
/// </summary>
internal static class LargeStack
{
    private const int StackBytes = 4 << 20;

    /// <summary>Waits for the work, and passes the caller's interrupt to it and its warnings to the caller.</summary>
    public static Status Run(Action<Job> work) =>
        Errors.Guard(() =>
        {
            Exception? failure = null;
            var warnings = new List<string>();
            using var stop = new CancellationTokenSource();
            void Guarded()
            {
                try
                {
                    work(new Job(new WarningCollector(warnings.Add), stop.Token));
                }
                catch (Exception error)
                {
                    failure = error;
                }
            }

            var thread = new Thread(Guarded, StackBytes);
            thread.Start();
            while (!thread.Join(Interrupts.PeriodMilliseconds))
            {
                if (!stop.IsCancellationRequested && Interrupts.AreAsked())
                    stop.Cancel();
            }

            warnings.ForEach(Warnings.Add);
            return failure == null ? Status.Ok : Errors.Report(failure);
        });
}
