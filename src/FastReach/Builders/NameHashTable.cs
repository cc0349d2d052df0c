using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Threads;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>
/// The hash table of some names while it grows. Each run of slots is kept in the order of its names' first slots, and
/// then of their ids (Robin Hood hashing). So the table's bytes follow from its names and its size, however it grew.
/// </summary>
internal sealed unsafe class NameHashTable(Arena arena)
{
    /// <summary>A power of two, as <see cref="NameTable.NextSlot"/> needs.</summary>
    private const int FirstSize = 4;

    /// <summary>The table doubles when it is fuller than this, since probes grow long in a full one.</summary>
    private const int UsualEighths = 5;

    /// <summary>It puts that off until this, where the build's memory has no room for twice the table.</summary>
    private const int MostEighths = 7;

    /// <summary>Threads move this many slots at a time, into a few huge pages of their own.</summary>
    private const int SlotsPerPiece = 1 << 17;

    private long _mostNames = FirstSize * UsualEighths / 8;

    public Block<NameSlot> Items { get; private set; } = arena.New<NameSlot>(FirstSize);

    /// <summary>The most threads that double the table.</summary>
    public int Threads { get; set; } = 1;

    /// <summary>The bytes that so many names need in memory at the least.</summary>
    public static long LeastBytes(long names) =>
        (long)System.Numerics.BitOperations.RoundUpToPowerOf2((ulong)(names * 8 / MostEighths)) * sizeof(NameSlot);

    /// <summary>Adds a name that is not there, whose number is the greatest yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(NameSlot name)
    {
        Place(Items, name);
        if (name.Number > _mostNames)
            MakeRoom(name.Number);
    }

    /// <summary>Fills an empty table with different names. It ends as it would if they were added one by one.</summary>
    public void AddAll(TextList names)
    {
        // The names between a prefetch and its use.
        const int Ahead = 32;
        long size = Items.Length;
        while (names.Count * 8L > size * UsualEighths)
            size *= 2;
        if (!arena.CanPin(size * sizeof(NameSlot)) && names.Count * 8L <= size / 2 * MostEighths)
            size /= 2;
        arena.Free(Items);
        Items = arena.NewPinned<NameSlot>(size);
        _mostNames = size * UsualEighths / 8;

        Span<NameKey> keys = stackalloc NameKey[Ahead];
        for (int id = -Ahead; id < names.Count; id++)
        {
            ref var key = ref keys[(id + Ahead) % Ahead];
            if (id >= 0)
                Place(Items, new(key.Low, key.High, id + 1));
            if (id + Ahead >= names.Count)
                continue;
            key = NameKey.Of(names[id + Ahead]);
            NameTable.Prefetch(Items.Start + key.Home(size));
        }
    }

    /// <summary>Gives the table its usual size. From now on it is only read in order, and may lie in a file.</summary>
    public void Finish(int names)
    {
        arena.Unpin(Items);
        if (names * 8L > Items.Length * UsualEighths)
            MoveTo(arena.New<NameSlot>(2 * Items.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(Block<NameSlot> slots, NameSlot name)
    {
        long at = HomeOf(name, slots.Length);
        for (long distance = 0; slots[at].Number != 0; distance++)
        {
            var other = slots[at];
            long othersDistance = (at - HomeOf(other, slots.Length)) & (slots.Length - 1);
            if (othersDistance < distance || (othersDistance == distance && other.Number > name.Number))
                break;
            at = NameTable.NextSlot(at, slots.Length);
        }

        // The rest of the run moves up by one.
        for (; name.Number != 0; at = NameTable.NextSlot(at, slots.Length))
            (slots[at], name) = (name, slots[at]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long HomeOf(NameSlot slot, long size) => new NameKey(slot.Low, slot.High).Home(size);

    /// <summary>
    /// Moves the runs that follow an empty slot of one piece. A run from a up to b lands between 2a and 2b, so no two
    /// threads touch the same slot.
    /// </summary>
    private static void MovePiece(Block<NameSlot> slots, int piece, Block<NameSlot> larger)
    {
        long mask = slots.Length - 1;
        long at = (long)piece * SlotsPerPiece;
        long end = Math.Min(at + SlotsPerPiece, slots.Length);
        while (at < end && slots[at].Number != 0)
            at++;
        if (at == end)
            return;
        for (; at < end || slots[at & mask].Number != 0; at++)
        {
            if (slots[at & mask].Number != 0)
                Place(larger, slots[at & mask]);
        }
    }

    private void MakeRoom(int names)
    {
        long atFullest = Items.Length * MostEighths / 8;
        if (names <= atFullest && !arena.CanPin(Items.Bytes))
        {
            _mostNames = atFullest;
            return;
        }

        // The old table is read in order, so it may make way for the new one.
        arena.Unpin(Items);
        MoveTo(arena.NewPinned<NameSlot>(2 * Items.Length));
    }

    private void MoveTo(Block<NameSlot> larger)
    {
        var slots = Items;
        int pieces = (int)((slots.Length + SlotsPerPiece - 1) / SlotsPerPiece);
        ParallelLoop.ForEach(pieces, Threads, new Job(), (_, piece) => MovePiece(slots, piece, larger));

        arena.Free(slots);
        Items = larger;
        _mostNames = larger.Length * UsualEighths / 8;
    }
}
