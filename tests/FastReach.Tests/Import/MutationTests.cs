using System.Text;
using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Import;

namespace FastReach.Tests.Import;

/// <summary>
/// Any input gives a sound graph or a clean error. Debug builds assert the bounds of every pointer read.
/// </summary>
public sealed class MutationTests : IDisposable
{
    private const int Rounds = 1500;

    private static readonly Dictionary<string, byte[]> s_samples = new Dictionary<string, string>
    {
        ["header.csv"] = "Title\n\nsource,target,weight,label\r\n\"a,\"\"1\",b,1.5,x\r\n# note\nb,c,2,\né,,,\n",
        ["triples.txt"] = "a is b\nb has c\nc is 4\n",
        ["semicolons.csv"] = "sep=;\na;b;1,5\nb;c;2\n",
        ["g.paths"] = "a\tb\ta\nc\n\"d\ne\"\tb\n",
        ["visits.csv"] = "path,node,order\nT,a,2026-01-09 08:00:00\nT,b,9.1.2026 09:00\nU,a,2026-01-10T07:00:00\n",
        ["clock.csv"] = "path,node,order\nT,a,8:00:00.5\nT,b,25:10\n",
        ["numbers.csv"] = "path;node;order\nT;a;-1,5e3\nT;b;25\n",
        ["g.gr"] = "c x\np sp 3 2\na 1 2 5\ne 2 3\n",
        ["g.gra"] = "graph_for_greach\n3\n0: 1 2 #\n1: #\n",
        ["g.mtx"] = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 3 1\n",
        ["dense.mtx"] = "%%MatrixMarket matrix array real general\n2 2\n0\n3\n0\n1\n",
        ["g.nt"] = "<a> <p> <\\u00e9> .\n_:x <p> \"v\\\"\"@en .\n<a> <q> \"1\"^^<i> . # c\n",
        ["g.dot"] =
            "strict digraph g { /* c */ edge [weight=2]; a:p -> {b \"c\\\"\" + \"d\"} "
            + "-> subgraph s { <<i>> } [label=x]; k=v // c\n -1.5 }",
        ["g.graphml"] = Samples.GraphMl,
    }.ToDictionary(sample => sample.Key, sample => Encoding.UTF8.GetBytes(sample.Value));

    private readonly Folder _folder = new();

    static MutationTests()
    {
        s_samples["g.zip"] = Samples.Zip(Samples.Feed);
        s_samples["g.csv.gz"] = Samples.Gzip("a,b\nb,c\n");
        s_samples["utf16.csv"] = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("from\tto\n😀\tb\n")];
    }

    public static TheoryData<string> Names => [.. s_samples.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void AReaderGivesAGraphOrACleanError(string name)
    {
        bool hasDisplayNames = name is "g.dot" or "g.graphml" or "g.zip";
        int read = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            string path = _folder.Write(name, seed == 0 ? s_samples[name] : Mutate(s_samples[name], new(seed)));
            var options = new ReadOptions { UseDisplayNames = hasDisplayNames && seed % 2 == 0 };
            var error = Record.Exception(() => ReadAndCheck(path, options));
            if (error == null)
            {
                read++;
                continue;
            }

            bool isClean = error is FastReachException { Kind: ErrorKind.BadInput } && error.Message.Contains(name);
            Assert.True(seed > 0 && isClean, $"seed {seed}: {error}");
        }

        Assert.InRange(read, 2, Rounds - 1);
    }

    [Fact]
    public void PairsAreAnsweredOrRefusedCleanly()
    {
        string store = _folder.Build("g.txt", "a x b\nb y c\n");
        byte[] sample = "from,to,label\r\na,\"c\",x,y\n# c\nb,c\n"u8.ToArray();
        for (int seed = 0; seed < 500; seed++)
        {
            string pairs = _folder.Write("p.csv", Mutate(sample, new(seed)));
            var outcome = Folder.Run("path", store, "--pairs", pairs, "--output", "json");
            if (outcome.Status != 0)
                outcome.Refuses("p.csv");
        }
    }

    [Fact]
    public void AGtfsTableGivesAGraphOrACleanError()
    {
        Directory.CreateDirectory(_folder["feed"]);
        for (int seed = 0; seed < 600; seed++)
        {
            int mutated = seed % Samples.Feed.Length;
            foreach (var (i, table) in Samples.Feed.Index())
            {
                byte[] bytes = Encoding.UTF8.GetBytes(table.Text);
                _folder.Write($"feed/{table.Name}", i == mutated ? Mutate(bytes, new(seed)) : bytes);
            }

            var outcome = Folder.Run("info", _folder["feed"], "--names", "label");
            if (outcome.Status != 0)
                outcome.Refuses("feed");
        }
    }

    private static void ReadAndCheck(string path, ReadOptions options)
    {
        using var draft = new Draft();
        Importer.Read(path, options, draft, new());
        using var graph = GraphAssembly.Finish(draft, new());
        new StructureCheck(graph, path, new()).Run();
    }

    private static byte[] Mutate(byte[] sample, Random random)
    {
        var bytes = sample.ToList();
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
            Edit(bytes, random);
        return [.. bytes];
    }

    private static void Edit(List<byte> bytes, Random random)
    {
        var marks = "\"\\\n\r\t ,;<>{}[]#-.:09"u8;
        int at = random.Next(bytes.Count);
        int length = Math.Min(random.Next(1, 6), bytes.Count - at);
        switch (random.Next(6))
        {
            case 0:
                bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                bytes.Insert(at, marks[random.Next(marks.Length)]);
                break;
            case 2:
                bytes.RemoveRange(at, length);
                break;
            case 3:
                bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                break;
            case 4:
                bytes.InsertRange(at, "99999999999999999999"u8[..random.Next(11, 21)]);
                break;
            default:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
        }
    }
}
