using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>
/// Linux's open-file-description lock on a whole file. It ends with its process, keeps threads apart too, and does not
/// collide with <c>flock</c>.
/// </summary>
internal static unsafe class FileLock
{
    // F_OFD_SETLK and F_OFD_SETLKW.
    private const int SetLock = 37;
    private const int SetLockAndWait = 38;

    /// <summary>F_RDLCK, F_WRLCK and F_UNLCK. An exclusive lock needs a file that is open for writing.</summary>
    public enum Kind
    {
        Shared,
        Exclusive,
        None,
    }

    /// <summary>Waits for the lock.</summary>
    public static void Take(SafeFileHandle handle, Kind kind, LockWait wait) =>
        wait.Until(() => TrySet(handle, kind, blocks: wait.MayBlock));

    /// <summary>False means that another has the lock.</summary>
    public static bool TryTake(SafeFileHandle handle, Kind kind) => TrySet(handle, kind, blocks: false);

    /// <summary>
    /// Closing is not enough. A child that was forked meanwhile shares the open file, and would keep the lock for as
    /// long as it lives.
    /// </summary>
    public static void Release(SafeFileHandle handle) =>
        FileErrors.Attempt(() => TrySet(handle, Kind.None, blocks: false));

    private static bool TrySet(SafeFileHandle handle, Kind kind, bool blocks)
    {
        // A struct flock whose fields but the first are zero covers the whole file.
        long* request = stackalloc long[4] { (long)kind, 0, 0, 0 };
        int error = Libc.ErrorOf(Libc.fcntl(Libc.Descriptor(handle), blocks ? SetLockAndWait : SetLock, request));
        if (error == Errno.None)
            return true;
        bool isTaken = !blocks && (error == Errno.TryAgain || error == Errno.NoAccess);
        return isTaken ? false : throw Libc.Failure(error);
    }
}
