using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Lifecycle;

/// <summary>Gives a build its memory, and a folder for what does not fit.</summary>
internal static class BuildMemoryScope
{
    /// <summary>Open it before the draft is made, and dispose it after. Null where all must fit in memory.</summary>
    /// <param name="path">The file beside which to work; null for the system's temporary folder.</param>
    /// <param name="memory">The most bytes, if they are given.</param>
    /// <param name="tell">Hears once, on any thread, if the working files turn out to take memory themselves.</param>
    public static MemoryBudget? Beside(string? path, long? memory, Action<string> tell)
    {
        if (memory < MemoryBudget.Least)
            throw Refusal($"--memory is too small. Give at least {MessageText.Size(MemoryBudget.Least)}.");
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            return new(memory, FileMaker(path, tell));
        return memory == null ? null : throw Refusal("--memory works only on Linux. Leave it out.");
    }

    /// <summary>Refuses a store that its disk could not hold, before the work that is left.</summary>
    public static void RequireSpace(string store, long bytes)
    {
        // A smaller store is as soon written.
        const long LeastToCheck = 64 << 20;
        if (bytes < LeastToCheck || FreeBytesBeside(store) is not { } free || free >= bytes)
            return;
        throw new FastReachException(
            ErrorKind.InputOutput,
            $"{store}: no space to write it: it needs at least {MessageText.Size(bytes)}, and the disk has "
                + $"{MessageText.Size(free)}. Free some space and try again."
        );
    }

    private static Func<ISpillFile> FileMaker(string? path, Action<string> tell)
    {
        bool hasTold = false;
        return () =>
        {
            string folder = path == null ? Path.GetTempPath() : SystemPath.FolderOf(path);
            var file = new SpillFile(folder);
            if (file.IsInMemory && !hasTold)
            {
                hasTold = true;
                string cure = path == null ? "Set TMPDIR to a folder on a disk." : $"Put {path} on a disk.";
                tell(
                    $"--memory cannot limit this run, since the working files in {folder} lie in memory (tmpfs). {cure}"
                );
            }

            return file;
        };
    }

    /// <summary>Null for a file system that does not tell its room, as one that gives its size as zero.</summary>
    private static long? FreeBytesBeside(string path)
    {
        long? free = null;
        FileErrors.Attempt(() =>
        {
            var drive = new DriveInfo(SystemPath.FolderOf(path));
            if (drive.TotalSize > 0)
                free = drive.AvailableFreeSpace;
        });
        return free;
    }

    private static FastReachException Refusal(string message) => new(ErrorKind.InvalidRequest, message);
}
