using FastReach.Import;
using FastReach.Reporting;

namespace FastReach.Tests.Cli;

public sealed class WarningTests : IDisposable
{
    private const string Counted = "6 2\n1 2\n3 4\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AQueryInAScriptHearsOfADoubtAndStrictMakesItAnError()
    {
        string file = _folder.Write("g.txt", Counted);
        Assert.StartsWith(
            $"fastreach: warning: {file}, line 1: ",
            Folder.Run("reach", file, "1", "2").Succeeds().Messages
        );
        Assert.Equal("", Folder.Run("reach", file, "1", "2", "--header", "--strict").Succeeds().Messages);
        Folder.Run("build", file, "-o", _folder["g.frx"], "--strict").Refuses("--header");
        Assert.False(File.Exists(_folder["g.frx"]));
        Folder.Run("sql", "load", _folder["g.db"], file, "--strict").Refuses("--header");
    }

    [Fact]
    public void TheLibraryHandsWarningsToItsCaller()
    {
        string file = _folder.Write("g.txt", Counted);
        var heard = new List<string>();
        using var builder = new GraphBuilder().Read(file, progress: new WarningCollector(heard.Add));
        Assert.Contains("--header", Assert.Single(builder.Warnings));
        Assert.Equal(builder.Warnings, heard);

        using var strict = new GraphBuilder();
        var error = Assert.Throws<FastReachException>(() => strict.Read(file, new() { Strict = true }));
        Assert.Equal((ErrorKind.BadInput, heard[0]), (error.Kind, error.Message));
    }

    [Fact]
    public void TheFirstQuestionAboutCostsWarnsOnce()
    {
        var heard = new List<string>();
        using var builder = new GraphBuilder().Read(_folder.Write("g.csv", "from,to,km\np,q,4\n"));
        using var graph = builder.Build(progress: new WarningCollector(heard.Add));
        graph.Reaches("p", "q");
        Assert.Empty(heard);
        graph.Shortest("p", "q");
        graph.Shortest("p", "q", new() { Algorithm = "dijkstra" });
        Assert.Contains("km", Assert.Single(heard));
    }

    [Fact]
    public void AMistypedCommandIsBlamed()
    {
        Folder.Run("raech", "g.csv", "p", "q").Refuses("\"raech\" is not a command", "Did you mean reach?");
        Folder.Run("sql", "frobnicate", "g.db").Refuses("\"frobnicate\" is not a command", "load");
    }

    [Fact]
    public void NoMessageAdvisesAnOptionThatTheCommandLacks()
    {
        string file = _folder.Write("g.gr", "a 1 2 3\n");
        Assert.DoesNotContain("--index", Folder.Run("reach", file, "1", "2", "--algorithm", "matrix").Messages);
        Assert.DoesNotContain("--columns", Folder.Run("reach", file, "1", "2", "--label", "road").Messages);
    }

    [Theory]
    [InlineData("start,end\np,q\nq,p\n")]
    [InlineData("to_node,trip,from_node\nq,x,p\np,y,q\n")]
    [InlineData(",0,1\n0,p,q\n1,q,p\n")]
    [InlineData("\"from\" \"to\"\n\"1\" \"p\" \"q\"\n\"2\" \"q\" \"p\"\n")]
    [InlineData(" eka | tok\n-----+-----\n p   | q\n q   | p\n(2 rows)\n")]
    public void PairsAreReadAsTablesAre(string pairs)
    {
        string graph = _folder.Write("g.txt", "p q\n");
        var answers = Folder.Run("reach", graph, "--pairs", _folder.Write("pairs", pairs), "--strict").Succeeds();
        Assert.Equal(["p\tq\tyes", "q\tp\tno"], answers.Lines);
    }

    [Fact]
    public void APairThatCanBeAnsweredIsNoHeaderAndASkippedOneIsCounted()
    {
        string graph = _folder.Write("g.csv", "from,to\nstart,end\n\"% up\",p\n");
        var answers = Folder.Run("reach", graph, "--pairs", _folder.Write("pairs", "start,end\n% up,p\np,p\n"));
        Assert.Equal(["start\tend\tyes", "p\tp\tyes"], answers.Lines);
        Assert.Contains("skipped 1 comment", answers.Messages);
    }
}
