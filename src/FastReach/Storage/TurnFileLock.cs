using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>
/// How writers take turns on Windows and macOS: by opening a file beside the store for themselves alone, which is a
/// share mode on Windows and <c>flock</c> elsewhere. Either ends with its process and keeps threads apart too. A lock
/// on the store itself would shut its readers out.
/// </summary>
internal sealed class TurnFileLock(PortableDisk files, WriterPaths paths, LockWait wait) : IStoreLock
{
    private SafeFileHandle? _turn;

    public IStoreFile? Store { get; private set; }

    public IStoreFile? Draft { get; private set; }

    public void Take()
    {
        TakeTurnAndOpenStore();
        if (Store != null)
            FileErrors.Attempt(ClearDraft);
    }

    public void TakeWithDraft(Action<string> warn)
    {
        TakeTurnAndOpenStore();
        try
        {
            ClearDraft();
        }
        catch (UnauthorizedAccessException error)
        {
            throw FileErrors.DescribeLeftover(paths.Draft, error);
        }

        Draft = PortableDisk.Create(paths.Draft, like: Store == null ? null : paths.Store, warn);
    }

    /// <summary>Windows does not replace a file that is open.</summary>
    public void PrepareToReplace()
    {
        Store?.Dispose();
        Store = null;
    }

    public void Dispose()
    {
        Draft?.Dispose();
        Store?.Dispose();
        _turn?.Dispose();
    }

    /// <summary>
    /// Null means that another has it. With exactly these options .NET also checks, once it has the lock, that the
    /// last holder has not deleted the file meanwhile. It unlocks the file before it closes it, so a forked child keeps
    /// no lock.
    /// </summary>
    private static SafeFileHandle? TryOpenAlone(string path)
    {
        try
        {
            return File.OpenHandle(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Read,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (error.HResult == Errno.TryAgain || WindowsError.IsInUse(error))
        {
            return null;
        }
    }

    private void TakeTurnAndOpenStore()
    {
        _turn = TakeTurn();
        Store = PortableDisk.Open(paths.Store);
    }

    private SafeFileHandle TakeTurn()
    {
        SafeFileHandle? turn = null;
        wait.Until(() =>
        {
            PollingWait.WhileInUse(() => turn = TryOpenAlone(paths.Turn));
            return turn != null;
        });

        // Outside Windows, .NET passes over a lock that the file system lacks or a setting has turned off.
        using var intruder = OperatingSystem.IsWindows() ? null : TryOpenAlone(paths.Turn);
        if (intruder == null)
            return turn!;
        turn!.Dispose();
        throw new IOException(
            "files cannot be locked here, so writers could not take turns. "
                + "Write the store on a local disk, and without DOTNET_SYSTEM_IO_DISABLEFILELOCKING."
        );
    }

    /// <summary>Only the writer whose turn it is makes a draft, so any other is a dead one's.</summary>
    private void ClearDraft()
    {
        if (Path.Exists(paths.Draft))
            files.Delete(paths.Draft);
    }
}
