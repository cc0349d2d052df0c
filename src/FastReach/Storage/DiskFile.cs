using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

internal sealed class DiskFile(SafeFileHandle handle) : IStoreFile
{
    public SafeFileHandle Handle => handle;

    /// <summary>Whether it may hold a <see cref="FileLock"/>, which it releases before it closes.</summary>
    public bool IsForLocking { get; init; }

    public long Length => RandomAccess.GetLength(handle);

    public static DiskFile OpenToRead(string path) => new(SystemPath.OpenToRead(path));

    public int Read(Span<byte> bytes, long offset) => RandomAccess.Read(handle, bytes, offset);

    public void Write(ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(handle, bytes, offset);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports a file that would pass the size allowed to the process.
            throw new IOException("File too large", Errno.FileTooLarge);
        }
    }

    public void Truncate(long length) => PollingWait.WhileInUse(() => RandomAccess.SetLength(handle, length));

    public void StartSync(long offset, long length) => FileSync.Start(handle, offset, length);

    public void Sync() => FileSync.File(handle);

    public void Dispose()
    {
        if (IsForLocking && !handle.IsClosed)
            FileLock.Release(handle);
        handle.Dispose();
    }
}
