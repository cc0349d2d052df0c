using System.CommandLine;
using System.Diagnostics;
using System.Text;
using FastReach.Arrays;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Views;

namespace FastReach.Cli.Commands;

/// <summary><c>descendants</c> and <c>ancestors</c>.</summary>
internal sealed class SpreadCommand : GraphVerb
{
    private readonly bool _forward;
    private readonly Argument<string[]> _starts;
    private readonly Option<bool> _count;
    private readonly ConstraintFlags _constraints;
    private readonly AnswerFlags _answers;

    public SpreadCommand(Terminal terminal, string name, bool forward)
        : base(
            terminal,
            name,
            $"List every node that {(forward ? "any of these reaches" : "reaches any of these")}, with its hops.",
            $"{name} graph.frx openssl",
            $"{name} graph.frx openssl zlib --max-hops 2 --count"
        )
    {
        _forward = forward;
        _starts = Takes<string[]>("NODE", "Where to start.", ArgumentArity.OneOrMore);
        _count = Switch("--count", "Print only their number.");
        _constraints = new(this, "auto or bfs, which are the same here.");
        _answers = new(this);
        AddGraphFlags();
        SetAction(Run);
    }

    private static IEnumerable<string> ExplainUnknown(GraphData graph, string[] names)
    {
        var unknown = names.Where(name => graph.Nodes.Find(name) == NameTable.Missing).Take(Results.MostExplained);
        return unknown.Select(name => Ids.Explain(graph, Encoding.UTF8.GetBytes(name), NameKind.Node));
    }

    private int Run(ParseResult parsed)
    {
        // One thread searches, but a bad --threads is refused here as it is everywhere.
        _answers.Threads(parsed);
        using var engine = Open(parsed, worthIndexing: false);
        var (plan, problems, _) = PlanReading.Of(engine.Graph, SpreadQuestion.Family, _constraints.Read(parsed));
        string[] names = parsed.GetRequiredValue(_starts);
        problems.AddRange(ExplainUnknown(engine.Graph, names));
        problems.ForEach(Terminal.Say);
        if (problems.Count > 0)
            return ExitStatus.Error;

        using var session = engine.Rent();
        session.Use(plan);
        int[] starts = [.. names.Select(engine.Graph.Nodes.Find)];
        Terminal.Job.Begin("searching");
        long started = Stopwatch.GetTimestamp();
        var spread = SpreadQuestion.Ask(session, starts, _forward);
        var tally = new Tally(Queries: 1, Stopwatch.GetElapsedTime(started).TotalSeconds, session.Searcher.Visited);
        if (parsed.GetValue(_count))
            Terminal.Write($"{spread.Count}\n");
        else
            Print(_answers.Printer(parsed, Terminal, batch: false), spread, session);
        _answers.Report(parsed, Terminal, tally, plan.Algorithm.Name, threads: 1);
        return ExitStatus.Done;
    }

    private void Print(Printer printer, Spread spread, Session session)
    {
        using var output = new Utf8Buffer();
        using var arena = new Arena();
        var lastEdge = new RouteList(arena);
        var shown = new GraphRoute(session.Engine.Indexes, lastEdge);
        void PrintNode(NodeHops found, int neighbour)
        {
            ReadOnlySpan<int> ends = _forward ? [neighbour, found.Node] : [found.Node, neighbour];
            lastEdge.Clear();
            lastEdge.Add(new() { Nodes = ends, Constraints = session.Constraints });
            printer.PrintNode(output, session.Graph.Nodes[found.Node], found.Hops, shown.Show(0));
            output.FlushIfLarge(Terminal);
        }

        output.Add(printer.Opening);
        spread.ForEach(PrintNode);
        output.Add(printer.Closing).FlushTo(Terminal);
    }
}
