using FastReach.Storage;

namespace FastReach.Tests.Support;

internal enum Fault
{
    /// <summary>The operation fails, as on a full disk, and later ones work.</summary>
    Fail,

    /// <summary>Half of a write happens, and then the machine stops.</summary>
    Tear,

    /// <summary>The machine stops before the operation.</summary>
    Drop,
}

/// <summary>
/// The real disk with a fault at one operation. It also keeps track of what has been synced, and so can list what the
/// store might hold after a power cut: any write or rename that was not synced may or may not have happened.
/// </summary>
internal sealed class FaultyDisk(IFileSystem real, string store, int faultAt, Fault fault) : IFileSystem
{
    /// <summary>ENOSPC, the error of a full disk.</summary>
    private const int NoSpace = 28;

    private readonly Dictionary<string, Contents> _named = [];
    private readonly Contents _original = new(File.ReadAllBytes(store));
    private Contents? _durable;
    private int _operations;

    public bool HasFaulted => _operations > faultAt;

    public IEnumerable<byte[]> AfterPowerCut()
    {
        var ifRenameLost = _durable ?? _original;
        var ifRenameKept = _named.GetValueOrDefault(store, _original);
        return new[] { ifRenameLost, ifRenameKept }.Distinct().SelectMany(contents => contents.Possible());
    }

    public IStoreLock LockOf(WriterPaths paths, LockWait wait) =>
        new WatchedLock(real.LockOf(paths, wait), paths, Watch);

    public void Rename(string from, string to)
    {
        Operate(() => real.Rename(from, to));
        _named[to] = _named[from];
    }

    public void Delete(string path) => Operate(() => real.Delete(path));

    public void SyncName(string path, IStoreFile file) => Operate(() => _durable = _named.GetValueOrDefault(store));

    private FaultyFile Watch(string path, IStoreFile file)
    {
        // Any file but the store is a new draft.
        var contents = path == store ? _original : new([]);
        _named[path] = contents;
        return new(this, file, contents);
    }

    private void Operate(Action whole, Action? half = null)
    {
        bool faultsNow = _operations == faultAt;
        bool hasStopped = HasFaulted && fault != Fault.Fail;
        _operations++;
        if (faultsNow && fault == Fault.Tear)
            half?.Invoke();
        if (faultsNow || hasStopped)
            throw new IOException("injected", NoSpace);
        whole();
    }

    private sealed class Contents(byte[] synced)
    {
        private byte[] _synced = synced;

        /// <summary>Writes; one with no bytes sets the length.</summary>
        public List<(long Offset, byte[]? Bytes)> Unsynced { get; } = [];

        public void Sync()
        {
            _synced = Apply(_ => true);
            Unsynced.Clear();
        }

        /// <summary>
        /// The file with none of the unsynced writes, with all, with each alone, and with all but each.
        /// </summary>
        public IEnumerable<byte[]> Possible()
        {
            yield return Apply(_ => false);
            yield return Apply(_ => true);
            for (int chosen = 0; chosen < Unsynced.Count; chosen++)
            {
                yield return Apply(write => write == chosen);
                yield return Apply(write => write != chosen);
            }
        }

        private byte[] Apply(Func<int, bool> happened)
        {
            byte[] image = [.. _synced];
            foreach (var (offset, bytes) in Unsynced.Where((_, i) => happened(i)))
            {
                int length = bytes == null ? (int)offset : Math.Max(image.Length, (int)offset + bytes.Length);
                Array.Resize(ref image, length);
                bytes?.CopyTo(image, offset);
            }

            return image;
        }
    }

    private sealed class FaultyFile(FaultyDisk disk, IStoreFile file, Contents contents) : IStoreFile
    {
        public long Length => file.Length;

        public int Read(Span<byte> bytes, long offset) => file.Read(bytes, offset);

        public void Write(ReadOnlySpan<byte> bytes, long offset)
        {
            byte[] all = bytes.ToArray();
            void Put(byte[] some)
            {
                file.Write(some, offset);
                contents.Unsynced.Add((offset, some));
            }

            disk.Operate(whole: () => Put(all), half: () => Put(all[..(all.Length / 2)]));
        }

        public void Truncate(long length) =>
            disk.Operate(() =>
            {
                file.Truncate(length);
                contents.Unsynced.Add((length, null));
            });

        public void Sync() => disk.Operate(contents.Sync);

        public void Dispose() => file.Dispose();
    }
}
