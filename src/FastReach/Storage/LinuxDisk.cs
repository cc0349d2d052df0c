using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>
/// The real file system, on Linux. The lock is an open-file-description lock: it ends with its process, keeps threads
/// apart too, and does not collide with <c>flock</c>.
/// </summary>
internal sealed unsafe class LinuxDisk : IFileSystem
{
    private const int SetLock = 37;
    private const int SetLockAndWait = 38;
    private const int ReadLock = 0;
    private const int WriteLock = 1;

    public IDisposable? TakeTurn(string path, CancellationToken cancellation) => null;

    public IStoreFile? Lock(string path, CancellationToken cancellation)
    {
        while (true)
        {
            var handle = Libc.TryOpen(path, Libc.ReadWrite);
            if (handle == null)
                return Libc.LastError == Errno.NoEntry ? null : throw Libc.Failure(Libc.LastError);
            if (Locked(handle, path, cancellation) is { } file)
                return file;
        }
    }

    public IStoreFile? Create(string path, string? like, Action<string> warn)
    {
        // No one else may open the file before it has the permissions that it is meant to have.
        var handle = Libc.TryOpen(path, Libc.ReadWrite | Libc.CreateNew, like == null ? Libc.Everyone : Libc.OwnerOnly);
        if (handle == null)
            return Libc.LastError == Errno.Exists ? null : throw Libc.Failure(Libc.LastError);
        var file = Locked(handle, path, CancellationToken.None);
        if (file == null || like == null)
            return file;
        try
        {
            if (!Permissions.TryCopy(like, handle))
                warn("its owner or group cannot be kept, so some may lose access. Run this as its owner or root.");
            return file;
        }
        catch
        {
            FileErrors.Attempt(() => Delete(path));
            file.Dispose();
            throw;
        }
    }

    public bool Clear(string path, bool wait, CancellationToken cancellation)
    {
        if (Libc.StatusOf(path, followLink: false) is not { } status)
            return true;

        // A link or a pipe is no writer's draft. A draft that cannot be opened cannot be asked, and is taken for dead.
        using var writable = status.IsRegular ? Libc.TryOpen(path, Libc.ReadWrite | Libc.NoWait) : null;
        using var readable =
            status.IsRegular && writable == null ? Libc.TryOpen(path, Libc.ReadOnly | Libc.NoWait) : null;
        if ((writable ?? readable) is { } handle)
        {
            int kind = writable != null ? WriteLock : ReadLock;
            if (wait)
                WaitForLock(handle, kind, cancellation);
            else if (!TryLock(handle, kind, wait: false))
                return false;
            if (!StillHasName(handle, path))
                return true;
        }

        Delete(path);
        return true;
    }

    public void Rename(string from, string to) => Libc.Check(Libc.rename(from, to));

    public void Delete(string path)
    {
        if (Libc.unlink(path) != 0 && Libc.LastError != Errno.NoEntry)
            throw Libc.Failure(Libc.LastError);
    }

    public void SyncName(string path) => Syncing.Folder(Path.GetDirectoryName(path)!);

    /// <summary>Waits for a file's lock. Null means that it has lost its name meanwhile, and has been closed.</summary>
    private static DiskFile? Locked(SafeFileHandle handle, string path, CancellationToken cancellation)
    {
        bool isHeld = false;
        try
        {
            WaitForLock(handle, WriteLock, cancellation);
            isHeld = StillHasName(handle, path);
            return isHeld ? new(handle) : null;
        }
        finally
        {
            if (!isHeld)
                handle.Dispose();
        }
    }

    /// <summary>The kernel's own wait is prompter, and cannot be cancelled.</summary>
    private static void WaitForLock(SafeFileHandle handle, int kind, CancellationToken cancellation) =>
        Waiting.Until(() => TryLock(handle, kind, wait: !cancellation.CanBeCanceled), cancellation);

    /// <summary>False means that another has the lock, and it was not to be waited for.</summary>
    private static bool TryLock(SafeFileHandle handle, int kind, bool wait)
    {
        // A struct flock whose fields but the first are zero covers the whole file.
        long* request = stackalloc long[4] { kind, 0, 0, 0 };
        while (Libc.fcntl(Libc.Descriptor(handle), wait ? SetLockAndWait : SetLock, request) != 0)
        {
            int error = Libc.LastError;
            if (!wait && (error == Errno.TryAgain || error == Errno.NoAccess))
                return false;
            if (error != Errno.Interrupted)
                throw Libc.Failure(error);
        }

        return true;
    }

    /// <summary>The writer that held the lock before may have renamed, replaced or deleted the file.</summary>
    private static bool StillHasName(SafeFileHandle handle, string path) =>
        Libc.StatusOf(path) is { } named && named.IsSameFileAs(Libc.StatusOf(handle));
}
