using System.Runtime.CompilerServices;
using System.Text.Unicode;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Parquet.Pages;
using FastReach.Import.Rows;

namespace FastReach.Import.Parquet.Edges;

/// <summary>
/// Values whose ids are not remembered, on their way through a <see cref="NameBatch"/>. Until it has its id, a name is
/// referred to by the complement of its place in the batch, which is negative.
/// </summary>
internal sealed unsafe class PendingNames(NameBuilder names, Arena arena)
{
    /// <summary>Stands for a null, an empty text or NaN.</summary>
    public const int NoName = int.MinValue;

    /// <summary>Stands for a text that cannot be a name, for the reason in <see cref="Problem"/>.</summary>
    public const int BadName = NoName + 1;

    private const int LeastRoom = 1 << 16;

    private readonly NameBatch _batch = new(names, arena);
    private readonly NativeList<Reminder> _reminders = new(arena);

    /// <summary>
    /// Room for the names that had to be spelled. The batch points into it, so it grows by new blocks.
    /// </summary>
    private readonly List<Block<byte>> _rooms = [];
    private Block<byte> _freeRoom;
    private int _count;

    /// <summary>
    /// Whether each text is checked as it is added. Without that, <see cref="NewNamesArePlain"/> must be asked after
    /// the look-up, which is quicker: a text that is found is sound, and the others lie end to end.
    /// </summary>
    public bool ChecksEach { get; set; }

    public bool NewNamesArePlain => ChecksEach || IsAsciiWithoutNul(_batch.MissingTexts.Span);

    public string? Problem { get; private set; }

    public void Clear()
    {
        _batch.Clear();
        _reminders.Clear();
        _count = 0;
        Problem = null;
        for (; _rooms.Count > 1; _rooms.RemoveAt(0))
            arena.Free(_rooms[0]);
        _freeRoom = _rooms.FirstOrDefault();
    }

    /// <summary>Adds the name of a value.</summary>
    /// <param name="type">Its type.</param>
    /// <param name="value">The value.</param>
    /// <param name="owner">Has its bytes.</param>
    /// <param name="entry">If it is from a dictionary, where to remember its id; else null.</param>
    /// <returns>The reference to the name, <see cref="NoName"/> or <see cref="BadName"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ColumnType type, long value, ValueList owner, int* entry)
    {
        var name = type.IsText ? owner.BytesOf(value) : [];
        if (name.Length is 0 or > GraphLimits.NameBytes || (ChecksEach && !IsAsciiWithoutNul(name)))
        {
            name = Spell(type, value, owner);
            if (name.IsEmpty)
                return NoName;
            if (type.IsText && !IsSound(name))
                return BadName;
        }

        if (entry != null)
            _reminders.Add(new(entry, _count));
        fixed (byte* text = name)
            _batch.Add(text, name.Length);
        return ~_count++;
    }

    /// <summary>Nothing may be adding names meanwhile. Afterwards the values' bytes are needed no more.</summary>
    public void LookUp() => _batch.LookUp(names.Table);

    /// <summary>Remembers the ids of the names that the look-up has found, and adds none.</summary>
    public void RememberFound() => Remember(_batch.Found);

    /// <summary>Adds the new names, and puts ids in the place of the references among some.</summary>
    public void Commit(Block<int> references)
    {
        if (_count == 0)
            return;
        var ids = _batch.Commit();
        Remember(ids);
        foreach (ref int reference in references)
        {
            if (reference is < 0 and not NoName)
                reference = ids[~reference];
        }
    }

    private static bool IsAsciiWithoutNul(ReadOnlySpan<byte> name) =>
        !name.ContainsAnyExceptInRange((byte)1, (byte)0x7f);

    /// <summary>A name that is missing has the id -1, and so stays unknown.</summary>
    private void Remember(Block<int> ids)
    {
        foreach (var reminder in _reminders.Items)
            *reminder.Number = ids[reminder.Name] + 1;
    }

    private bool IsSound(ReadOnlySpan<byte> name)
    {
        if (name.Length > GraphLimits.NameBytes)
            Problem = ReadContext.NameTooLong;
        else if (name.Contains((byte)0))
            Problem = RowWriter.HoldsNul;
        else if (!Utf8.IsValid(name))
            Problem = ParquetRows.NotUtf8;
        else
            return true;
        return false;
    }

    /// <summary>The text lasts until the next <see cref="Clear"/>.</summary>
    private ReadOnlySpan<byte> Spell(ColumnType type, long value, ValueList owner)
    {
        MakeRoom(ColumnType.BufferBytes);
        var name = type.Spell(value, owner, _freeRoom.Span[..ColumnType.BufferBytes]);
        if (!name.Overlaps(_freeRoom.Span))
        {
            MakeRoom(name.Length);
            name.CopyTo(_freeRoom.Span);
        }

        var kept = _freeRoom.Slice(0, name.Length);
        _freeRoom = _freeRoom.Slice(name.Length, _freeRoom.Length - name.Length);
        return kept.Span;
    }

    private void MakeRoom(int bytes)
    {
        if (_freeRoom.Length >= bytes)
            return;
        _freeRoom = arena.New<byte>(Math.Max(bytes, LeastRoom));
        _rooms.Add(_freeRoom);
    }

    /// <summary>Where the id of a name is to be remembered, plus one.</summary>
    private readonly struct Reminder(int* number, int name)
    {
        public int* Number => number;

        public int Name => name;
    }
}
