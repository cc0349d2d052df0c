using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands.Structure;

internal sealed class BetweenCommand : TwoNodeCommand
{
    public BetweenCommand(Terminal terminal)
        : base(
            terminal,
            "between",
            "List every edge on some walk from one node to another.",
            "between graph.frx app openssl",
            "between graph.frx app openssl --max-hops 4 --output dot"
        ) => AddListFlags(StructureQuestions.Family, takesHops: true);

    protected override bool UsesWeights(ParseResult parsed) => true;

    protected override int Answer(ListCommandRun run)
    {
        var edges = new EdgeListPrinter(run.Listing, run.Graph);
        bool exists = StructureQuestions.Between(run.Session, new(run.Named[0].Nodes, run.Named[1].Nodes), edges.Add);
        run.StopClock(StructureQuestions.Visited(run.Session));
        return exists ? ExitStatus.Done : NoPath(run);
    }
}
