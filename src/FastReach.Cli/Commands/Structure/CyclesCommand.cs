using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Reporting;
using FastReach.Structure;

namespace FastReach.Cli.Commands.Structure;

internal sealed class CyclesCommand : ListVerb
{
    /// <summary>In <c>text</c>, a list of nodes goes on to a new line past this many bytes.</summary>
    private const int LineBytes = 100;

    public CyclesCommand(Terminal terminal)
        : base(
            terminal,
            "cycles",
            "List each group of nodes that reach each other, largest first, with a cycle in it.",
            "cycles graph.frx",
            "cycles graph.frx --label runtime --output json"
        ) => AddListFlags(StructureQuestions.Family);

    protected override int Answer(Asking asking)
    {
        using var subgraph = StructureQuestions.SubgraphOf(asking.Crew);
        var cycles = new Cycles(subgraph);
        asking.StopClock();
        var listing = asking.Listing;
        for (int group = 0; group < cycles.Count; group++)
        {
            switch (listing.Printer)
            {
                case TsvPrinter:
                    AddList(asking, "nodes"u8, cycles.NodesOf(group)).EndRecord();
                    break;
                case JsonPrinter:
                    AddList(asking, "nodes"u8, cycles.NodesOf(group));
                    AddList(asking, "cycle"u8, cycles.CycleOf(group)).EndRecord();
                    break;
                case DotPrinter:
                    Draw(asking, cycles.CycleOf(group));
                    break;
                default:
                    Describe(asking, cycles.NodesOf(group), cycles.CycleOf(group));
                    break;
            }
        }

        if (cycles.Count == 0 && listing.Printer is TextPrinter)
            listing.Output.Add("no cycle\n"u8);
        return cycles.Count > 0 ? ExitStatus.Done : ExitStatus.No;
    }

    private static Listing AddList(Asking asking, ReadOnlySpan<byte> key, ReadOnlySpan<int> nodes)
    {
        asking.Listing.OpenList(key);
        foreach (int node in nodes)
            asking.Listing.Text(key: default, asking.NameOf(node)).FlushIfLarge();
        return asking.Listing.CloseList();
    }

    private static void Draw(Asking asking, ReadOnlySpan<int> cycle)
    {
        for (int i = 0; i < cycle.Length; i++)
            asking.DrawEdge(cycle[i], cycle[(i + 1) % cycle.Length]);
    }

    private static void Describe(Asking asking, ReadOnlySpan<int> nodes, ReadOnlySpan<int> cycle)
    {
        asking.Output.Add(
            nodes.Length == 1 ? "1 node leads to itself\n" : $"{Wording.Number(nodes.Length)} nodes reach each other\n"
        );
        AddWrapped(asking, "  cycle: "u8, [.. cycle, cycle[0]], " ->"u8);
        if (nodes.Length > cycle.Length)
            AddWrapped(asking, "  nodes: "u8, nodes, ","u8);
    }

    private static void AddWrapped(
        Asking asking,
        ReadOnlySpan<byte> heading,
        ReadOnlySpan<int> nodes,
        ReadOnlySpan<byte> joint
    )
    {
        var output = asking.Output.Add(heading);
        int used = 0;
        foreach (int node in nodes)
        {
            var name = asking.NameOf(node);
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
            asking.Listing.FlushIfLarge();
        }

        output.Add('\n');
    }
}
