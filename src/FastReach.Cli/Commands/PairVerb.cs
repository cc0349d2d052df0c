using System.CommandLine;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import.Text;
using FastReach.Queries;

namespace FastReach.Cli.Commands;

/// <summary>A question about pairs of nodes in a graph.</summary>
internal abstract class PairVerb : GraphVerb
{
    private readonly PairFlags _pairs;
    private readonly Option<string> _algorithm;
    private readonly ConstraintFlags _constraints;
    private readonly AnswerFlags _answers;
    private readonly Algorithm[] _family;

    protected PairVerb(Terminal terminal, Algorithm[] family, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        (_family, _pairs) = (family, new(this));
        _algorithm = Flag<string>("--algorithm", "NAME", $"One of {Algorithms.Names(family)}. Default: auto.");
        (_constraints, _answers) = (new(this), new(this));
        SetAction(Run);
    }

    protected abstract Question Ask(ParseResult parsed);

    private int Run(ParseResult parsed)
    {
        var (ends, file) = _pairs.Read(parsed);
        if (file == InputFile.StandardInput && GraphPath(parsed) == file)
            throw Misuse(parsed, "Standard input can hold the graph or the pairs, not both.");
        var question = Ask(parsed);
        var options = _constraints.Read(parsed) with
        {
            Algorithm = parsed.GetValue(_algorithm) ?? Algorithms.Auto,
            FewestTransfers = question == Question.Transfers,
        };
        var algorithm = Algorithms.Choose(_family, options.Algorithm, options.FewestTransfers);
        int threads = _answers.Threads(parsed);
        using var engine = Open(parsed, worthIndexing: file != null);
        var plan = PlanReading.Of(engine.Graph, _family, options);
        var printer = _answers.Printer(parsed, Terminal, batch: file != null);
        var (status, tally) = new Batch(
            Terminal,
            printer,
            () => new GraphAnswerer(engine, plan, question, printer)
        ).Run(ends, file, threads, plan.Problems);
        _answers.Report(parsed, Terminal, tally, algorithm.Name, file == null ? 1 : threads);
        return status;
    }
}
