using System.CommandLine;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import.Text;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

/// <summary>A question about pairs of nodes in a graph.</summary>
internal abstract class PairCommand : GraphCommand
{
    /// <summary>
    /// Threads hold their answers until their turn. For more paths than this, one thread prints as it goes.
    /// </summary>
    private const int MostPathsHeld = 100;

    private readonly PairQuestion _question;
    private readonly PairFlags _pairs;
    private readonly TopAndTiesFlags? _topAndTies;
    private readonly ConstraintFlags _constraints;
    private readonly AnswerFlags _answers;

    protected PairCommand(
        Terminal terminal,
        PairQuestion question,
        string name,
        string description,
        params string[] examples
    )
        : base(terminal, name, description, examples)
    {
        _question = question;
        _pairs = new(this);
        _topAndTies = question.HasRoute ? new(this) : null;
        _constraints = new(this, question.Family);
        _answers = new(this);
        SetAction(Run);
    }

    protected override bool UsesWeights(ParseResult parsed) => _question.HasCost;

    /// <summary>The question, for a command whose own options can change it.</summary>
    protected virtual PairQuestion Question(ParseResult parsed) => _question;

    protected virtual QueryOptions QueryOptions(ParseResult parsed) => _constraints.Read(parsed);

    private int Run(ParseResult parsed)
    {
        var (ends, file) = _pairs.Read(parsed);
        if (file == InputFile.StandardInput && GraphPath(parsed) == file)
            throw Misuse(parsed, "Standard input can hold the graph or the pairs, not both.");
        var question = Question(parsed);
        var options = QueryOptions(parsed);
        var algorithm = Algorithms.Choose(question.Family, options.Algorithm, options.FewestTransfers);
        int threads = Terminal.Job.Threads;
        var ranking = _topAndTies?.Read(parsed);
        if (ranking is { Most: var most })
            KShortestPathsQuestion.Check(algorithm, most);
        if (file == null || ranking?.Most > MostPathsHeld)
            threads = 1;
        using var engine = Open(parsed, worthIndexing: file != null);
        var plan = ResolvedPlan.Of(engine.Graph, question.Family, options);
        var printer = _answers.Printer(parsed, Terminal, batch: file != null);
        Answerer NewAnswerer() =>
            ranking is { } ranks
                ? new KShortestPathsAnswerer(engine, plan, question, ranks, printer, threads == 1 ? Terminal : null)
                : new GraphAnswerer(engine, plan, question, printer);
        var batch = new Batch(Terminal, printer, NewAnswerer)
        {
            IsNode = name => engine.Graph.Finder.Find(name, options.Glob).Length > 0,
        };
        var (status, tally) = batch.Run(ends, file, threads, plan.Problems);
        _answers.Report(parsed, Terminal, tally, algorithm.Name, threads);
        return status;
    }
}
