using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Lifecycle;
using FastReach.PathCollections;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach.Tests.Lifecycle;

public sealed class UpdateTests : IDisposable
{
    private readonly Folder _folder = new();

    private string Store => _folder["graph.frx"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryAlgorithmSeesAdditionsBeforeAndAfterCompacting()
    {
        string[] everyIndex = [.. Algorithms.Indexed.Select(algorithm => algorithm.Name)];
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var whole = new Model(0);
            for (int part = 0; part < 3; part++)
            {
                // Later parts bring new nodes, new labels, the first weights and the first edges on no path.
                var piece = Model.Random(
                    random,
                    leastNodes: whole.NodeCount + 1,
                    mostNodes: whole.NodeCount + 7,
                    labels: seed % 2 * (part + 1),
                    weights: seed % 3 <= part ? [0, 0.5, 1, 4] : null,
                    loose: seed % 4 <= part
                );
                piece.Loose.RemoveRange(0, piece.Loose.Count / 2);
                using var draft = piece.ToDraft();
                if (part == 0)
                    Stores.Build(Disk.Instance, Store, draft, new() { Indexes = everyIndex }, new());
                else
                    Stores.Add(Disk.Instance, Store, draft, new());
                var next = new Model(piece.NodeCount, piece.LabelCount);
                next.Loose.AddRange([.. whole.Loose, .. piece.Loose]);
                next.Paths.AddRange([.. whole.Paths, .. piece.Paths]);
                whole = next;
            }

            CheckEverything(whole, random);
            Stores.Compact(Disk.Instance, Store, new(), new());
            CheckEverything(whole, random);
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(40_000L)]
    public void MergedListsAreThoseOfAFreshBuild(long? budget)
    {
        var random = new Random(1);
        string Paths(int count, int nodes) =>
            string.Concat(
                Enumerable
                    .Range(0, count)
                    .Select(_ =>
                        string.Join(' ', Enumerable.Range(0, 5).Select(_ => random.Next(1 + random.Next(nodes)))) + "\n"
                    )
            );
        string[] options = ["--index", "pfsh", .. budget == null ? [] : new[] { "--index-budget", $"{budget}" }];
        _folder.Build("old.paths", Paths(300, 300), options);
        Folder.Run("add", Store, _folder.Write("new.paths", Paths(100, 400))).Succeeds();
        Folder.Run("compact", Store).Succeeds();
        Folder
            .Run(["build", _folder["old.paths"], _folder["new.paths"], "-o", _folder["fresh.frx"], .. options])
            .Succeeds();
        using GraphData merged = GraphData.Open(Store, verify: true),
            fresh = GraphData.Open(_folder["fresh.frx"], verify: true);
        foreach (var kind in new IndexKind[] { PathIndex.Kind, LinkIndex.Kind })
        {
            Parts a = merged.Find(kind.Id, kind.Version)!,
                b = fresh.Find(kind.Id, kind.Version)!;
            Assert.All(
                Enumerable.Range(0, b.Count),
                part => Assert.Equal(b.Get<int>(part).Span.ToArray(), a.Get<int>(part).Span.ToArray())
            );
        }
    }

    [Fact]
    public void TheStoreRemembersThatItIsUndirectedAndItsIndexes()
    {
        _folder.Build("g.txt", "a b\n", "--undirected", "--index", "matrix");
        Folder.Run("add", Store, _folder.Write("more.paths", "b c\n")).Succeeds();
        Assert.Contains(
            "outdated the matrix index",
            Folder.Run("reach", Store, "c", "a", "--algorithm", "matrix").Succeeds().Messages
        );
        Assert.Contains(
            "\"edges\":4,\"paths\":1,\"labels\":0,\"pending\":1",
            Folder.Run("info", Store, "--output", "json").Output
        );
        Folder.Run("compact", Store).Succeeds();
        Assert.Empty(Folder.Run("reach", Store, "c", "a", "--algorithm", "matrix").Succeeds().Messages);
        Folder.Run("compact", Store, "--index", "none").Succeeds();
        Assert.Contains(
            "\"pending\":0,\"format_version\":1,\"indexes\":[]",
            Folder.Run("info", Store, "--output", "json").Output
        );
    }

    [Fact]
    public void AddSuggestsCompactingOnceAdditionsAreLarge()
    {
        string Chain(int start, int count) =>
            string.Concat(Enumerable.Range(start, count).Select(i => $"{i} {i + 1}\n"));
        _folder.Build("g.txt", Chain(0, 50_000));
        Assert.DoesNotContain("compact", Folder.Run("add", Store, _folder.Write("a.txt", Chain(50_000, 10))).Messages);
        Assert.Contains(
            "fastreach compact",
            Folder.Run("add", Store, _folder.Write("b.txt", Chain(50_010, 10_000))).Messages
        );
    }

    [Fact]
    public void DamageToACommittedAdditionIsReported()
    {
        int stored = File.ReadAllBytes(_folder.Build("g.txt", "a b\n")).Length;
        Folder.Run("add", Store, _folder.Write("1.txt", "b c\n")).Succeeds();
        Folder.Run("add", Store, _folder.Write("2.txt", "c d\n")).Succeeds();
        byte[] good = File.ReadAllBytes(Store);
        for (int at = stored; at < good.Length; at++)
        {
            byte[] bad = [.. good];
            bad[at] ^= 1;
            bad[StoreFormat.SlotOffset(2)] ^= (byte)(at % 2);
            Folder.Run("reach", _folder.Write("bad.frx", bad), "a", "b", "--no-verify").Refuses("addition");
            Folder.Run("add", _folder.Write("bad.frx", good[..at]), _folder["1.txt"]).Refuses("cut short");
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void ABadSlotLosesNothingAndTheNextWriterMendsIt(int slot)
    {
        _folder.Build("g.txt", "a b\n");
        Folder.Run("add", Store, _folder.Write("1.txt", "b c\n")).Succeeds();
        byte[] bytes = [.. File.ReadAllBytes(Store), 1, 2, 3];
        bytes[StoreFormat.SlotOffset(slot)] ^= 1;
        _folder.Write("graph.frx", bytes);
        _folder.Write(".graph.frx.fastreach-draft", "left by a killed writer");
        Folder.Run("reach", Store, "a", "c").Succeeds();
        Folder.Run("add", Store, _folder.Write("1.txt", "c d\n")).Succeeds();
        Folder.Run("verify", Store).Succeeds();
        Folder.Run("reach", Store, "a", "d").Succeeds();
        Assert.Equal(3, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public void WritersTakeTurnsAndAReaderKeepsItsGraph()
    {
        using var reader = Engine.Open(_folder.Build("g.txt", "a b\n"), verify: true);
        int next = 0;
        Workers.Run(
            8,
            () =>
            {
                for (int i; (i = Interlocked.Increment(ref next)) <= 40; )
                {
                    Folder
                        .Run(i % 5 == 0 ? ["compact", Store] : ["add", Store, _folder.Write($"{i}.txt", $"b w{i}\n")])
                        .Succeeds();
                    Folder.Run("verify", Store).Succeeds();
                }
            }
        );
        Assert.Equal("33\n", Folder.Run("descendants", Store, "a", "--count").Output);
        Assert.Equal("a>b", Dump.Of(reader.Graph));
    }

    /// <summary>The fixture holds every primary section and two additions. It must open in every release, and is never made again.</summary>
    [Fact]
    public void AStoreOfFormatVersion1OpensWhole()
    {
        const string Expected =
            "Zürich>a name longer than eleven bytes:2.5[rail] a>b a>b[bus] b>c[tram] c>Zürich c>new:0[boat] lonely new>a 1=a.b T1=a.b.c 3=c.Zürich 4=new.a";
        File.Copy(Folder.InRepository("tests/FastReach.Tests/Fixtures/version-1.frx"), Store);
        for (int round = 0; round < 2; round++)
        {
            Folder.Run("verify", Store).Succeeds();
            using (var graph = GraphData.Open(Store, verify: true))
                Assert.Equal(Expected, Dump.Of(graph));
            Assert.Equal(
                "new\ta name longer than eleven bytes\tyes\t6.5\n",
                Folder
                    .Run("shortest", Store, "new", "a name longer than eleven bytes", "--cost-only", "--output", "tsv")
                    .Output
            );
            Folder.Run("compact", Store).Succeeds();
        }
    }

    private void CheckEverything(Model model, Random random)
    {
        Stores.Verify(Store, new());
        using Engine engine = Engine.Open(Store, verify: true),
            fresh = model.Open();
        Assert.Equal((Dump.Of(fresh.Graph), fresh.Graph.EdgeCount), (Dump.Of(engine.Graph), engine.Graph.EdgeCount));
        foreach (var algorithm in Algorithms.Reach.Concat(Algorithms.Shortest))
        {
            foreach (var plan in new[] { new(algorithm), model.RandomPlan(random, algorithm) })
                model.Check(
                    engine,
                    plan,
                    weighted: Algorithms.Shortest.Contains(algorithm),
                    fewestHops: algorithm == Algorithms.Reach[0]
                );
        }
    }
}
