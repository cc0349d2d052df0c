using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FastReach.Cli.Commands;

/// <summary>The usual help, and then the examples of the <see cref="CommandBase"/>.</summary>
internal sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = help.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in ((CommandBase)parseResult.CommandResult.Command).Examples)
            output.WriteLine($"  fastreach {example}");
        return status;
    }
}
