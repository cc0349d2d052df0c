using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FastReach.Arrays;

/// <summary>Hints to the processor and the kernel. None of them changes a result.</summary>
internal static unsafe partial class Memory
{
    private const int AdviseHugePages = 14;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    /// <summary>Random reads of a large array mostly wait for page tables, which huge pages shrink.</summary>
    public static void PreferHugePages(void* start, long bytes)
    {
        if (!OperatingSystem.IsLinux())
            return;
        nuint offsetInPage = (nuint)start % (nuint)Environment.SystemPageSize;
        _ = madvise((byte*)start - offsetInPage, (nuint)bytes + offsetInPage, AdviseHugePages);
    }

    [LibraryImport("libc")]
    private static partial int madvise(void* start, nuint length, int advice);
}
