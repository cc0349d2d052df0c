using System.Runtime.Versioning;
using System.Security.AccessControl;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>The real file system, on Windows and macOS.</summary>
internal sealed class PortableDisk : IFileSystem
{
    /// <summary>Readers may come at any time, and a draft is renamed while it is open.</summary>
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    /// <summary>Windows documents no way to sync a folder. Tests turn this off to run its code elsewhere.</summary>
    public bool CanSyncFolders { get; init; } = !OperatingSystem.IsWindows();

    /// <summary>Opens a file for writing. Null means that it is missing.</summary>
    public static IStoreFile? Open(string path) => Path.Exists(path) ? new DiskFile(OpenToWrite(path)) : null;

    /// <summary>Makes a new file.</summary>
    /// <param name="path">Its name.</param>
    /// <param name="like">The file whose permissions it has from the start; null for those of any new file.</param>
    /// <param name="warn">Hears if they cannot all be kept.</param>
    public static IStoreFile Create(string path, string? like, Action<string> warn)
    {
        if (like == null)
            return new DiskFile(File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, Shared));
        if (OperatingSystem.IsWindows())
            CreateWithAccessList(path, like);
        else
            CreateWithMode(path, like, warn);
        return new DiskFile(OpenToWrite(path));
    }

    public IStoreLock LockOf(WriterPaths paths, LockWait wait) => new TurnFileLock(this, paths, wait);

    public void Rename(string from, string to)
    {
        try
        {
            PollingWait.WhileInUse(() => File.Move(from, to, overwrite: true));
        }
        catch (UnauthorizedAccessException error) when (OperatingSystem.IsWindows() && File.Exists(to))
        {
            // This writer could open the store and make the draft, so what denies it now is someone's open handle.
            throw new IOException(error.Message, WindowsError.SharingViolation);
        }
    }

    public void Delete(string path) => PollingWait.WhileInUse(() => File.Delete(path));

    public void SyncName(string path, IStoreFile file)
    {
        // Flushing a file stores its metadata, of which its name is part. It is not opened anew for that, since Windows
        // could refuse while a virus scanner looks at the file that has just appeared.
        if (CanSyncFolders)
            FileSync.Folder(Path.GetDirectoryName(path)!);
        else
            file.Sync();
    }

    /// <summary>Outside Windows, .NET would fail on a file that someone holds with <c>flock</c>.</summary>
    private static SafeFileHandle OpenToWrite(string path)
    {
        if (!OperatingSystem.IsWindows())
            return Libc.TryOpen(path, Libc.ReadWrite) ?? throw Libc.Failure(Libc.LastError);
        SafeFileHandle? handle = null;
        PollingWait.WhileInUse(() => handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, Shared));
        return handle!;
    }

    [SupportedOSPlatform("windows")]
    private static void CreateWithAccessList(string path, string like)
    {
        var list = new FileInfo(like).GetAccessControl(AccessControlSections.Access);
        const FileSystemRights Rights = FileSystemRights.Read | FileSystemRights.Write;
        new FileInfo(path).Create(FileMode.CreateNew, Rights, Shared, bufferSize: 1, FileOptions.None, list).Dispose();
    }

    [UnsupportedOSPlatform("windows")]
    private static void CreateWithMode(string path, string like, Action<string> warn)
    {
        // No one else may open the file before it has the mode that it is meant to have.
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        using var file = new FileStream(path, options);
        var mode = File.GetUnixFileMode(like);

        // A file system with no modes of its own, such as FAT, refuses this and shows every file alike.
        FileErrors.Attempt(() => File.SetUnixFileMode(file.SafeFileHandle, mode));
        if (File.GetUnixFileMode(file.SafeFileHandle) != mode)
            warn("its mode cannot be kept, so some users may lose access. Set it again with chmod.");
    }
}
