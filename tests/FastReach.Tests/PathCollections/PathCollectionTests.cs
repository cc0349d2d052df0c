using FastReach.PathCollections;
using FastReach.Queries;

namespace FastReach.Tests.PathCollections;

/// <summary>
/// The worked examples of "Evaluating reachability queries over path collections", which counts from 1.
/// </summary>
public sealed class PathCollectionTests
{
    private static readonly string[] s_example = ["ABCDJ", "AFDNBT", "NLM", "DNBFK", "AFK"];

    [Theory]
    [InlineData('A', "1:1 2:1 5:1")]
    [InlineData('B', "1:2 2:5 4:3")]
    [InlineData('D', "1:4 2:3 4:1")]
    [InlineData('F', "2:2 4:4 5:2")]
    [InlineData('K', "4:5 5:3")]
    [InlineData('N', "2:4 3:1 4:2")]
    [InlineData('T', "2:6")]
    public void PathsListsAreThoseOfTable1(char node, string expected)
    {
        using var engine = PaperExamples.OfPaths(s_example);
        var visits = engine.Indexes.Require(PIndex.Kind).Of(engine.Id(node));
        var entries = Enumerable.Range(0, visits.Count).Select(i => $"{visits.Paths[i] + 1}:{visits.Positions[i] + 1}");
        Assert.Equal(expected, string.Join(' ', entries));
    }

    [Theory]
    [InlineData(1, "2B2:5 2D4:3 4B2:3 4D4:1")]
    [InlineData(2, "1D3:4 1B5:2 3N4:1 4F2:4 4D3:1 4N4:2 4B5:3 5F2:2")]
    [InlineData(3, "")]
    [InlineData(4, "1B3:2 2N2:4 2B3:5 2F4:2 3N2:1 5F4:2")]
    [InlineData(5, "2F2:2 4F2:4")]
    public void EdgesListsAreThoseOfFigure4(int path, string expected)
    {
        using var engine = PaperExamples.OfPaths(s_example);
        var links = engine.Indexes.Require(HIndex.Kind).Of(path - 1);
        Assert.Equal(expected, string.Join(' ', Enumerable.Range(0, links.Count).Select(Entry)));

        string Entry(int i)
        {
            char link = s_example[path - 1][links.Here[i]];
            return $"{links.Paths[i] + 1}{link}{links.Here[i] + 1}:{links.There[i] + 1}";
        }
    }

    [Theory]
    [InlineData("pfs")]
    [InlineData("pfsp")]
    [InlineData("pfsh")]
    public void FindsThePathOfExamples2And4And7(string algorithm)
    {
        using var engine = PaperExamples.OfPaths(s_example);
        Assert.Equal("FDNBC", engine.Route(algorithm, 'F', 'C'));
        Assert.Null(engine.Route(algorithm, 'K', 'A'));
    }

    [Fact]
    public void TheEdgesListsAnswerExample7WithoutExpanding()
    {
        using var engine = PaperExamples.OfPaths(s_example);
        engine.Route("pfsh", 'F', 'C');
        using var session = engine.Rent();
        Assert.Equal(0, session.Searcher.Visited);
    }

    [Fact]
    public void BusyLinksPastTheBudgetKeepAnswersExact()
    {
        int trimmed = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var model = new Model(40);
            for (int i = 0; i < 30; i++)
            {
                // Low nodes are drawn more often, which makes them busy links.
                int[] nodes = [.. Enumerable.Range(0, 4).Select(_ => random.Next(1 + random.Next(40)))];
                model.Paths.Add((nodes, Label: -1));
            }

            using var engine = model.Open(new() { Budget = 1500 });
            model.Check(engine, new(Algorithms.Find(Algorithms.Reach, "pfsh")));
            Assert.InRange(engine.Indexes.BytesOf(HIndex.Kind)!.Value, 1, 1500);
            trimmed += engine.Indexes.Require(HIndex.Kind).MostVisits < 8 ? 1 : 0;
        }

        Assert.True(trimmed > 30);
    }
}
