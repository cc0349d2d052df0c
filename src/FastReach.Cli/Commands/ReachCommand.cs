using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries;

namespace FastReach.Cli.Commands;

internal sealed class ReachCommand : PairVerb
{
    public ReachCommand(Terminal terminal)
        : base(
            terminal,
            Algorithms.Reach,
            "reach",
            "Is there a path?",
            "reach graph.frx app openssl",
            "reach graph.frx --pairs questions.tsv",
            "reach flights.frx HEL SYD --label AY --label QF --max-hops 3"
        ) => AddGraphFlags();

    protected override Question Ask(ParseResult parsed) => Question.Reach;
}
