using System.CommandLine;
using System.Text;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Reporting;

namespace FastReach.Cli.Commands.Sql;

internal sealed class SqlSpanningTreeCommand : SqlCommandBase
{
    private readonly OutputFlag _output;

    public SqlSpanningTreeCommand(Terminal terminal)
        : base(
            terminal,
            "spanning-tree",
            "List a minimum spanning forest, ignoring direction: source, target, weight.",
            "sql spanning-tree roads.db"
        )
    {
        _output = new(this, "Default: tsv.");
        AddTableFlags();
    }

    protected override int Run(ParseResult parsed, string database, Job job)
    {
        using var engine = Open(parsed, database, job);
        using var output = new OutputBuffer();
        var printer = _output.Printer(parsed, Terminal, "tsv");
        void Print(string from, string to, double weight)
        {
            printer.PrintEdge(output, Encoding.UTF8.GetBytes(from), Encoding.UTF8.GetBytes(to), new(weight, label: []));
            output.FlushIfLarge(Terminal);
        }

        output.Add(printer.Opening);
        engine.SpanningForest(Print, job);
        output.Add(printer.Closing).FlushTo(Terminal);
        return ExitStatus.Done;
    }
}
