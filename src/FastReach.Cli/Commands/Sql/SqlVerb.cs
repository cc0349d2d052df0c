using System.CommandLine;
using System.Runtime.InteropServices;
using FastReach.Cli.Output;
using FastReach.Reporting;
using FastReach.Sql;

namespace FastReach.Cli.Commands.Sql;

/// <summary>A command on a database. Ctrl-C cancels its statement on the server, which would otherwise go on running it.</summary>
internal abstract class SqlVerb : Verb
{
    private readonly Argument<string> _database;
    private readonly Option<bool> _showSql;
    private Option<string>? _table,
        _columns;

    protected SqlVerb(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Terminal = terminal;
        _database = Takes<string>("DB", "A SQLite file or a postgresql:// URL.");
        _showSql = Flag<bool>("--show-sql", null, "Print each distinct statement on standard error.");
        SetAction(parsed =>
        {
            using var stop = new CancellationTokenSource();
            using var giveUp = new Timer(_ => GiveUp());
            using var signal = PosixSignalRegistration.Create(
                PosixSignal.SIGINT,
                context =>
                {
                    context.Cancel = true;
                    giveUp.Change(2000, Timeout.Infinite);
                    stop.Cancel();
                }
            );
            return Run(parsed, parsed.GetRequiredValue(_database), new(terminal, stop.Token));
        });
    }

    protected Terminal Terminal { get; }

    public static Verb Group(Terminal terminal) =>
        new("sql", "Search inside SQLite or PostgreSQL.", "sql load roads.db roads.gr", "sql shortest roads.db 17 4711")
        {
            new SqlLoadCommand(terminal),
            new SqlIndexCommand(terminal),
            new SqlQueryCommand(terminal, "reach"),
            new SqlQueryCommand(terminal, "shortest"),
            new SqlSpanningTreeCommand(terminal),
        };

    protected abstract int Run(ParseResult parsed, string database, Job job);

    protected Action<string>? ShowSql(ParseResult parsed) =>
        parsed.GetValue(_showSql)
            ? sql => Terminal.SayExactly(string.Join('\n', sql.Split('\n').Select(Wording.Escape)) + ";")
            : null;

    protected void AddTableFlags() =>
        (_table, _columns) = (
            Flag<string>("--table", "NAME", "Search this edge table of your own, which is only read."),
            Flag<string>("--columns", "ROLE=COLUMN,...", "Its columns, such as source=a,target=b,weight=km.")
        );

    protected SqlEngine Open(ParseResult parsed, string database, Job job) =>
        new(
            database,
            new()
            {
                Table = parsed.GetValue(_table!),
                Columns = parsed.GetValue(_columns!),
                ShowSql = ShowSql(parsed),
            },
            job
        );

    /// <summary>For a wait that nothing can cancel, such as for a row of standard input.</summary>
    private void GiveUp()
    {
        Terminal.Say("interrupted.");
        Environment.Exit(ExitStatus.Error);
    }
}
