using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastReach.Arrays;

/// <summary>
/// A view of a flat array in mapped or native memory. Unlike a span it may pass 2 GiB and live in a field.
/// Only debug builds check its bounds. It owns nothing: see <see cref="Arena"/>.
/// </summary>
internal readonly unsafe struct Block<T>(T* start, long length)
    where T : unmanaged
{
    /// <summary>The first element, or null for an empty block.</summary>
    public readonly T* Start = start;
    public readonly long Length = length;

    public int Count => (int)Length;

    public bool IsEmpty => Length == 0;

    public long Bytes => Length * sizeof(T);

    public Span<T> Span => new(Start, checked((int)Length));

    public ref T this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((ulong)index < (ulong)Length, "index out of range");
            return ref Start[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> Slice(long offset, long count)
    {
        Debug.Assert(offset >= 0 && count >= 0 && offset + count <= Length, "slice out of range");
        return new(Start + offset, count);
    }

    public Block<TOther> As<TOther>()
        where TOther : unmanaged => new((TOther*)Start, Bytes / sizeof(TOther));

    public void Clear() => NativeMemory.Clear(Start, (nuint)Bytes);

    public void CopyTo(Block<T> destination) => Buffer.MemoryCopy(Start, destination.Start, destination.Bytes, Bytes);

    public Span<T>.Enumerator GetEnumerator() => Span.GetEnumerator();
}
