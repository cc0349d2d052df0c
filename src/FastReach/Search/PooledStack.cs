using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;

namespace FastReach.Search;

/// <summary>A stack in pooled memory. It keeps its room between queries, so a warm query allocates nothing.</summary>
internal sealed class PooledStack<T> : IDisposable
    where T : struct
{
    private const int FirstRoom = 256;

    private MemoryOwner<T> _owner = MemoryOwner<T>.Allocate(FirstRoom);
    private T[] _items;

    public PooledStack() => _items = _owner.DangerousGetArray().Array!;

    public int Count { get; private set; }

    /// <summary>The items, oldest first.</summary>
    public Span<T> Items => _items.AsSpan(0, Count);

    public ref T Top => ref _items[Count - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(T item)
    {
        if (Count == _items.Length)
            Grow(1);
        _items[Count++] = item;
    }

    public void PushAll(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    public Span<T> Extend(int count)
    {
        if (count > _items.Length - Count)
            Grow(count);
        Count += count;
        return _items.AsSpan(Count - count, count);
    }

    public T Pop() => _items[--Count];

    public void Truncate(int count) => Count = count;

    public void Clear() => Count = 0;

    public void Dispose() => _owner.Dispose();

    private void Grow(int count)
    {
        long wanted = Math.Max(2L * _items.Length, (long)Count + count);
        var larger = MemoryOwner<T>.Allocate((int)Math.Min(Array.MaxLength, wanted));
        Items.CopyTo(larger.Span);
        _owner.Dispose();
        _owner = larger;
        _items = larger.DangerousGetArray().Array!;
    }
}
