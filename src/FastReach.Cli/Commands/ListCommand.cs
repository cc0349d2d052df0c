using System.CommandLine;
using System.Text;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Queries;
using FastReach.Reporting;

namespace FastReach.Cli.Commands;

/// <summary>A command that asks a graph one question, and lists the answer.</summary>
internal abstract class ListCommand(Terminal terminal, string name, string description, params string[] examples)
    : GraphCommand(terminal, name, description, examples)
{
    private Algorithm[] _family = [];
    private ConstraintFlags? _constraints;
    private AnswerFlags? _answers;
    private bool _isTable;

    /// <summary>Whether there is enough to ask to repay indexing an input file.</summary>
    protected virtual bool IsWorthIndexing => false;

    /// <summary>Whether more threads than one can work on it.</summary>
    protected virtual bool UsesThreads(ParseResult parsed) => false;

    /// <summary>Adds the options that all such commands have. Call it last, so that help shows them last.</summary>
    /// <param name="family">The algorithms.</param>
    /// <param name="takesHops">Whether a bound on hops has a meaning.</param>
    /// <param name="isTable">Whether the default output is <c>tsv</c>, and not <c>text</c>.</param>
    protected void AddListFlags(Algorithm[] family, bool takesHops = false, bool isTable = false)
    {
        _family = family;
        _isTable = isTable;
        _constraints = new(this, family, takesHops);
        _answers = new(this, isTable ? "tsv" : "text");
        AddGraphFlags();
        SetAction(Run);
    }

    /// <summary>Refuses options that do not go together, before the graph is read.</summary>
    protected virtual void Check(ParseResult parsed) { }

    /// <summary>The names of nodes on the command line.</summary>
    protected virtual string[] Names(ParseResult parsed) => [];

    /// <summary>Asks and lists, and returns the exit status.</summary>
    protected abstract int Answer(ListCommandRun run);

    private int Run(ParseResult parsed)
    {
        Check(parsed);
        int threads = Terminal.Job.Threads;
        using var engine = Open(parsed, IsWorthIndexing);
        var graph = engine.Graph;
        var options = _constraints!.Read(parsed);
        var (plan, problems, _) = ResolvedPlan.Of(graph, _family, options);
        NamedNodes[] named =
        [
            .. Names(parsed).Select(name => new NamedNodes(name, graph.Finder.Find(name, options.Glob))),
        ];
        var unknown = Array.FindAll(named, name => name.Nodes.Length == 0);
        foreach (var (name, _) in unknown.Take(BatchResults.MostExplained))
            problems.Add(QueryNames.Explain(graph, Encoding.UTF8.GetBytes(name), options.Glob));
        if (unknown.Length > BatchResults.MostExplained)
            problems.Add(
                $"{MessageText.Number(unknown.Length)} of {MessageText.Count(named.Length, "name")} are unknown"
            );
        problems.ForEach(Terminal.Say);
        if (problems.Count > 0)
            return ExitStatus.Error;

        using var session = engine.Rent();
        session.Use(plan);
        using var listing = new ListPrinter(Terminal, _answers!.Printer(parsed, Terminal, batch: _isTable));
        var context = new ParallelQueryContext(session, UsesThreads(parsed) ? threads : 1, Terminal.Job);
        Terminal.Job.Begin("searching");
        var run = new ListCommandRun(parsed, context, named, listing) { Glob = options.Glob };
        int status = Answer(run);
        if (!run.HasPrintedCount)
            listing.Finish();
        _answers.Report(parsed, Terminal, run.Tally, plan.Algorithm.Name, context.Threads);
        return status;
    }
}
