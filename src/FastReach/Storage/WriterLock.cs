namespace FastReach.Storage;

/// <summary>
/// The right to change a store. A writer locks the hidden draft beside it, which exists even while the store does not,
/// and then the store itself, always in that order. Whatever a killed writer left in the draft goes with the next
/// writer's lock.
/// </summary>
internal sealed class WriterLock : IDisposable
{
    private readonly IFileSystem _files;
    private readonly string _target;
    private readonly string _draftPath;
    private bool _renamed;

    private WriterLock(IFileSystem files, string path)
    {
        _files = files;
        _target = Resolve(path);
        _draftPath = Path.Join(Path.GetDirectoryName(_target), $".{Path.GetFileName(_target)}.fastreach-draft");
        Draft = files.Lock(_draftPath, create: true)!;
    }

    public IStoreFile Draft { get; }

    /// <summary>Null if there is no store yet.</summary>
    public IStoreFile? Store { get; private set; }

    /// <summary>Waits for the lock and does some work under it. File errors become messages about the store.</summary>
    public static void Run(IFileSystem files, string path, Action<WriterLock> work)
    {
        try
        {
            using var held = new WriterLock(files, path);
            held.Store = files.Lock(held._target, create: false);
            work(held);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "write", error);
        }
    }

    /// <summary>Follows links, so that the store is replaced and not a link to it.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget == null)
            return file.FullName;
        return file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>Makes the draft the store.</summary>
    public void Publish()
    {
        _files.Rename(_draftPath, _target);
        _renamed = true;
        SyncFolder();
    }

    public void SyncFolder() => _files.SyncFolder(Path.GetDirectoryName(_target)!);

    public void Dispose()
    {
        if (!_renamed)
            FileErrors.Attempt(() => _files.Delete(_draftPath));
        Store?.Dispose();
        Draft.Dispose();
    }
}
