using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FastReach.Sql.Databases;

/// <summary>
/// A SQLite file in WAL mode that no program has open. A reader would make its -wal and -shm files, and if those are
/// another user's, the owner can no longer write. So a guest reads it with no locks and watches for a writer instead.
/// </summary>
/// <param name="File">The file's full path.</param>
/// <param name="Written">When it was last written.</param>
/// <param name="Length">Its size in bytes.</param>
internal sealed partial record IdleWalFile(string File, DateTime Written, long Length)
{
    /// <summary>STATX_UID.</summary>
    private const uint WantsOwner = 0x8;

    /// <summary>The size of struct statx, and the place of stx_uid in it, in 32-bit words.</summary>
    private const int StatusWords = 64;
    private const int OwnerWord = 5;

    /// <summary>The data source that reads the file and makes no other.</summary>
    public string DataSource => UriOf(File, "immutable=1");

    /// <summary>A writer makes the -wal file first, and removes it only after it has changed the file itself.</summary>
    public bool HasChanged => IsInUse(File) || this != StateOf(File);

    /// <summary>Null if the file is in use or not in WAL mode.</summary>
    public static IdleWalFile? At(string path)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = UriOf(path, "nolock=1"),
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var unlocked = new SqliteConnection(settings.ToString());
        try
        {
            unlocked.Open();
        }
        catch (SqliteException)
        {
            // The connection that follows will fail too, and say why.
            return null;
        }

        // Once open, it names the file behind any link.
        var state = StateOf(unlocked.DataSource);
        return !IsInUse(state.File) && IsInWalMode(unlocked) ? state : null;
    }

    /// <summary>Whether this process would make files that are not the owner's. SQLite gives root's away.</summary>
    public static unsafe bool IsGuestOf(string file)
    {
        if (!OperatingSystem.IsLinux() || Environment.IsPrivilegedProcess)
            return false;
        uint* status = stackalloc uint[StatusWords];
        return statx(folder: 0, file, flags: 0, WantsOwner, status) == 0 && status[OwnerWord] != geteuid();
    }

    private static bool IsInUse(string file) => Path.Exists(file + "-wal");

    private static IdleWalFile StateOf(string file)
    {
        var info = new FileInfo(file);
        return new(file, info.LastWriteTimeUtc, info.Exists ? info.Length : 0);
    }

    private static string UriOf(string file, string option) => $"file:{Uri.EscapeDataString(file)}?{option}";

    /// <summary>
    /// Without locks, SQLite declines to open a file in WAL mode. Reading the header here would tell as much, but
    /// closing the file afterwards would drop the locks of every connection in this process.
    /// </summary>
    private static bool IsInWalMode(SqliteConnection unlocked)
    {
        using var probe = new SqliteCommand("PRAGMA schema_version", unlocked);
        try
        {
            probe.ExecuteScalar();
            return false;
        }
        catch (SqliteException error)
        {
            return error.SqliteErrorCode == raw.SQLITE_CANTOPEN;
        }
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial int statx(int folder, string path, int flags, uint mask, uint* status);

    [LibraryImport("libc")]
    private static partial uint geteuid();
}
