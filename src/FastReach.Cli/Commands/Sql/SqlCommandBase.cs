using System.CommandLine;
using System.Runtime.InteropServices;
using FastReach.Cli.Output;
using FastReach.Reporting;
using FastReach.Sql;

namespace FastReach.Cli.Commands.Sql;

/// <summary>A command on a database. Ctrl-C cancels its statement on the server, which would else run on.</summary>
internal abstract class SqlCommandBase : CommandBase
{
    /// <summary>How long a cancelled command has to end by itself.</summary>
    private const int GraceMilliseconds = 2000;

    private readonly Argument<string> _database;
    private readonly Option<bool> _showSql;
    private Option<string>? _table;
    private Option<string>? _columns;

    protected SqlCommandBase(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Terminal = terminal;
        _database = Takes<string>("DB", "A SQLite file or a postgresql:// URL.");
        _showSql = Switch("--show-sql", "Print each distinct statement on standard error.");
        SetAction(RunUntilInterrupted);
    }

    protected Terminal Terminal { get; }

    public static CommandBase Group(Terminal terminal) =>
        new("sql", "Search inside SQLite or PostgreSQL.", "sql load roads.db roads.gr", "sql shortest roads.db 17 4711")
        {
            new SqlLoadCommand(terminal),
            new SqlIndexCommand(terminal),
            SqlQueryCommand.Reach(terminal),
            SqlQueryCommand.Shortest(terminal),
            new SqlSpanningTreeCommand(terminal),
        };

    protected abstract int Run(ParseResult parsed, string database, Job job);

    protected Action<string>? ShowSql(ParseResult parsed) => parsed.GetValue(_showSql) ? Show : null;

    protected void AddTableFlags()
    {
        _table = Flag<string>("--table", "NAME", "Search this edge table of your own, which is only read.");
        _columns = Flag<string>("--columns", "ROLE=COLUMN,...", "Its columns, such as source=a,target=b,weight=km.");
    }

    protected SqlEngine Open(ParseResult parsed, string database, Job job)
    {
        var options = new SqlOptions
        {
            Table = parsed.GetValue(_table!),
            Columns = parsed.GetValue(_columns!),
            ShowSql = ShowSql(parsed),
        };
        return new(database, options, job);
    }

    private void Show(string sql) =>
        Terminal.SayExactly(string.Join('\n', sql.Split('\n').Select(MessageText.Escape)) + ";");

    private int RunUntilInterrupted(ParseResult parsed)
    {
        using var stop = new CancellationTokenSource();
        using var giveUp = new Timer(_ => GiveUp());
        void Interrupt(PosixSignalContext context)
        {
            context.Cancel = true;
            giveUp.Change(GraceMilliseconds, Timeout.Infinite);
            stop.Cancel();
        }

        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        return Run(parsed, parsed.GetRequiredValue(_database), new Job(Terminal, stop.Token));
    }

    /// <summary>For a wait that nothing can cancel, such as for a row of standard input.</summary>
    private void GiveUp()
    {
        Terminal.Say("interrupted.");
        Environment.Exit(ExitStatus.Error);
    }
}
