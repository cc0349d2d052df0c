using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

/// <summary><c>descendants</c> and <c>ancestors</c>.</summary>
internal sealed class DescendantsCommand : ListCommand
{
    private readonly bool _forward;
    private readonly Argument<string[]> _starts;
    private readonly Option<bool> _count;
    private readonly Option<double?> _maxCost;

    public DescendantsCommand(Terminal terminal, string name, bool forward)
        : base(
            terminal,
            name,
            $"List every node that {(forward ? "these reach" : "reaches these")} (transitive closure), with its hops.",
            $"{name} graph.frx openssl",
            $"{name} graph.frx openssl zlib --max-hops 2 --count",
            $"{name} roads.frx depot --max-cost 900"
        )
    {
        _forward = forward;
        _starts = Takes<string[]>("NODE", "Where to start.", ArgumentArity.OneOrMore);
        _count = Switch("--count", "Print only their number.");
        _maxCost = Flag<double?>(
            "--max-cost",
            "COST",
            "An isochrone: only the nodes within this cost, cheapest first, with their costs."
        );
        AddListFlags(DescendantsQuestion.Family, takesHops: true);
    }

    protected override bool UsesWeights(ParseResult parsed) => parsed.GetValue(_maxCost) != null;

    protected override string[] Names(ParseResult parsed) => parsed.GetRequiredValue(_starts);

    protected override int Answer(ListCommandRun run)
    {
        run.HasPrintedCount = run.Parsed.GetValue(_count);
        int count = run.Parsed.GetValue(_maxCost) is { } maxCost ? ListByCost(run, maxCost) : ListByHops(run);
        if (run.HasPrintedCount)
            Terminal.Write($"{count}\n");
        return ExitStatus.Done;
    }

    private int ListByHops(ListCommandRun run)
    {
        var reached = DescendantsQuestion.Ask(run.Session, run.Nodes, _forward);
        run.StopClock(run.Session.Searcher.Visited);
        if (!run.HasPrintedCount)
            reached.ForEach((found, neighbour) => Print(run, new(found.Node, found.Hops), neighbour, isCost: false));
        return reached.Count;
    }

    private int ListByCost(ListCommandRun run, double maxCost)
    {
        var search = DescendantsQuestion.AskWithin(run.Session, run.Nodes, _forward, maxCost);
        run.StopClock(search.Expanded);
        if (run.HasPrintedCount)
            return search.Found.Count;
        foreach (var found in search.Found.Items)
            Print(run, found, search.ParentOf(found.Node), isCost: true);
        return search.Found.Count;
    }

    /// <summary>
    /// Prints a node with its cost or hops. A drawing shows the edge from the neighbour by which it was found.
    /// </summary>
    private void Print(ListCommandRun run, NodeCost found, int neighbour, bool isCost)
    {
        var listing = run.Listing;
        var name = run.NameOf(found.Node);
        if (listing.HasFields)
        {
            listing.Text("node"u8, name).Number(isCost ? "cost"u8 : "hops"u8, found.Cost).EndRecord();
        }
        else if (listing.Printer is DotPrinter)
        {
            run.DrawEdge(_forward ? neighbour : found.Node, _forward ? found.Node : neighbour);
        }
        else if (isCost)
        {
            listing.Output.AddHarmless(name).Add("  (cost "u8).AddNumber(found.Cost).Add(")\n"u8);
        }
        else
        {
            listing.Output.AddHarmless(name).Add("  ("u8).AddNumber(found.Cost);
            listing.Output.Add(found.Cost == 1 ? " hop)\n"u8 : " hops)\n"u8);
        }

        listing.FlushIfLarge();
    }
}
