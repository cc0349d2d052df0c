using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastReach.Import.Parquet.Pages;

/// <summary>Unpacks numbers of up to 64 bits each that lie end to end, the lowest bit first.</summary>
internal static unsafe class BitPacking
{
    /// <summary>A number that starts at any bit of a byte still lies within one load of eight bytes.</summary>
    private const int WidestInOneLoad = 57;

    public static long BytesOf(long count, int width) => ((count * width) + 7) / 8;

    public static void Unpack<T>(ReadOnlySpan<byte> packed, int width, Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        if (width > 64 || packed.Length < BytesOf(numbers.Length, width))
            throw ParquetFault.Damage("its packed numbers end too soon");
        if (width == 0)
        {
            numbers.Clear();
            return;
        }

        ulong mask = ulong.MaxValue >> (64 - width);
        long loadableBits = width <= WidestInOneLoad ? 8L * (packed.Length - sizeof(ulong)) : 0;
        int quick = (int)Math.Clamp(loadableBits / width, 0, numbers.Length);
        fixed (byte* start = packed)
        {
            long bit = 0;
            foreach (ref T number in numbers[..quick])
            {
                ulong word = Unsafe.ReadUnaligned<ulong>(start + (bit >> 3));
                number = T.CreateTruncating((word >> (int)(bit & 7)) & mask);
                bit += width;
            }
        }

        for (int i = quick; i < numbers.Length; i++)
            numbers[i] = T.CreateTruncating(BitsAt(packed, (long)i * width) & mask);
    }

    /// <summary>The deprecated BIT_PACKED encoding of levels, which has the highest bit first.</summary>
    public static void UnpackHighestFirst(ReadOnlySpan<byte> packed, int width, Span<byte> levels)
    {
        long bit = 0;
        foreach (ref byte level in levels)
        {
            level = 0;
            for (long end = bit + width; bit < end; bit++)
            {
                int next = (packed[(int)(bit >> 3)] >> (int)(7 - (bit & 7))) & 1;
                level = (byte)((level << 1) | next);
            }
        }
    }

    /// <summary>64 bits from some bit on, with zeros past the end.</summary>
    private static ulong BitsAt(ReadOnlySpan<byte> packed, long bit)
    {
        Span<byte> window = stackalloc byte[sizeof(UInt128)];
        window.Clear();
        var rest = packed[(int)(bit >> 3)..];
        rest[..Math.Min(rest.Length, window.Length)].CopyTo(window);
        return (ulong)(BinaryPrimitives.ReadUInt128LittleEndian(window) >> (int)(bit & 7));
    }
}
