using System.IO.Hashing;
using System.Text;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// The right to change a store: the lock on the store, or while there is none on the hidden draft beside it, or else
/// the file system's turn. A draft is always a new file, so that no one can have opened it before it had the store's
/// permissions.
/// </summary>
/// <remarks>
/// Release 1.0.0 locks the draft and then the store. So no writer here waits for a draft while it holds the store.
/// </remarks>
internal sealed class WriterLock : IDisposable
{
    private const string DraftSuffix = ".fastreach-draft";
    private const string TurnSuffix = ".fastreach-turn";

    /// <summary>The most bytes of a name in the common file systems.</summary>
    private const int LongestName = 255;

    private readonly IFileSystem _files;
    private readonly string _target;
    private readonly string _draftPath;
    private readonly LockWait _wait;
    private readonly IDisposable? _turn;
    private IStoreFile? _draft;
    private bool _renamed;

    private WriterLock(IFileSystem files, string path, LockWait wait)
    {
        _files = files;
        _target = SystemPath.Resolve(path);
        _draftPath = HiddenBeside(_target, DraftSuffix);
        _wait = wait;
        _turn = files.TakeTurn(HiddenBeside(_target, TurnSuffix), wait);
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
    /// <param name="job">Hears of a long wait, and of permissions that cannot be kept.</param>
    public static void Run(IFileSystem files, string path, bool needsDraft, Action<WriterLock> work, Job job)
    {
        try
        {
            using var held = new WriterLock(files, path, new(path, job));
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
        // Windows does not replace a file that is open, and under a turn the store's handle holds no lock.
        if (_turn != null)
            DropStore();
        _files.Rename(_draftPath, _target);
        _renamed = true;
        SyncName();
    }

    public void SyncName() => _files.SyncName(_target, _renamed ? Draft : Store!);

    public void Dispose()
    {
        DropDraft();
        DropStore();
        _turn?.Dispose();
    }

    /// <summary>A name that leaves no room for the suffix gives way to its hash.</summary>
    private static string HiddenBeside(string store, string suffix)
    {
        string name = Path.GetFileName(store);
        if (Encoding.UTF8.GetByteCount($".{name}{suffix}") > LongestName)
            name = $"{XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(name)):x32}";
        return Path.Join(Path.GetDirectoryName(store), $".{name}{suffix}");
    }

    private void Take()
    {
        Store = _files.Lock(_target, _wait);

        // Adding needs no right to the folder, so a leftover that cannot be removed is no reason to stop.
        if (Store != null)
            FileErrors.Attempt(() => _files.Clear(_draftPath, wait: null));
    }

    private void TakeWithDraft(Action<string> warn)
    {
        while (true)
        {
            Store = _files.Lock(_target, _wait);
            if (ClearDraft(wait: null))
                _draft = _files.Create(_draftPath, like: Store == null ? null : _target, warn, _wait);

            // The draft's last holder may have made a store of it, which must then be locked first.
            if (_draft != null && (Store != null || !SystemPath.Exists(_target)))
                return;
            DropDraft();
            DropStore();
            ClearDraft(_wait);
        }
    }

    private bool ClearDraft(LockWait? wait)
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

    private void DropStore()
    {
        Store?.Dispose();
        Store = null;
    }

    private void DropDraft()
    {
        if (_draft != null && !_renamed)
            FileErrors.Attempt(() => _files.Delete(_draftPath));
        _draft?.Dispose();
        _draft = null;
    }
}
