using FastReach.Builders;
using FastReach.Import;
using FastReach.Tests.Soak;
using ParquetSharp;

namespace FastReach.Tests.Import.Parquet;

/// <summary>Random tables as DuckDB and Arrow write them, held against the rows that DuckDB reads back.</summary>
public sealed class EncodingTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly DuckDb _duck = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    public void Dispose()
    {
        _duck.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void DuckDbsFilesGiveTheirRowsInOrder(int seed)
    {
        var random = new Random(seed);
        string[] codecs = ["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"];
        string name = random.Pick([
            "(# % 500)::smallint",
            "(# % 4294967296)::uinteger",
            "((# % 4294967296)::bigint - 2147483648)::int",
            "(# % 30000)::bigint",
            "#",
            "'package-' || (# % 300)",
            "'é' || (# % 30000)",
            "md5((# % 30000)::text)::uuid",
        ]);
        string NameOf(string salt) => name.Replace("#", $"hash(i, {seed}, {salt})");
        string target = seed % 3 == 0 ? $"[{NameOf("j")} for j in range(i % 4)]" : NameOf("-2");
        string weight = random.Pick(["int", "float", "double", "decimal(6, 2)", "decimal(30, 2)"]);
        string file = _duck.Write(
            _folder["g.parquet"],
            $"""
            SELECT {NameOf("-1")} AS source, CASE WHEN i % 11 > 0 THEN {target} END AS target,
                (nullif(i % 130, 5) / 10)::{weight} AS weight, nullif('kind' || (i % 5), 'kind0') AS label
                {(seed % 4 == 1 ? ", true AS directed" : "")}
            FROM range({random.Pick([1, 300, 25_000])}) rows(i)
            """,
            $"COMPRESSION {codecs[seed % codecs.Length]}",
            $"PARQUET_VERSION {random.Pick(["v1", "v2"])}",
            $"ROW_GROUP_SIZE {random.Pick([2048, 100_000])}"
        );
        HasRowsOfDuckDb(file, seed % 3 == 0);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ArrowsFilesGiveTheirRowsInOrder(int seed)
    {
        // More rows than one round of one thread takes.
        int[] rows = [.. Enumerable.Range(0, seed < 3 ? 150_000 : 3_000)];
        var random = new Random(seed);
        long spread = random.Pick([50, 20_000, long.MaxValue]);
        string? Text() => random.Next(9) == 0 ? null : $"https://example.invalid/{random.NextInt64(spread)}";
        bool hasLists = seed % 3 == 0;
        Array targets = hasLists
            ? Array.ConvertAll(rows, row => row % 13 == 0 ? null : rows[..(row % 5)].Select(_ => Text()).ToArray())
            : Array.ConvertAll(rows, _ => Text());
        void Choose(WriterPropertiesBuilder file)
        {
            Compression[] codecs = [Compression.Uncompressed, Compression.Snappy, Compression.Zstd, Compression.Lz4];
            file.Compression(codecs[seed % codecs.Length]).EnablePageChecksum();
            file.DataPagesize(random.Pick([100, 5_000, 1 << 20])).WriteBatchSize(random.Pick([7, 1024]));
            file.DataPageVersion(random.Pick([ParquetDataPageVersion.V1, ParquetDataPageVersion.V2]));

            // A dictionary that outgrows its page gives way to plain values.
            file.DictionaryPagesizeLimit(random.Pick([2_000, 1 << 20]));
            if (seed % 2 == 0)
                return;
            file.DisableDictionary();
            file.Encoding(
                "source",
                random.Pick([Encoding.DeltaBinaryPacked, Encoding.ByteStreamSplit, Encoding.Plain])
            );
            var ofTexts = random.Pick([Encoding.DeltaByteArray, Encoding.DeltaLengthByteArray, Encoding.Plain]);
            file.Encoding(hasLists ? "target.list.item" : "target", ofTexts)
                .Encoding("weight", Encoding.ByteStreamSplit);
        }

        long[] sources = Array.ConvertAll(rows, _ => random.NextInt64(-spread / 4, spread));
        double?[] weights = Array.ConvertAll(rows, row => row % 6 == 0 ? null : (double?)random.NextDouble());
        int?[] labels = Array.ConvertAll(rows, row => row % 4 == 0 ? null : (int?)(row % 7));
        byte[] bytes = ArrowFile.Of(
            Choose,
            ("source", sources),
            ("target", targets),
            ("weight", weights),
            ("label", labels)
        );

        // DuckDB does not read integers in split streams, so it gets the same rows in the default encoding.
        byte[] plain = ArrowFile.Of(
            _ => { },
            ("source", sources),
            ("target", targets),
            ("weight", weights),
            ("label", labels)
        );
        HasRowsOfDuckDb(_folder.Write("g.parquet", bytes), hasLists, _folder.Write("plain.parquet", plain));
    }

    [Theory]
    [InlineData("date '2024-01-02'", "2024-01-02T00:00:00.0000000")]
    [InlineData("timestamp '1969-12-31 23:59:59.000001'", "1969-12-31T23:59:59.0000010")]
    [InlineData("timestamp_ms '2024-02-29 03:04:05.123'", "2024-02-29T03:04:05.1230000")]
    [InlineData("timestamp_ns '2024-01-02 03:04:05.123456789'", "2024-01-02T03:04:05.123456789")]
    [InlineData("timestamp '12345-06-07 08:09:10'", "12345-06-07T08:09:10.0000000")]
    [InlineData("time '01:02:03.5'", "3723500000")]
    [InlineData("-0.050::decimal(5, 3)", "-0.05")]
    [InlineData("-123456789012345678901234567890123.10::decimal(38, 2)", "-123456789012345678901234567890123.1")]
    [InlineData("0.1::float", "0.1")]
    [InlineData("1.5e-20::float", "1.5E-20")]
    [InlineData("7::double", "7")]
    [InlineData("18446744073709551615::ubigint", "18446744073709551615")]
    [InlineData("'\\xff\\x00'::blob", "ff00")]
    [InlineData("'text'::blob", "text")]
    [InlineData("false", "false")]
    public void AValueOfEachTypeHasOneName(string value, string name)
    {
        foreach (string more in new[] { "", ", true AS directed" })
        {
            string query = $"SELECT 'a' AS source, {value} AS target{more} FROM range(100)";
            Reader.Of([_duck.Write(_folder["g.parquet"], query)]).IsPlainly($"a>{name}");
        }
    }

    [Fact]
    public void BooleansInRunsKeepTheirValues()
    {
        byte[] file = ArrowFile.Of(
            file => file.Encoding("directed", Encoding.Rle),
            ("source", new[] { 1, 2, 3 }),
            ("target", new[] { 2, 3, 4 }),
            ("directed", new[] { true, false, true })
        );
        _folder.Read("g", file).IsPlainly("1>2 2>3 3>2 3>4");
    }

    private void HasRowsOfDuckDb(string file, bool hasLists, string? twin = null)
    {
        string target = hasLists ? "unnest(CASE WHEN len(target) > 0 THEN target ELSE [NULL] END)" : "target";
        var rows = _duck.Rows(
            $"SELECT source::text, ({target})::text, weight::text, label::text FROM '{twin ?? file}'"
        );
        var expected = rows.Where(row => row[1] != "")
            .Select(row => (row[0], row[1], row[2] == "" ? 1 : double.Parse(row[2]), row[3]));
        foreach (int threads in new[] { 1, 3 })
        {
            using var draft = new GraphDraft();
            Importer.Read(file, new() { Strict = true }, draft, new() { Threads = threads });
            var nodes = draft.Nodes.Table;
            var labels = draft.Labels.Table;
            var edges = draft.Edges;
            string LabelOf(int row) => edges.Label(row) == 0 ? "" : labels.Text(edges.Label(row) - 1);
            var found = Enumerable
                .Range(0, (int)edges.Count)
                .Select(row =>
                    (nodes.Text(edges.Source(row)), nodes.Text(edges.Target(row)), edges.Weight(row), LabelOf(row))
                );
            Assert.True(
                expected.SequenceEqual(found),
                $"{expected.Zip(found).FirstOrDefault(row => row.First != row.Second)}"
            );
            var mentions = rows.SelectMany(row => row[..2]).Where(name => name != "");
            Assert.True(mentions.Distinct().SequenceEqual(Enumerable.Range(0, nodes.Count).Select(nodes.Text)), "ids");
        }
    }
}
