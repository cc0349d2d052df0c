using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

internal sealed class ShortestCommand : PairCommand
{
    private readonly Option<bool> _costOnly;

    public ShortestCommand(Terminal terminal)
        : base(
            terminal,
            RouteQuestion.Shortest,
            "shortest",
            "Show a shortest path by weight, and its cost.",
            "shortest roads.frx 17 4711",
            "shortest roads.frx 17 4711 --top 3",
            "shortest roads.frx --pairs trips.tsv --cost-only",
            "shortest flights.frx HEL SYD --max-hops 2 --avoid DXB"
        )
    {
        _costOnly = Switch("--cost-only", "Leave the path out.");
        AddGraphFlags();
    }

    protected override PairQuestion Question(ParseResult parsed) =>
        parsed.GetValue(_costOnly) ? CostQuestion.Instance : RouteQuestion.Shortest;
}
