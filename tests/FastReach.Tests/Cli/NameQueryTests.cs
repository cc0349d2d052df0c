using System.Text;
using FastReach.Cli;
using FastReach.Cli.Output;

namespace FastReach.Tests.Cli;

/// <summary>Names that stand for several nodes on the command line, and <c>why</c>.</summary>
public sealed class NameQueryTests : IDisposable
{
    private const string Edges =
        "source,target,label\napp,cli,runtime\napp,cli,dev\ncli,log@1,\nlog@1,cli,\napp,log@2,dev\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void WhyOpensEachNodeOnceAndMarksCycles()
    {
        const string Tree = """
            log@1
            └─ cli
               ├─ app  [runtime]
               ├─ app  [dev]
               └─ log@1  (cycle)

            log@2
            └─ app  [dev]

            """;
        string store = _folder.Build("g.csv", Edges);
        Assert.Equal(Tree, Folder.Run("why", store, "log").Succeeds().Output);
        Assert.EndsWith("\nlog@1  (*)\n", Folder.Run("why", store, "log@1", "cli").Succeeds().Output);
        Assert.Equal("app\n", Folder.Run("why", store, "app").Succeeds().Output);
    }

    [Fact]
    public void ATreeOfALongChainStaysLinear()
    {
        const int Length = 50_000;
        string chain = string.Concat(Enumerable.Range(0, Length).Select(node => $"n{node},n{node + 1}\n"));
        string tree = Folder.Run("why", _folder.Build("g.csv", chain), $"n{Length}").Succeeds().Output;
        Assert.EndsWith($"└─ (level {Length}) n0\n", tree);
        Assert.InRange(tree.Length, 0, 200 * Length);
    }

    [Fact]
    public void ATerminalGetsColourButNoEscapeFromAName()
    {
        string store = _folder.Build("g.csv", "source,target\n\e[31mred,leaf\n");
        using var output = new MemoryStream();
        using var terminal = new Terminal(output.Write, TextWriter.Null, isOutputWatched: true, isWatched: false);
        App.Run(["why", store, "leaf"], terminal);
        string text = Encoding.UTF8.GetString(output.ToArray());
        Assert.Equal(terminal.ShowsColour, text.Contains("\e[1mleaf\e[0m", StringComparison.Ordinal));
        Assert.Contains("\\u001b[31mred", text);
    }

    [Theory]
    [InlineData("reach", "app\tcli\tyes\napp\tlog\tno\nlog\tcli\tyes\nlog\tnone\tunknown\ncli\tapp\tno\n")]
    [InlineData(
        "related",
        "app\tcli\tforward\napp\tlog\tnone\nlog\tcli\tboth\nlog\tnone\tunknown\ncli\tapp\tbackward\n"
    )]
    [InlineData(
        "shortest",
        "app\tcli\tyes\t1\tapp\tcli\napp\tlog\tno\nlog\tcli\tyes\t1\tlog@1\tcli\nlog\tnone\tunknown\ncli\tapp\tno\n"
    )]
    public void ABatchMixesPairsAndSets(string command, string answers)
    {
        string pairs = _folder.Write("p.csv", "app,cli\napp,log,runtime\nlog,cli\nlog,none\ncli,app\n");
        Assert.Equal(answers, Folder.Run(command, _folder.Build("g.csv", Edges), "--pairs", pairs).Output);
    }

    [Fact]
    public void ATableOfCostsTakesNamesOfOneNodeAsTyped()
    {
        string store = _folder.Build(
            "g.dot",
            "digraph { n1 [label=Shop]; n1 -> \"a@1\"; n1 -> \"b@1\"; n1 -> \"b@2\" }"
        );
        string sources = _folder.Write("from", "Shop\n");
        Assert.Equal(
            "\ta\nShop\t1\n",
            Folder.Run("costs", store, "--from", sources, "--to", _folder.Write("to", "a\n")).Succeeds().Output
        );
        Folder
            .Run("costs", store, "--from", sources, "--to", _folder.Write("to", "a\nb\n"))
            .Refuses("line 2", "\"b@1\" and \"b@2\"");
    }

    [Fact]
    public void AMessageSaysHowManyMoreNamesThereAre()
    {
        string store = _folder.Build(
            "g.csv",
            string.Concat(Enumerable.Range(0, 25).Select(version => $"app,kit@{version}\n"))
        );
        Folder.Run("chokepoints", store, "app", "kit").Refuses("25 nodes", "and 15 more");
        Folder.Run("reach", store, "app", "kit@").Refuses("Did you mean", "22 more are like it");
        Folder.Run("reach", store, "app", "kit@*").Refuses("Give --glob");
        Folder.Run("reach", store, "app", "*kits", "--glob").Refuses("no name matches");
    }
}
