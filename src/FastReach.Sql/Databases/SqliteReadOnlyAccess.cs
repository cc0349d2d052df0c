using FastReach.Storage;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Sql.Databases;

/// <summary>
/// Finds the way into another user's SQLite file. In WAL mode a reader makes the -wal and -shm files if they are
/// absent, and while those are a guest's the owner cannot write. Until this is disposed it holds SQLite's shared lock,
/// so an owner who leaves meanwhile does not remove them.
/// </summary>
internal sealed unsafe class SqliteReadOnlyAccess(string file, int secondsToWait) : IDisposable
{
    /// <summary>F_OFD_SETLK, F_RDLCK, F_UNLCK and EAGAIN.</summary>
    private const int SetLock = 37;
    private const long SharedLock = 0;
    private const long NoLock = 2;
    private const int LockIsTaken = 11;

    /// <summary>From SQLite's file format: the bytes of its shared lock, and the byte that is 2 in WAL mode.</summary>
    private const long FirstLockByte = 0x4000_0002;
    private const long LockBytes = 510;
    private const int ReadVersionOffset = 19;
    private const byte WalVersion = 2;

    /// <summary>Never closed, since that would drop the locks of this process on the file.</summary>
    private static readonly Dictionary<(long Device, long Inode), SafeFileHandle> s_handles = [];

    /// <summary>Threads share a handle and so its lock. They enter one at a time.</summary>
    private static readonly Lock s_entering = new();

    private bool _isEntering;
    private SafeFileHandle? _handle;

    /// <summary>Whether this process would make files that are not the owner's. SQLite gives root's away.</summary>
    public static bool IsGuestOf(string file)
    {
        if (!OperatingSystem.IsLinux() || Environment.IsPrivilegedProcess)
            return false;
        return Libc.StatusOf(file) is { } status && status.Owner != Libc.geteuid();
    }

    /// <summary>The file, if it must be read without locks; null if an ordinary connection makes no files.</summary>
    public IdleWalFile? Enter()
    {
        s_entering.Enter();
        _isEntering = true;
        _handle = HandleOf(file);
        if (_handle == null || !IsInWalMode(_handle))
            return null;
        if (!SpinWait.SpinUntil(() => TrySetLock(_handle, SharedLock), TimeSpan.FromSeconds(secondsToWait)))
            throw Refusal("another program has kept the database locked. Try again when it is done.");

        var idle = IdleWalFile.At(file);
        if (idle != null || File.Exists(file + "-shm"))
            return idle;
        throw Refusal(
            "reading it would make a -shm file that locks its owner out. "
                + "Have the owner open it once, or copy it with its -wal file and search the copy."
        );
    }

    public void Dispose()
    {
        if (!_isEntering)
            return;
        _isEntering = false;
        if (_handle != null)
            TrySetLock(_handle, NoLock);
        s_entering.Exit();
    }

    /// <summary>Null if the file cannot be opened, which the connection that follows will explain.</summary>
    private static SafeFileHandle? HandleOf(string file)
    {
        if (Libc.StatusOf(file) is not { } status)
            return null;
        if (s_handles.TryGetValue(status.Identity, out var known))
            return known;

        var opened = Libc.TryOpen(file, Libc.ReadOnly);
        if (opened != null)
            s_handles[status.Identity] = opened;
        return opened;
    }

    private static bool IsInWalMode(SafeFileHandle handle)
    {
        Span<byte> version = [0];
        RandomAccess.Read(handle, version, ReadVersionOffset);
        return version[0] == WalVersion;
    }

    /// <summary>False only while another holds the lock. A file system that has no locks needs none.</summary>
    private static bool TrySetLock(SafeFileHandle handle, long kind)
    {
        long* request = stackalloc long[] { kind, FirstLockByte, LockBytes, 0 };
        int result = Libc.fcntl(Libc.Descriptor(handle), SetLock, request);
        return result == 0 || Libc.LastError != LockIsTaken;
    }

    private FastReachException Refusal(string problem) => new(ErrorKind.InputOutput, $"{file}: {problem}");
}
