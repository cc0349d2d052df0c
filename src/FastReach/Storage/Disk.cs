using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>
/// The real file system, on Linux. The lock is an open-file-description lock: it ends with its process, keeps threads apart
/// too, and does not collide with the advisory lock that .NET takes for every reader.
/// </summary>
internal sealed unsafe partial class Disk : IFileSystem
{
    private const int SetLockAndWait = 38,
        Interrupted = 4,
        Unsupported = 22;
    private const int CurrentFolder = -100,
        EmptyPath = 0x1000,
        WantInode = 0x100,
        CloseOnExec = 0x80000;

    public static Disk Instance { get; } = new();

    public IStoreFile? Lock(string path, bool create)
    {
        if (!OperatingSystem.IsLinux())
            throw new FastReachException(
                ErrorKind.InputOutput,
                $"{path}: stores can be written only on Linux. Build the graph in memory, or copy a store here."
            );
        while (true)
        {
            SafeFileHandle handle;
            try
            {
                handle = File.OpenHandle(
                    path,
                    create ? FileMode.OpenOrCreate : FileMode.Open,
                    FileAccess.ReadWrite,
                    FileShare.ReadWrite | FileShare.Delete
                );
            }
            catch (FileNotFoundException) when (!create)
            {
                return null;
            }

            int error = TakeLock(handle);
            if (
                error == 0
                && Identity((int)handle.DangerousGetHandle(), "", EmptyPath) == Identity(CurrentFolder, path, 0)
            )
                return new DiskFile(handle);
            handle.Dispose();
            if (error is not (0 or Interrupted))
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }

    public void Rename(string from, string to)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(to))
            File.SetUnixFileMode(from, File.GetUnixFileMode(to));
        File.Move(from, to, overwrite: true);
    }

    public void Delete(string path) => File.Delete(path);

    public void SyncFolder(string path)
    {
        using var folder = new SafeFileHandle(open(path, CloseOnExec), ownsHandle: true);
        Sync(folder);
    }

    /// <summary>Calls fsync directly, so that every failure to reach the disk is seen.</summary>
    public static void Sync(SafeFileHandle handle)
    {
        if (
            fsync((int)handle.DangerousGetHandle()) != 0
            && Marshal.GetLastPInvokeError() is var error and not Unsupported
        )
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
    }

    private static int TakeLock(SafeFileHandle handle)
    {
        // A struct flock whose type is F_WRLCK and whose other fields are zero covers the whole file.
        long* request = stackalloc long[4] { 1, 0, 0, 0 };
        return fcntl((int)handle.DangerousGetHandle(), SetLockAndWait, request) == 0
            ? 0
            : Marshal.GetLastPInvokeError();
    }

    private static (long Device, long Inode) Identity(int descriptor, string path, int flags)
    {
        // In a struct statx, which is the same on every processor, the inode is at byte 32 and the device at byte 136.
        long* status = stackalloc long[32];
        return statx(descriptor, path, flags, WantInode, status) == 0 ? (status[17], status[4]) : default;
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial int fcntl(int descriptor, int command, long* request);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int fsync(int descriptor);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int statx(int descriptor, string path, int flags, uint mask, long* status);
}

internal sealed class DiskFile(SafeFileHandle handle) : IStoreFile
{
    private const int FileTooLarge = 27;

    public SafeFileHandle Handle => handle;

    public long Length => RandomAccess.GetLength(handle);

    public static DiskFile OpenToRead(string path) =>
        new(File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

    public int Read(Span<byte> bytes, long offset) => RandomAccess.Read(handle, bytes, offset);

    public void Write(ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(handle, bytes, offset);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports a file that would pass the size allowed to the process.
            throw new IOException("File too large", FileTooLarge);
        }
    }

    public void Truncate(long length) => RandomAccess.SetLength(handle, length);

    public void Sync() => Disk.Sync(handle);

    public void Dispose() => handle.Dispose();
}
