namespace FastReach.Import.Parquet.Metadata;

internal enum PageType
{
    Data,
    Index,
    Dictionary,
    DataV2,
}

internal enum PageEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    Rle = 3,
    BitPacked = 4,
    DeltaBinaryPacked = 5,
    DeltaLengthByteArray = 6,
    DeltaByteArray = 7,
    RleDictionary = 8,
    ByteStreamSplit = 9,
    Alp = 10,
}

/// <summary><c>PageHeader</c>, with the fields of the header of its type.</summary>
internal sealed class PageHeader
{
    public PageType Type { get; private set; }

    public int UncompressedSize { get; private set; }

    public int CompressedSize { get; private set; }

    /// <summary>The CRC-32 of the page as it is stored.</summary>
    public uint? Checksum { get; private set; }

    /// <summary>The number of its values, with nulls and empty lists.</summary>
    public int ValueCount { get; private set; } = -1;

    public PageEncoding Encoding { get; private set; }

    public PageEncoding DefinitionEncoding { get; private set; } = PageEncoding.Rle;

    public PageEncoding RepetitionEncoding { get; private set; } = PageEncoding.Rle;

    /// <summary>In version 2 the levels come first, and are never compressed.</summary>
    public int DefinitionBytes { get; private set; }

    public int RepetitionBytes { get; private set; }

    public bool IsCompressed { get; private set; } = true;

    public static PageHeader Parse(ref ThriftReader thrift)
    {
        var page = new PageHeader();
        for (int field = 0; thrift.NextField(ref field); )
        {
            switch (field)
            {
                case 1:
                    page.Type = (PageType)thrift.Int();
                    break;
                case 2:
                    page.UncompressedSize = thrift.Int();
                    break;
                case 3:
                    page.CompressedSize = thrift.Int();
                    break;
                case 4:
                    page.Checksum = (uint)thrift.Int();
                    break;
                case 5 or 7 or 8:
                    page.ParseHeaderOfType(ref thrift);
                    break;
                default:
                    thrift.Skip();
                    break;
            }
        }

        return page;
    }

    private void ParseHeaderOfType(ref ThriftReader thrift)
    {
        for (int field = 0; thrift.NextField(ref field); )
        {
            switch (Type, field)
            {
                case (_, 1):
                    ValueCount = thrift.Int();
                    break;
                case (PageType.Data or PageType.Dictionary, 2) or (PageType.DataV2, 4):
                    Encoding = (PageEncoding)thrift.Int();
                    break;
                case (PageType.Data, 3):
                    DefinitionEncoding = (PageEncoding)thrift.Int();
                    break;
                case (PageType.Data, 4):
                    RepetitionEncoding = (PageEncoding)thrift.Int();
                    break;
                case (PageType.DataV2, 5):
                    DefinitionBytes = thrift.Int();
                    break;
                case (PageType.DataV2, 6):
                    RepetitionBytes = thrift.Int();
                    break;
                case (PageType.DataV2, 7):
                    IsCompressed = thrift.Bool();
                    break;
                default:
                    thrift.Skip();
                    break;
            }
        }
    }
}
