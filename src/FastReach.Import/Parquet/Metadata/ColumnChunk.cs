namespace FastReach.Import.Parquet.Metadata;

internal enum Codec
{
    Uncompressed,
    Snappy,
    Gzip,
    Lzo,
    Brotli,
    Lz4,
    Zstd,
    Lz4Raw,
}

/// <summary>
/// Where the pages of one column of one row group are: <c>ColumnChunk</c> and its <c>ColumnMetaData</c>.
/// </summary>
internal struct ColumnChunk
{
    private long _dataPageOffset;
    private long _dictionaryPageOffset;

    public PhysicalType Type { get; private set; }

    public Codec Codec { get; private set; }

    /// <summary>The number of its values, with nulls and empty lists.</summary>
    public long ValueCount { get; private set; }

    public bool IsEncrypted { get; private set; }

    /// <summary>Whether its pages lie in another file, as those that a <c>_metadata</c> file lists do.</summary>
    public bool IsElsewhere { get; private set; }

    /// <summary>The offset of its first page. Some writers give 0 for a page that is not there.</summary>
    public readonly long Start =>
        _dictionaryPageOffset > 0 && (_dictionaryPageOffset < _dataPageOffset || _dataPageOffset == 0)
            ? _dictionaryPageOffset
            : _dataPageOffset;

    public static ColumnChunk Parse(ref ThriftReader thrift)
    {
        var chunk = default(ColumnChunk);
        for (int field = 0; thrift.NextField(ref field); )
        {
            chunk.IsEncrypted |= field == 8;
            if (field == 1)
                chunk.IsElsewhere = !thrift.Binary().IsEmpty;
            else if (field == 3)
                chunk.ParseMetadata(ref thrift);
            else
                thrift.Skip();
        }

        return chunk;
    }

    private void ParseMetadata(ref ThriftReader thrift)
    {
        for (int field = 0; thrift.NextField(ref field); )
        {
            switch (field)
            {
                case 1:
                    Type = (PhysicalType)thrift.Int();
                    break;
                case 4:
                    Codec = (Codec)thrift.Int();
                    break;
                case 5:
                    ValueCount = thrift.Long();
                    break;
                case 9:
                    _dataPageOffset = thrift.Long();
                    break;
                case 11:
                    _dictionaryPageOffset = thrift.Long();
                    break;
                default:
                    thrift.Skip();
                    break;
            }
        }
    }
}
