namespace FastReach.Import.Parquet.Pages;

/// <summary>
/// DELTA_BINARY_PACKED: a first number, and then blocks of differences. A block has its least difference, and
/// miniblocks that each pack what exceeds it in a width of their own.
/// </summary>
internal static class DeltaEncoding
{
    /// <summary>
    /// Decodes numbers and moves past them. Sums wrap around, so the low half of each is right for a column of 32 bits,
    /// whether its writer took differences in 32 bits or, as DuckDB has, in 64.
    /// </summary>
    public static void Decode(ref ByteReader bytes, Span<long> numbers)
    {
        int blockSize = bytes.Count();
        int miniblocks = bytes.Count();
        int count = bytes.Count();
        long previous = bytes.ZigZag();
        int miniblockSize = miniblocks == 0 ? 0 : blockSize / miniblocks;
        if (miniblockSize == 0 || miniblockSize % 8 != 0 || miniblockSize * miniblocks != blockSize)
            throw ParquetFault.Damage("its blocks of differences have an impossible size");
        if (count != numbers.Length)
            throw ParquetFault.Damage("it has too few or too many differences");
        if (count == 0)
            return;

        numbers[0] = previous;
        for (numbers = numbers[1..]; !numbers.IsEmpty; )
        {
            long leastDelta = bytes.ZigZag();
            var widths = bytes.Take(miniblocks);

            // The last block has widths for miniblocks that are not there.
            for (int miniblock = 0; miniblock < miniblocks && !numbers.IsEmpty; miniblock++)
            {
                var run = numbers[..Math.Min(miniblockSize, numbers.Length)];
                BitPacking.Unpack(bytes.Rest, widths[miniblock], run);
                bytes.Take(Math.Min(BitPacking.BytesOf(miniblockSize, widths[miniblock]), bytes.Rest.Length));
                foreach (ref long number in run)
                {
                    previous += leastDelta + number;
                    number = previous;
                }

                numbers = numbers[run.Length..];
            }
        }
    }
}
