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
/// The real disk with a fault at one operation. It also keeps track of what has been synced, and so can list what the store might
/// hold after a power cut: any write or rename that was not synced may or may not have happened.
/// </summary>
internal sealed class FaultyDisk(string store, int faultAt, Fault fault) : IFileSystem
{
    private readonly Dictionary<string, Contents> _named = [];
    private readonly Contents _original = new(File.ReadAllBytes(store));
    private Contents? _durable;
    private int _operations;

    public bool HasFaulted => _operations > faultAt;

    public IEnumerable<byte[]> AfterPowerCut() =>
        new[] { _durable ?? _original, _named.GetValueOrDefault(store, _original) }
            .Distinct()
            .SelectMany(contents => contents.Possible());

    public IStoreFile? Lock(string path, bool create) =>
        Disk.Instance.Lock(path, create) is { } file
            ? new FaultyFile(this, file, _named[path] = path == store ? _original : new([]))
            : null;

    public void Rename(string from, string to)
    {
        Operate(() => Disk.Instance.Rename(from, to));
        _named[to] = _named[from];
    }

    public void Delete(string path) => Operate(() => Disk.Instance.Delete(path));

    public void SyncFolder(string path) => Operate(() => _durable = _named.GetValueOrDefault(store));

    private void Operate(Action whole, Action? half = null)
    {
        int number = _operations++;
        if (number == faultAt && fault == Fault.Tear)
            half?.Invoke();
        if (number == faultAt || (number > faultAt && fault != Fault.Fail))
            throw new IOException("injected", 28);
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

        public IEnumerable<byte[]> Possible() =>
            Enumerable.Range(-1, Unsynced.Count + 1).SelectMany(i => new[] { Apply(j => j == i), Apply(j => j != i) });

        private byte[] Apply(Func<int, bool> happened)
        {
            byte[] image = [.. _synced];
            foreach (var (offset, bytes) in Unsynced.Where((_, i) => happened(i)))
            {
                Array.Resize(
                    ref image,
                    bytes == null ? (int)offset : Math.Max(image.Length, (int)offset + bytes.Length)
                );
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

            disk.Operate(() => Put(all), () => Put(all[..(all.Length / 2)]));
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
