using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach.Tests.Soak;

/// <summary>Damages a store that has every kind of index, with and without additions.</summary>
public sealed class StoreMutationTests : IDisposable
{
    private const string Edges =
        "source,target,weight,label\na,b,2,x\nb,c,0.5,y\nc,a,1,x\nc,a long name for a node,3,\n";
    private const string Visits = "path,node,order,label\nT,b,1,\nT,d,2,x\nT,e,3,y\nU,e,1,\nU,f,2,x\n";

    private readonly Folder _folder = new();

    private string StorePath => _folder["g.frx"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADamagedStoreGivesTheRightAnswerOrACleanError(bool withAdditions)
    {
        byte[] sound = Build(withAdditions);
        var answers = Queries().Select(query => (Query: query, Folder.Run(query).Succeeds().Output)).ToArray();
        var writers = Writers().Select(writer => (Writer: writer, Graph: GraphAfter(writer, sound))).ToArray();
        var counts = SeededRounds.Run("damaged stores", rounds: 100, Play);
        Assert.Contains("reported by verify", counts);

        string Play(Random random)
        {
            byte[] damaged = Damage(sound, random);
            File.WriteAllBytes(StorePath, damaged);
            if (damaged.SequenceEqual(sound))
                return "unchanged";
            Folder.Run("verify", StorePath).Refuses("g.frx");
            foreach (var (query, expected) in answers)
            {
                var outcome = Folder.Run(query);
                if (outcome.Status == 0)
                    Assert.Equal(expected, outcome.Output);
                else
                    outcome.Refuses("g.frx");
            }

            foreach (var (writer, expected) in writers)
                Assert.Contains(GraphAfter(writer, damaged), new[] { expected, null });
            return "reported by verify";
        }
    }

    [Theory]
    [InlineData("header")]
    [InlineData("table")]
    [InlineData("section")]
    [InlineData("addition")]
    public void VerifyNeverCrashesBehindGoodChecksums(string kind)
    {
        byte[] sound = Build(withAdditions: true);
        var image = new StoreImage(sound);
        var places = image.Places(kind);
        var counts = SeededRounds.Run("damaged stores with good checksums", rounds: 400, Play);
        Assert.Contains("passed", counts);
        Assert.Contains("refused", counts);

        string Play(Random random)
        {
            byte[] bytes = [.. sound];
            ChangeNumber(bytes.AsSpan(random.Pick(places)), random);
            image.Reseal(bytes);
            File.WriteAllBytes(StorePath, bytes);
            try
            {
                Store.Verify(StorePath);
            }
            catch (FastReachException error) when (error.Kind == ErrorKind.BadStore)
            {
                return "refused";
            }

            // What passes must be safe to replay and to read.
            Assert.NotEmpty(Contents());
            return "passed";
        }
    }

    private static byte[] Damage(byte[] sound, Random random)
    {
        byte[] bytes = [.. sound];
        int at = ChoosePlace(bytes.Length, random);
        int other = ChoosePlace(bytes.Length, random);
        int length = Math.Min(random.Pick([4, 64, 512, StoreFormat.Page]), bytes.Length - Math.Max(at, other));
        switch (random.Next(4))
        {
            case 0:
                bytes[at] ^= (byte)random.Next(1, 256);
                return bytes;
            case 1:
                // An empty file is no store, and queries read it as an input.
                return bytes[..Math.Max(at, sizeof(ulong))];
            case 2:
                Array.Clear(bytes, at, length);
                return bytes;
            default:
                Array.Copy(sound, at, bytes, other, length);
                Array.Copy(sound, other, bytes, at, length);
                return bytes;
        }
    }

    /// <summary>The first three pages are padding but for their headers, which get a fair share.</summary>
    private static int ChoosePlace(int length, Random random)
    {
        const int LongestHeader = 40;
        if (random.Next(5) == 0)
            return (random.Next(3) * StoreFormat.Page) + random.Next(LongestHeader);
        return random.Next(StoreFormat.TableOffset, length);
    }

    /// <summary>Changes an aligned 32-bit number, or a byte of a place that is too short for one.</summary>
    private static void ChangeNumber(Span<byte> place, Random random)
    {
        if (place.Length < sizeof(int))
        {
            place[random.Next(place.Length)] = (byte)random.Next(256);
            return;
        }

        var bytes = place[(random.Next(place.Length / sizeof(int)) * sizeof(int))..];
        int old = BitConverter.ToInt32(bytes);
        int flipped = old ^ (1 << random.Next(32));
        int[] values = [0, -1, int.MaxValue, int.MinValue, old + 1, old - 1, old + 8, old - 8, old / 2, flipped];
        BitConverter.TryWriteBytes(bytes, random.Pick(values));
    }

    private byte[] Build(bool withAdditions)
    {
        var indexes = Algorithms.Indexed.SelectMany(algorithm => new[] { "--index", algorithm.Name });
        string[] inputs = [_folder.Write("edges.csv", Edges), _folder.Write("visits.csv", Visits)];
        Folder.Run(["build", .. inputs, "-o", StorePath, .. indexes]).Succeeds();
        if (withAdditions)
        {
            Folder.Run("add", StorePath, _folder.Write("more.csv", Edges.Replace("c,", "g,"))).Succeeds();
            Folder.Run("add", StorePath, _folder.Write("trips.csv", Visits.Replace("e,", "h,"))).Succeeds();
        }

        return File.ReadAllBytes(StorePath);
    }

    private IEnumerable<string[]> Queries()
    {
        foreach (var algorithm in Algorithms.Reach)
            yield return ["path", StorePath, "a", "f", "--algorithm", algorithm.Name];
        foreach (var algorithm in Algorithms.Shortest)
            yield return ["shortest", StorePath, "a", "f", "--algorithm", algorithm.Name];
        yield return ["reach", StorePath, "a", "f"];
        yield return ["reach", StorePath, "a", "d", "--label", "x"];
        yield return ["path", StorePath, "b", "f", "--fewest-transfers"];
        yield return ["related", StorePath, "f", "a"];
        yield return ["descendants", StorePath, "a"];
        yield return ["ancestors", StorePath, "f"];
    }

    private string[][] Writers() =>
        [
            ["add", StorePath, _folder.Write("late.txt", "y z\n")],
            ["compact", StorePath],
        ];

    /// <summary>The graph after a writer has worked on a store, or null if it or a reader reports damage.</summary>
    private string? GraphAfter(string[] writer, byte[] store)
    {
        File.WriteAllBytes(StorePath, store);
        var outcome = Folder.Run(writer);
        if (outcome.Status != 0)
        {
            outcome.Refuses("g.frx");
            Assert.Equal(store, File.ReadAllBytes(StorePath));
            return null;
        }

        try
        {
            return Contents();
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadStore && writer[0] == "add")
        {
            // An addition reads none of the graph, so the damage waits for a reader.
            return null;
        }
    }

    private string Contents()
    {
        using var graph = GraphData.Open(StorePath, verify: true);
        return GraphDump.Of(graph);
    }
}
