namespace FastReach.Storage;

/// <summary>The real file system, on Linux. Writers take turns by a <see cref="FileLock"/>.</summary>
internal sealed class LinuxDisk : IFileSystem
{
    public IDisposable? TakeTurn(string path, LockWait wait) => null;

    public IStoreFile? Lock(string path, LockWait wait)
    {
        while (true)
        {
            var file = TryOpenToLock(path, Libc.ReadWrite);
            if (file == null)
                return Libc.LastError == Errno.NoEntry ? null : throw Libc.Failure(Libc.LastError);
            if (LockOrClose(file, path, wait))
                return file;
        }
    }

    public IStoreFile? Create(string path, string? like, Action<string> warn, LockWait wait)
    {
        // No one else may open the file before it has the permissions that it is meant to have.
        var file = TryOpenToLock(path, Libc.ReadWrite | Libc.CreateNew, like == null ? Libc.Everyone : Libc.OwnerOnly);
        if (file == null)
            return Libc.LastError == Errno.Exists ? null : throw Libc.Failure(Libc.LastError);
        if (!LockOrClose(file, path, wait))
            return null;
        if (like == null)
            return file;
        try
        {
            if (!Permissions.TryCopy(like, file.Handle))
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

    public bool Clear(string path, LockWait? wait)
    {
        if (Libc.StatusOf(path, followLink: false) is not { } status)
            return true;

        // A link or a pipe is no writer's draft. A draft that cannot be opened cannot be asked, and is taken for dead.
        using var writable = status.IsRegular ? TryOpenToLock(path, Libc.ReadWrite | Libc.NoWait) : null;
        using var readable =
            status.IsRegular && writable == null ? TryOpenToLock(path, Libc.ReadOnly | Libc.NoWait) : null;
        if ((writable ?? readable) is { } file)
        {
            var kind = writable != null ? FileLock.Kind.Exclusive : FileLock.Kind.Shared;
            if (wait != null)
                FileLock.Take(file.Handle, kind, wait);
            else if (!FileLock.TryTake(file.Handle, kind))
                return false;
            if (!StillHasName(file, path))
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

    public void SyncName(string path, IStoreFile file) => Syncing.Folder(Path.GetDirectoryName(path)!);

    /// <summary>Null if that fails, with the cause in <see cref="Libc.LastError"/>.</summary>
    private static DiskFile? TryOpenToLock(string path, int flags, int permissions = 0) =>
        Libc.TryOpen(path, flags, permissions) is { } handle ? new(handle) { IsForLocking = true } : null;

    /// <summary>Waits for a file's lock. False means that it lost its name meanwhile, and is closed.</summary>
    private static bool LockOrClose(DiskFile file, string path, LockWait wait)
    {
        bool isHeld = false;
        try
        {
            FileLock.Take(file.Handle, FileLock.Kind.Exclusive, wait);
            isHeld = StillHasName(file, path);
            return isHeld;
        }
        finally
        {
            if (!isHeld)
                file.Dispose();
        }
    }

    /// <summary>The writer that held the lock before may have renamed, replaced or deleted the file.</summary>
    private static bool StillHasName(DiskFile file, string path) =>
        Libc.StatusOf(path) is { } named && named.IsSameFileAs(Libc.StatusOf(file.Handle));
}
