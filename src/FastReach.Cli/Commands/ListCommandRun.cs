using System.CommandLine;
using System.Diagnostics;
using FastReach.Cli.Batches;
using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

/// <summary>A name as it was typed, and the nodes that it stands for.</summary>
internal sealed record NamedNodes(string Name, int[] Nodes);

/// <summary>One run of a <see cref="ListCommand"/>.</summary>
/// <param name="Parsed">The command line.</param>
/// <param name="Context">Has the session, with its plan.</param>
/// <param name="Named">The names of nodes on the command line.</param>
/// <param name="Listing">Takes the answer.</param>
internal sealed record ListCommandRun(
    ParseResult Parsed,
    ParallelQueryContext Context,
    NamedNodes[] Named,
    ListPrinter Listing
)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    /// <summary>Whether the names of nodes are patterns.</summary>
    public bool Glob { get; init; }

    /// <summary>The nodes of all the names.</summary>
    public int[] Nodes => [.. Named.SelectMany(name => name.Nodes)];

    public Session Session => Context.Session;

    public GraphData Graph => Session.Graph;

    public OutputBuffer Output => Listing.Output;

    /// <summary>What <c>--stats</c> reports.</summary>
    public QueryStatistics Tally { get; set; }

    /// <summary>Whether a bare number has taken the place of the listing.</summary>
    public bool HasPrintedCount { get; set; }

    public ReadOnlySpan<byte> NameOf(int node) => Graph.Nodes[node];

    /// <summary>Adds the lightest allowed edge between two nodes to a drawing.</summary>
    public void DrawEdge(int from, int to)
    {
        var edge = NamedEdge.Of(Graph, Edge.Lightest(Graph, from, to, Session.Constraints));
        Listing.Printer.PrintEdge(Output, NameOf(from), NameOf(to), edge);
        Listing.FlushIfLarge();
    }

    /// <summary>Adds every allowed edge to a drawing.</summary>
    public void DrawAllEdges() =>
        StructureQuestions.Export(Context, reduce: false, new EdgeListPrinter(Listing, Graph).Add);

    /// <summary>Notes that the answering ends here.</summary>
    public void StopClock(long visited = 0) => Tally = QueryStatistics.Since(_started, queries: 1, visited);
}
