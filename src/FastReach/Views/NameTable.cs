using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;

namespace FastReach.Views;

/// <summary>Names to ids and back. Names that came with additions continue the ids in a second table.</summary>
internal sealed unsafe class NameTable(TextList texts, Block<NameSlot> slots, NameTable? added = null)
{
    public const int Missing = -1;

    private readonly int _own = texts.Count;

    public int Count => _own + (added?.Count ?? 0);

    public ReadOnlySpan<byte> this[int id] => id < _own ? texts[id] : added![id - _own];

    /// <summary>The slot that holds a name, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NameSlot* Probe(Block<NameSlot> slots, in TextList texts, NameKey key, ReadOnlySpan<byte> name)
    {
        for (long at = key.Home(slots.Length); ; at = (at + 1) & (slots.Length - 1))
        {
            var slot = slots.Start + at;
            if (
                (
                    slot->Low == key.Low
                    && slot->High == key.High
                    && (key.IsWholeName || texts[slot->Number - 1].SequenceEqual(name))
                )
                || slot->Number == 0
            )
                return slot;
        }
    }

    public NameTable With(NameTable more) => new(texts, slots, more);

    public string Text(int id) => Encoding.UTF8.GetString(this[id]);

    public int Find(string name) => Find(Encoding.UTF8.GetBytes(name));

    public int Find(ReadOnlySpan<byte> name) => Find(NameKey.Of(name), name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(NameKey key, ReadOnlySpan<byte> name)
    {
        int id = Probe(slots, texts, key, name)->Number - 1;
        return id != Missing || added == null ? id : FindAdded(name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(NameKey key) => Memory.Prefetch(slots.Start + key.Home(slots.Length));

    /// <summary>Starts loading the text of some names, so that their cache misses overlap.</summary>
    public void PrefetchTexts(ReadOnlySpan<int> ids)
    {
        foreach (int id in ids)
            texts.PrefetchPlace(id);
        foreach (int id in ids)
        {
            if (id < _own)
                texts.PrefetchText(id);
        }
    }

    private int FindAdded(ReadOnlySpan<byte> name) => added!.Find(name) is var id and not Missing ? _own + id : Missing;
}
