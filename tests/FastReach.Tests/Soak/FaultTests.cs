using System.Diagnostics;
using FastReach.Graphs;
using FastReach.Storage;

namespace FastReach.Tests.Soak;

/// <summary>Kills real writers, or fails their system calls, and looks at what they leave.</summary>
public sealed class FaultTests : IDisposable
{
    private const int EdgesPerInput = 60;

    private static readonly string[] s_verbs = ["build", "add", "compact"];
    private static readonly string[] s_faults =
    [
        "kill",
        "kill-after",
        "tear",
        "short",
        "enospc",
        "eio",
        "full",
        "dead",
    ];

    private readonly Folder _inputs = new();
    private readonly Folder _home = new();
    private readonly byte[] _original;
    private readonly Dictionary<string, int> _callCounts = [];

    /// <summary>The file code that the writers run.</summary>
    private string _files = "";

    public FaultTests()
    {
        foreach (string input in new[] { "old", "pending", "first", "second", "next" })
            _inputs.Write(input, string.Concat(Edges(input).Select(edge => edge.Replace('>', ' ') + "\n")));
        NativeCommand.Run(Arguments("build", "old")).Succeeds();
        NativeCommand.Run(Arguments("add", "pending")).Succeeds();
        _original = [.. File.ReadAllBytes(StorePath), .. "left by a killed writer"u8];
    }

    private string StorePath => _home["g.frx"];

    public void Dispose()
    {
        _inputs.Dispose();
        _home.Dispose();
    }

    [Theory]
    [InlineData("linux")]
    [InlineData("portable")]
    public void AWriterLeavesTheOldGraphOrTheNew(string files)
    {
        Use(files);
        var counts = SeededRounds.Run($"one writer, {files}", rounds: 120, random => Play(random, "first"));
        Assert.Contains("killed", counts);
        Assert.Contains("failed cleanly", counts);
    }

    [Theory]
    [InlineData("linux")]
    [InlineData("portable")]
    public void TwoWritersTakeTurns(string files)
    {
        Use(files);
        var counts = SeededRounds.Run($"two writers, {files}", rounds: 40, random => Play(random, "first", "second"));
        Assert.Contains("killed", counts);
    }

    private static string[] Edges(string input) =>
        [.. Enumerable.Range(0, EdgesPerInput).Select(i => $"{input}{i}>{input}{i + 1}")];

    private static string Sorted(IEnumerable<string> edges) => string.Join(' ', edges.Order(StringComparer.Ordinal));

    private static string[] Apply(Writer writer, string[] edges) =>
        writer.Verb switch
        {
            "build" => Edges(writer.Input),
            "add" => [.. edges, .. Edges(writer.Input)],
            _ => edges,
        };

    /// <summary>The writers take effect in any order, and one that did not report success may have none.</summary>
    private static IEnumerable<string> AllowedGraphs(string[] edges, (Writer Writer, CommandOutcome Outcome)[] runs)
    {
        if (runs.All(run => run.Outcome.Status != 0))
            yield return Sorted(edges);
        foreach (var run in runs)
        {
            foreach (string graph in AllowedGraphs(Apply(run.Writer, edges), [.. runs.Except([run])]))
                yield return graph;
        }
    }

    private static void AssertEndedCleanly(Writer writer, CommandOutcome outcome)
    {
        bool wasSpoiled = outcome.Messages.Contains("fault: ");
        if (!wasSpoiled || writer.Fault == "short")
            outcome.Succeeds();
        else if (writer.Fault is "kill" or "kill-after" or "tear")
            Assert.Equal(NativeCommand.Killed, outcome.Status);
        else if (outcome.Status != 0)
            outcome.Refuses("g.frx");
    }

    private static string Summarize(CommandOutcome[] outcomes)
    {
        if (outcomes.Any(outcome => outcome.Status == NativeCommand.Killed))
            return "killed";
        return outcomes.Any(outcome => outcome.Status != 0) ? "failed cleanly" : "succeeded";
    }

    private void Use(string files)
    {
        _files = files;
        foreach (string verb in s_verbs)
            _callCounts[verb] = CountCalls(verb);
    }

    private string Play(Random random, params string[] inputs)
    {
        Restore();
        Writer[] writers = [.. inputs.Select(input => ChooseWriter(random, input))];
        var processes = writers.Select(Start).ToArray();
        CommandOutcome[] outcomes = [.. processes.Select(NativeCommand.Finish)];
        foreach (var (writer, outcome) in writers.Zip(outcomes))
            AssertEndedCleanly(writer, outcome);

        string[] left = StoredEdges();
        var allowed = AllowedGraphs([.. Edges("old"), .. Edges("pending")], [.. writers.Zip(outcomes)]);
        Assert.True(allowed.Contains(Sorted(left)), $"another graph is left by {string.Join(", ", writers)}");
        NativeCommand.Run("verify", StorePath).Succeeds();
        AssertNextWriterWorks(new(random.Pick(s_verbs), "next", Fault: "none", FaultAt: 0), left);
        return Summarize(outcomes);
    }

    private Writer ChooseWriter(Random random, string input)
    {
        string verb = random.Pick(s_verbs);
        return new(verb, input, random.Pick(s_faults), random.Next(_callCounts[verb]));
    }

    private void AssertNextWriterWorks(Writer next, string[] left)
    {
        NativeCommand.Finish(Start(next)).Succeeds();
        Assert.Equal(Sorted(Apply(next, left)), Sorted(StoredEdges()));
        Assert.Equal([StorePath], Directory.GetFileSystemEntries(_home.Root));

        byte[] bytes = File.ReadAllBytes(StorePath);
        long EndOfSlot(int offset) => BitConverter.ToInt64(bytes, offset + sizeof(long));
        Assert.Equal(
            bytes.Length,
            Math.Max(EndOfSlot(StoreFormat.EvenSlotOffset), EndOfSlot(StoreFormat.OddSlotOffset))
        );
    }

    private int CountCalls(string verb)
    {
        Restore();
        var outcome = NativeCommand.Finish(Start(new(verb, "first", Fault: "none", FaultAt: int.MaxValue))).Succeeds();

        // A writer whose calls passed the shim by would pass every round.
        Assert.Contains("call: pwrite", outcome.Messages);
        Assert.Contains("call: fsync", outcome.Messages);
        return outcome.Messages.Split('\n').Count(line => line.StartsWith("call: ", StringComparison.Ordinal));
    }

    private Process Start(Writer writer) =>
        NativeCommand.StartWithFault(Arguments(writer.Verb, writer.Input), writer.Fault, writer.FaultAt, _files);

    private string[] Arguments(string verb, string input) =>
        verb switch
        {
            "build" => [verb, _inputs[input], "-o", StorePath],
            "add" => [verb, StorePath, _inputs[input]],
            _ => [verb, StorePath],
        };

    private void Restore()
    {
        foreach (string file in Directory.GetFiles(_home.Root))
            File.Delete(file);
        File.WriteAllBytes(StorePath, _original);
    }

    private string[] StoredEdges()
    {
        using var graph = GraphData.Open(StorePath, verify: true);
        return GraphDump.Of(graph).Split(' ');
    }

    private sealed record Writer(string Verb, string Input, string Fault, int FaultAt);
}
