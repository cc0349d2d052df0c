using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Cli.Output;
using FastReach.Kernels;
using FastReach.Queries;

namespace FastReach.Cli.Flags;

/// <summary>The options that every question takes: how to print, on how many threads, and whether to report figures.</summary>
internal sealed class AnswerFlags(Verb verb)
{
    private readonly OutputFlag _output = new(verb, "Default: text, and tsv for --pairs.");
    private readonly Option<int?> _threads = verb.Flag<int?>(
        "--threads",
        "N",
        "The number of threads. Default: all cores."
    );
    private readonly Option<bool> _stats = verb.Flag<bool>(
        "--stats",
        null,
        "End with a line of JSON on standard error: queries, seconds, nodes visited."
    );

    public Printer Printer(ParseResult parsed, Terminal terminal, bool batch) =>
        _output.Printer(parsed, terminal, batch ? "tsv" : "text");

    public int Threads(ParseResult parsed) =>
        (parsed.GetValue(_threads) ?? Environment.ProcessorCount) is > 0 and var threads
            ? Math.Min(threads, Workers.MostThreads)
            : throw Verb.Misuse(parsed, "--threads takes 1 or more.");

    public void Report(ParseResult parsed, Terminal terminal, Tally tally, string algorithm, int threads)
    {
        if (parsed.GetValue(_stats))
        {
            terminal.SayExactly(
                $"{{\"queries\":{tally.Queries},\"seconds\":{tally.Seconds:0.0########},\"visited\":{tally.Visited},\"algorithm\":\"{algorithm}\","
                    + $"\"kernel\":\"{Simd.NameOf(Simd.Active)}\",\"threads\":{threads}}}"
            );
        }
    }
}

/// <summary>What some queries took. Threads work side by side, so together they take as long as the slowest.</summary>
internal readonly record struct Tally(long Queries, double Seconds, long Visited)
{
    public Tally Beside(Tally other) =>
        new(Queries + other.Queries, Math.Max(Seconds, other.Seconds), Visited + other.Visited);

    public Tally Then(Tally other) => new(Queries + other.Queries, Seconds + other.Seconds, Visited + other.Visited);
}
