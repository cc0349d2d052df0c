using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FastReach.Arrays;

/// <summary>Hints to the processor and the kernel. None of them changes a result.</summary>
internal static unsafe partial class MemoryHints
{
    private const int AdviseNotNeeded = 4;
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

    /// <summary>Only for the whole of a shared mapping of a file, whose contents stay in the kernel's cache.</summary>
    public static void DropFilePages(Block<byte> mapping) =>
        _ = madvise(mapping.Start, (nuint)mapping.Length, AdviseNotNeeded);

    [LibraryImport("libc")]
    private static partial int madvise(void* start, nuint length, int advice);
}
