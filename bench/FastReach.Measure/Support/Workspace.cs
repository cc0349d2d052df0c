using System.Diagnostics;
using System.Text;
using FastReach.Queries;

namespace FastReach.Measure.Support;

/// <summary>A scratch folder, and the programs that run in it.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Binary = "out/fastreach";

    /// <summary>Takes a file for the output, a file for the peak memory in KiB, and then a command to run.</summary>
    private const string Script = "out=$1 peak=$2; shift 2; exec /usr/bin/time -f %M -o \"$peak\" \"$@\" >\"$out\"";

    /// <summary>The exit status of <c>timeout</c> when it has stopped its command.</summary>
    private const int TimedOut = 124;

    private readonly string _root = Directory.CreateTempSubdirectory("fastreach-measure-").FullName;

    /// <summary>Where <see cref="Build"/> writes.</summary>
    public string Store => this["graph.frx"];

    public string this[string name] => Path.Join(_root, name);

    /// <summary>
    /// Runs a program to its end, with its output in a file if one is named, and its input from a writer if one is
    /// given.
    /// </summary>
    public ProcessRun Run(string program, string[] arguments, string? into = null, Action<Stream>? feed = null)
    {
        string output = into ?? this["output"];
        File.Delete(this["output"]);
        string[] shell = ["-c", Script, "sh", output, this["peak"], program, .. arguments];
        long started = Stopwatch.GetTimestamp();
        var start = new ProcessStartInfo("sh", shell)
        {
            RedirectStandardError = true,
            RedirectStandardInput = feed != null,
        };
        using var process = Process.Start(start)!;
        if (feed != null)
        {
            using var input = process.StandardInput.BaseStream;
            feed(input);
        }
        string messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (process.ExitCode == TimedOut)
            throw new TimeoutException();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {messages}");
        long peakBytes = 1024 * long.Parse(File.ReadAllText(this["peak"]));
        string printed = into == null ? File.ReadAllText(output) : "";
        return new(seconds, peakBytes, printed, messages);
    }

    /// <summary>The quickest of several runs, with the output thrown away.</summary>
    public ProcessRun Best(string program, string[] arguments, int runs = 3) =>
        Enumerable.Range(0, runs).Select(_ => Run(program, arguments, "/dev/null")).MinBy(run => run.Seconds)!;

    /// <summary>
    /// The quickest run of each of two sides. They take turns, so that a slow spell of the machine does not fall on
    /// one of them alone.
    /// </summary>
    public static (ProcessRun First, ProcessRun Second) InTurns(
        int turns,
        Func<ProcessRun> first,
        Func<ProcessRun> second
    )
    {
        var runs = Enumerable.Range(0, turns).Select(_ => (First: first(), Second: second())).ToList();
        return (
            runs.Select(run => run.First).MinBy(run => run.Seconds)!,
            runs.Select(run => run.Second).MinBy(run => run.Seconds)!
        );
    }

    /// <summary>
    /// The quickest of several builds, none of which waits for the disk to take or free some earlier file.
    /// </summary>
    public ProcessRun BestBuild(string input, string store, int runs, params string[] options)
    {
        ProcessRun BuildAnew(int run)
        {
            File.Delete(store);
            Run("sync", []);
            return Run(Binary, ["build", input, "-o", store, .. options]);
        }

        return Enumerable.Range(0, runs).Select(BuildAnew).MinBy(run => run.Seconds)!;
    }

    public string WriteLines(string name, IEnumerable<string> lines)
    {
        using var writer = new StreamWriter(this[name], append: false, Encoding.ASCII, bufferSize: 1 << 20);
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

    public string WritePairs(Engine engine, NodePair[] pairs)
    {
        var names = engine.Graph.Nodes;
        return WriteLines("pairs.tsv", pairs.Select(pair => $"{names.Text(pair.From)}\t{names.Text(pair.To)}"));
    }

    /// <summary>Builds a store with the published binary and opens it.</summary>
    public Engine Build(string input, params string[] options)
    {
        Run(Binary, ["build", input, "-o", Store, .. options]);
        return Engine.Open(Store, verify: true);
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
