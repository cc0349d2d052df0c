using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Reporting;

namespace FastReach.Cli.Commands.Structure;

internal sealed class ChokepointsCommand : EndsVerb
{
    public ChokepointsCommand(Terminal terminal)
        : base(
            terminal,
            "chokepoints",
            "List the nodes that every path from one node to another passes, in order.",
            "chokepoints graph.frx app openssl",
            "chokepoints graph.frx app openssl --label runtime --output tsv"
        ) => AddListFlags(StructureQuestions.Family);

    protected override int Answer(Asking asking)
    {
        int from = asking.Nodes[0];
        int to = asking.Nodes[1];
        bool exists = StructureQuestions.TryFindChokepoints(asking.Session, from, to, out var nodes);
        asking.StopClock(StructureQuestions.Visited(asking.Session));
        if (!exists)
            return NoPath(asking);

        var listing = asking.Listing;
        if (listing.Printer is TextPrinter)
        {
            listing
                .Output.Add("yes: "u8)
                .AddHarmless(asking.NameOf(from))
                .Add(" reaches "u8)
                .AddHarmless(asking.NameOf(to));
            listing.Output.Add(
                nodes.IsEmpty
                    ? ", and no other node is on every path\n"
                    : $", and every path passes {Wording.Count(nodes.Length, "other node")}\n"
            );
        }

        int before = from;
        foreach (int node in nodes)
        {
            if (listing.HasFields)
                listing.Text("node"u8, asking.NameOf(node)).EndRecord();
            else if (listing.Printer is DotPrinter)
                DotPrinter.PrintDashed(listing.Output, asking.NameOf(before), asking.NameOf(node));
            else
                listing.Output.Add("  "u8).AddHarmless(asking.NameOf(node)).Add('\n');
            listing.FlushIfLarge();
            before = node;
        }

        if (listing.Printer is DotPrinter)
            DotPrinter.PrintDashed(listing.Output, asking.NameOf(before), asking.NameOf(to));
        return ExitStatus.Done;
    }
}
