using FastReach.Storage;

namespace FastReach.Tests.Storage;

/// <summary>What macOS and Windows do to sync, with stand-ins for their calls.</summary>
public sealed class FileSyncTests
{
    /// <summary>EIO.</summary>
    private const int DiskFailed = 5;

    [Theory]
    [InlineData(DiskFailed)]
    [InlineData(Errno.NoSpace)]
    public void AFailedFullSyncIsAnErrorThoughFsyncWouldSucceed(int error)
    {
        var failure = Assert.Throws<IOException>(() => FileSync.ByStrongestCall(() => error, () => Errno.None));
        Assert.Equal(error, failure.HResult);
    }

    [Theory]
    [InlineData(Errno.Unsupported)]
    [InlineData(Errno.NoSuchControl)]
    [InlineData(Errno.MacNotSupported)]
    [InlineData(Errno.MacNoSuchOperation)]
    public void FsyncDecidesWhereThereIsNoFullSync(int refusal)
    {
        FileSync.ByStrongestCall(() => refusal, () => Errno.None);
        var failure = Assert.Throws<IOException>(() => FileSync.ByStrongestCall(() => refusal, () => DiskFailed));
        Assert.Equal(DiskFailed, failure.HResult);
    }

    [Fact]
    public void WindowsSyncsANameThroughTheFileThatIsOpen()
    {
        using var folder = new Folder();
        using var file = new SyncCounter();

        // Nothing has this name, so opening it would fail, as it does while another program holds the store.
        new PortableDisk { CanSyncFolders = false }.SyncName(folder["g.frx"], file);
        Assert.Equal(1, file.Syncs);
    }

    private sealed class SyncCounter : IStoreFile
    {
        public int Syncs { get; private set; }

        public long Length => throw new NotSupportedException();

        public int Read(Span<byte> bytes, long offset) => throw new NotSupportedException();

        public void Write(ReadOnlySpan<byte> bytes, long offset) => throw new NotSupportedException();

        public void Truncate(long length) => throw new NotSupportedException();

        public void Sync() => Syncs++;

        public void Dispose() { }
    }
}
