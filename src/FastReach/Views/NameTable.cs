using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Views;

/// <summary>Names to ids and back. Names that came with additions continue the ids in a second table.</summary>
internal sealed unsafe class NameTable(TextList texts, Block<NameSlot> slots, NameTable? added = null)
{
    public const int Missing = -1;

    private readonly int _own = texts.Count;

    /// <summary>The section of the texts, until it has been checked. A short name is found without them.</summary>
    private SectionParts? _unchecked;

    public NameTable(SectionParts texts, Block<NameSlot> slots)
        : this(TextList.Unchecked(texts), slots) => _unchecked = texts;

    /// <summary>The arrays of a table that is being built.</summary>
    public (TextList Texts, Block<NameSlot> Slots) Own => (texts, slots);

    public int Count => _own + (added?.Count ?? 0);

    public ReadOnlySpan<byte> this[int id]
    {
        get
        {
            CheckTexts();
            return id < _own ? texts[id] : added![id - _own];
        }
    }

    /// <summary>The slot that holds a name, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NameSlot* Probe(Block<NameSlot> slots, in TextList texts, NameKey key, ReadOnlySpan<byte> name)
    {
        for (long at = key.Home(slots.Length); ; at = NextSlot(at, slots.Length))
        {
            var slot = slots.Start + at;
            if (slot->Low == key.Low && slot->High == key.High)
            {
                if (key.IsWholeName || texts[slot->Number - 1].SequenceEqual(name))
                    return slot;
            }

            if (slot->Number == 0)
                return slot;
        }
    }

    /// <summary>(at + 1) % slots, where the number of slots is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long NextSlot(long at, long slots) => (at + 1) & (slots - 1);

    /// <summary>Starts to load a name's first slots, which may lie in two cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(NameSlot* home)
    {
        MemoryHints.Prefetch(home);
        MemoryHints.Prefetch(home + 2);
    }

    public NameTable With(NameTable more) => new(texts, slots, more) { _unchecked = _unchecked };

    public string Text(int id) => Encoding.UTF8.GetString(this[id]);

    public int Find(string name) => Find(Encoding.UTF8.GetBytes(name));

    public int Find(ReadOnlySpan<byte> name) => Find(NameKey.Of(name), name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(NameKey key, ReadOnlySpan<byte> name)
    {
        if (!key.IsWholeName)
            CheckTexts();
        int id = Probe(slots, texts, key, name)->Number - 1;
        return id != Missing || added == null ? id : FindAdded(name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(NameKey key) => MemoryHints.Prefetch(slots.Start + key.Home(slots.Length));

    /// <summary>Starts loading the text of some names, so that their cache misses overlap.</summary>
    public void PrefetchTexts(ReadOnlySpan<int> ids)
    {
        if (!ids.IsEmpty)
            CheckTexts();
        foreach (int id in ids)
            texts.PrefetchPlace(id);
        foreach (int id in ids)
        {
            if (id < _own)
                texts.PrefetchText(id);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckTexts()
    {
        if (_unchecked is not { } parts)
            return;
        parts.CheckAll();
        _unchecked = null;
    }

    private int FindAdded(ReadOnlySpan<byte> name)
    {
        int id = added!.Find(name);
        return id == Missing ? Missing : _own + id;
    }

    /// <summary>The section of the slots. The texts have a section of their own.</summary>
    public static class Layout
    {
        public static SectionPart<NameSlot> Slots => new(0);
    }
}
