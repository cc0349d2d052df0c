using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Lifecycle;
using FastReach.PathCollections;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Storage;
using FastReach.Threads;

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
                var piece = RandomPiece(random, seed, part, whole.NodeCount);
                using var draft = piece.ToDraft();
                if (part == 0)
                    StoreOperations.Build(FileSystems.Own, Store, draft, new() { Indexes = everyIndex }, new());
                else
                    StoreOperations.Add(FileSystems.Own, Store, draft, new());
                whole = Join(whole, piece);
            }

            CheckEverything(whole, random);
            StoreOperations.Compact(FileSystems.Own, Store, new(), new());
            CheckEverything(whole, random);
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(40_000L)]
    public void MergedListsAreThoseOfAFreshBuild(long? budget)
    {
        var random = new Random(1);
        int SkewedNode(int nodes) => random.Next(1 + random.Next(nodes));
        string Line(int nodes) => string.Join(' ', Enumerable.Range(0, 5).Select(_ => SkewedNode(nodes))) + "\n";
        string Paths(int count, int nodes) => string.Concat(Enumerable.Range(0, count).Select(_ => Line(nodes)));
        string[] budgetOptions = budget == null ? [] : ["--index-budget", $"{budget}"];
        string[] options = ["--index", "pfsh", .. budgetOptions];

        _folder.Build("old.paths", Paths(300, nodes: 300), options);
        Folder.Run("add", Store, _folder.Write("new.paths", Paths(100, nodes: 400))).Succeeds();
        Folder.Run("compact", Store).Succeeds();
        string freshStore = _folder["fresh.frx"];
        Folder.Run(["build", _folder["old.paths"], _folder["new.paths"], "-o", freshStore, .. options]).Succeeds();

        using var merged = GraphData.Open(Store, verify: true);
        using var fresh = GraphData.Open(freshStore, verify: true);
        foreach (var kind in new IndexKind[] { PIndex.Kind, HIndex.Kind })
        {
            var mergedParts = merged.Find(kind.Id, kind.Version)!;
            var freshParts = fresh.Find(kind.Id, kind.Version)!;
            var layout = Enumerable.Range(0, freshParts.Count).Select(place => new SectionPart<int>(place));
            Assert.All(layout, part => Assert.Equal(Items(freshParts, part), Items(mergedParts, part)));
        }

        static int[] Items(SectionParts parts, SectionPart<int> part) => parts.Get(part).Span.ToArray();
    }

    [Fact]
    public void TheStoreRemembersThatItIsUndirectedAndItsIndexes()
    {
        string AskMatrix() => Folder.Run("reach", Store, "c", "a", "--algorithm", "matrix").Succeeds().Messages;
        string Info() => Folder.Run("info", Store, "--output", "json").Output;

        _folder.Build("g.txt", "a b\n", "--undirected", "--index", "matrix");
        Folder.Run("add", Store, _folder.Write("more.paths", "b c\n")).Succeeds();
        Assert.Contains("outdated the matrix index", AskMatrix());
        Assert.Contains("\"edges\":4,\"paths\":1,\"labels\":0,\"pending\":1", Info());
        Folder.Run("compact", Store).Succeeds();
        Assert.Empty(AskMatrix());
        Folder.Run("compact", Store, "--index", "none").Succeeds();
        Assert.Contains("\"pending\":0,\"format_version\":1,\"indexes\":[]", Info());
    }

    [Fact]
    public void AddSuggestsCompactingOnceAdditionsAreLarge()
    {
        string Chain(int start, int count) =>
            string.Concat(Enumerable.Range(start, count).Select(i => $"{i} {i + 1}\n"));
        _folder.Build("g.txt", Chain(0, 50_000));
        var small = Folder.Run("add", Store, _folder.Write("a.txt", Chain(50_000, 10)));
        Assert.DoesNotContain("compact", small.Messages);
        var large = Folder.Run("add", Store, _folder.Write("b.txt", Chain(50_010, 10_000)));
        Assert.Contains("fastreach compact", large.Messages);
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
            bool damagesSlotToo = at % 2 == 1;
            if (damagesSlotToo)
                bad[StoreFormat.SlotOffset(2)] ^= 1;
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
        int turnsTaken = 0;
        void TakeTurns()
        {
            while (true)
            {
                int turn = Interlocked.Increment(ref turnsTaken);
                if (turn > 40)
                    return;
                if (turn % 5 == 0)
                    Folder.Run("compact", Store).Succeeds();
                else
                    Folder.Run("add", Store, _folder.Write($"{turn}.txt", $"b w{turn}\n")).Succeeds();
                Folder.Run("verify", Store).Succeeds();
            }
        }

        WorkerThreads.Run(8, TakeTurns);
        Assert.Equal("33\n", Folder.Run("descendants", Store, "a", "--count").Output);
        Assert.Equal("a>b", GraphDump.Of(reader.Graph));
    }

    /// <summary>
    /// The fixture holds every primary section and two additions. It must open in every release, and is never made
    /// again.
    /// </summary>
    [Fact]
    public void AStoreOfFormatVersion1OpensWhole()
    {
        const string LongName = "a name longer than eleven bytes";
        const string Expected =
            $"Zürich>{LongName}:2.5[rail] a>b a>b[bus] b>c[tram] c>Zürich c>new:0[boat] lonely new>a "
            + "1=a.b T1=a.b.c 3=c.Zürich 4=new.a";
        File.Copy(Folder.InRepository("tests/FastReach.Tests/Fixtures/version-1.frx"), Store);
        for (int round = 0; round < 2; round++)
        {
            Folder.Run("verify", Store).Succeeds();
            using (var graph = GraphData.Open(Store, verify: true))
            {
                Assert.Equal(Expected, GraphDump.Of(graph));
                Assert.NotNull(new IndexCatalog(graph).Available(ReachIndex.Kind));
            }

            var shortest = Folder.Run("shortest", Store, "new", LongName, "--cost-only", "--output", "tsv");
            Assert.Equal($"new\t{LongName}\tyes\t6.5\n", shortest.Output);
            Folder.Run("compact", Store).Succeeds();
        }
    }

    /// <summary>Later parts bring new nodes, new labels, the first weights and the first edges on no path.</summary>
    private static Model RandomPiece(Random random, int seed, int part, int nodesBefore)
    {
        var piece = Model.Random(
            random,
            leastNodes: nodesBefore + 1,
            mostNodes: nodesBefore + 7,
            labels: seed % 2 * (part + 1),
            weights: seed % 3 <= part ? [0, 0.5, 1, 4] : null,
            loose: seed % 4 <= part
        );
        piece.Loose.RemoveRange(0, piece.Loose.Count / 2);
        return piece;
    }

    private static Model Join(Model earlier, Model piece)
    {
        var whole = new Model(piece.NodeCount, piece.LabelCount);
        whole.Loose.AddRange([.. earlier.Loose, .. piece.Loose]);
        whole.Paths.AddRange([.. earlier.Paths, .. piece.Paths]);
        return whole;
    }

    private void CheckEverything(Model model, Random random)
    {
        StoreOperations.Verify(Store, new());
        using var engine = Engine.Open(Store, verify: true);
        using var fresh = model.Open();
        Assert.Equal(GraphDump.Of(fresh.Graph), GraphDump.Of(engine.Graph));
        Assert.Equal(fresh.Graph.EdgeCount, engine.Graph.EdgeCount);
        foreach (var algorithm in Algorithms.Reach.Concat(Algorithms.Shortest))
        {
            bool weighted = Algorithms.Shortest.Contains(algorithm);
            bool isDefaultReach = algorithm == Algorithms.Reach[0];
            QueryPlan[] plans = [new(algorithm), model.RandomPlan(random, algorithm)];
            foreach (var plan in plans)
                model.Check(engine, plan, weighted, fewestHops: isDefaultReach);
        }
    }
}
