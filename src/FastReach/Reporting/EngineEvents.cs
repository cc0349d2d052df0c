using System.Diagnostics.Tracing;

namespace FastReach.Reporting;

/// <summary>
/// What the profiler hears. Events mark phases and blocks of memory, never a query, so they cost nothing that can be
/// measured.
/// </summary>
[EventSource(Name = "FastReach")]
internal sealed class EngineEvents : EventSource
{
    public static readonly EngineEvents Log = new();

    /// <summary>A phase starts, and the one before it ends.</summary>
    [Event(1)]
    public void Phase(string name, long managedBytesSoFar) => WriteEvent(1, name, managedBytesSoFar);

    /// <summary>Native memory was taken.</summary>
    [Event(2)]
    public void Allocation(long bytes) => WriteEvent(2, bytes);

    [NonEvent]
    public static void Allocated(long bytes)
    {
        if (bytes > 0 && Log.IsEnabled())
            Log.Allocation(bytes);
    }

    [NonEvent]
    public static void Begin(string phase)
    {
        if (Log.IsEnabled())
            Log.Phase(phase, GC.GetTotalAllocatedBytes(precise: true));
    }
}
