using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries;

namespace FastReach.Cli.Commands;

internal sealed class ShortestCommand : PairVerb
{
    private readonly Option<bool> _costOnly;

    public ShortestCommand(Terminal terminal)
        : base(
            terminal,
            Algorithms.Shortest,
            "shortest",
            "Show a path of least weight, and its cost.",
            "shortest roads.frx 17 4711",
            "shortest roads.frx --pairs trips.tsv --cost-only",
            "shortest flights.frx HEL SYD --max-hops 2 --avoid DXB"
        )
    {
        _costOnly = Flag<bool>("--cost-only", null, "Leave the path out.");
        AddGraphFlags();
    }

    protected override Question Ask(ParseResult parsed) =>
        parsed.GetValue(_costOnly) ? Question.Cost : Question.Shortest;
}
