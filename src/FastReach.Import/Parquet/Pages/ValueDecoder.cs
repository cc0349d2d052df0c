using System.Buffers.Binary;
using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Import.Parquet.Metadata;

namespace FastReach.Import.Parquet.Pages;

/// <summary>
/// Decodes the values of a page, each to 64 bits: a number of up to that size as its bits, widened with its sign, and
/// any other value as the <see cref="ByteRange"/> of its bytes.
/// </summary>
internal sealed class ValueDecoder(Arena arena)
{
    private readonly NativeList<byte> _joinedStreams = new(arena);
    private readonly NativeList<long> _prefixLengths = new(arena);

    /// <param name="page">The values' part of a page.</param>
    /// <param name="encoding">Any but those of a dictionary.</param>
    /// <param name="type">The column's type.</param>
    /// <param name="values">Takes the values.</param>
    /// <param name="heap">Takes the bytes that they refer to.</param>
    /// <param name="file">Limits what they unpack to.</param>
    public void Decode(
        ReadOnlySpan<byte> page,
        PageEncoding encoding,
        ColumnType type,
        Span<long> values,
        NativeList<byte> heap,
        ParquetFile file
    )
    {
        var bytes = new ByteReader(page);
        switch (encoding, type.Physical)
        {
            case (PageEncoding.Plain, PhysicalType.Boolean):
                BitPacking.Unpack(page, width: 1, values);
                break;
            case (PageEncoding.Rle, PhysicalType.Boolean):
                RleHybrid.Decode(bytes.LengthPrefixed(), width: 1, values);
                break;
            case (PageEncoding.Plain, PhysicalType.ByteArray):
                DecodeLengthPrefixed(page, values, heap);
                break;
            case (PageEncoding.Plain, _):
                DecodeFixed(bytes.Take((long)values.Length * type.Width), type, values, heap);
                break;
            case (PageEncoding.ByteStreamSplit, not (PhysicalType.Boolean or PhysicalType.ByteArray)):
                DecodeFixed(JoinStreams(page, values.Length, type.Width), type, values, heap);
                break;
            case (PageEncoding.DeltaBinaryPacked, PhysicalType.Int64):
                DeltaEncoding.Decode(ref bytes, values);
                break;
            case (PageEncoding.DeltaBinaryPacked, PhysicalType.Int32):
                DeltaEncoding.Decode(ref bytes, values);
                foreach (ref long value in values)
                    value = (int)value;
                break;
            case (PageEncoding.DeltaLengthByteArray, PhysicalType.ByteArray):
                DecodeDeltaLengths(page, values, heap);
                break;
            case (PageEncoding.DeltaByteArray, PhysicalType.ByteArray or PhysicalType.FixedLengthByteArray):
                DecodeDeltaStrings(page, type, values, heap, file);
                break;
            case (PageEncoding.Alp, _):
                throw ParquetFault.Unsupported("the ALP encoding");
            case (> PageEncoding.Alp, _):
                throw ParquetFault.Unsupported($"encoding number {(int)encoding}");
            default:
                throw ParquetFault.Damage($"the encoding {encoding} cannot hold {type.Physical}");
        }

        type.CheckWidths(values);
    }

    private static void DecodeFixed(ReadOnlySpan<byte> page, ColumnType type, Span<long> values, NativeList<byte> heap)
    {
        if (type.HasBytes)
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = ByteRange.Of(heap.Length + ((long)i * type.Width), type.Width);
            heap.AddRange(page);
        }
        else if (type.Width == sizeof(long))
        {
            page.CopyTo(MemoryMarshal.AsBytes(values));
        }
        else
        {
            var numbers = MemoryMarshal.Cast<byte, int>(page);
            for (int i = 0; i < values.Length; i++)
                values[i] = numbers[i];
        }
    }

    /// <summary>The lengths are copied with the bytes, since one copy of all is the quickest.</summary>
    private static void DecodeLengthPrefixed(ReadOnlySpan<byte> page, Span<long> values, NativeList<byte> heap)
    {
        long heapStart = heap.Length;
        long at = 0;
        foreach (ref long value in values)
        {
            if (at + sizeof(uint) > page.Length)
                throw EndTooSoon();
            uint length = BinaryPrimitives.ReadUInt32LittleEndian(page[(int)at..]);
            value = ByteRange.Of(heapStart + at + sizeof(uint), length);
            at += sizeof(uint) + (long)length;
        }

        heap.AddRange(new ByteReader(page).Take(at));
    }

    private static void DecodeDeltaLengths(ReadOnlySpan<byte> page, Span<long> values, NativeList<byte> heap)
    {
        var bytes = new ByteReader(page);
        DeltaEncoding.Decode(ref bytes, values);
        long at = 0;
        foreach (ref long value in values)
        {
            uint length = (uint)value;
            value = ByteRange.Of(heap.Length + at, length);
            at += length;
        }

        heap.AddRange(bytes.Take(at));
    }

    private static ParquetFault EndTooSoon() => ParquetFault.Damage("its values end too soon");

    /// <summary>Each value is a prefix of the one before it, and then a suffix of its own.</summary>
    private void DecodeDeltaStrings(
        ReadOnlySpan<byte> page,
        ColumnType type,
        Span<long> values,
        NativeList<byte> heap,
        ParquetFile file
    )
    {
        var bytes = new ByteReader(page);
        _prefixLengths.Clear();
        var prefixLengths = _prefixLengths.Extend(values.Length).Span;
        DeltaEncoding.Decode(ref bytes, prefixLengths);
        DeltaEncoding.Decode(ref bytes, values);
        long total = 0;
        for (int i = 0; i < values.Length; i++)
            total += (long)(uint)prefixLengths[i] + (uint)values[i];
        file.CountUnpacked(total);

        long at = heap.Length;
        heap.Extend(total);
        ReadOnlySpan<byte> previous = [];
        for (int i = 0; i < values.Length; i++)
        {
            var prefix = new ByteReader(previous).Take((uint)prefixLengths[i]);
            var suffix = bytes.Take((uint)values[i]);
            var whole = heap.Items.Slice(at, prefix.Length + suffix.Length).Span;
            if (type.Physical == PhysicalType.FixedLengthByteArray && whole.Length != type.Width)
                throw ParquetFault.Damage("a value has the wrong length");
            prefix.CopyTo(whole);
            suffix.CopyTo(whole[prefix.Length..]);
            values[i] = ByteRange.Of(at, whole.Length);
            at += whole.Length;
            previous = whole;
        }
    }

    /// <summary>BYTE_STREAM_SPLIT has the first bytes of all values, then their second bytes, and so on.</summary>
    private ReadOnlySpan<byte> JoinStreams(ReadOnlySpan<byte> page, int count, int width)
    {
        if (page.Length != (long)count * width)
            throw ParquetFault.Damage("its streams of bytes have the wrong length");
        _joinedStreams.Clear();
        var joined = _joinedStreams.Extend(page.Length).Span;
        for (int stream = 0; stream < width; stream++)
        {
            var bytes = page.Slice(stream * count, count);
            for (int i = 0; i < count; i++)
                joined[(i * width) + stream] = bytes[i];
        }

        return joined;
    }
}
