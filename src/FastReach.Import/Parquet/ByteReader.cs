using System.Buffers.Binary;

namespace FastReach.Import.Parquet;

/// <summary>Takes bytes, and the numbers that Thrift and Parquet's encodings share, from the front of a span.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    /// <summary>Whether a read has failed for lack of bytes, so that more of the file may let it pass.</summary>
    public bool HasRunOut { get; private set; }

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            HasRunOut = count > 0;
            throw ParquetFault.Damage("its data ends too soon");
        }

        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public byte Byte() => Take(1)[0];

    /// <summary>Some bytes that follow their number, which is given in four bytes.</summary>
    public ReadOnlySpan<byte> LengthPrefixed() => Take(BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint))));

    /// <summary>ULEB128: seven bits a byte, the lowest first, with the top bit set in all but the last.</summary>
    public ulong Varint()
    {
        ulong number = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Byte();
            number |= (next & 0x7fUL) << shift;
            if (next < 0x80)
                return number;
        }

        throw ParquetFault.Damage("a number does not end");
    }

    /// <summary>A varint that counts 0, -1, 1, -2 and so on.</summary>
    public long ZigZag()
    {
        ulong number = Varint();
        return (long)(number >> 1) ^ -(long)(number & 1);
    }

    /// <summary>A varint that is a number of things.</summary>
    public int Count() =>
        Varint() is var count and <= int.MaxValue ? (int)count : throw ParquetFault.Damage("a count is too large");
}
