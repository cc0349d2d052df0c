using FastReach.Labels;
using FastReach.Queries;

namespace FastReach.Tests.Labels;

public sealed class LabelTests : IDisposable
{
    private const string Flights = "HEL AY ARN\nARN SK OSL\nHEL LH FRA\nFRA LH OSL\n";

    private readonly Folder _folder = new();

    public static TheoryData<string> Names => ["auto", "alc", "alc-scc", "landmark"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void StoredIndexesAgreeWithTheOracleAtAnyNumberOfLabels(string name)
    {
        var algorithm = Algorithms.Find(Algorithms.Reach, name);
        foreach (int labels in new[] { 1, 3, 6, 28, 31, 32, 63, 64, 150 })
        {
            for (int seed = 0; seed < 10; seed++)
            {
                var random = new Random(seed);
                var model = Model.Random(random, mostNodes: 30, labels: labels);
                if (seed % 2 == 0)
                    model.Loose.RemoveAll(edge => edge.Label < 0);
                using var engine = model.Open(new() { Indexes = [name] });
                for (int i = 0; i < 4; i++)
                    model.Check(engine, model.RandomPlan(random, algorithm), fewestHops: name is "auto" or "alc");
                if (name is "alc" or "alc-scc")
                    Assert.Equal(
                        labels <= 6,
                        engine.Indexes.Require(name == "alc" ? AlcSearch.Kind : AlcSccSearch.Kind).StoresAll
                    );
                if (name == "auto")
                    Assert.Equal(labels <= 31, engine.Indexes.Available(LabelHubs.Kind) != null);
            }
        }
    }

    [Fact]
    public void ALandmarkWithTooManySetsStillGivesExactAnswers()
    {
        var random = new Random(1);
        var model = new Model(40, 12);
        model.Loose.AddRange(
            Enumerable.Range(0, 200).Select(_ => new ModelEdge(random.Next(40), random.Next(40), 1, random.Next(12)))
        );
        using var engine = model.Open(new() { Budget = 1500 });
        Assert.False(engine.Indexes.Require(LandmarkIndex.Kind).IsComplete);
        for (int i = 0; i < 20; i++)
            model.Check(engine, model.RandomPlan(random, Algorithms.Find(Algorithms.Reach, "landmark")));
    }

    [Fact]
    public void ThreadsShareACacheThatStaysWithinItsBound()
    {
        const int Budget = 20_000;
        var model = Model.Random(new Random(2), leastNodes: 60, mostNodes: 60, labels: 40);
        using var engine = model.Open(new() { Budget = Budget });
        var cache = engine.Indexes.Require(AlcSccSearch.Kind).Cache;
        Parallel.For(
            0,
            600,
            new() { MaxDegreeOfParallelism = 4 },
            seed =>
            {
                model.Check(
                    engine,
                    model.RandomPlan(new Random(seed % 200), Algorithms.Find(Algorithms.Reach, "alc-scc")),
                    sources: [seed % 60]
                );
                Assert.InRange(cache.Bytes, 1, Budget);
            }
        );
        Assert.True(cache.Bytes > Budget / 2);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ARowsOwnLabelsReplaceTheOption(string name)
    {
        string pairs = _folder.Write(
            "p.csv",
            "from,note,to,label\nHEL,x,OSL,\nHEL,x,OSL,AY,SK\nHEL,x,OSL,LH\nHEL,x,OSL,AY,KS\n"
        );
        var outcome = Folder.Run(
            "path",
            _folder.Write("g.txt", Flights),
            "--pairs",
            pairs,
            "--label",
            "AY",
            "--exclude-label",
            "LH",
            "--algorithm",
            name
        );
        Assert.Equal(
            ["HEL\tOSL\tno", "HEL\tOSL\tyes\tHEL\tARN\tOSL", "HEL\tOSL\tno", "HEL\tOSL\tunknown"],
            outcome.Lines
        );
        outcome.Refuses("line 5", "unknown label \"KS\"", "Did you mean \"SK\"");
    }

    [Fact]
    public void BadLabelFiltersAreExplained()
    {
        string flights = _folder.Write("g.txt", Flights);
        Folder.Run("reach", _folder.Write("plain.txt", "a b\n"), "a", "b", "--label", "x").Refuses("has no labels");
        Folder.Run("descendants", flights, "HEL", "--exclude-label", "lh").Refuses("Did you mean \"LH\"");
        Folder.Run("reach", flights, "HEL", "OSL", "--label", "LH", "--algorithm", "matrix").Refuses("cannot honour");
        Folder
            .Run("reach", flights, "--pairs", _folder.Write("p.txt", "HEL OSL LH\n"), "--algorithm", "pdfs")
            .Refuses("cannot honour the labels on line 1");
        Assert.Equal("2\n", Folder.Run("ancestors", flights, "OSL", "--label", "LH", "--count").Output);
    }
}
