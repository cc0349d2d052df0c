namespace FastReach.Storage;

/// <summary>Every operation by which a store changes on disk. Tests put faults behind it.</summary>
internal interface IFileSystem
{
    /// <summary>This system's lock for a store, not yet taken. A writer gets its open files from it.</summary>
    IStoreLock LockOf(WriterPaths paths, LockWait wait);

    void Rename(string from, string to);

    void Delete(string path);

    /// <summary>Makes sure that an open file keeps its name after a power cut.</summary>
    void SyncName(string path, IStoreFile file);
}

internal interface IStoreFile : IDisposable
{
    long Length { get; }

    int Read(Span<byte> bytes, long offset);

    void Write(ReadOnlySpan<byte> bytes, long offset);

    void Truncate(long length);

    /// <summary>A hint that some bytes are final. Only <see cref="Sync"/> promises anything.</summary>
    void StartSync(long offset, long length) { }

    void Sync();
}
