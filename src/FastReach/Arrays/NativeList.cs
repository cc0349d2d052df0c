using System.Runtime.CompilerServices;

namespace FastReach.Arrays;

/// <summary>A growing array in an arena. Growth moves it, so views of it last only until the next addition.</summary>
internal sealed unsafe class NativeList<T>(Arena arena)
    where T : unmanaged
{
    /// <summary>Keeps a short list from moving at nearly every addition.</summary>
    private const int LeastGrowth = 16;

    private Block<T> _room;

    public long Length { get; private set; }

    public int Count => (int)Length;

    public Block<T> Items => new(_room.Start, Length);

    public ref T this[long index] => ref Items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        long at = Length;
        if (at == _room.Length)
            Grow(1);
        _room[at] = item;
        Length = at + 1;
    }

    public void AddRange(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length).Span);

    public void AddRepeated(T item, long count) => Extend(count).Span.Fill(item);

    /// <summary>Adds room for some items and returns it, not zeroed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> Extend(long count)
    {
        if (Length + count > _room.Length)
            Grow(count);
        Length += count;
        return _room.Slice(Length - count, count);
    }

    /// <summary>Removes the items from one place up to another, and moves the later ones down.</summary>
    public void RemoveRange(long start, long end)
    {
        long later = Length - end;
        _room.Slice(end, later).CopyTo(_room.Slice(start, later));
        Length = start + later;
    }

    /// <summary>Removes the last item, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pop()
    {
        Length--;
        return _room[Length];
    }

    public void Truncate(long length) => Length = length;

    public void Clear() => Length = 0;

    /// <summary>Gives back the spare room and returns the items.</summary>
    public Block<T> Trim()
    {
        _room = arena.Resize(_room, Length);
        return _room;
    }

    public void Free()
    {
        Clear();
        Trim();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long count)
    {
        long halfAgain = Length + (Length / 2) + LeastGrowth;
        _room = arena.Resize(_room, Math.Max(Length + count, halfAgain));
    }
}
