using System.CommandLine;
using FastReach.Cli.Output;

namespace FastReach.Cli.Commands.Structure;

/// <summary>A command about what lies between two nodes.</summary>
internal abstract class EndsVerb : ListVerb
{
    private readonly Argument<string> _from;
    private readonly Argument<string> _to;

    protected EndsVerb(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        _from = Takes<string>("FROM", "Where the paths start. Put -- before a name that starts with a dash.");
        _to = Takes<string>("TO", "Where they end.");
    }

    protected override string[] NamedNodes(ParseResult parsed) =>
        [parsed.GetRequiredValue(_from), parsed.GetRequiredValue(_to)];

    /// <summary>Says that there is no path, in the forms that people read, and returns the exit status.</summary>
    protected static int NoPath(Asking asking)
    {
        var answer = new Answer
        {
            From = asking.NameOf(asking.Nodes[0]),
            To = asking.NameOf(asking.Nodes[1]),
            Status = Status.No,
        };
        if (!asking.Listing.HasFields)
            asking.Listing.Printer.Print(asking.Output, answer);
        return ExitStatus.No;
    }
}
