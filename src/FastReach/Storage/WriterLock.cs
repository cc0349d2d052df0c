using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// The right to change a store, under whichever <see cref="IStoreLock"/> its file system has. A draft is always a new
/// file, so that no one can have opened it before it had the store's permissions, and is removed unless it is
/// published.
/// </summary>
internal sealed class WriterLock : IDisposable
{
    private readonly IFileSystem _files;
    private readonly WriterPaths _paths;
    private readonly IStoreLock _lock;
    private bool _renamed;

    private WriterLock(IFileSystem files, string path, Job job)
    {
        _files = files;
        _paths = new(SystemPath.Resolve(path));
        _lock = files.LockOf(_paths, new(path, job));
    }

    /// <summary>The store's own name, which no change of a link affects.</summary>
    public string Target => _paths.Store;

    public IStoreFile Draft => _lock.Draft!;

    /// <summary>Null if there is no store yet.</summary>
    public IStoreFile? Store => _lock.Store;

    /// <summary>Waits for the lock and does some work under it. File errors become messages about the store.</summary>
    /// <param name="files">The file system.</param>
    /// <param name="path">The store.</param>
    /// <param name="needsDraft">Whether the work replaces the store.</param>
    /// <param name="work">The work.</param>
    /// <param name="job">Hears of a long wait, and of permissions that cannot be kept.</param>
    public static void Run(IFileSystem files, string path, bool needsDraft, Action<WriterLock> work, Job job)
    {
        try
        {
            using var held = new WriterLock(files, path, job);
            if (needsDraft)
                held._lock.TakeWithDraft(loss => job.Warn($"{path}: {loss}"));
            else
                held._lock.Take();
            work(held);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "write", error);
        }
    }

    /// <summary>Makes the draft the store.</summary>
    public void Publish()
    {
        _lock.PrepareToReplace();
        _files.Rename(_paths.Draft, _paths.Store);
        _renamed = true;
        SyncName();
    }

    public void SyncName() => _files.SyncName(_paths.Store, _renamed ? Draft : Store!);

    public void Dispose()
    {
        if (_lock.Draft != null && !_renamed)
            FileErrors.Attempt(() => _files.Delete(_paths.Draft));
        _lock.Dispose();
    }
}
