using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Gives names ids in the order of their first appearance.</summary>
internal sealed unsafe class NameBuilder(Arena arena)
{
    /// <summary>How many names wait while their slots are prefetched.</summary>
    private const int QueueLength = 128;

    /// <summary>A power of two, as <see cref="NameTable.NextSlot"/> needs.</summary>
    private const int FirstSlotCount = 4;

    /// <summary>The table doubles when it is fuller than this, since probes grow long in a full one.</summary>
    private const int MostEighthsFull = 5;

    private readonly TextListBuilder _texts = new(arena);
    private readonly NativeList<byte> _queuedBytes = new(arena);
    private readonly Block<Queued> _queue = arena.New<Queued>(QueueLength);
    private Block<NameSlot> _slots = arena.New<NameSlot>(FirstSlotCount);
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
            return _slots;
        }
    }

    /// <summary>A view that lasts until the next new name.</summary>
    public NameTable Table => new(Texts, Slots);

    public int Find(ReadOnlySpan<byte> name) => NameTable.Probe(Slots, _texts.View, NameKey.Of(name), name)->Number - 1;

    public int Intern(ReadOnlySpan<byte> name)
    {
        if (_queued > 0)
            Flush();
        return Intern(NameKey.Of(name), name);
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
        Memory.Prefetch(_slots.Start + key.Home(_slots.Length));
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Intern(NameKey key, ReadOnlySpan<byte> name)
    {
        var slot = NameTable.Probe(_slots, _texts.View, key, name);
        return slot->Number != 0 ? slot->Number - 1 : Insert(slot, key, name);
    }

    private int Insert(NameSlot* slot, NameKey key, ReadOnlySpan<byte> name)
    {
        if (_texts.Count == Capacity.Nodes)
            throw Capacity.TooMany("names", Capacity.Nodes);
        _texts.Add(name);
        *slot = new(key.Low, key.High, _texts.Count);
        if (_texts.Count * 8L > _slots.Length * MostEighthsFull)
            Grow();
        return _texts.Count - 1;
    }

    private void Grow()
    {
        var larger = arena.New<NameSlot>(_slots.Length * 2);
        for (long i = 0; i < _slots.Length; i++)
        {
            var slot = _slots[i];
            if (slot.Number == 0)
                continue;
            long at = new NameKey(slot.Low, slot.High).Home(larger.Length);
            while (larger[at].Number != 0)
                at = NameTable.NextSlot(at, larger.Length);
            larger[at] = slot;
        }

        arena.Free(_slots);
        _slots = larger;
    }

    /// <summary>A name whose id goes to <c>Place</c> in the destination. Its text is in the queued bytes.</summary>
    private readonly record struct Queued(NameKey Key, long Place, int Start, int Length);
}
