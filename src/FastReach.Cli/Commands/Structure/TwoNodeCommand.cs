using System.CommandLine;
using System.Text;
using FastReach.Cli.Output;

namespace FastReach.Cli.Commands.Structure;

/// <summary>A command about what lies between two nodes.</summary>
internal abstract class TwoNodeCommand : ListCommand
{
    private readonly Argument<string> _from;
    private readonly Argument<string> _to;

    protected TwoNodeCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        _from = Takes<string>("FROM", "Where the paths start. Put -- before a name that starts with a dash.");
        _to = Takes<string>("TO", "Where they end.");
    }

    protected override string[] Names(ParseResult parsed) =>
        [parsed.GetRequiredValue(_from), parsed.GetRequiredValue(_to)];

    /// <summary>Says that there is no path, in the forms that people read, and returns the exit status.</summary>
    protected static int NoPath(ListCommandRun run)
    {
        var answer = new Answer
        {
            From = Encoding.UTF8.GetBytes(run.Named[0].Name),
            To = Encoding.UTF8.GetBytes(run.Named[1].Name),
            Status = Status.No,
        };
        if (!run.Listing.HasFields)
            run.Listing.Printer.Print(run.Output, answer);
        return ExitStatus.No;
    }
}
