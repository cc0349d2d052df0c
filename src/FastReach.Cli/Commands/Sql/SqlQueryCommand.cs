using System.CommandLine;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Sql;

namespace FastReach.Cli.Commands.Sql;

/// <summary><c>sql reach</c> and <c>sql shortest</c>.</summary>
internal sealed class SqlQueryCommand : SqlVerb
{
    private readonly PairFlags _pairs;
    private readonly Option<string> _algorithm;
    private readonly Option<bool>? _costOnly;
    private readonly ConstraintFlags _constraints;
    private readonly AnswerFlags _answers;

    public SqlQueryCommand(Terminal terminal, string name)
        : base(
            terminal,
            name,
            name == "reach"
                ? "Is there a path? The search runs inside the database."
                : "Show a path of least weight. The search runs inside the database.",
            $"sql {name} roads.db 17 4711",
            $"sql {name} postgresql://me@host/maps --table roads --columns source=a,target=b,weight=km --pairs trips.tsv"
        )
    {
        _pairs = new(this);
        _algorithm = Flag<string>("--algorithm", "NAME", $"One of {SqlAlgorithms.Names}. Default: auto.");
        _costOnly = name == "reach" ? null : Flag<bool>("--cost-only", null, "Leave the path out.");
        AddTableFlags();
        (_constraints, _answers) = (new(this), new(this));
    }

    protected override int Run(ParseResult parsed, string database, Job job)
    {
        var (ends, file) = _pairs.Read(parsed);
        var options = _constraints.Read(parsed) with { Algorithm = parsed.GetValue(_algorithm) ?? Algorithms.Auto };
        var ask =
            _costOnly == null ? SqlAsk.Reach
            : parsed.GetValue(_costOnly) ? SqlAsk.Cost
            : SqlAsk.Route;
        SqlAlgorithms.Parse(options, ask);
        int threads = _answers.Threads(parsed);
        using var engine = Open(parsed, database, job);
        var printer = _answers.Printer(parsed, Terminal, batch: file != null);
        var (status, tally) = new Batch(
            Terminal,
            printer,
            () => new SqlAnswerer(engine, ask, options, printer, job.Cancellation)
        ).Run(ends, file, threads, []);
        _answers.Report(parsed, Terminal, tally, options.Algorithm, file == null ? 1 : threads);
        return status;
    }
}
