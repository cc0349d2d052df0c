using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands.Structure;

internal sealed class WhyCommand : ListCommand
{
    private readonly Argument<string[]> _ends;

    public WhyCommand(Terminal terminal)
        : base(
            terminal,
            "why",
            "Show why these are needed: every edge on some walk that ends at one of them, as an inverted tree.",
            "why package-lock.json lodash",
            "why package-lock.json semver@5.7.1 --exclude-label dev",
            "why graph.frx 'db/*' --glob --max-hops 2 --output dot"
        )
    {
        _ends = Takes<string[]>("NODE", "Where the walks end.", ArgumentArity.OneOrMore);
        AddListFlags(StructureQuestions.Family, takesHops: true);
    }

    protected override bool UsesWeights(ParseResult parsed) => true;

    protected override string[] Names(ParseResult parsed) => parsed.GetRequiredValue(_ends);

    protected override int Answer(ListCommandRun run)
    {
        int[] ends = [.. run.Nodes.Distinct().Where(node => !run.Session.Constraints.Avoids(node))];
        using var tree =
            run.Listing.Printer is TextPrinter ? new InvertedTree(run.Listing, run.Graph, Terminal.ShowsColour) : null;
        StructureQuestions.Why(
            run.Session,
            ends,
            tree == null ? new EdgeListPrinter(run.Listing, run.Graph).Add : tree.Add
        );
        run.StopClock(run.Session.Searcher.Visited);
        tree?.Print(ends);
        return ExitStatus.Done;
    }
}
