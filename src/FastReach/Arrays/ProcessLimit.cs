using System.Globalization;
using System.Runtime.InteropServices;

namespace FastReach.Arrays;

/// <summary>A limit that the kernel sets on this process's memory, and how much of it is taken.</summary>
/// <param name="Command">The shell's command that sets it.</param>
/// <param name="Bytes">What it allows.</param>
/// <param name="Used">What counts against it, touched or not.</param>
internal readonly partial record struct ProcessLimit(string Command, long Bytes, long Used)
{
    /// <summary>The runtime aborts if it has no memory to start a thread or throw with, so it is left this.</summary>
    public const long Spare = 6 << 20;

    // Linux's numbers for RLIMIT_DATA and RLIMIT_AS, and the fields of /proc/self/statm that count against them.
    private const int DataResource = 2;
    private const int AddressResource = 9;
    private const int DataField = 5;
    private const int AddressField = 0;

    /// <summary>The limit that so many more bytes would pass or come too close to, if there is one.</summary>
    public static ProcessLimit? PassedBy(long bytes)
    {
        if (!OperatingSystem.IsLinux())
            return null;
        return PassedBy(bytes, "ulimit -v", AddressResource, AddressField)
            ?? PassedBy(bytes, "ulimit -d", DataResource, DataField);
    }

    private static ProcessLimit? PassedBy(long bytes, string command, int resource, int field)
    {
        // No limit at all reads as -1.
        if (getrlimit(resource, out var limits) != 0 || limits.Soft < 0)
            return null;
        long used = PagesIn(field) * Environment.SystemPageSize;
        return used + bytes + Spare > limits.Soft ? new(command, limits.Soft, used) : null;
    }

    private static long PagesIn(int field)
    {
        const string Sizes = "/proc/self/statm";
        if (!File.Exists(Sizes))
            return 0;
        return long.Parse(File.ReadAllText(Sizes).Split(' ')[field], CultureInfo.InvariantCulture);
    }

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, out Limits limits);

    private readonly record struct Limits(long Soft, long Hard);
}
