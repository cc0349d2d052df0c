using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>Waits until what was written has reached the disk.</summary>
internal static unsafe class FileSync
{
    /// <summary>macOS's F_FULLFSYNC. Its fsync leaves the data in the drive's cache, in any order.</summary>
    private const int FullSync = 51;

    /// <summary>Outside Windows it calls the system directly, since .NET's own flush can lose an error.</summary>
    public static void File(SafeFileHandle handle)
    {
        if (OperatingSystem.IsWindows())
        {
            RandomAccess.FlushToDisk(handle);
            return;
        }

        int descriptor = Libc.Descriptor(handle);
        int SyncFully() => Libc.ErrorOf(Libc.fcntl(descriptor, FullSync, request: null));
        int SyncPlainly() => Libc.ErrorOf(Libc.fsync(descriptor));
        ByStrongestCall(OperatingSystem.IsMacOS() ? SyncFully : null, SyncPlainly);
    }

    /// <summary>
    /// Some file systems, such as those on a network, have only fsync. Any other failure of the full sync is final: the
    /// system reports a lost write once, so an fsync after it could succeed.
    /// </summary>
    /// <param name="fullSync">Calls F_FULLFSYNC and returns the error's number; null if the system has none.</param>
    /// <param name="fsync">The same for fsync.</param>
    public static void ByStrongestCall(Func<int>? fullSync, Func<int> fsync)
    {
        int error = fullSync?.Invoke() ?? Errno.Unsupported;
        if (error is Errno.Unsupported or Errno.NoSuchControl or Errno.MacNotSupported or Errno.MacNoSuchOperation)
            error = fsync();
        if (error is not (Errno.None or Errno.Unsupported))
            throw Libc.Failure(error);
    }

    /// <summary>
    /// Lets the disk start on some bytes while more are written. An error shows at the sync that follows.
    /// </summary>
    public static void Start(SafeFileHandle handle, long offset, long length)
    {
        const uint StartWriting = 2;
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            _ = Libc.sync_file_range(Libc.Descriptor(handle), offset, length, StartWriting);
    }

    /// <summary>Not for Windows.</summary>
    public static void Folder(string path)
    {
        using var folder = Libc.TryOpen(path, Libc.ReadOnly);

        // Whoever may not list a folder has no way to sync it.
        if (folder != null)
            File(folder);
        else if (Libc.LastError != Errno.NoAccess)
            throw Libc.Failure(Libc.LastError);
    }
}
