using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Reporting;
using FastReach.Structure;

namespace FastReach.Cli.Commands.Structure;

internal sealed class OrderCommand : ListCommand
{
    /// <summary>The most nodes of a cycle that a message names.</summary>
    private const int MostNamed = 12;

    private readonly Option<bool> _reverse;

    public OrderCommand(Terminal terminal)
        : base(
            terminal,
            "order",
            "Show a topological sort in levels: each node after all that lead to it. Exit status 1 means a cycle.",
            "order graph.frx",
            "order graph.frx --reverse --label runtime --output tsv"
        )
    {
        _reverse = Switch("--reverse", "Turn the edges around, so that dependencies come first.");
        AddListFlags(StructureQuestions.Family);
    }

    protected override int Answer(ListCommandRun run)
    {
        using var subgraph = StructureQuestions.SubgraphOf(run.Context);
        var order = TopologicalLevels.Of(subgraph, run.Parsed.GetValue(_reverse));
        var cycles = new CyclicComponents(subgraph);
        run.StopClock();
        try
        {
            List(run, order.Span);
            run.Listing.Flush();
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
                .Select(node => MessageText.Quote(run.Graph.Nodes.Text(node))),
        ];
        string rest = cycle.Length > MostNamed ? $" -> {MessageText.Number(cycle.Length - MostNamed)} more" : "";
        Terminal.Say(
            $"there is a cycle, whose nodes share a level: {string.Join(" -> ", names)}{rest} -> {names[0]}. "
                + "`fastreach cycles` lists every component that has a cycle."
        );
        return ExitStatus.No;
    }

    private static void List(ListCommandRun run, ReadOnlySpan<NodeLevel> order)
    {
        var listing = run.Listing;
        int previous = -1;
        foreach (var (node, level) in order)
        {
            if (listing.Printer is TextPrinter && level != previous)
                listing.Output.Add("level "u8).AddNumber(level).Add('\n');
            previous = level;
            if (listing.HasFields)
                listing.Text("node"u8, run.NameOf(node)).Number("level"u8, level).EndRecord();
            else if (listing.Printer is DotPrinter)
                DotPrinter.PrintNode(listing.Output, run.NameOf(node), $"level {level}");
            else
                listing.Output.Add("  "u8).AddHarmless(run.NameOf(node)).Add('\n');
            listing.FlushIfLarge();
        }

        if (listing.Printer is DotPrinter)
            run.DrawAllEdges();
    }
}
