using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

/// <summary><c>descendants</c> and <c>ancestors</c>.</summary>
internal sealed class SpreadCommand : ListVerb
{
    private readonly bool _forward;
    private readonly Argument<string[]> _starts;
    private readonly Option<bool> _count;
    private readonly Option<double?> _maxCost;

    public SpreadCommand(Terminal terminal, string name, bool forward)
        : base(
            terminal,
            name,
            $"List every node that {(forward ? "any of these reaches" : "reaches any of these")}, with its hops.",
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
            "Only those within this cost, cheapest first, with their costs."
        );
        AddListFlags(SpreadQuestion.Family, takesHops: true);
    }

    protected override bool UsesWeights(ParseResult parsed) => parsed.GetValue(_maxCost) != null;

    protected override string[] NamedNodes(ParseResult parsed) => parsed.GetRequiredValue(_starts);

    protected override int Answer(Asking asking)
    {
        asking.HasPrintedCount = asking.Parsed.GetValue(_count);
        int count = asking.Parsed.GetValue(_maxCost) is { } maxCost ? ListByCost(asking, maxCost) : ListByHops(asking);
        if (asking.HasPrintedCount)
            Terminal.Write($"{count}\n");
        return ExitStatus.Done;
    }

    private int ListByHops(Asking asking)
    {
        var spread = SpreadQuestion.Ask(asking.Session, asking.Nodes, _forward);
        asking.StopClock(asking.Session.Searcher.Visited);
        if (!asking.HasPrintedCount)
            spread.ForEach((found, neighbour) => Print(asking, new(found.Node, found.Hops), neighbour, isCost: false));
        return spread.Count;
    }

    private int ListByCost(Asking asking, double maxCost)
    {
        var search = SpreadQuestion.AskWithin(asking.Session, asking.Nodes, _forward, maxCost);
        asking.StopClock(search.Expanded);
        if (asking.HasPrintedCount)
            return search.Found.Count;
        foreach (var found in search.Found.Items)
            Print(asking, found, search.ParentOf(found.Node), isCost: true);
        return search.Found.Count;
    }

    /// <summary>
    /// Prints a node with its cost or hops. A drawing shows the edge from the neighbour by which it was found.
    /// </summary>
    private void Print(Asking asking, NodeCost found, int neighbour, bool isCost)
    {
        var listing = asking.Listing;
        var name = asking.NameOf(found.Node);
        if (listing.HasFields)
        {
            listing.Text("node"u8, name).Number(isCost ? "cost"u8 : "hops"u8, found.Cost).EndRecord();
        }
        else if (listing.Printer is DotPrinter)
        {
            asking.DrawEdge(_forward ? neighbour : found.Node, _forward ? found.Node : neighbour);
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
