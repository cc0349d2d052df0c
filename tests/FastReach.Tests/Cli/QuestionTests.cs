namespace FastReach.Tests.Cli;

/// <summary>The questions built on reachability, from the command line.</summary>
public sealed class QuestionTests : IDisposable
{
    private readonly Folder _folder = new();

    private string Graph => _folder.Write("g.txt", "a b\nb c\nc b\nc d\ne d\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("auto")]
    [InlineData("matrix")]
    public void RelatedNamesTheDirection(string algorithm)
    {
        string pairs = _folder.Write("p.txt", "a d\nd a\nb c\na e\na a\n");
        var outcome = Folder.Run("related", Graph, "--pairs", pairs, "--algorithm", algorithm).Succeeds();
        var directions = outcome.Lines.Select(line => line.Split('\t')[2]);
        Assert.Equal(["forward", "backward", "both", "none", "both"], directions);
        Assert.Equal(1, Folder.Run("related", Graph, "a", "e").Status);
    }

    [Theory]
    [InlineData("descendants b --output tsv", "c\t1\nd\t2\n")]
    [InlineData("descendants a e --output tsv", "b\t1\nd\t1\nc\t2\n")]
    [InlineData("descendants a --avoid c", "b  (1 hop)\n")]
    [InlineData("descendants a --max-hops 0 --count", "0\n")]
    [InlineData("ancestors d --max-hops 2 --count", "3\n")]
    [InlineData("ancestors b --avoid c --output json", "{\"node\":\"a\",\"hops\":1}\n")]
    [InlineData("ancestors b --avoid c --output dot", "digraph answer {\n  rankdir=LR;\n  \"a\" -> \"b\";\n}\n")]
    public void DescendantsAndAncestorsLeaveOutTheirStarts(string command, string expected)
    {
        string[] words = command.Split(' ');
        Assert.Equal(expected, Folder.Run([words[0], Graph, .. words[1..]]).Succeeds().Output);
    }

    [Fact]
    public void UnknownNamesInOptionsAreUnknown()
    {
        Folder.Run("descendants", Graph, "zz").Refuses("zz");
        var outcome = Folder.Run("reach", Graph, "a", "d", "--avoid", "zz", "--output", "tsv");
        outcome.Refuses("--avoid", "zz");
        Assert.Equal("a\td\tunknown\n", outcome.Output);
    }

    [Fact]
    public void ARideFollowsItsPathAsItRuns()
    {
        string paths = _folder.Write("g.paths", "A B C D B E\nE F\n");
        CommandOutcome Ride(string from, string to, params string[] options) =>
            Folder.Run(["path", paths, from, to, "--fewest-transfers", .. options]);
        Assert.Equal("yes: A reaches F in 6 hops with 1 transfer", Ride("A", "F").Lines[0]);
        Assert.Contains(
            """
            "transfers":0,"nodes":["B","E"],"edges":[{"from":"B","to":"E","weight":1,"path":"1"}]
            """,
            Ride("B", "E", "--output", "json").Output
        );
        Ride("A", "F", "--algorithm", "pfs").Refuses("cannot honour --fewest-transfers");
    }
}
