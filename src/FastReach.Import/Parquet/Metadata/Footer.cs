namespace FastReach.Import.Parquet.Metadata;

/// <summary>What is used of <c>FileMetaData</c>. The numbers of the fields are those of parquet.thrift.</summary>
internal sealed class Footer
{
    public List<SchemaElement> Schema { get; private set; } = [];

    public long RowCount { get; private set; }

    public List<RowGroup> RowGroups { get; private set; } = [];

    /// <summary>The JSON in which pandas describes the frame that it wrote.</summary>
    public string? Pandas { get; private set; }

    public static Footer Parse(ReadOnlySpan<byte> bytes)
    {
        var footer = new Footer();
        var thrift = new ThriftReader(bytes);
        for (int field = 0; thrift.NextField(ref field); )
        {
            switch (field)
            {
                case 2:
                    footer.Schema = thrift.List(SchemaElement.Parse);
                    break;
                case 3:
                    footer.RowCount = thrift.Long();
                    break;
                case 4:
                    footer.RowGroups = thrift.List(RowGroup.Parse);
                    break;
                case 5:
                    footer.Pandas = thrift.List(ParsePandasEntry).Find(value => value != null);
                    break;
                default:
                    thrift.Skip();
                    break;
            }
        }

        return footer;
    }

    /// <summary>The value of a <c>KeyValue</c>, if its key is that of pandas.</summary>
    private static string? ParsePandasEntry(ref ThriftReader thrift)
    {
        bool isOfPandas = false;
        string? value = null;
        for (int field = 0; thrift.NextField(ref field); )
        {
            if (field == 1)
                isOfPandas = thrift.Binary().SequenceEqual("pandas"u8);
            else if (field == 2 && isOfPandas)
                value = thrift.Text();
            else
                thrift.Skip();
        }

        return value;
    }
}

/// <summary>Some rows, with a chunk for each leaf of the schema.</summary>
internal sealed record RowGroup(ColumnChunk[] Chunks, long RowCount)
{
    public static RowGroup Parse(ref ThriftReader thrift)
    {
        ColumnChunk[] chunks = [];
        long rows = -1;
        for (int field = 0; thrift.NextField(ref field); )
        {
            if (field == 1)
                chunks = [.. thrift.List(ColumnChunk.Parse)];
            else if (field == 3)
                rows = thrift.Long();
            else
                thrift.Skip();
        }

        return new(chunks, rows);
    }
}
