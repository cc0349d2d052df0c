using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Import.Parquet.Pages;

/// <summary>Some values as <see cref="ValueDecoder"/> gives them, and the bytes that they refer to.</summary>
internal sealed unsafe class ValueList(Arena arena)
{
    public NativeList<long> Values { get; } = new(arena);

    public NativeList<byte> Heap { get; } = new(arena);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> BytesOf(long range) =>
        new(Heap.Items.Start + ByteRange.Start(range), ByteRange.Length(range));

    public void Clear()
    {
        Values.Clear();
        Heap.Clear();
    }
}
