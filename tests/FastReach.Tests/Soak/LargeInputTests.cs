using System.Globalization;
using System.Text;

namespace FastReach.Tests.Soak;

/// <summary>An input that is made to be slow or large gives a graph or a clean error, within the caps.</summary>
public sealed class LargeInputTests : IDisposable
{
    /// <summary>Large enough that quadratic work on it passes the cap on time.</summary>
    private const int InputBytes = 1 << 20;
    private const int Width = 100_000;
    private const int RowCount = 50_000;
    private const string Calls = "trip_id,stop_id,stop_sequence,pickup_type,drop_off_type,location_group_id\n";

    private static readonly string[] s_names = [.. InputSamples.All.Keys];
    private static readonly string[][] s_options =
    [
        [],
        [],
        ["--header"],
        ["--no-header"],
        ["--columns", "weight="],
    ];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALongRepeatOfAFragmentIsReadOrRefused()
    {
        var counts = SeededRounds.Run("large inputs", rounds: 40, Play);
        Assert.Contains("read", counts);

        string Play(Random random)
        {
            string name = random.Pick(s_names);
            string path = _folder.Write(name, Inflate(InputSamples.All[name], random));
            return BuildOrRefuse(path, random.Pick(s_options));
        }
    }

    [Theory]
    [InlineData("wide.csv", "source,target,", "c{0},", "\na,b\n")]
    [InlineData("unknown.csv", "", "from_{0},", "\n1,2,3\n")]
    [InlineData("numbers.txt", "", "{0} ", "\n1 2\n")]
    [InlineData("matrix.csv", ",", "n{0},", "\nn0,1\n")]
    [InlineData("visits.csv", "path,node,", "time {0},", "\nT,a\n")]
    [InlineData("networkx.txt", "a b {", "'k{0}': 1, ", "}\n")]
    [InlineData("keys.txt", "", "a b {{'k{0}': 1}}\n", "")]
    [InlineData("attributes.dot", "digraph { a -> b [", "k{0}=1, ", "] }")]
    [InlineData("defaults.dot", "digraph {", "edge [k{0}=1]; {{ a -> b }}\n", "}")]
    [InlineData("keys.graphml", "<graphml>", "<key id='k{0}' attr.name='k{0}'/>", "<graph/></graphml>")]
    public void AVeryWideInputIsReadOrRefused(string name, string start, string item, string end)
    {
        var items = Enumerable.Range(0, Width).Select(i => string.Format(CultureInfo.InvariantCulture, item, i));
        string path = _folder.Write(name, start + string.Concat(items) + end);
        SeededRounds.Report("wide inputs", new() { [BuildOrRefuse(path, options: [])] = 1 });
    }

    [Theory]
    [InlineData("SELECT 1 AS source, 2 AS target FROM range(20000000)", "v1")]
    [InlineData("SELECT 1 AS source, list_resize([2], 2000, 2) AS target FROM range(20000)", "v1")]
    [InlineData("SELECT 1 AS source, repeat('x', 500000) AS target, true directed FROM range(2000)", "v2")]
    public void ASmallParquetFileThatUnpacksToAVeryLargeTableIsRefused(string query, string version)
    {
        using var duck = new Import.Parquet.DuckDb();
        string path = duck.Write(_folder["g.parquet"], query, "COMPRESSION zstd", $"PARQUET_VERSION {version}");
        NativeCommand.Run("build", path, "-o", _folder["g.frx"], "--index", "none").Refuses("g.parquet", "limit");
    }

    [Fact]
    public void ALongListBesideALongTextIsRefused()
    {
        string record =
            $"{{\"from\": \"{new string('a', Width)}\", \"to\": [{string.Join(',', Enumerable.Range(0, Width))}]}}";
        Assert.Equal("refused", BuildOrRefuse(_folder.Write("g.jsonl", record), options: []));
    }

    [Fact]
    public void ManyDefaultsOverManyEdgesAreRead()
    {
        string keys = Rows(i => $"<key id='k{i}' for='edge'><default>1</default></key>");
        string edges = Rows(i => $"<edge source='a' target='b{i}'/>");
        string text = $"<graphml>{keys}<graph edgedefault='directed'>{edges}</graph></graphml>";
        Assert.Equal("read", BuildOrRefuse(_folder.Write("g.graphml", text), options: []));
    }

    [Theory]
    [InlineData("board, then alight", "refused")]
    [InlineData("alight, then board", "read")]
    [InlineData("branches off a long trunk", "refused")]
    [InlineData("a large group, often", "refused")]
    [InlineData("walks through a hall", "refused")]
    [InlineData("a chain of parents", "read")]
    public void AFeedThatMultipliesIsReadOrRefused(string shape, string expected)
    {
        Directory.CreateDirectory(_folder["feed"]);
        _folder.Write("feed/stops.txt", "stop_id\nhall\n" + Rows(i => $"S{i}"));
        _folder.Write("feed/trips.txt", "route_id,trip_id\nred,T\n");
        _folder.Write("feed/stop_times.txt", Calls + Rows(i => $"T,S{i},{i},{Rules(shape, i)},"));
        switch (shape)
        {
            case "a large group, often":
                _folder.Write("feed/location_group_stops.txt", "location_group_id,stop_id\n" + Rows(i => $"G,S{i}"));
                _folder.Write("feed/stop_times.txt", Calls + Rows(i => $"T,,{i},0,0,G"));
                break;
            case "walks through a hall":
                _folder.Write("feed/transfers.txt", "from_stop_id,to_stop_id\n" + Rows(i => $"S{i},hall\nhall,S{i}"));
                break;
            case "a chain of parents":
                _folder.Write("feed/stops.txt", "stop_id,parent_station\n" + Rows(i => $"S{i},S{i + 1}"));
                break;
        }

        Assert.Equal(expected, BuildOrRefuse(_folder["feed"], options: []));
        SeededRounds.Report("large feeds", new() { [expected] = 1 });
    }

    /// <summary>A call's pickup_type and drop_off_type.</summary>
    private static string Rules(string shape, int call)
    {
        const string BoardOnly = "0,1";
        const string AlightOnly = "1,0";
        const string Both = "0,0";
        return shape switch
        {
            "board, then alight" => call < RowCount / 2 ? BoardOnly : AlightOnly,
            "alight, then board" when call is > 0 and < RowCount - 1 => call < RowCount / 2 ? AlightOnly : BoardOnly,
            "branches off a long trunk" => call % 2 == 0 ? Both : AlightOnly,
            _ => Both,
        };
    }

    private static string Rows(Func<int, string> row) =>
        string.Concat(Enumerable.Range(0, RowCount).Select(i => row(i) + "\n"));

    /// <summary>Repeats a fragment in place. A number in each copy makes distinct names, columns and keys.</summary>
    private static byte[] Inflate(byte[] sample, Random random)
    {
        int start = random.Next(sample.Length);
        int longest = random.Pick([1, 4, 12, 60]);
        int end = Math.Min(start + random.Next(1, longest + 1), sample.Length);
        int numberAt = random.Next(start, end + 1);
        bool isNumbered = random.Next(2) == 0;

        using var bytes = new MemoryStream();
        bytes.Write(sample.AsSpan(..start));
        for (int copy = 0; bytes.Length < InputBytes; copy++)
        {
            bytes.Write(sample.AsSpan(start..numberAt));
            if (isNumbered)
                bytes.Write(Encoding.UTF8.GetBytes($"{copy}"));
            bytes.Write(sample.AsSpan(numberAt..end));
        }

        bytes.Write(sample.AsSpan(end..));
        return bytes.ToArray();
    }

    private string BuildOrRefuse(string path, string[] options)
    {
        var outcome = NativeCommand.Run(["build", path, "-o", _folder["g.frx"], "--index", "none", .. options]);
        if (outcome.Status == 0)
            return "read";
        string name = Path.GetFileName(path);
        Assert.True(outcome.Status == 2, $"{name}: exit status {outcome.Status}: {outcome.Messages}");
        Assert.False(outcome.Messages.Contains("out of memory"), $"{name}: {outcome.Messages}");
        outcome.Refuses(name);
        return "refused";
    }
}
