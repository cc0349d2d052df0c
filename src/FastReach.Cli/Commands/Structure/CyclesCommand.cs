using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Reporting;
using FastReach.Structure;

namespace FastReach.Cli.Commands.Structure;

internal sealed class CyclesCommand : ListCommand
{
    /// <summary>In <c>text</c>, a list of nodes goes on to a new line past this many bytes.</summary>
    private const int LineBytes = 100;

    public CyclesCommand(Terminal terminal)
        : base(
            terminal,
            "cycles",
            "List the strongly connected components (nodes that all reach each other) with a cycle, largest first.",
            "cycles graph.frx",
            "cycles graph.frx --label runtime --output json"
        ) => AddListFlags(StructureQuestions.Family);

    protected override int Answer(ListCommandRun run)
    {
        using var subgraph = StructureQuestions.SubgraphOf(run.Context);
        var cycles = new CyclicComponents(subgraph);
        run.StopClock();
        var listing = run.Listing;
        for (int component = 0; component < cycles.Count; component++)
        {
            switch (listing.Printer)
            {
                case TsvPrinter:
                    AddList(run, "nodes"u8, cycles.NodesOf(component)).EndRecord();
                    break;
                case JsonPrinter:
                    AddList(run, "nodes"u8, cycles.NodesOf(component));
                    AddList(run, "cycle"u8, cycles.CycleOf(component)).EndRecord();
                    break;
                case DotPrinter:
                    Draw(run, cycles.CycleOf(component));
                    break;
                default:
                    Describe(run, cycles.NodesOf(component), cycles.CycleOf(component));
                    break;
            }
        }

        if (cycles.Count == 0 && listing.Printer is TextPrinter)
            listing.Output.Add("no cycle\n"u8);
        return cycles.Count > 0 ? ExitStatus.Done : ExitStatus.No;
    }

    private static ListPrinter AddList(ListCommandRun run, ReadOnlySpan<byte> key, ReadOnlySpan<int> nodes)
    {
        run.Listing.OpenList(key);
        foreach (int node in nodes)
            run.Listing.Text(key: default, run.NameOf(node)).FlushIfLarge();
        return run.Listing.CloseList();
    }

    private static void Draw(ListCommandRun run, ReadOnlySpan<int> cycle)
    {
        for (int i = 0; i < cycle.Length; i++)
            run.DrawEdge(cycle[i], cycle[(i + 1) % cycle.Length]);
    }

    private static void Describe(ListCommandRun run, ReadOnlySpan<int> nodes, ReadOnlySpan<int> cycle)
    {
        run.Output.Add(
            nodes.Length == 1
                ? "1 node leads to itself\n"
                : $"{MessageText.Number(nodes.Length)} nodes reach each other\n"
        );
        AddWrapped(run, "  cycle: "u8, [.. cycle, cycle[0]], " ->"u8);
        if (nodes.Length > cycle.Length)
            AddWrapped(run, "  nodes: "u8, nodes, ","u8);
    }

    private static void AddWrapped(
        ListCommandRun run,
        ReadOnlySpan<byte> heading,
        ReadOnlySpan<int> nodes,
        ReadOnlySpan<byte> joint
    )
    {
        var output = run.Output.Add(heading);
        int used = 0;
        foreach (int node in nodes)
        {
            var name = run.NameOf(node);
            if (used > 0 && used + name.Length > LineBytes)
            {
                output.Add(joint).Add('\n').Add(new string(' ', heading.Length));
                used = 0;
            }
            else if (used > 0)
            {
                output.Add(joint).Add(' ');
            }

            output.AddHarmless(name);
            used += name.Length + joint.Length + 1;
            run.Listing.FlushIfLarge();
        }

        output.Add('\n');
    }
}
