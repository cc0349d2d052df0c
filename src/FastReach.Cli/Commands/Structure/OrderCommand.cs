using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Reporting;
using FastReach.Structure;

namespace FastReach.Cli.Commands.Structure;

internal sealed class OrderCommand : ListVerb
{
    /// <summary>The most nodes of a cycle that a message names.</summary>
    private const int MostNamed = 12;

    private readonly Option<bool> _reverse;

    public OrderCommand(Terminal terminal)
        : base(
            terminal,
            "order",
            "List every node by level, after all that lead to it. Exit status 1 means a cycle.",
            "order graph.frx",
            "order graph.frx --reverse --label runtime --output tsv"
        )
    {
        _reverse = Switch("--reverse", "Turn the edges around, so that dependencies come first.");
        AddListFlags(StructureQuestions.Family);
    }

    protected override int Answer(Asking asking)
    {
        using var subgraph = StructureQuestions.SubgraphOf(asking.Crew);
        var order = Levels.Of(subgraph, asking.Parsed.GetValue(_reverse));
        var cycles = new Cycles(subgraph);
        asking.StopClock();
        try
        {
            List(asking, order.Span);
            asking.Listing.Flush();
        }
        catch (OutputClosedException)
        {
            // The exit status is still the answer.
        }

        if (cycles.Count == 0)
            return ExitStatus.Done;
        var cycle = cycles.CycleOf(0);
        string[] names =
        [
            .. cycle[..Math.Min(cycle.Length, MostNamed)]
                .ToArray()
                .Select(node => Wording.Quote(asking.Graph.Nodes.Text(node))),
        ];
        string rest = cycle.Length > MostNamed ? $" -> {Wording.Number(cycle.Length - MostNamed)} more" : "";
        Terminal.Say(
            $"there is a cycle, whose nodes share a level: {string.Join(" -> ", names)}{rest} -> {names[0]}. "
                + "`fastreach cycles` lists every group with one."
        );
        return ExitStatus.No;
    }

    private static void List(Asking asking, ReadOnlySpan<NodeLevel> order)
    {
        var listing = asking.Listing;
        int previous = -1;
        foreach (var (node, level) in order)
        {
            if (listing.Printer is TextPrinter && level != previous)
                listing.Output.Add("level "u8).AddNumber(level).Add('\n');
            previous = level;
            if (listing.HasFields)
                listing.Text("node"u8, asking.NameOf(node)).Number("level"u8, level).EndRecord();
            else if (listing.Printer is DotPrinter)
                DotPrinter.PrintNode(listing.Output, asking.NameOf(node), $"level {level}");
            else
                listing.Output.Add("  "u8).AddHarmless(asking.NameOf(node)).Add('\n');
            listing.FlushIfLarge();
        }

        if (listing.Printer is DotPrinter)
            asking.DrawAllEdges();
    }
}
