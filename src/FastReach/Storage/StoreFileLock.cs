namespace FastReach.Storage;

/// <summary>
/// How writers take turns on Linux: by a <see cref="FileLock"/> on the store itself, or on its draft while there is no
/// store. A draft is locked in any case, which tells it from a dead writer's.
/// </summary>
/// <remarks>
/// Release 1.0.0 locks the draft and then the store. So no writer here waits for a draft while it holds the store.
/// </remarks>
internal sealed class StoreFileLock(LinuxDisk files, WriterPaths paths, LockWait wait) : IStoreLock
{
    public IStoreFile? Store { get; private set; }

    public IStoreFile? Draft { get; private set; }

    public void Take()
    {
        Store = LockStore();

        // Adding needs no right to the folder, so a leftover that cannot be removed is no reason to stop.
        if (Store != null)
            FileErrors.Attempt(() => TryClearDraft(waits: false));
    }

    public void TakeWithDraft(Action<string> warn)
    {
        while (true)
        {
            Store = LockStore();
            if (ClearDraftOrRefuse(waits: false))
                Draft = CreateDraft(warn);

            // The draft's last holder may have made a store of it, which must then be locked first.
            if (Draft != null && (Store != null || !SystemPath.Exists(paths.Store)))
                return;
            if (Draft != null)
                FileErrors.Attempt(() => files.Delete(paths.Draft));
            CloseFiles();
            ClearDraftOrRefuse(waits: true);
        }
    }

    /// <summary>The store stays open, since its lock is the turn.</summary>
    public void PrepareToReplace() { }

    public void Dispose() => CloseFiles();

    /// <summary>Null if that fails, with the cause in <see cref="Libc.LastError"/>.</summary>
    private static DiskFile? TryOpenToLock(string path, int flags, int permissions = 0) =>
        Libc.TryOpen(path, flags, permissions) is { } handle ? new(handle) { IsForLocking = true } : null;

    /// <summary>The writer that held the lock before may have renamed, replaced or deleted the file.</summary>
    private static bool StillHasName(DiskFile file, string path) =>
        Libc.StatusOf(path) is { } named && named.IsSameFileAs(Libc.StatusOf(file.Handle));

    /// <summary>The file that has the name once its lock is held. Null means that it is missing.</summary>
    private DiskFile? LockStore()
    {
        while (true)
        {
            var file = TryOpenToLock(paths.Store, Libc.ReadWrite);
            if (file == null)
                return Libc.LastError == Errno.NoEntry ? null : throw Libc.Failure(Libc.LastError);
            if (LockOrClose(file, paths.Store))
                return file;
        }
    }

    /// <summary>Makes the draft and locks it. Null means that the name is taken.</summary>
    private DiskFile? CreateDraft(Action<string> warn)
    {
        // No one else may open the file before it has the permissions that it is meant to have.
        int permissions = Store == null ? Libc.Everyone : Libc.OwnerOnly;
        var file = TryOpenToLock(paths.Draft, Libc.ReadWrite | Libc.CreateNew, permissions);
        if (file == null)
            return Libc.LastError == Errno.Exists ? null : throw Libc.Failure(Libc.LastError);
        if (!LockOrClose(file, paths.Draft))
            return null;
        if (Store == null)
            return file;
        try
        {
            if (!FilePermissions.TryCopy(paths.Store, file.Handle))
                warn(
                    "its owner or group cannot be kept, so some users may lose access. Run this as its owner or root."
                );
            return file;
        }
        catch
        {
            FileErrors.Attempt(() => files.Delete(paths.Draft));
            file.Dispose();
            throw;
        }
    }

    private bool ClearDraftOrRefuse(bool waits)
    {
        try
        {
            return TryClearDraft(waits);
        }
        catch (UnauthorizedAccessException error)
        {
            throw FileErrors.DescribeLeftover(paths.Draft, error);
        }
    }

    /// <summary>Removes a dead writer's draft. False means that a live one holds it, and was not waited for.</summary>
    private bool TryClearDraft(bool waits)
    {
        string path = paths.Draft;
        if (Libc.StatusOf(path, followLink: false) is not { } status)
            return true;

        // A link or a pipe is no writer's draft. A draft that cannot be opened cannot be asked, and is taken for dead.
        using var writable = status.IsRegular ? TryOpenToLock(path, Libc.ReadWrite | Libc.NoWait) : null;
        using var readable =
            status.IsRegular && writable == null ? TryOpenToLock(path, Libc.ReadOnly | Libc.NoWait) : null;
        if ((writable ?? readable) is { } file)
        {
            var kind = writable != null ? FileLock.Kind.Exclusive : FileLock.Kind.Shared;
            if (waits)
                FileLock.Take(file.Handle, kind, wait);
            else if (!FileLock.TryTake(file.Handle, kind))
                return false;
            if (!StillHasName(file, path))
                return true;
        }

        files.Delete(path);
        return true;
    }

    /// <summary>Waits for a file's lock. False means that it lost its name meanwhile, and is closed.</summary>
    private bool LockOrClose(DiskFile file, string path)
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

    private void CloseFiles()
    {
        Draft?.Dispose();
        Draft = null;
        Store?.Dispose();
        Store = null;
    }
}
