using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>
/// The real file system, on Linux. The lock is an open-file-description lock: it ends with its process, keeps threads
/// apart too, and does not collide with the advisory lock that .NET takes for every reader.
/// </summary>
internal sealed unsafe partial class Disk : IFileSystem
{
    private const int SetLockAndWait = 38;
    private const int WriteLock = 1;
    private const int CurrentFolder = -100;
    private const int EmptyPath = 0x1000;
    private const int WantInode = 0x100;
    private const int CloseOnExec = 0x80000;

    public static Disk Instance { get; } = new();

    public IStoreFile? Lock(string path, bool create)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new FastReachException(
                ErrorKind.InputOutput,
                $"{path}: stores can be written only on Linux. Build the graph in memory, or copy a store here."
            );
        }

        while (true)
        {
            var handle = OpenToWrite(path, create);
            if (handle == null)
                return null;
            int error = TakeLock(handle);
            if (error == Errno.None && StillHasName(handle, path))
                return new DiskFile(handle);
            handle.Dispose();
            if (error is not (Errno.None or Errno.Interrupted))
                throw Failure(error);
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
        if (fsync(Descriptor(handle)) == 0)
            return;
        int error = Marshal.GetLastPInvokeError();
        if (error != Errno.Unsupported)
            throw Failure(error);
    }

    private static SafeFileHandle? OpenToWrite(string path, bool create)
    {
        var mode = create ? FileMode.OpenOrCreate : FileMode.Open;
        try
        {
            return File.OpenHandle(path, mode, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (FileNotFoundException) when (!create)
        {
            return null;
        }
    }

    /// <summary>Waits for the lock, and returns an <see cref="Errno"/>.</summary>
    private static int TakeLock(SafeFileHandle handle)
    {
        // A struct flock whose type is F_WRLCK and whose other fields are zero covers the whole file.
        long* request = stackalloc long[4] { WriteLock, 0, 0, 0 };
        int result = fcntl(Descriptor(handle), SetLockAndWait, request);
        return result == 0 ? Errno.None : Marshal.GetLastPInvokeError();
    }

    /// <summary>The writer that held the lock before may have renamed, replaced or deleted the file.</summary>
    private static bool StillHasName(SafeFileHandle handle, string path) =>
        Identity(Descriptor(handle), path: "", EmptyPath) == Identity(CurrentFolder, path, flags: 0);

    private static (long Device, long Inode) Identity(int descriptor, string path, int flags)
    {
        // The layout of a struct statx, which is the same on every processor.
        const int StatusBytes = 256;
        const int InodeOffset = 32;
        const int DeviceOffset = 136;

        long* status = stackalloc long[StatusBytes / sizeof(long)];
        if (statx(descriptor, path, flags, WantInode, status) != 0)
            return default;
        return (status[DeviceOffset / sizeof(long)], status[InodeOffset / sizeof(long)]);
    }

    private static int Descriptor(SafeFileHandle handle) => (int)handle.DangerousGetHandle();

    private static IOException Failure(int error) => new(Marshal.GetPInvokeErrorMessage(error), error);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int fcntl(int descriptor, int command, long* request);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int fsync(int descriptor);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int statx(int descriptor, string path, int flags, uint mask, long* status);
}
