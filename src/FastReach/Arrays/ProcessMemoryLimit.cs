using System.Runtime.InteropServices;

namespace FastReach.Arrays;

/// <summary>A limit that the kernel sets on this process's memory, and how much of it is taken.</summary>
/// <param name="Command">The shell's command that sets it.</param>
/// <param name="Bytes">What it allows.</param>
/// <param name="Used">What counts against it, touched or not.</param>
internal readonly partial record struct ProcessMemoryLimit(string Command, long Bytes, long Used)
{
    /// <summary>The runtime aborts if it has no memory to start a thread or throw with, so it is left this.</summary>
    public const long Spare = 6 << 20;

    // Linux's numbers for RLIMIT_DATA and RLIMIT_AS.
    private const int DataResource = 2;
    private const int AddressResource = 9;

    /// <summary>The limit that so many more bytes would pass or come too close to, if there is one.</summary>
    public static ProcessMemoryLimit? PassedBy(long bytes)
    {
        if (!OperatingSystem.IsLinux())
            return null;
        return PassedBy(bytes, "ulimit -v", AddressResource) ?? PassedBy(bytes, "ulimit -d", DataResource);
    }

    private static ProcessMemoryLimit? PassedBy(long bytes, string command, int resource)
    {
        // No limit at all reads as -1.
        if (getrlimit(resource, out var limits) != 0 || limits.Soft < 0)
            return null;
        using var sizes = new ProcessMemoryUsage();
        long used = resource == AddressResource ? sizes.AddressBytes : sizes.DataBytes;
        return used + bytes + Spare > limits.Soft ? new(command, limits.Soft, used) : null;
    }

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, out Limits limits);

    private readonly record struct Limits(long Soft, long Hard);
}
