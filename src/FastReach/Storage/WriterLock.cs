using System.IO.Hashing;
using System.Text;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// The right to change a store: the lock on the store, or while there is none on the hidden draft beside it. A draft is
/// always a new file, so that no one can have opened it before it had the store's permissions.
/// </summary>
/// <remarks>
/// Release 1.0.0 locks the draft and then the store. So no writer here waits for a draft while it holds the store.
/// </remarks>
internal sealed class WriterLock : IDisposable
{
    private const string DraftSuffix = ".fastreach-draft";

    /// <summary>The most bytes of a name in the common file systems.</summary>
    private const int LongestName = 255;

    private readonly IFileSystem _files;
    private readonly string _target;
    private readonly string _folder;
    private readonly string _draftPath;
    private IStoreFile? _draft;
    private bool _renamed;

    private WriterLock(IFileSystem files, string path)
    {
        _files = files;
        _target = SystemPath.Resolve(path);
        _folder = Path.GetDirectoryName(_target)!;
        _draftPath = Path.Join(_folder, DraftName(Path.GetFileName(_target)));
    }

    /// <summary>The store's own name, which no change of a link affects.</summary>
    public string Target => _target;

    public IStoreFile Draft => _draft!;

    /// <summary>Null if there is no store yet.</summary>
    public IStoreFile? Store { get; private set; }

    /// <summary>Waits for the lock and does some work under it. File errors become messages about the store.</summary>
    /// <param name="files">The file system.</param>
    /// <param name="path">The store.</param>
    /// <param name="needsDraft">Whether the work replaces the store.</param>
    /// <param name="work">The work.</param>
    /// <param name="job">Hears of permissions that cannot be kept.</param>
    public static void Run(IFileSystem files, string path, bool needsDraft, Action<WriterLock> work, Job job)
    {
        try
        {
            using var held = new WriterLock(files, path);
            if (needsDraft)
                held.TakeWithDraft(loss => job.Warn($"{path}: {loss}"));
            else
                held.Take();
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
        _files.Rename(_draftPath, _target);
        _renamed = true;
        SyncFolder();
    }

    public void SyncFolder() => _files.SyncFolder(_folder);

    public void Dispose()
    {
        DropDraft();
        Store?.Dispose();
    }

    /// <summary>A name that leaves no room for the suffix gives way to its hash.</summary>
    private static string DraftName(string name)
    {
        string plain = $".{name}{DraftSuffix}";
        if (Encoding.UTF8.GetByteCount(plain) <= LongestName)
            return plain;
        return $".{XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(name)):x32}{DraftSuffix}";
    }

    private void Take()
    {
        Store = _files.Lock(_target);

        // Adding needs no right to the folder, so a leftover that cannot be removed is no reason to stop.
        if (Store != null)
            FileErrors.Attempt(() => _files.Clear(_draftPath, wait: false));
    }

    private void TakeWithDraft(Action<string> warn)
    {
        while (true)
        {
            Store = _files.Lock(_target);
            if (ClearDraft(wait: false))
                _draft = _files.Create(_draftPath, like: Store == null ? null : _target, warn);

            // The draft's last holder may have made a store of it, which must then be locked first.
            if (_draft != null && (Store != null || !SystemPath.Exists(_target)))
                return;
            DropDraft();
            Store?.Dispose();
            Store = null;
            ClearDraft(wait: true);
        }
    }

    private bool ClearDraft(bool wait)
    {
        try
        {
            return _files.Clear(_draftPath, wait);
        }
        catch (UnauthorizedAccessException error)
        {
            const string Problem = "an earlier writer left this file, and you may not remove it. Ask its owner to.";
            throw new FastReachException(ErrorKind.InputOutput, $"{_draftPath}: {Problem}", error);
        }
    }

    private void DropDraft()
    {
        if (_draft != null && !_renamed)
            FileErrors.Attempt(() => _files.Delete(_draftPath));
        _draft?.Dispose();
        _draft = null;
    }
}
