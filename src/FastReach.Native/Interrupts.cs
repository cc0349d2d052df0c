using System.Runtime.InteropServices;
using FastReach.Reporting;

namespace FastReach.Native;

/// <summary>Asks each thread's host, now and then during long work, whether to stop.</summary>
internal static unsafe class Interrupts
{
    /// <summary>Prompt for a person, and rare enough for a host that must take a lock to answer.</summary>
    public const int PeriodMilliseconds = 50;

    [ThreadStatic]
    private static Host t_host;

    [ThreadStatic]
    private static long t_nextAsking;

    /// <summary>For the work of a question. It asks the host of whichever thread it then runs on.</summary>
    public static Job Job { get; } = new(new WarningCollector(Warnings.Add)) { Poll = ThrowIfAsked };

    [UnmanagedCallersOnly(EntryPoint = "managed_set_interrupt")]
    public static Status Set(delegate* unmanaged<void*, int> asksToStop, void* context) =>
        Errors.Guard(() =>
        {
            t_host = new() { AsksToStop = asksToStop, Context = context };
            t_nextAsking = 0;
            return Status.Ok;
        });

    public static bool AreAsked()
    {
        var host = t_host;
        if (host.AsksToStop == null || Environment.TickCount64 < t_nextAsking)
            return false;
        bool isAsked = host.AsksToStop(host.Context) != 0;
        t_nextAsking = Environment.TickCount64 + PeriodMilliseconds;
        return isAsked;
    }

    private static void ThrowIfAsked()
    {
        if (AreAsked())
            throw new OperationCanceledException();
    }

    private struct Host
    {
        public delegate* unmanaged<void*, int> AsksToStop;
        public void* Context;
    }
}
