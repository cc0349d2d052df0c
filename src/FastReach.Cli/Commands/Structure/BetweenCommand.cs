using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands.Structure;

internal sealed class BetweenCommand : EndsVerb
{
    public BetweenCommand(Terminal terminal)
        : base(
            terminal,
            "between",
            "List every edge on some way from one node to another.",
            "between graph.frx app openssl",
            "between graph.frx app openssl --max-hops 4 --output dot"
        ) => AddListFlags(StructureQuestions.Family, takesHops: true);

    protected override bool UsesWeights(ParseResult parsed) => true;

    protected override int Answer(Asking asking)
    {
        var edges = new EdgeListing(asking.Listing, asking.Graph);
        bool exists = StructureQuestions.Between(asking.Session, asking.Nodes[0], asking.Nodes[1], edges.Add);
        asking.StopClock(StructureQuestions.Visited(asking.Session));
        return exists ? ExitStatus.Done : NoPath(asking);
    }
}
