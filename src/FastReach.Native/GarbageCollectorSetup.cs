using System.Diagnostics.CodeAnalysis;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace FastReach.Native;

/// <summary>Sets up the garbage collector as the runtime starts.</summary>
internal static class GarbageCollectorSetup
{
    /// <summary>
    /// memory_limits.h has to allow background collections, which would leave another thread in the host.
    /// </summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This library has a runtime to itself.")]
    public static void KeepInForeground() => GCSettings.LatencyMode = GCLatencyMode.Batch;
}
