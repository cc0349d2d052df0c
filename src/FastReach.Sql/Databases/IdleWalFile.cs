namespace FastReach.Sql.Databases;

/// <summary>
/// A SQLite file in WAL mode whose log is empty or absent, so that it holds every row itself. A guest reads it with no
/// locks, and watches for a writer instead.
/// </summary>
/// <param name="File">The file's full path.</param>
/// <param name="Written">When it was last written.</param>
/// <param name="Length">Its size in bytes.</param>
internal sealed record IdleWalFile(string File, DateTime Written, long Length)
{
    /// <summary>The data source that reads the file and makes no other.</summary>
    public string DataSource => $"file:{Uri.EscapeDataString(File)}?immutable=1";

    /// <summary>A writer fills the log first, and empties it only after it has changed the file itself.</summary>
    public bool HasChanged => HasLog(File) || this != StateOf(File);

    /// <summary>Null if the log has rows.</summary>
    public static IdleWalFile? At(string file)
    {
        var state = StateOf(file);
        return HasLog(file) ? null : state;
    }

    private static bool HasLog(string file) => StateOf(file + "-wal").Length > 0;

    private static IdleWalFile StateOf(string file)
    {
        var info = new FileInfo(file);
        return new(file, info.LastWriteTimeUtc, info.Exists ? info.Length : 0);
    }
}
