using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>
/// Some names on their way to ids, in three steps. Batches collect names at any time, look them up side by side while
/// the table stands still, and then one after another add those that were missing. So ids come in the order of first
/// appearance on any number of threads.
/// </summary>
/// <remarks>
/// Looking up has a loop of its own because a prefetch must first wait for the page table, and those waits overlap only
/// if few instructions lie between them.
/// </remarks>
internal sealed unsafe class NameBatch(NameBuilder names, Arena arena)
{
    /// <summary>The names between a prefetch and its use.</summary>
    private const int Ahead = 24;

    /// <summary>After the look-up, only the missing ones, whose texts then lie end to end in the copies.</summary>
    private readonly NativeList<Name> _names = new(arena);
    private readonly NativeList<byte> _copies = new(arena);
    private readonly NativeList<int> _ids = new(arena);
    private bool _hasLongName;

    /// <summary>After the look-up, each name's id or <see cref="NameTable.Missing"/>.</summary>
    public Block<int> Found => _ids.Items;

    /// <summary>After the look-up, the texts of the missing names, end to end.</summary>
    public Block<byte> MissingTexts => _copies.Items;

    public void Clear()
    {
        _names.Clear();
        _copies.Clear();
        _ids.Clear();
        _hasLongName = false;
    }

    /// <summary>The text must last until the look-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte* text, int length)
    {
        var key = NameKey.Of(new(text, length));
        ref var name = ref _names.Extend(1)[0];
        name.Low = key.Low;
        name.High = key.High;
        name.Length = length;
        name.Text = text;
        name.Hash = key.Hash;
        _hasLongName |= !key.IsWholeName;
    }

    /// <summary>It is given the builder's table, as it stands.</summary>
    public void LookUp(NameTable table)
    {
        var (texts, slots) = table.Own;
        var all = _names.Items;
        var ids = _ids.Extend(all.Length);
        Guess(slots, all, ids);
        if (_hasLongName)
            Confirm(texts, all, ids);

        int missing = 0;
        for (int i = NextMissing(ids, from: 0); i < ids.Length; i = NextMissing(ids, i + 1))
        {
            _copies.AddRange(all[i].Span);
            all[missing++] = all[i] with { Place = i };
        }

        _names.Truncate(missing);
    }

    /// <summary>Adds the new names to the table, and returns every name's id.</summary>
    public Block<int> Commit()
    {
        var missing = _names.Items;
        var ids = _ids.Items;
        byte* text = _copies.Items.Start;
        for (int start = -Ahead; start < missing.Length; start += Ahead)
        {
            // Adding a name takes many instructions, so the prefetches come together.
            int end = Math.Min(start + Ahead, missing.Count);
            for (int i = end; i < Math.Min(end + Ahead, missing.Count); i++)
                names.PrefetchRun(missing[i].Key);
            for (int i = Math.Max(0, start); i < end; i++)
            {
                ids[missing[i].Place] = names.Intern(missing[i].Key, new(text, missing[i].Length));
                text += missing[i].Length;
            }
        }

        return ids;
    }

    private static int NextMissing(Block<int> ids, int from)
    {
        int skipped = ids.Span[from..].IndexOf(NameTable.Missing);
        return skipped < 0 ? ids.Count : from + skipped;
    }

    /// <summary>Finds the first name with each key, which for a short name is the name itself.</summary>
    private static void Guess(Block<NameSlot> slots, Block<Name> all, Block<int> ids)
    {
        for (int i = -Ahead; i < all.Length; i++)
        {
            if (i + Ahead < all.Length)
                NameTable.Prefetch(slots.Start + NameKey.HomeOf(all[i + Ahead].Hash, slots.Length));
            if (i < 0)
                continue;
            ref var name = ref all[i];
            long at = NameKey.HomeOf(name.Hash, slots.Length);
            while ((slots[at].Low != name.Low || slots[at].High != name.High) && slots[at].Number != 0)
                at = NameTable.NextSlot(at, slots.Length);
            ids[i] = slots[at].Number - 1;
        }
    }

    /// <summary>Compares the text of each name, which is two more misses: its offset, then its bytes.</summary>
    private static void Confirm(TextList texts, Block<Name> all, Block<int> ids)
    {
        for (int i = -2 * Ahead; i < all.Length; i++)
        {
            if (i + (2 * Ahead) < all.Length)
                texts.PrefetchPlace(ids[i + (2 * Ahead)]);
            if (i + Ahead >= 0 && i + Ahead < all.Length && ids[i + Ahead] != NameTable.Missing)
                texts.PrefetchText(ids[i + Ahead]);

            // Another name with the same hash counts as missing, and is then looked up in full.
            if (i >= 0 && ids[i] != NameTable.Missing && !texts[ids[i]].SequenceEqual(all[i].Span))
                ids[i] = NameTable.Missing;
        }
    }

    private struct Name
    {
        public ulong Low;
        public uint High;
        public int Length;
        public byte* Text;
        public uint Hash;

        /// <summary>For a missing name, its place in the batch.</summary>
        public int Place;

        public readonly NameKey Key => new(Low, High);

        public readonly ReadOnlySpan<byte> Span => new(Text, Length);
    }
}
