using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Sql.Databases;

/// <summary>
/// Finds the way into another user's SQLite file. In WAL mode a reader makes the -wal and -shm files if they are
/// absent, and while those are a guest's the owner cannot write. Until this is disposed it holds SQLite's shared lock,
/// so an owner who leaves meanwhile does not remove them.
/// </summary>
internal sealed unsafe partial class SqliteGuest(string file, int secondsToWait) : IDisposable
{
    /// <summary>STATX_UID and STATX_INO.</summary>
    private const uint WantedFields = 0x108;

    /// <summary>The size of struct statx, and the places of its fields, in 64-bit words.</summary>
    private const int StatusWords = 32;
    private const int LinksAndOwnerWord = 2;
    private const int InodeWord = 4;
    private const int DeviceWord = 17;

    /// <summary>O_RDONLY with O_CLOEXEC, F_OFD_SETLK, F_RDLCK, F_UNLCK and EAGAIN.</summary>
    private const int ForReading = 0x80000;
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
        return StatusOf(file) is { } status && (uint)(status[LinksAndOwnerWord] >> 32) != geteuid();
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

        string target = FileBehindLinks();
        var idle = IdleWalFile.At(target);
        if (idle != null || File.Exists(target + "-shm"))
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

    private static long[]? StatusOf(string file)
    {
        long[] status = new long[StatusWords];
        fixed (long* start = status)
            return statx(folder: 0, file, flags: 0, WantedFields, start) == 0 ? status : null;
    }

    /// <summary>Null if the file cannot be opened, which the connection that follows will explain.</summary>
    private static SafeFileHandle? HandleOf(string file)
    {
        if (StatusOf(file) is not { } status)
            return null;
        var identity = (status[DeviceWord], status[InodeWord]);
        if (s_handles.TryGetValue(identity, out var known))
            return known;

        int descriptor = open(file, ForReading);
        if (descriptor < 0)
            return null;
        s_handles[identity] = new SafeFileHandle(descriptor, ownsHandle: false);
        return s_handles[identity];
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
        int result = fcntl((int)handle.DangerousGetHandle(), SetLock, request);
        return result == 0 || Marshal.GetLastPInvokeError() != LockIsTaken;
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int statx(int folder, string path, int flags, uint mask, long* status);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int fcntl(int descriptor, int command, long* request);

    [LibraryImport("libc")]
    private static partial uint geteuid();

    /// <summary>SQLite keeps its log beside the file that an open connection names. Opening reads no page.</summary>
    private string FileBehindLinks()
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = file,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection.DataSource;
    }

    private FastReachException Refusal(string problem) => new(ErrorKind.InputOutput, $"{file}: {problem}");
}
