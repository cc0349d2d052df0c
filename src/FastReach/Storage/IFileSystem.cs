namespace FastReach.Storage;

/// <summary>Every operation by which a store changes on disk. Tests put faults behind it.</summary>
internal interface IFileSystem
{
    /// <summary>
    /// Opens a file for writing and waits for its writers' lock, which readers never see. The file returned is the one
    /// that has the name once the lock is held. Null means that it is missing.
    /// </summary>
    IStoreFile? Lock(string path, bool create);

    void Rename(string from, string to);

    void Delete(string path);

    void SyncFolder(string path);
}

internal interface IStoreFile : IDisposable
{
    long Length { get; }

    int Read(Span<byte> bytes, long offset);

    void Write(ReadOnlySpan<byte> bytes, long offset);

    void Truncate(long length);

    void Sync();
}
