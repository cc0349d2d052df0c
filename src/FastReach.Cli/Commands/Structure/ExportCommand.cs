using System.CommandLine;
using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Cli.Output;
using FastReach.Queries.Questions;
using FastReach.Views;

namespace FastReach.Cli.Commands.Structure;

internal sealed class ExportCommand : ListCommand
{
    private readonly Option<bool> _paths;
    private readonly Option<bool> _reduce;

    public ExportCommand(Terminal terminal)
        : base(
            terminal,
            "export",
            "Write the edges, or their transitive reduction, in a table that `build` reads back.",
            "export graph.frx > edges.tsv",
            "export graph.frx --reduce --output dot",
            "export clicks.frx --paths > visits.tsv"
        )
    {
        _paths = Switch("--paths", "Write the stored paths instead, as visits.");
        _reduce = Switch(
            "--reduce",
            "Write the transitive reduction: leave out each edge between components that other edges imply."
        );
        AddListFlags(StructureQuestions.Family, isTable: true);
    }

    protected override bool UsesWeights(ParseResult parsed) => !parsed.GetValue(_paths);

    protected override bool UsesThreads(ParseResult parsed) => parsed.GetValue(_reduce);

    protected override void Check(ParseResult parsed)
    {
        if (parsed.GetValue(_paths) && parsed.GetValue(_reduce))
            throw Misuse(parsed, "--reduce leaves out edges, and --paths writes none. Give one of them.");
    }

    protected override int Answer(ListCommandRun run)
    {
        if (run.Parsed.GetValue(_paths))
            ListPaths(run);
        else
            ListEdges(run, run.Parsed.GetValue(_reduce));
        run.StopClock();
        return ExitStatus.Done;
    }

    private static void ListEdges(ListCommandRun run, bool reduce)
    {
        using var arena = new Arena();
        var edges = new EdgeListPrinter(run.Listing, run.Graph);
        var hasEdge = arena.New<bool>(run.Graph.NodeCount);
        void Add(Edge edge)
        {
            hasEdge[edge.From] = true;
            hasEdge[edge.To] = true;
            edges.Add(edge);
        }

        StructureQuestions.Export(run.Context, reduce, Add);
        for (int node = 0; node < hasEdge.Length; node++)
        {
            if (!hasEdge[node] && !run.Session.Constraints.Avoids(node))
                edges.AddLone(node);
        }
    }

    private void ListPaths(ListCommandRun run)
    {
        if (run.Graph.HasLooseEdges)
            Terminal.Say("edges that are on no stored path are left out; `export` without --paths lists every edge");
        using var arena = new Arena();
        var names = new DistinctNames(arena);
        run.Listing.ReadsBack = true;
        if (run.Listing.Printer is TsvPrinter)
            run.Output.Add("path\tnode\torder\tlabel\n"u8);
        foreach (var stretch in StructureQuestions.ExportPaths(run.Context))
            ListStretch(run, stretch, names.Claim(run.Graph.Paths.Name(stretch.Path)));
    }

    private static void ListStretch(ListCommandRun run, StoredPathRange stretch, ReadOnlySpan<byte> name)
    {
        var listing = run.Listing;
        var (path, start, end) = stretch;
        if (listing.Printer is TextPrinter)
            listing.Output.AddHarmless(name).Add(": "u8);
        for (int position = start; position < end; position++)
        {
            var node = run.NameOf(run.Graph.Paths[path][position]);
            var leg = position == start ? default : NamedEdge.Of(run.Graph, Edge.Step(run.Graph, path, position));
            if (listing.HasFields)
            {
                listing.Text("path"u8, name).Text("node"u8, node).Number("order"u8, position - start + 1);
                if (listing.Printer is TsvPrinter || !leg.Label.IsEmpty)
                    listing.Text("label"u8, leg.Label);
                listing.EndRecord();
            }
            else if (listing.Printer is TextPrinter)
            {
                listing.Output.Add(position == start ? default : " -> "u8).AddHarmless(node);
            }
            else if (position == start)
            {
                DotPrinter.PrintNode(listing.Output, node);
            }
            else
            {
                listing.Printer.PrintEdge(listing.Output, run.NameOf(run.Graph.Paths[path][position - 1]), node, leg);
            }

            listing.FlushIfLarge();
        }

        if (listing.Printer is TextPrinter)
            listing.Output.Add('\n');
    }

    /// <summary>Visits with one name are one path, so paths that share a name get a number after it.</summary>
    private sealed class DistinctNames(Arena arena)
    {
        private readonly NameBuilder _taken = new(arena);

        /// <summary>For each name that is taken, the last number that was tried after it.</summary>
        private readonly NativeList<int> _lastNumbers = new(arena);

        public byte[] Claim(string wanted)
        {
            byte[] name = Encoding.UTF8.GetBytes(wanted);
            int first = _taken.Find(name);
            while (_taken.Find(name) != NameTable.Missing)
            {
                _lastNumbers[first]++;
                name = Encoding.UTF8.GetBytes($"{wanted} ({_lastNumbers[first]})");
            }

            _taken.Intern(name);
            _lastNumbers.Add(1);
            return name;
        }
    }
}
