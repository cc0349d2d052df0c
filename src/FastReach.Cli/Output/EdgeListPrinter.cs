using FastReach.Graphs;
using FastReach.Queries.Questions;
using FastReach.Views;

namespace FastReach.Cli.Output;

/// <summary>Lists edges. As <c>tsv</c> they are an input that gives the same graph.</summary>
internal sealed class EdgeListPrinter
{
    private readonly ListPrinter _listing;
    private readonly GraphData _graph;
    private readonly NameTable _names;

    public EdgeListPrinter(ListPrinter listing, GraphData graph)
    {
        _listing = listing;
        _graph = graph;
        _names = graph.Nodes;
        listing.ReadsBack = true;
        if (listing.Printer is TsvPrinter)
            listing.Output.Add("source\ttarget\tweight\tlabel\n"u8);
    }

    public void Add(Edge edge)
    {
        var from = _names[edge.From];
        var to = _names[edge.To];
        var named = NamedEdge.Of(_graph, edge);
        switch (_listing.Printer)
        {
            case TsvPrinter:
                _listing
                    .Text(default, from)
                    .Text(default, to)
                    .Number(default, named.Weight)
                    .Text(default, named.Label)
                    .EndRecord();
                return;
            case TextPrinter:
                TextPrinter
                    .AddDetails(_listing.Output.AddHarmless(from).Add(" -> "u8).AddHarmless(to), named)
                    .Add('\n');
                break;
            default:
                _listing.Printer.PrintEdge(_listing.Output, from, to, named);
                break;
        }

        _listing.FlushIfLarge();
    }

    /// <summary>
    /// Lists a node that has no edge. In <c>json</c> every object is an edge, so it is left out there.
    /// </summary>
    public void AddLone(int node)
    {
        switch (_listing.Printer)
        {
            case TsvPrinter:
                _listing
                    .Text(default, _names[node])
                    .Text(default, default)
                    .Text(default, default)
                    .Text(default, default)
                    .EndRecord();
                break;
            case TextPrinter:
                _listing.Output.AddHarmless(_names[node]).Add('\n');
                break;
            case DotPrinter:
                DotPrinter.PrintNode(_listing.Output, _names[node]);
                break;
        }

        _listing.FlushIfLarge();
    }
}
