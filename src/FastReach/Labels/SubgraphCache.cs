using System.Runtime.InteropServices;
using FastReach.Arrays;

namespace FastReach.Labels;

/// <summary>
/// What was built for the label sets that queries asked for, shared by threads. Past its bound it frees the least
/// recently used entries that no thread holds.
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

    /// <summary>The entries that no thread holds, the least recently used first.</summary>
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
        Entry entry;
        lock (_lock)
        {
            if (held != null)
                Release(held);
            entry = Hold(labels);
        }

        // Threads that want the same set wait for one build; the others go on.
        lock (entry)
        {
            if (!entry.IsBuilt)
                Admit(entry, build(entry.Labels));
        }

        return entry;
    }

    /// <summary>The caller has the lock.</summary>
    private void Release(Entry entry)
    {
        entry.Holders--;
        if (entry.Holders == 0)
            _idle.AddLast(entry.Place);
    }

    /// <summary>Finds or adds the entry of a label set, which may not be built yet. The caller has the lock.</summary>
    private Entry Hold(ulong[] labels)
    {
        if (!_entries.TryGetValue(labels, out var entry))
        {
            entry = new([.. labels]);
            _entries.Add(entry.Labels, entry);
        }

        if (entry.Holders == 0 && entry.Place.List != null)
            _idle.Remove(entry.Place);
        entry.Holders++;
        return entry;
    }

    private void Admit(Entry entry, Block<ulong> data)
    {
        entry.Data = data;
        entry.IsBuilt = true;
        lock (_lock)
        {
            _bytes += entry.Bytes;
            while (_bytes > bound && _idle.First != null)
            {
                var oldest = _idle.First.Value;
                _entries.Remove(oldest.Labels);
                arena.Free(oldest.Data);
                _bytes -= oldest.Bytes;
                _idle.RemoveFirst();
            }
        }
    }

    internal sealed class Entry
    {
        public Entry(ulong[] labels)
        {
            Labels = labels;
            Place = new(this);
        }

        public ulong[] Labels { get; }

        /// <summary>The entry's link among the idle ones. It is in no list while the entry is held.</summary>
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
            hash.AddBytes(MemoryMarshal.AsBytes(words.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
