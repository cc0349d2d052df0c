using System.CommandLine;
using System.Diagnostics;
using System.Text;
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
    private readonly Option<double?> _maxCost;
    private readonly ConstraintFlags _constraints;
    private readonly AnswerFlags _answers;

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
        _constraints = new(this, "auto or bfs, which are the same here.");
        _answers = new(this, "text");
        AddGraphFlags();
        SetAction(Run);
    }

    protected override bool UsesWeights(ParseResult parsed) => parsed.GetValue(_maxCost) != null;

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
        using var listing = parsed.GetValue(_count)
            ? null
            : new Listing(Terminal, _answers.Printer(parsed, Terminal, batch: false));
        var tally = parsed.GetValue(_maxCost) is { } maxCost
            ? ListByCost(session, starts, maxCost, listing)
            : ListByHops(session, starts, listing);
        listing?.Finish();
        _answers.Report(parsed, Terminal, tally, plan.Algorithm.Name, threads: 1);
        return ExitStatus.Done;
    }

    /// <summary>Without a listing, it prints their number.</summary>
    private Tally ListByHops(Session session, int[] starts, Listing? listing)
    {
        long started = Stopwatch.GetTimestamp();
        var spread = SpreadQuestion.Ask(session, starts, _forward);
        var tally = Tally.Since(started, queries: 1, session.Searcher.Visited);
        if (listing == null)
            Terminal.Write($"{spread.Count}\n");
        else
            spread.ForEach(
                (found, neighbour) => Print(listing, session, new(found.Node, found.Hops), neighbour, isCost: false)
            );
        return tally;
    }

    private Tally ListByCost(Session session, int[] starts, double maxCost, Listing? listing)
    {
        long started = Stopwatch.GetTimestamp();
        var search = SpreadQuestion.AskWithin(session, starts, _forward, maxCost);
        var tally = Tally.Since(started, queries: 1, search.Expanded);
        if (listing == null)
        {
            Terminal.Write($"{search.Found.Count}\n");
            return tally;
        }

        foreach (var found in search.Found.Items)
            Print(listing, session, found, search.ParentOf(found.Node), isCost: true);
        return tally;
    }

    /// <summary>
    /// Prints a node with its cost or hops. A drawing shows the edge from the neighbour by which it was found.
    /// </summary>
    private void Print(Listing listing, Session session, NodeCost found, int neighbour, bool isCost)
    {
        var graph = session.Graph;
        var name = graph.Nodes[found.Node];
        if (listing.HasFields)
        {
            listing.Text("node"u8, name).Number(isCost ? "cost"u8 : "hops"u8, found.Cost).EndRecord();
        }
        else if (listing.Printer is DotPrinter)
        {
            int from = _forward ? neighbour : found.Node;
            int to = _forward ? found.Node : neighbour;
            var leg = Leg.Of(graph, FoundEdge.Lightest(graph, from, to, session.Constraints));
            listing.Printer.PrintEdge(listing.Output, graph.Nodes[from], graph.Nodes[to], leg);
        }
        else if (isCost)
        {
            listing.Output.AddHarmless(name).Add("  (cost "u8).AddNumber(found.Cost).Add(")\n"u8);
        }
        else
        {
            listing
                .Output.AddHarmless(name)
                .Add("  ("u8)
                .AddNumber(found.Cost)
                .Add(found.Cost == 1 ? " hop)\n"u8 : " hops)\n"u8);
        }

        listing.FlushIfLarge();
    }
}
