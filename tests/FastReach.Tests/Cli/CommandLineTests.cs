using System.Diagnostics;
using System.Text.Json;

namespace FastReach.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private const string Small = "source,target,weight,label\na,b,2,x\nb,c,1,\n@d,-e,1,\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("text", "yes: a reaches c in 2 hops\n     a\n  -> b  [x]  weight 2\n  -> c\n")]
    [InlineData("tsv", "a\tc\tyes\ta\tb\tc\n")]
    [InlineData("dot", "digraph answer {\n  rankdir=LR;\n  \"a\" -> \"b\" [label=\"x 2\"];\n  \"b\" -> \"c\";\n}\n")]
    [InlineData(
        "json",
        """{"from":"a","to":"c","status":"yes","nodes":["a","b","c"],"edges":["""
            + """{"from":"a","to":"b","weight":2,"label":"x"},{"from":"b","to":"c","weight":1}]}"""
            + "\n"
    )]
    public void PrintsEachForm(string form, string expected)
    {
        string graph = _folder.Write("g.csv", Small);
        Assert.Equal(expected, Folder.Run("path", graph, "a", "c", "--output", form).Succeeds().Output);
    }

    [Fact]
    public void TheExitStatusTellsNoFromUnknown()
    {
        string store = _folder.Build("g.csv", Small);
        Assert.Equal(1, Folder.Run("reach", store, "c", "a").Status);
        Folder.Run("reach", store, "--", "@d", "-e").Succeeds();
        Folder.Run("reach", store, "A", "c").Refuses("unknown node \"A\"", "Did you mean \"a\"");
        var batch = Folder.Run("reach", store, "--pairs", _folder.Write("p.csv", "to,from\na,c\nzz,a\nc,a\n"));
        batch.Refuses("p.csv, line 3", "zz");
        Assert.Equal(["c\ta\tno", "a\tzz\tunknown", "a\tc\tyes"], batch.Lines);
    }

    [Theory]
    [InlineData("a", "two nodes")]
    [InlineData("a c --frobnicate", "--frobnicate")]
    [InlineData("a c --threads 0", "--threads")]
    [InlineData("a c --output xml", "xml")]
    [InlineData("a c --algorithm magic", "bidirectional")]
    [InlineData("a c --algorithm dfs --max-hops 2", "cannot honour --max-hops")]
    [InlineData("a c --undirected", "this is a store")]
    public void MisuseIsExplained(string arguments, string problem) =>
        Folder.Run(["path", _folder.Build("g.csv", Small), .. arguments.Split(' ')]).Refuses(problem);

    [Fact]
    public void UsersTextStaysText()
    {
        const string Name = "a\t\"b\"\n\e[2J\u009b\\é©";
        string graph = _folder.Write("g.csv", $"source,target\n\"{Name.Replace("\"", "\"\"")}\",z\n");
        string Print(string form) => Folder.Run("path", graph, Name, "z", "--output", form).Succeeds().Output;
        Assert.Equal(Name, JsonDocument.Parse(Print("json")).RootElement.GetProperty("from").GetString());
        Assert.StartsWith("\"a\t\"\"b\"\"\n\e[2J\u009b\\é©\"\tz\tyes", Print("tsv"), StringComparison.Ordinal);
        Assert.Contains("\"a\\t\\\"b\\\"\\n\\u001b[2J\\u009b\\\\é©\" -> \"z\"", Print("dot"));
        string[] escaped = [Print("text"), Print("json"), Folder.Run("reach", graph, Name + "?", "z").Messages];
        Assert.All(escaped, text => Assert.DoesNotContain(text, c => c is '\e' or '\u009b'));
    }

    [Fact]
    public void RowsKeepTheirOrderOnAnyNumberOfThreads()
    {
        var random = new Random(1);
        string Name()
        {
            int node = random.Next(3000);
            return node % 50 == 0 ? $"\"n\n{node}\"" : $"n{node}";
        }

        string Rows(int count, string ending) =>
            string.Concat(Enumerable.Range(0, count).Select(_ => $"{Name()},{Name()}{ending}"));
        string store = _folder.Build("g.csv", Rows(5000, "\n"));
        string pairs = _folder.Write("p.csv", Rows(60_000, "\r\n"));
        CommandOutcome Ask(int threads) =>
            Folder.Run("path", store, "--pairs", pairs, "--output", "json", "--threads", $"{threads}");
        var one = Ask(threads: 1);
        Assert.Equal(60_000, one.Lines.Length);
        Assert.Equal(one, Ask(threads: 7));
    }

    [Fact]
    public void AMalformedRowStopsABatchAfterTheRowsBeforeIt()
    {
        string goodRows = string.Concat(Enumerable.Repeat("a\tc\n", 50_000));
        string pairs = _folder.Write("p.tsv", goodRows + "\"a\tb\"c\n" + goodRows);
        var outcome = Folder.Run("reach", _folder.Build("g.csv", Small), "--pairs", pairs, "--threads", "4");
        outcome.Refuses("p.tsv, line 50001");
        Assert.Equal(50_000, outcome.Lines.Length);
    }

    [Fact]
    public void ARowThatLacksANameIsUnknown()
    {
        string graph = _folder.Write("g.csv", "/,/h\n");
        string pairs = _folder.Write("p.csv", "/,/h\n,/\n/h,/\n");
        var outcome = Folder.Run("reach", graph, "--pairs", pairs);
        outcome.Refuses("p.csv, line 2", "name is missing");
        Assert.Equal(["/\t/h\tyes", "\t/\tunknown", "/h\t/\tno"], outcome.Lines);
        Assert.Equal(1, Folder.Run("reach", graph, "/h", "/").Status);
    }

    [Fact]
    public void StatsCountTheQueries()
    {
        string store = _folder.Build("g.csv", Small);
        string pairs = _folder.Write("p.txt", "a c\nc a\n");
        var outcome = Folder.Run("path", store, "--pairs", pairs, "--algorithm", "bfs", "--stats", "--threads", "3");
        var stats = JsonDocument.Parse(outcome.Messages).RootElement;
        Assert.Equal(2, stats.GetProperty("queries").GetInt32());
        Assert.Equal(3, stats.GetProperty("visited").GetInt32());
        Assert.Equal("bfs", stats.GetProperty("algorithm").GetString());
        Assert.Equal(3, stats.GetProperty("threads").GetInt32());
    }

    [Fact]
    public void AVeryLongPathWorks()
    {
        string store = _folder.Build("g.paths", string.Join(' ', Enumerable.Range(0, 500_000)));
        foreach (string algorithm in new[] { "auto", "dfs", "pfs", "pfsh" })
        {
            var outcome = Folder.Run("path", store, "0", "499999", "--output", "tsv", "--algorithm", algorithm);
            Assert.Equal(500_003, outcome.Output.Split('\t').Length);
        }
    }

    [Fact]
    public async Task StandardInputStreamsAndAClosedPipeEndsQuietly()
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        string assembly = Path.Join(AppContext.BaseDirectory, "FastReach.Cli.dll");
        string store = _folder.Build("g.csv", Small);
        var start = new ProcessStartInfo("dotnet", [assembly, "reach", store, "--pairs", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var program = Process.Start(start)!;
        foreach (var (question, answer) in new[] { ("a,c\r", "a\tc\tyes"), ("\nc,a\n", "c\ta\tno") })
        {
            await program.StandardInput.WriteAsync(question);
            Assert.Equal(answer, await program.StandardOutput.ReadLineAsync(timeout.Token));
        }

        program.StandardOutput.Close();
        await program.StandardInput.WriteAsync("a,b\n");
        await program.WaitForExitAsync(timeout.Token);
        Assert.Equal("", await program.StandardError.ReadToEndAsync(timeout.Token));
        Assert.Equal(0, program.ExitCode);
    }

    [Fact]
    public void HelpHasExamples() =>
        Assert.Contains("Examples:\n  fastreach build", Folder.Run("build", "--help").Succeeds().Output);
}
