using FastReach.Arrays;

namespace FastReach.Labels;

/// <summary>
/// What was built for the label sets that queries asked for, shared by threads. Past its bound it frees the least recently
/// used entries that no thread holds.
/// </summary>
/// <param name="arena">Owns the entries.</param>
/// <param name="bound">The most bytes to keep.</param>
/// <param name="build">Makes the entry of a label set, as one block of the arena.</param>
internal sealed class SubgraphCache(Arena arena, long bound, Func<ulong[], Block<ulong>> build)
{
    /// <summary>About what an entry takes beside its block and its key.</summary>
    private const int Overhead = 256;

    private readonly Lock _lock = new();
    private readonly Dictionary<ulong[], Entry> _entries = new(new SameWords());
    private readonly LinkedList<Entry> _idle = [];
    private long _bytes;

    public long Bytes
    {
        get
        {
            lock (_lock)
                return _bytes;
        }
    }

    /// <summary>Gives back the entry that a thread held, and takes the one for a label set.</summary>
    public Entry Exchange(Entry? held, ulong[] labels)
    {
        Entry? entry;
        lock (_lock)
        {
            if (held != null && --held.Holders == 0)
                _idle.AddLast(held.Place);
            if (!_entries.TryGetValue(labels, out entry))
                _entries.Add((entry = new([.. labels])).Labels, entry);
            if (entry.Holders++ == 0 && entry.Place.List != null)
                _idle.Remove(entry.Place);
        }

        // Threads that want the same set wait for one build; the others go on.
        lock (entry)
        {
            if (!entry.IsBuilt)
                Admit(entry, build(entry.Labels));
        }

        return entry;
    }

    private void Admit(Entry entry, Block<ulong> data)
    {
        (entry.Data, entry.IsBuilt) = (data, true);
        lock (_lock)
        {
            for (_bytes += entry.Bytes; _bytes > bound && _idle.First?.Value is { } oldest; _idle.RemoveFirst())
            {
                _entries.Remove(oldest.Labels);
                arena.Free(oldest.Data);
                _bytes -= oldest.Bytes;
            }
        }
    }

    internal sealed class Entry
    {
        public Entry(ulong[] labels) => (Labels, Place) = (labels, new(this));

        public ulong[] Labels { get; }

        public LinkedListNode<Entry> Place { get; }

        public Block<ulong> Data { get; set; }

        public bool IsBuilt { get; set; }

        public int Holders { get; set; }

        public long Bytes => IsBuilt ? Data.Bytes + (Labels.Length * sizeof(ulong)) + Overhead : 0;
    }

    private sealed class SameWords : IEqualityComparer<ulong[]>
    {
        public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(ulong[] words)
        {
            var hash = default(HashCode);
            hash.AddBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(words.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
