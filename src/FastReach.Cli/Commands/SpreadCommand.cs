using System.CommandLine;
using System.Diagnostics;
using System.Text;
using FastReach.Arrays;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Queries;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Cli.Commands;

/// <summary><c>descendants</c> and <c>ancestors</c>.</summary>
internal sealed class SpreadCommand : GraphVerb
{
    private readonly bool _forward;
    private readonly Argument<string[]> _starts;
    private readonly Option<bool> _count;
    private readonly Option<string> _algorithm;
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
        (_forward, _starts) = (forward, Takes<string[]>("NODE", "Where to start.", ArgumentArity.OneOrMore));
        _count = Flag<bool>("--count", null, "Print only their number.");
        _algorithm = Flag<string>("--algorithm", "NAME", "auto or bfs, which are the same here.");
        (_constraints, _answers) = (new(this), new(this));
        AddGraphFlags();
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        _answers.Threads(parsed);
        using var engine = Open(parsed, worthIndexing: false);
        var (plan, problems, _) = PlanReading.Of(
            engine.Graph,
            Algorithms.Spread,
            _constraints.Read(parsed) with
            {
                Algorithm = parsed.GetValue(_algorithm) ?? Algorithms.Auto,
            }
        );
        var names = engine.Graph.Nodes;
        string[] given = parsed.GetRequiredValue(_starts);
        problems.AddRange(
            given
                .Where(name => names.Find(name) == NameTable.Missing)
                .Take(Results.MostExplained)
                .Select(name => NearMatches.Explain(names, "node", Encoding.UTF8.GetBytes(name)))
        );
        problems.ForEach(Terminal.Say);
        if (problems.Count > 0)
            return ExitStatus.Error;

        using var session = engine.Rent();
        session.Use(plan);
        var search = (BreadthFirst)session.Searcher;
        int[] starts = [.. given.Select(names.Find)];
        Terminal.Job.Begin("searching");
        long started = Stopwatch.GetTimestamp();
        var levels = search.Spread(starts, _forward, session.Constraints);
        var tally = new Tally(1, Stopwatch.GetElapsedTime(started).TotalSeconds, search.Visited);
        if (parsed.GetValue(_count))
            Terminal.Write($"{levels[^1] - levels[0]}\n");
        else
            Print(
                _answers.Printer(parsed, Terminal, batch: false),
                search.Trail,
                levels,
                new(engine.Indexes),
                session.Constraints
            );
        _answers.Report(parsed, Terminal, tally, plan.Algorithm.Name, 1);
        return ExitStatus.Done;
    }

    private void Print(
        Printer printer,
        Trail trail,
        ReadOnlySpan<int> levels,
        GraphRoute route,
        in Constraints constraints
    )
    {
        using var output = new Utf8Buffer();
        using var arena = new Arena();
        var ends = arena.New<int>(2);
        output.Add(printer.Opening);
        for (int hops = 1; hops < levels.Length; hops++)
        {
            for (int step = levels[hops - 1]; step < levels[hops]; step++)
            {
                (ends[_forward ? 1 : 0], ends[_forward ? 0 : 1]) = (trail[step], trail[trail.ParentOf(step)]);
                route.Show(ends, constraints);
                printer.PrintNode(output, route.Node(_forward ? 1 : 0), hops, route);
                output.FlushIfLarge(Terminal);
            }
        }

        output.Add(printer.Closing).FlushTo(Terminal);
    }
}
