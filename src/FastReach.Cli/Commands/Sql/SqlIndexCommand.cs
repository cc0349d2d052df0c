using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Reporting;
using FastReach.Sql;

namespace FastReach.Cli.Commands.Sql;

internal sealed class SqlIndexCommand : SqlCommandBase
{
    private readonly Option<double?> _threshold;

    public SqlIndexCommand(Terminal terminal)
        : base(
            terminal,
            "index",
            "Build the SegTable of a loaded graph: its shortest paths up to a cost, as segments.",
            "sql index roads.db --threshold 500"
        ) =>
        _threshold = Flag<double?>(
            "--threshold",
            "COST",
            "The greatest cost of a segment. Default: half of the mean weight."
        );

    protected override int Run(ParseResult parsed, string database, Job job)
    {
        SqlEngine.BuildIndex(database, parsed.GetValue(_threshold), ShowSql(parsed), job);
        return ExitStatus.Done;
    }
}
