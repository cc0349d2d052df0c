using System.CommandLine;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Sql;
using FastReach.Sql.Databases;

namespace FastReach.Cli.Commands.Sql;

internal sealed class SqlLoadCommand : SqlCommandBase
{
    private readonly Argument<string[]> _inputs;
    private readonly Option<bool> _replace;
    private readonly Option<string[]> _shards;
    private readonly ResourceFlags _resources;
    private readonly InputFlags _input;

    public SqlLoadCommand(Terminal terminal)
        : base(
            terminal,
            "load",
            "Load a graph into a database, in one transaction.",
            "sql load roads.db roads.gr",
            "sql load postgresql://me@main/maps roads.gr --replace "
                + "--shard postgresql://me@one/maps --shard postgresql://me@two/maps"
        )
    {
        _inputs = Takes<string[]>("INPUT", "Input files; - is standard input.", ArgumentArity.OneOrMore);
        _replace = Switch("--replace", "Replace the graph that the database holds.");
        _shards = Flag<string[]>("--shard", "URL", "Partition the edges over these PostgreSQL servers. Repeatable.");
        _resources = new(this);
        _input = new(this);
    }

    protected override int Run(ParseResult parsed, string database, Job job)
    {
        using var memory = _resources.Open(parsed, beside: PostgresUrl.Is(database) ? null : database, job);
        GraphData Read()
        {
            using var draft = _input.Read(parsed, parsed.GetRequiredValue(_inputs), job);
            return GraphAssembler.Finish(draft, job);
        }

        SqlEngine.Load(database, Read, parsed.GetValue(_replace), parsed.GetValue(_shards) ?? [], ShowSql(parsed), job);
        return ExitStatus.Done;
    }
}
