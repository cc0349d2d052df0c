using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Reporting;

namespace FastReach.Cli.Commands.Structure;

internal sealed class ImpactCommand : ListCommand
{
    public ImpactCommand(Terminal terminal)
        : base(
            terminal,
            "impact",
            "Count the transitive closure: for every node, the others that it reaches and that reach it.",
            "impact graph.frx | head",
            "impact graph.frx --label runtime --output tsv"
        ) => AddListFlags(StructureQuestions.Family);

    protected override bool UsesThreads(ParseResult parsed) => true;

    protected override int Answer(ListCommandRun run)
    {
        using var subgraph = StructureQuestions.SubgraphOf(run.Context);
        var nodes = StructureQuestions.ImpactOf(subgraph, run.Context).Span;
        run.StopClock();
        var listing = run.Listing;
        if (listing.Printer is TextPrinter)
        {
            // A reader wants the widest first, and in a graph of dependencies those are what most others reach.
            nodes.Sort(
                static (a, b) => (b.Ancestors, b.Descendants, a.Node).CompareTo((a.Ancestors, a.Descendants, b.Node))
            );
            listing.Output.Add("descendants    ancestors  node\n"u8);
        }

        foreach (var (node, descendants, ancestors) in nodes)
        {
            var name = run.NameOf(node);
            if (listing.HasFields)
                listing
                    .Text("node"u8, name)
                    .Number("descendants"u8, descendants)
                    .Number("ancestors"u8, ancestors)
                    .EndRecord();
            else if (listing.Printer is DotPrinter)
                DotPrinter.PrintNode(listing.Output, name, $"reaches {descendants}, reached by {ancestors}");
            else
                listing
                    .Output.Add($"{MessageText.Number(descendants), 11}  {MessageText.Number(ancestors), 11}  ")
                    .AddHarmless(name)
                    .Add('\n');
            listing.FlushIfLarge();
        }

        if (listing.Printer is DotPrinter)
            run.DrawAllEdges();
        return ExitStatus.Done;
    }
}
