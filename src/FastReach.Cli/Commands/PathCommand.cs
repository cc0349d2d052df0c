using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries;

namespace FastReach.Cli.Commands;

internal sealed class PathCommand : PairVerb
{
    private readonly Option<bool> _fewestTransfers;

    public PathCommand(Terminal terminal)
        : base(
            terminal,
            Algorithms.Reach,
            "path",
            "Show a path; by default one with the fewest hops.",
            "path graph.frx app openssl",
            "path graph.frx app openssl --avoid curl --output dot",
            "path clicks.frx --pairs questions.tsv --algorithm pfsh --stats"
        )
    {
        _fewestTransfers = Flag<bool>("--fewest-transfers", null, "Find a path that changes stored path least often.");
        AddGraphFlags();
    }

    protected override Question Ask(ParseResult parsed) =>
        parsed.GetValue(_fewestTransfers) ? Question.Transfers : Question.Path;
}
