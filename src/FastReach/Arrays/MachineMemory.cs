using System.Runtime.InteropServices;

namespace FastReach.Arrays;

/// <summary>
/// The memory that this process may use: the machine's, or its container's limit. The runtime's own figure will not
/// do, as it is the limit of the collector's heap where there is one, and graphs lie outside that heap.
/// </summary>
internal static partial class MachineMemory
{
    /// <summary>Linux's number for _SC_PHYS_PAGES.</summary>
    private const int PhysicalPages = 85;

    private static long s_bytes;
    private static long s_lowerBound;

    /// <summary>The first use reads several files. A query asks through <see cref="Cap"/>, which seldom does.</summary>
    public static long Bytes => s_bytes != 0 ? s_bytes : s_bytes = Measure();

    /// <summary>
    /// The load at which the collector grows eager is nine tenths or more of the memory that the runtime found as it
    /// started, whatever the limit of its heap.
    /// </summary>
    private static long LowerBound =>
        s_lowerBound != 0 ? s_lowerBound : s_lowerBound = GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes;

    /// <summary>Some bytes, or all that there are if that is less.</summary>
    public static long Cap(long bytes) => bytes <= LowerBound ? bytes : Math.Min(bytes, Bytes);

    public static bool Holds(long bytes) => Cap(bytes) == bytes;

    private static long Measure()
    {
        // Elsewhere the runtime's figure is right unless the heap has a limit, and then the bound is close.
        if (!OperatingSystem.IsLinux())
            return Math.Max(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, LowerBound);
        long physical = (long)sysconf(PhysicalPages) * Environment.SystemPageSize;
        return Math.Min(physical, ControlGroups.MemoryLimit(root: "/"));
    }

    [LibraryImport("libc")]
    private static partial nint sysconf(int name);
}
