using System.Diagnostics;
using FastReach.Queries;

namespace FastReach.Measure.Support;

internal sealed record ProcessRun(double Seconds, long PeakBytes, string Output, string Messages)
{
    /// <summary>The seconds that <c>--stats</c> reported.</summary>
    public double Answering =>
        System
            .Text.Json.JsonDocument.Parse(Messages.TrimEnd().Split('\n')[^1])
            .RootElement.GetProperty("seconds")
            .GetDouble();
}

/// <summary>A scratch folder, and the programs that run in it.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Binary = "out/fastreach";

    private readonly string _root = Directory.CreateTempSubdirectory("fastreach-measure-").FullName;

    public string this[string name] => Path.Join(_root, name);

    /// <summary>Runs a program to its end, with its output in a file if one is named.</summary>
    public ProcessRun Run(string program, string[] arguments, string? into = null)
    {
        string output = into ?? this["output"];
        File.Delete(this["output"]);
        string[] shell =
        [
            "-c",
            "out=$1 peak=$2; shift 2; exec /usr/bin/time -f %M -o \"$peak\" \"$@\" >\"$out\"",
            "sh",
            output,
            this["peak"],
            program,
            .. arguments,
        ];
        long started = Stopwatch.GetTimestamp();
        using var process = Process.Start(new ProcessStartInfo("sh", shell) { RedirectStandardError = true })!;
        string messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return process.ExitCode == 0
            ? new(
                seconds,
                1024 * long.Parse(File.ReadAllText(this["peak"])),
                into == null ? File.ReadAllText(output) : "",
                messages
            )
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {messages}");
    }

    /// <summary>The quickest of several runs, with the output thrown away.</summary>
    public ProcessRun Best(string program, string[] arguments, int runs = 3) =>
        Enumerable.Range(0, runs).Select(_ => Run(program, arguments, "/dev/null")).MinBy(run => run.Seconds)!;

    public string WriteLines(string name, IEnumerable<string> lines)
    {
        using var writer = new StreamWriter(this[name], false, System.Text.Encoding.ASCII, 1 << 20);
        foreach (string line in lines)
            writer.WriteLine(line);
        return this[name];
    }

    public string WritePaths(string name, IEnumerable<int[]> paths) =>
        WriteLines(name, paths.Select(path => string.Join('\t', path.Select(node => $"n{node}"))));

    public string WriteEdges(string name, IEnumerable<Arc> arcs) =>
        WriteLines(name, arcs.Select(arc => $"n{arc.From}\tn{arc.To}"));

    public string WriteWeighted(string name, IEnumerable<Arc> arcs) =>
        WriteLines(name, arcs.Select(arc => $"{arc.From}\t{arc.To}\t{arc.Weight}"));

    public string WriteLabelled(string name, IEnumerable<Arc> arcs) =>
        WriteLines(name, arcs.Select(arc => $"n{arc.From}\tn{arc.To}\tl{arc.Label}").Prepend("source\ttarget\tlabel"));

    public string WritePairs(Engine engine, NodePair[] pairs) =>
        WriteLines(
            "pairs.tsv",
            pairs.Select(pair => $"{engine.Graph.Nodes.Text(pair.From)}\t{engine.Graph.Nodes.Text(pair.To)}")
        );

    /// <summary>Builds a store with the published binary and opens it.</summary>
    public Engine Build(string input, params string[] options)
    {
        Run(Binary, ["build", input, "-o", this["graph.frx"], .. options]);
        return Engine.Open(this["graph.frx"], verify: true);
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
