using System.CommandLine;
using FastReach.Cli.Batches;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Reporting;
using FastReach.Sql;

namespace FastReach.Cli.Commands.Sql;

/// <summary><c>sql reach</c> and <c>sql shortest</c>.</summary>
internal sealed class SqlQueryCommand : SqlCommandBase
{
    private const string OnOwnTable = "postgresql://me@host/maps --table roads --columns source=a,target=b,weight=km";

    private readonly PairFlags _pairs;
    private readonly Option<bool>? _costOnly;
    private readonly ConstraintFlags _constraints;
    private readonly AnswerFlags _answers;

    private SqlQueryCommand(Terminal terminal, string name, string question, bool hasCost)
        : base(
            terminal,
            name,
            $"{question} The search runs inside the database.",
            $"sql {name} roads.db 17 4711",
            $"sql {name} {OnOwnTable} --pairs trips.tsv"
        )
    {
        _pairs = new(this);
        _costOnly = hasCost ? Switch("--cost-only", "Leave the path out.") : null;
        AddTableFlags();
        _constraints = new(this, SqlAlgorithms.Names);
        _answers = new(this);
    }

    public static SqlQueryCommand Reach(Terminal terminal) =>
        new(terminal, "reach", "Test reachability: is there a path?", hasCost: false);

    public static SqlQueryCommand Shortest(Terminal terminal) =>
        new(terminal, "shortest", "Show a shortest path by weight.", hasCost: true);

    protected override int Run(ParseResult parsed, string database, Job job)
    {
        var (ends, file) = _pairs.Read(parsed);
        var options = _constraints.Read(parsed);
        var ask = Ask(parsed);

        // A slip in the options should show before any connection is made.
        SqlAlgorithms.Parse(options, ask);
        int threads = Terminal.Job.Threads;
        using var engine = Open(parsed, database, job);
        var printer = _answers.Printer(parsed, Terminal, batch: file != null);
        var batch = new Batch(
            Terminal,
            printer,
            () => new SqlAnswerer(engine, ask, options, printer, job.Cancellation)
        );
        var (status, tally) = batch.Run(ends, file, threads, problems: []);
        _answers.Report(parsed, Terminal, tally, options.Algorithm, file == null ? 1 : threads);
        return status;
    }

    private SqlQuestionKind Ask(ParseResult parsed)
    {
        if (_costOnly == null)
            return SqlQuestionKind.Reach;
        return parsed.GetValue(_costOnly) ? SqlQuestionKind.Cost : SqlQuestionKind.Route;
    }
}
