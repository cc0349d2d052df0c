using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Gives names ids in the order of their first appearance.</summary>
internal sealed unsafe class NameBuilder(Arena arena)
{
    /// <summary>How many names wait while their slots are prefetched.</summary>
    private const int QueueLength = 128;

    private readonly TextListBuilder _texts = new(arena);
    private readonly NameHashTable _slots = new(arena);
    private readonly NativeList<byte> _queuedBytes = new(arena);
    private readonly Block<Queued> _queue = arena.New<Queued>(QueueLength);
    private NativeList<int>? _destination;
    private int _queued;

    public int Count => Texts.Count;

    public TextList Texts
    {
        get
        {
            Flush();
            return _texts.View;
        }
    }

    public Block<NameSlot> Slots
    {
        get
        {
            Flush();
            return _slots.Items;
        }
    }

    /// <summary>A view that lasts until the next new name.</summary>
    public NameTable Table => new(Texts, Slots);

    /// <summary>Lets a large table grow on several threads.</summary>
    public void UseThreads(int threads) => _slots.Threads = threads;

    public int Find(ReadOnlySpan<byte> name) => NameTable.Probe(Slots, _texts.View, NameKey.Of(name), name)->Number - 1;

    public int Intern(ReadOnlySpan<byte> name)
    {
        if (_queued > 0)
            Flush();
        return Intern(NameKey.Of(name), name);
    }

    /// <summary>For a caller that has the key, and has flushed the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Intern(NameKey key, ReadOnlySpan<byte> name)
    {
        var slot = NameTable.Probe(_slots.Items, _texts.View, key, name);
        return slot->Number != 0 ? slot->Number - 1 : Insert(key, name);
    }

    /// <summary>Starts to load the slots of a name that is missing, whose run must be read to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchRun(NameKey key)
    {
        const int SlotsPerLine = 4;
        var home = _slots.Items.Start + key.Home(_slots.Items.Length);
        MemoryHints.Prefetch(home);
        MemoryHints.Prefetch(home + SlotsPerLine);
        MemoryHints.Prefetch(home + (2 * SlotsPerLine) - 1);
    }

    /// <summary>
    /// Appends a name's id to a list. The id is filled in by the next <see cref="Flush"/>: waiting for a queue of names
    /// lets their cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void InternInto(ReadOnlySpan<byte> name, NativeList<int> ids)
    {
        if (_queued == QueueLength || _destination != ids)
        {
            Flush();
            _destination = ids;
        }

        var key = NameKey.Of(name);
        NameTable.Prefetch(_slots.Items.Start + key.Home(_slots.Items.Length));
        _queue[_queued++] = new(key, Place: ids.Length, Start: _queuedBytes.Count, name.Length);
        _queuedBytes.AddRange(name);
        ids.Add(0);
    }

    public void Flush()
    {
        int count = _queued;
        _queued = 0;
        for (int i = 0; i < count; i++)
        {
            ref var entry = ref _queue[i];
            var name = new ReadOnlySpan<byte>(_queuedBytes.Items.Start + entry.Start, entry.Length);
            _destination![entry.Place] = Intern(entry.Key, name);
        }

        _queuedBytes.Clear();
    }

    /// <summary>
    /// Adds a name that the caller knows to be new, and returns its id. No name may be looked up or interned until
    /// <see cref="HashAll"/> has been called.
    /// </summary>
    public int AddUnhashed(ReadOnlySpan<byte> name)
    {
        if (_texts.Count == GraphLimits.Nodes)
            throw GraphLimits.TooMany("names", GraphLimits.Nodes);
        _texts.Add(name);
        return _texts.Count - 1;
    }

    /// <summary>Hashes the names of a builder that has only unhashed ones, into a table that need not grow.</summary>
    public void HashAll() => _slots.AddAll(_texts.View);

    /// <summary>Says that no more names will come, and few will be looked up.</summary>
    public void Finish() => _slots.Finish(Count);

    private int Insert(NameKey key, ReadOnlySpan<byte> name)
    {
        int id = AddUnhashed(name);
        _slots.Add(new(key.Low, key.High, id + 1));
        return id;
    }

    /// <summary>A name whose id goes to <c>Place</c> in the destination. Its text is in the queued bytes.</summary>
    private readonly record struct Queued(NameKey Key, long Place, int Start, int Length);
}
