using System.Text;
using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Import;

namespace FastReach.Tests.Soak;

/// <summary>
/// Any input gives a sound graph or a clean error. Debug builds assert the bounds of every pointer read.
/// </summary>
public sealed class InputMutationTests : IDisposable
{
    private static readonly string[] s_columns =
    [
        .. "weight= weight=3 weight=km source=2,target=1 label=3 path=1,node=2,order=3 source=9".Split(' '),
    ];
    private static readonly string[] s_separators = ["tab", "comma", "semicolon", "bar", "space", ":"];
    private static readonly string[] s_encodings = ["utf-8", "utf-16", "shift_jis", "windows-1251", "850", "gb18030"];

    private readonly Folder _folder = new();

    public static TheoryData<string> Names => [.. InputSamples.All.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void AReaderGivesAGraphOrACleanError(string name)
    {
        var counts = SeededRounds.Run("mutated inputs", rounds: 120, Play);
        Assert.Contains("refused", counts);

        string Play(Random random)
        {
            string path = _folder.Write(name, Mutator.Mutate(InputSamples.All[name], random));
            return ReadOrRefuse(path, ChooseOptions(NeededOptions(name), random));
        }
    }

    /// <summary>
    /// Nearly any insertion shifts a Parquet file's footer, so only changes in place reach its pages.
    /// </summary>
    [Fact]
    public void AParquetFileWithChangedBytesGivesAGraphOrACleanError()
    {
        string[] names = [.. InputSamples.All.Keys.Where(name => name.EndsWith(".parquet", StringComparison.Ordinal))];
        var counts = SeededRounds.Run("changed Parquet files", rounds: 3000, Play);
        Assert.Contains("read", counts);

        string Play(Random random)
        {
            string name = random.Pick(names);
            byte[] bytes = [.. InputSamples.All[name]];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                ref byte changed = ref bytes[random.Next(bytes.Length)];
                changed = (byte)random.Pick([0, 0xff, changed + 1, changed - 2, changed ^ 0x80, random.Next(256)]);
            }

            return ReadOrRefuse(_folder.Write(name, bytes), ChooseOptions(new(), random));
        }
    }

    /// <summary>Mutations of a sample that is refused at its first line would try little of its reader.</summary>
    [Fact]
    public void OnlyForeignSamplesAndThoseWithOddWeightsAreRefusedUnchanged()
    {
        bool IsRefused(string name) =>
            ReadOrRefuse(_folder.Write(name, InputSamples.All[name]), NeededOptions(name)) == "refused";
        string refused = string.Join(' ', InputSamples.All.Keys.Where(IsRefused));
        Assert.True(refused == "skew.mtx complex.mtx g.mmd g.yaml g.graph", refused);
    }

    [Fact]
    public void PairsAreAnsweredOrRefusedCleanly()
    {
        string store = _folder.Build("g.txt", "a x b\nb y c\n");
        byte[] sample = "from,to,label\r\na,\"c\",x,y\n# c\nb,c\n"u8.ToArray();
        var counts = SeededRounds.Run("mutated pair files", rounds: 150, Play);
        Assert.Contains("read", counts);

        string Play(Random random)
        {
            string pairs = _folder.Write("p.csv", Mutator.Mutate(sample, random));
            var outcome = Folder.Run("path", store, "--pairs", pairs, "--output", "json");
            if (outcome.Status == 0)
                return "read";
            outcome.Refuses("p.csv");
            return "refused";
        }
    }

    [Fact]
    public void AGtfsTableGivesAGraphOrACleanError()
    {
        Directory.CreateDirectory(_folder["feed"]);
        var counts = SeededRounds.Run("mutated feeds", rounds: 300, Play);
        Assert.Contains("read", counts);

        string Play(Random random)
        {
            string mutated = random.Pick(InputSamples.Feed).Name;
            foreach (var (name, text) in InputSamples.Feed)
            {
                byte[] bytes = Encoding.UTF8.GetBytes(text);
                _folder.Write($"feed/{name}", name == mutated ? Mutator.Mutate(bytes, random) : bytes);
            }

            return ReadOrRefuse(_folder["feed"], new() { UseDisplayNames = random.Next(2) == 0 });
        }
    }

    private static ReadOptions NeededOptions(string name) =>
        new() { Format = name.StartsWith("matrix", StringComparison.Ordinal) ? "matrix" : null };

    /// <summary>Adds no option, one or two.</summary>
    private static ReadOptions ChooseOptions(ReadOptions needed, Random random)
    {
        var options = needed;
        for (int count = random.Next(3); count > 0; count--)
        {
            options = random.Next(8) switch
            {
                0 => options with { Format = random.Pick(Importer.Formats).Name },
                1 => options with { Columns = random.Pick(s_columns) },
                2 => options with { Separator = random.Pick(s_separators) },
                3 => options with { Encoding = random.Pick(s_encodings) },
                4 => options with { Header = random.Next(2) == 0 },
                5 => options with { UseDisplayNames = true },
                6 => options with { WeightsAreOptional = true },
                _ => options with { Strict = true },
            };
        }

        return options;
    }

    private static string ReadOrRefuse(string path, ReadOptions options)
    {
        try
        {
            using var draft = new GraphDraft();
            Importer.Read(path, options, draft, new());
            using var graph = GraphAssembler.Finish(draft, new());
            new StoreConsistencyCheck(graph, path, new()).Run();
            return "read";
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput)
        {
            Assert.True(error.Message.Contains(Path.GetFileName(path)), $"no file is named in: {error.Message}");
            return "refused";
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.InvalidRequest && options != new ReadOptions())
        {
            return "refused";
        }
    }
}
