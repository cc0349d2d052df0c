using FastReach.Cli.Output;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Reporting;

namespace FastReach.Cli.Commands.Structure;

internal sealed class ChokepointsCommand : TwoNodeCommand
{
    public ChokepointsCommand(Terminal terminal)
        : base(
            terminal,
            "chokepoints",
            "List the dominators: the nodes that every path from one node to another passes, in order.",
            "chokepoints graph.frx app openssl",
            "chokepoints graph.frx app openssl --label runtime --output tsv"
        ) => AddListFlags(StructureQuestions.Family);

    protected override int Answer(ListCommandRun run)
    {
        int from = QueryNames.OneOf(run.Graph, run.Named[0].Name, run.Named[0].Nodes);
        int to = QueryNames.OneOf(run.Graph, run.Named[1].Name, run.Named[1].Nodes);
        bool exists = StructureQuestions.TryFindChokepoints(run.Session, from, to, out var nodes);
        run.StopClock(StructureQuestions.Visited(run.Session));
        if (!exists)
            return NoPath(run);

        var listing = run.Listing;
        if (listing.Printer is TextPrinter)
        {
            listing.Output.Add("yes: "u8).AddHarmless(run.NameOf(from)).Add(" reaches "u8).AddHarmless(run.NameOf(to));
            listing.Output.Add(
                nodes.IsEmpty
                    ? ", and no other node is on every path\n"
                    : $", and every path passes {MessageText.Count(nodes.Length, "other node")}\n"
            );
        }

        int before = from;
        foreach (int node in nodes)
        {
            if (listing.HasFields)
                listing.Text("node"u8, run.NameOf(node)).EndRecord();
            else if (listing.Printer is DotPrinter)
                DotPrinter.PrintDashed(listing.Output, run.NameOf(before), run.NameOf(node));
            else
                listing.Output.Add("  "u8).AddHarmless(run.NameOf(node)).Add('\n');
            listing.FlushIfLarge();
            before = node;
        }

        if (listing.Printer is DotPrinter)
            DotPrinter.PrintDashed(listing.Output, run.NameOf(before), run.NameOf(to));
        return ExitStatus.Done;
    }
}
