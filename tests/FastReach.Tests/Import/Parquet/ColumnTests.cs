using ParquetSharp;

namespace FastReach.Tests.Import.Parquet;

/// <summary>Which columns and parts of a Parquet table are read, and what is said of the others.</summary>
public sealed class ColumnTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly DuckDb _duck = new();

    public void Dispose()
    {
        _duck.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData("1 src, [2, 3] dsts, 9 n", "", "1>2 1>3")]
    [InlineData("1 a, [2, NULL, 3] b, 9 n", "", "1>2 1>3")]
    [InlineData("[2, 3] AS target, 5 AS weight, 1 AS source", "", "1>2:5 1>3:5")]
    [InlineData("[2] AS target, 1 id", "", "1>2")]
    [InlineData("1 AS source, []::int[] AS target", "", "1")]
    [InlineData("1 a, 7 b, [2] c, [3] d", "--columns source=1,target=d", "1>3")]
    [InlineData("1 a, [{x: 2, y: 3}] b", "--columns source=a,target=b.y", "1>3")]
    [InlineData("1 a, [7] b, 2 c", "--columns source=1,target=2", "1>2")]
    [InlineData("1 AS source, [7] tags, 2 AS target", "", "1>2")]
    [InlineData("1 a, map {'k': 7} b, interval 1 day c, 2 d", "", "1>2")]
    [InlineData("{id: 1} AS source, {id: 2} AS target", "", "1>2")]
    [InlineData("1 a, [2, 3] b", "--format adjacency", "1>2 1>3")]
    [InlineData("[1, 2, 3] stops", "--format paths", "1>2 2>3 1=1.2.3")]
    [InlineData("unnest([0, 0]) a, unnest([5, 0]) b", "--format matrix", "a>b:5")]
    [InlineData("1 u, 2 v, 7 __index_level_0__", "", "1>2")]
    [InlineData("1 u, 2 v, 3 w, 7 __index_level_0__", "", "1>2:3")]
    [InlineData("1 u, 2 v, 7 __index_level_0__", "--columns source=u,target=v,weight=3", "1>2:7")]
    [InlineData("'source' AS source, 'target' AS target, true directed", "", "source>target")]
    [InlineData("1 AS source, 2 AS target, '2,5' AS weight", "", "1>2:2.5")]
    [InlineData("1 AS source, 2 AS target, -1 AS cost, 3 reverse_cost", "", "2>1:3")]
    public void ListsAndIndexesAreReadAsTheirWritersMean(string columns, string options, string graph) =>
        Read($"SELECT {columns}", options).IsPlainly(graph);

    [Theory]
    [InlineData("[1] AS source, 2 AS target", "", "\"source\" holds lists")]
    [InlineData("1 AS source, [[2]] AS target, 3 n", "", "lists of lists")]
    [InlineData("1 a, map {'k': 7} b, 2 c", "--columns source=a,target=b", "\"b\" holds maps")]
    [InlineData("1 a, 2 b, [3] AS target", "", "--columns source=")]
    [InlineData("1 id", "", "no column 2. Check --columns and --format")]
    [InlineData("NULL::int AS source, 2 AS target", "", "row 1: the row has no source")]
    [InlineData("'a' AS source, 'b' || chr(0) AS target", "", "row 1: a cell holds a NUL")]
    [InlineData("'a' AS source, repeat('b', 1048577) AS target", "", "longer than the limit")]
    [InlineData("i AS source, [1, 2] AS target, 1 - i AS weight FROM range(3) t(i)", "", "row 3: the weight \"-1\"")]
    [InlineData("i AS source, [1, 2] AS target, (1 - i)::text AS weight FROM range(3) t(i)", "", "row 3: the weight")]
    public void WhatCannotBeAnEdgeIsRefused(string columns, string options, string words) =>
        Read($"SELECT {columns}", options).Refuses(words);

    [Theory]
    [InlineData("1 a, 2 b, [3] needs", "--columns source=1,target=needs")]
    [InlineData("1 AS source, 2 AS target, ['x'] labels", "--columns label=")]
    [InlineData("1 id, [2] sources", "--columns target=sources")]
    [InlineData("1 id, [{target: 2, weight: 5}] edges", "--columns target=edges.target")]
    [InlineData("1 id, [{n: 5, id: 2}] needs", "--columns target=needs.n")]
    public void AListThatCouldMatterGetsAWarning(string columns, string cure)
    {
        Read($"SELECT {columns}").Says(cure);
        Assert.Empty(Read($"SELECT {columns}", cure).Said);
    }

    [Fact]
    public void TheIndexOfFastParquetIsKnownByItsMetadata()
    {
        const string Query = "SELECT 1 u, 2 v, 7 AS index";
        string file = _duck.Write(
            _folder["g.parquet"],
            Query,
            """KV_METADATA {pandas: '{"index_columns": ["index"]}'}"""
        );
        Reader.Of([file]).IsPlainly("1>2");
    }

    [Theory]
    [InlineData("")]
    [InlineData("source=a,target=b")]
    [InlineData("path=a,node=b")]
    public void OnlyDamageInAColumnThatIsUsedRefusesTheFile(string columns)
    {
        byte[] file = ArrowFile.Of(
            file => file.EnablePageChecksum().DisableStatistics(),
            ("a", new[] { "x" }),
            ("b", new[] { "y" }),
            ("c", new[] { 1 }),
            ("notes", new[] { "sound text" })
        );
        file[file.AsSpan().IndexOf("sound text"u8)]++;
        Assert.Empty(_folder.Read("g", file, columns == "" ? "" : $"--columns {columns}").Said);
        _folder
            .Read("g", file, "--columns source=a,target=notes")
            .Refuses("\"notes\" from row 1", "damaged", "checksum");
    }

    [Fact]
    public void AnUnusedNumberIsStillSuggestedAsTheWeight()
    {
        string file = _duck.Write(_folder["g.parquet"], "SELECT 1 AS source, 2 AS target, 4.5 km");
        Assert.Contains("weight=km", Folder.Run("shortest", file, "1", "2").Messages);
    }

    [Fact]
    public void EncryptionIsNamedAndIsNoDamage()
    {
        using var encryption = new FileEncryptionPropertiesBuilder(new byte[16]);
        using var properties = encryption.Build();
        var read = _folder.Read("g", ArrowFile.Of(file => file.Encryption(properties), ("a", new[] { 1 })));
        read.Refuses("encryption is not supported");
        Assert.DoesNotContain("damaged", read.Said);
    }

    [Fact]
    public void VisitsAreOrderedToTheNanosecond()
    {
        const string Time = "make_timestamp_ns(1700000000000000050 - 20 * i)";
        Read($"SELECT 'p' AS path, 'n' || i AS node, {Time} AS time, ['x'] tags FROM range(3) t(i)")
            .IsPlainly("n1>n0 n2>n1 p=n2.n1.n0");
    }

    [Fact]
    public void PairsMayListTheirLabels()
    {
        string store = _folder.Build("g.csv", "source,target,label\n1,2,x\n2,3,y\n");
        const string Query = "SELECT 1 AS source, unnest([['x'], ['x', 'y'], []]) labels, 3 AS target, 'z' note";
        var run = Folder.Run("reach", store, "--pairs", _duck.Write(_folder["p.parquet"], Query), "--output", "tsv");
        Assert.Equal("1\t3\tno\n1\t3\tyes\n1\t3\tyes\n", run.Succeeds().Output);
    }

    [Fact]
    public void AFolderIsOneTableWithItsPartitionsAsColumns()
    {
        const string Query =
            "SELECT i AS source, i + 1 AS target, ['a/b=c', 'x y', NULL][i] AS type FROM range(1, 4) t(i)";
        string table = _duck.Write(_folder["t"], Query, "PARTITION_BY type");
        _folder.Write("t/_SUCCESS", "");
        _folder.Write("t/.part.crc", "");
        Reader.Of([table]).IsPlainly("1>2[a/b=c] 2>3[x y] 3>4");

        _folder.Write("t/more.csv", "4,5");
        Reader.Of([table]).Says("\"more.csv\"");
        Assert.Empty(Reader.Of([table], "--format parquet").Said);
        Directory.CreateDirectory(_folder["t/_delta_log"]);
        Reader.Of([table]).Refuses("Delta Lake");
    }

    [Fact]
    public void AFoldersKeyThatOnlyItsPlaceMakesTheTargetGetsAWarning()
    {
        const string Cure = "--columns source=p,target=q";
        string table = _duck.Write(_folder["t"], "SELECT 1 p, 2 q", "PARTITION_BY p");
        Reader.Of([table]).Says(Cure);
        Reader.Of([table], Cure).IsPlainly("1>2");
        Reader.Of([_duck.Write(_folder["u"], "SELECT 1 src, 2 dst", "PARTITION_BY dst")]).IsPlainly("1>2");
    }

    [Fact]
    public void PartsAreMatchedByNameAndReadInTheOrderOfTheirNumbers()
    {
        string table = Directory.CreateDirectory(_folder["t"]).FullName;
        _duck.Write(_folder["t/part-10"], "SELECT 'c' node, 'p' AS path");
        _duck.Write(_folder["t/part-9"], "SELECT 'p' AS path, 2 node");
        Reader.Of([table]).IsPlainly("2>c p=2.c");

        _duck.Write(_folder["t/part-11"], "SELECT 'p' AS path");
        Reader.Of([table]).Refuses("part-11, row 1", "no node");
        _folder.Write("t/part-11.parquet", "");
        Reader.Of([table]).Refuses("part-11.parquet", "cut off");
    }

    [Fact]
    public void APartThatLacksAColumnInUseGetsAWarning()
    {
        string table = Directory.CreateDirectory(_folder["t"]).FullName;
        _duck.Write(_folder["t/0.parquet"], "SELECT 1 AS source, 2 AS target");
        _duck.Write(_folder["t/1.parquet"], "SELECT 2 AS source, 3 AS target, 4 AS weight");
        Reader.Of([table]).Says("\"0.parquet\" has no column \"weight\"");
        Reader.Of([table], "--format parquet").IsPlainly("1>2 2>3:4");
    }

    private Reader Read(string query, string options = "") =>
        Reader.Of([_duck.Write(_folder["g.parquet"], query)], options);
}
