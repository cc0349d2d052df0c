using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.Storage;

namespace FastReach.Tests.Storage;

public sealed class LongLogTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly string _store;
    private readonly long _logStart;

    /// <summary>A store with some megabytes of additions, and a small one last.</summary>
    public LongLogTests()
    {
        _store = _folder.Build("g.txt", "p q\n");
        _logStart = new FileInfo(_store).Length;
        string many = string.Concat(Enumerable.Range(0, 50_000).Select(node => $"n{node} n{node + 1}\n"));
        for (int i = 0; i < 3; i++)
            Folder.Run("add", _store, _folder.Write("many.txt", many)).Succeeds();
        Folder.Run("add", _store, _folder.Write("one.txt", "q r\n")).Succeeds();
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AddingReadsNoMoreThanTheHeadAndTheLastAddition()
    {
        var disk = new CountingDisk();
        using var draft = new GraphDraft();
        draft.AddEdge("r"u8, "s"u8);
        StoreOperations.Add(disk, _store, draft, new());
        Assert.InRange(disk.BytesRead, 1, 8192);
        Folder.Run("reach", _store, "p", "s").Succeeds();
    }

    [Fact]
    public void AddingReportsDamageToTheLastAddition()
    {
        Flip(new FileInfo(_store).Length - 1);
        Folder.Run("add", _store, _folder["one.txt"]).Refuses("addition 4");
    }

    [Fact]
    public void EarlierDamageIsStillReportedAfterAnAddition()
    {
        Flip(_logStart + 1000);
        Folder.Run("add", _store, _folder["one.txt"]).Succeeds();
        Folder.Run("reach", _store, "p", "q").Refuses("addition 1");
        Folder.Run("verify", _store).Refuses("addition 1");
        Folder.Run("compact", _store).Refuses("addition 1");
    }

    private void Flip(long offset)
    {
        byte[] bytes = File.ReadAllBytes(_store);
        bytes[offset] ^= 1;
        File.WriteAllBytes(_store, bytes);
    }

    private sealed class CountingDisk : IFileSystem
    {
        public long BytesRead { get; set; }

        public IStoreLock LockOf(WriterPaths paths, LockWait wait) =>
            new WatchedLock(FileSystems.Own.LockOf(paths, wait), paths, (_, file) => new CountingFile(this, file));

        public void Rename(string from, string to) => FileSystems.Own.Rename(from, to);

        public void Delete(string path) => FileSystems.Own.Delete(path);

        public void SyncName(string path, IStoreFile file) => FileSystems.Own.SyncName(path, file);
    }

    private sealed class CountingFile(CountingDisk disk, IStoreFile file) : IStoreFile
    {
        public long Length => file.Length;

        public int Read(Span<byte> bytes, long offset)
        {
            disk.BytesRead += bytes.Length;
            return file.Read(bytes, offset);
        }

        public void Write(ReadOnlySpan<byte> bytes, long offset) => file.Write(bytes, offset);

        public void Truncate(long length) => file.Truncate(length);

        public void Sync() => file.Sync();

        public void Dispose() => file.Dispose();
    }
}
