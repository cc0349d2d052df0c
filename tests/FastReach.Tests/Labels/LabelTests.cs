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
                AssertWhatIsStored(engine, name, labels);
            }
        }
    }

    [Fact]
    public void ALandmarkWithTooManySetsStillGivesExactAnswers()
    {
        const int Nodes = 40;
        const int Labels = 12;
        var random = new Random(1);
        var model = new Model(Nodes, Labels);
        for (int i = 0; i < 200; i++)
        {
            int from = random.Next(Nodes);
            int to = random.Next(Nodes);
            model.Loose.Add(new(from, to, Weight: 1, Label: random.Next(Labels)));
        }

        using var engine = model.Open(new() { Budget = 1500 });
        Assert.False(engine.Indexes.Require(LandmarkIndex.Kind).IsComplete);
        var algorithm = Algorithms.Find(Algorithms.Reach, "landmark");
        for (int i = 0; i < 20; i++)
            model.Check(engine, model.RandomPlan(random, algorithm));
    }

    [Fact]
    public void ThreadsShareACacheThatStaysWithinItsBound()
    {
        const int Budget = 20_000;
        const int Nodes = 60;
        var model = Model.Random(new Random(2), leastNodes: Nodes, mostNodes: Nodes, labels: 40);
        using var engine = model.Open(new() { Budget = Budget });
        var cache = engine.Indexes.Require(AlcSccSearch.Kind).Cache;
        var algorithm = Algorithms.Find(Algorithms.Reach, "alc-scc");

        Parallel.For(0, 600, new() { MaxDegreeOfParallelism = 4 }, Query);
        Assert.True(cache.Bytes > Budget / 2);

        void Query(int number)
        {
            // Plans repeat, so that a label set is asked for more than once.
            var plan = model.RandomPlan(new Random(number % 200), algorithm);
            model.Check(engine, plan, sources: [number % Nodes]);
            Assert.InRange(cache.Bytes, 1, Budget);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ARowsOwnLabelsReplaceTheOption(string name)
    {
        const string Rows = "from,note,to,label\nHEL,x,OSL,\nHEL,x,OSL,AY,SK\nHEL,x,OSL,LH\nHEL,x,OSL,AY,KS\n";
        string pairs = _folder.Write("p.csv", Rows);
        string flights = _folder.Write("g.txt", Flights);
        string[] filter = ["--label", "AY", "--exclude-label", "LH"];

        var outcome = Folder.Run(["path", flights, "--pairs", pairs, .. filter, "--algorithm", name]);

        string[] expected = ["HEL\tOSL\tno", "HEL\tOSL\tyes\tHEL\tARN\tOSL", "HEL\tOSL\tno", "HEL\tOSL\tunknown"];
        Assert.Equal(expected, outcome.Lines);
        outcome.Refuses("line 5", "unknown label \"KS\"", "Did you mean \"SK\"");
    }

    [Fact]
    public void BadLabelFiltersAreExplained()
    {
        string flights = _folder.Write("g.txt", Flights);
        string plain = _folder.Write("plain.txt", "a b\n");
        string pairs = _folder.Write("p.txt", "HEL OSL LH\n");

        Folder.Run("reach", plain, "a", "b", "--label", "x").Refuses("has no labels");
        Folder.Run("descendants", flights, "HEL", "--exclude-label", "lh").Refuses("Did you mean \"LH\"");
        Folder.Run("reach", flights, "HEL", "OSL", "--label", "LH", "--algorithm", "matrix").Refuses("cannot honour");
        Folder
            .Run("reach", flights, "--pairs", pairs, "--algorithm", "pdfs")
            .Refuses("cannot honour the labels on line 1");
        Assert.Equal("2\n", Folder.Run("ancestors", flights, "OSL", "--label", "LH", "--count").Output);
    }

    /// <summary>
    /// Every subset is stored only for a few labels, and the label index only for as many as a mask holds.
    /// </summary>
    private static void AssertWhatIsStored(Engine engine, string algorithm, int labels)
    {
        switch (algorithm)
        {
            case "alc":
                Assert.Equal(labels <= 6, engine.Indexes.Require(AlcSearch.Kind).StoresAll);
                break;
            case "alc-scc":
                Assert.Equal(labels <= 6, engine.Indexes.Require(AlcSccSearch.Kind).StoresAll);
                break;
            case "auto":
                Assert.Equal(labels <= 31, engine.Indexes.Available(LabelledHubIndex.Kind) != null);
                break;
        }
    }
}
