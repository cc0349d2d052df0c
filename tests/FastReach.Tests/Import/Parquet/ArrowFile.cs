using ParquetSharp;

namespace FastReach.Tests.Import.Parquet;

/// <summary>Writes Parquet files with Arrow's C++ library, as pyarrow and pandas do.</summary>
internal static class ArrowFile
{
    /// <summary>A file of one row group, with a column for each array.</summary>
    public static byte[] Of(Action<WriterPropertiesBuilder> choose, params (string Name, Array Values)[] columns) =>
        Of(choose, metadata: null, columns);

    public static byte[] Of(
        Action<WriterPropertiesBuilder> choose,
        Dictionary<string, string>? metadata,
        params (string Name, Array Values)[] columns
    )
    {
        using var builder = new WriterPropertiesBuilder();
        choose(builder);
        using var properties = builder.Build();
        Column[] schema =
        [
            .. columns.Select(column => new Column(column.Values.GetType().GetElementType()!, column.Name)),
        ];
        using var bytes = new MemoryStream();
        using (var file = new ParquetSharp.IO.ManagedOutputStream(bytes, leaveOpen: true))
        using (var writer = new ParquetFileWriter(file, schema, properties, metadata))
        {
            using (var group = writer.AppendRowGroup())
            {
                foreach (var (_, values) in columns)
                {
                    using var column = group.NextColumn().LogicalWriter();
                    column.Apply(new ArrayWriter(values));
                }
            }

            writer.Close();
        }

        return bytes.ToArray();
    }

    /// <summary>Small files with every encoding and both kinds of page, and no compression to hide them.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Samples()
    {
        int[] rows = [.. Enumerable.Range(0, 40)];
        (string, Array) source = ("source", Array.ConvertAll(rows, row => (long)row * row));
        (string, Array) target = ("target", Array.ConvertAll(rows, row => row % 7 == 0 ? null : $"node {row / 3}"));
        (string, Array) targets = ("target", Array.ConvertAll(rows, row => rows[..(row % 4)]));
        (string, Array) weight = ("weight", Array.ConvertAll(rows, row => row / 4f));
        (string, Array) directed = ("directed", Array.ConvertAll(rows, row => row % 9 > 0));
        (string, Array) label = ("label", Array.ConvertAll(rows, row => DateTime.UnixEpoch.AddHours(row)));
        yield return ("dictionary.parquet", Of(_ => { }, source, target, weight));
        yield return ("lists.parquet", Of(file => file.DisableDictionary(), source, targets, directed));
        yield return ("delta.parquet", Of(UseDeltas, source, target, weight, directed, label));
        foreach (var codec in new[] { Compression.Gzip, Compression.Brotli, Compression.Zstd, Compression.Lz4Hadoop })
            yield return ($"{codec}.parquet", Of(file => file.Compression(codec), source, target));

        static void UseDeltas(WriterPropertiesBuilder file) =>
            file.DisableDictionary()
                .DataPageVersion(ParquetDataPageVersion.V2)
                .Encoding("source", Encoding.DeltaBinaryPacked)
                .Encoding("target", Encoding.DeltaByteArray)
                .Encoding("weight", Encoding.ByteStreamSplit);
    }

    private sealed class ArrayWriter(Array values) : ILogicalColumnWriterVisitor<int>
    {
        public int OnLogicalColumnWriter<TValue>(LogicalColumnWriter<TValue> columnWriter)
        {
            columnWriter.WriteBatch((TValue[])values);
            return values.Length;
        }
    }
}
