using System.Text;

namespace FastReach.Import.Parquet.Metadata;

/// <summary>Reads a value of some struct, with the reader on its first field.</summary>
internal delegate T ThriftParser<T>(ref ThriftReader thrift);

/// <summary>
/// Thrift's compact protocol, in which Parquet writes its footer and the headers of its pages. A struct is read by
/// calling <see cref="NextField"/> until it gives false, and reading or skipping each field's value.
/// </summary>
internal ref struct ThriftReader(ReadOnlySpan<byte> bytes)
{
    /// <summary>Parquet's own structs nest less than ten deep.</summary>
    private const int DeepestNesting = 64;

    /// <summary>A list of this size, which is all four bits set, gives its real size in a varint.</summary>
    private const int LongList = 15;

    private ByteReader _bytes = new(bytes);

    /// <summary>The type of the value that comes next.</summary>
    private WireType _type = WireType.Struct;

    private enum WireType
    {
        True = 1,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Set,
        Map,
        Struct,
        Uuid,
    }

    public readonly int BytesLeft => _bytes.Rest.Length;

    /// <inheritdoc cref="ByteReader.HasRunOut"/>
    public readonly bool HasRunOut => _bytes.HasRunOut;

    /// <summary>Moves to a struct's next field, or returns false at its end.</summary>
    /// <param name="field">The id of the field before, or 0 at the start; ids are written as differences.</param>
    public bool NextField(ref int field)
    {
        if (field == 0)
            Require(_type == WireType.Struct);
        byte header = _bytes.Byte();
        if (header == 0)
            return false;
        int step = header >> 4;
        _type = (WireType)(header & 0xf);
        field = step > 0 ? field + step : (short)_bytes.ZigZag();
        Require(field != 0);
        return true;
    }

    /// <summary>A field's truth is part of its type.</summary>
    public readonly bool Bool()
    {
        Require(_type is WireType.True or WireType.False);
        return _type == WireType.True;
    }

    public long Long()
    {
        Require(_type is >= WireType.Byte and <= WireType.Int64);
        return _type == WireType.Byte ? (sbyte)_bytes.Byte() : _bytes.ZigZag();
    }

    public int Int()
    {
        long number = Long();
        Require(number == (int)number);
        return (int)number;
    }

    public ReadOnlySpan<byte> Binary()
    {
        Require(_type == WireType.Binary);
        return _bytes.Take(_bytes.Count());
    }

    public string Text() => Encoding.UTF8.GetString(Binary());

    public List<T> List<T>(ThriftParser<T> parseItem)
    {
        var (count, itemType) = ListHeader();
        var items = new List<T>();
        for (int item = 0; item < count; item++)
        {
            _type = itemType;
            items.Add(parseItem(ref this));
        }

        return items;
    }

    /// <summary>The id of the one field that a union has. Its value is skipped.</summary>
    public int UnionCase()
    {
        int field = 0;
        while (NextField(ref field))
            Skip();
        return field;
    }

    public void Skip() => Skip(depth: 0);

    private static void Require(bool isSound)
    {
        if (!isSound)
            throw ParquetFault.Damage("its metadata is malformed");
    }

    private (int Count, WireType ItemType) ListHeader()
    {
        Require(_type is WireType.List or WireType.Set);
        byte header = _bytes.Byte();
        int count = header >> 4;
        return (count == LongList ? _bytes.Count() : count, (WireType)(header & 0xf));
    }

    private void Skip(int depth)
    {
        Require(depth < DeepestNesting && _type is >= WireType.True and <= WireType.Uuid);
        switch (_type)
        {
            case >= WireType.Byte and <= WireType.Int64:
                Long();
                break;
            case WireType.Double:
                _bytes.Take(sizeof(double));
                break;
            case WireType.Uuid:
                _bytes.Take(16);
                break;
            case WireType.Binary:
                Binary();
                break;
            case WireType.List or WireType.Set:
                var (count, itemType) = ListHeader();
                for (int item = 0; item < count; item++)
                    SkipItem(itemType, depth + 1);
                break;
            case WireType.Map:
                SkipMap(depth + 1);
                break;
            case WireType.Struct:
                for (int field = 0; NextField(ref field); )
                    Skip(depth + 1);
                break;
        }
    }

    private void SkipMap(int depth)
    {
        int count = _bytes.Count();
        int types = count > 0 ? _bytes.Byte() : 0;
        for (int entry = 0; entry < count; entry++)
        {
            SkipItem((WireType)(types >> 4), depth);
            SkipItem((WireType)(types & 0xf), depth);
        }
    }

    /// <summary>In a list or a map, a truth takes a byte.</summary>
    private void SkipItem(WireType type, int depth)
    {
        _type = type is WireType.True or WireType.False ? WireType.Byte : type;
        Skip(depth);
    }
}
