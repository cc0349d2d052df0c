namespace FastReach.Storage;

/// <summary>Every operation by which a store changes on disk. Tests put faults behind it.</summary>
/// <remarks>
/// Writers take turns in one of two ways: by the locks of the files that they open, or all at once by
/// <see cref="TakeTurn"/>, in which case those files have no locks.
/// </remarks>
internal interface IFileSystem
{
    /// <summary>Waits for a file that stands for the right to write a store. Null means that none is needed.</summary>
    IDisposable? TakeTurn(string path, LockWait wait);

    /// <summary>
    /// Opens a file for writing and waits for its writers' lock, which readers never see. The file returned is the one
    /// that has the name once the lock is held. Null means that it is missing.
    /// </summary>
    IStoreFile? Lock(string path, LockWait wait);

    /// <summary>Makes a new file and locks it. Null means that the name is taken.</summary>
    /// <param name="path">Its name.</param>
    /// <param name="like">The file whose permissions it has from the start; null for those of any new file.</param>
    /// <param name="warn">Hears if they cannot all be kept.</param>
    /// <param name="wait">For a writer that has opened the new file to see whether it is a leftover.</param>
    IStoreFile? Create(string path, string? like, Action<string> warn, LockWait wait);

    /// <summary>Removes a file that a writer has left. False means that one holds it, and no wait was given.</summary>
    bool Clear(string path, LockWait? wait);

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
