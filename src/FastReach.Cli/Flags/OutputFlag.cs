using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Cli.Output;

namespace FastReach.Cli.Flags;

/// <summary>The option that picks the printer.</summary>
internal sealed class OutputFlag(CommandBase command, string aboutDefault)
{
    private readonly Option<string> _output = command.Choice(
        "--output",
        ["text", "tsv", "json", "dot"],
        $"The form of the output. {aboutDefault}"
    );

    public Printer Printer(ParseResult parsed, Terminal terminal, string otherwise) =>
        (parsed.GetValue(_output) ?? otherwise) switch
        {
            "tsv" => new TsvPrinter(terminal.IsOutputWatched),
            "json" => new JsonPrinter(),
            "dot" => new DotPrinter(),
            _ => new TextPrinter(),
        };
}
