using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

internal sealed class PathCommand : PairCommand
{
    private readonly Option<bool> _fewestTransfers;

    public PathCommand(Terminal terminal)
        : base(
            terminal,
            RouteQuestion.Path,
            "path",
            "Show a path; by default one with the fewest hops (an unweighted shortest path).",
            "path graph.frx app openssl",
            "path graph.frx app openssl --top 5",
            "path graph.frx app openssl --avoid curl --output dot",
            "path clicks.frx --pairs questions.tsv --algorithm pfsh --stats"
        )
    {
        _fewestTransfers = Switch("--fewest-transfers", "Find a path that changes stored path least often.");
        AddGraphFlags();
    }

    protected override QueryOptions QueryOptions(ParseResult parsed) =>
        base.QueryOptions(parsed) with
        {
            FewestTransfers = parsed.GetValue(_fewestTransfers),
        };
}
