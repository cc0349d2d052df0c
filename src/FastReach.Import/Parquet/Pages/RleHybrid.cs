using System.Numerics;

namespace FastReach.Import.Parquet.Pages;

/// <summary>
/// The RLE/bit-packing hybrid, which holds levels, indexes into a dictionary, and booleans. Each run is one number that
/// is repeated, or some groups of eight that are packed.
/// </summary>
internal static class RleHybrid
{
    private const int GroupSize = 8;
    private const int Widest = 32;

    public static void Decode<T>(ReadOnlySpan<byte> encoded, int width, Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        if (width > Widest)
            throw ParquetFault.Damage($"its numbers are {width} bits wide");
        var bytes = new ByteReader(encoded);
        while (!numbers.IsEmpty)
        {
            ulong header = bytes.Varint();
            bool isPacked = (header & 1) != 0;
            long length = (long)Math.Min(header >> 1, int.MaxValue) * (isPacked ? GroupSize : 1);
            var run = numbers[..(int)Math.Min(length, numbers.Length)];
            if (isPacked)
            {
                // Writers may leave out the padding of the last group, so only the numbers in use must be there.
                BitPacking.Unpack(bytes.Rest, width, run);
                bytes.Take(BitPacking.BytesOf(run.Length, width));
            }
            else
            {
                run.Fill(T.CreateTruncating(RepeatedNumber(ref bytes, width)));
            }

            numbers = numbers[run.Length..];
        }
    }

    /// <summary>It takes whole bytes, the lowest first.</summary>
    private static long RepeatedNumber(ref ByteReader bytes, int width)
    {
        long number = 0;
        for (int shift = 0; shift < width; shift += 8)
            number |= (long)bytes.Byte() << shift;
        return number >> width == 0 ? number : throw ParquetFault.Damage("a number is wider than its run");
    }
}
