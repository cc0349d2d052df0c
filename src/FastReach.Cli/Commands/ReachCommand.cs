using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

internal sealed class ReachCommand : PairCommand
{
    public ReachCommand(Terminal terminal)
        : base(
            terminal,
            ReachQuestion.Instance,
            "reach",
            "Test reachability: is there a path?",
            "reach graph.frx app openssl",
            "reach graph.frx --pairs questions.tsv",
            "reach flights.frx HEL SYD --label AY --label QF --max-hops 3"
        ) => AddGraphFlags();
}
