using System.CommandLine;
using FastReach.Cli.Batches;
using FastReach.Cli.Commands;
using FastReach.Cli.Output;
using FastReach.Kernels;

namespace FastReach.Cli.Flags;

/// <summary>The options of every question: how to print, on how many threads, and whether to report figures.</summary>
internal sealed class AnswerFlags
{
    private readonly OutputFlag _output;

    private readonly Option<bool> _stats;

    public AnswerFlags(CommandBase command, string defaultOutput = "text, and tsv for --pairs")
    {
        _output = new(command, $"Default: {defaultOutput}.");
        ThreadsFlag.AddTo(command);
        _stats = command.Switch(
            "--stats",
            "End with a line of JSON on standard error: queries, seconds, nodes visited."
        );
    }

    public Printer Printer(ParseResult parsed, Terminal terminal, bool batch) =>
        _output.Printer(parsed, terminal, batch ? "tsv" : "text");

    public void Report(ParseResult parsed, Terminal terminal, QueryStatistics tally, string algorithm, int threads)
    {
        if (!parsed.GetValue(_stats))
            return;
        string[] fields =
        [
            $"\"queries\":{tally.Queries}",
            $"\"seconds\":{tally.Seconds:0.0########}",
            $"\"visited\":{tally.Visited}",
            $"\"algorithm\":\"{algorithm}\"",
            $"\"kernel\":\"{Simd.NameOf(Simd.Active)}\"",
            $"\"threads\":{threads}",
        ];
        terminal.SayExactly("{" + string.Join(',', fields) + "}");
    }
}
