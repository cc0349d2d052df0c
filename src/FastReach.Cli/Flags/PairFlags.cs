using System.CommandLine;
using FastReach.Cli.Commands;

namespace FastReach.Cli.Flags;

/// <summary>A QUERY: two names, or a file of them.</summary>
internal sealed class PairFlags
{
    private readonly Argument<string[]> _ends = new("FROM TO")
    {
        Description = "Two node names. Put -- before a name that starts with a dash.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> _pairs;

    public PairFlags(CommandBase command)
    {
        command.Add(_ends);
        _pairs = command.Flag<string>(
            "--pairs",
            "FILE",
            "One query a row: from, to, then any allowed labels. - is standard input."
        );
    }

    /// <summary>The two names, or else the file.</summary>
    public (string[] Ends, string? File) Read(ParseResult parsed)
    {
        string[] ends = parsed.GetValue(_ends) ?? [];
        string? file = parsed.GetValue(_pairs);
        if (ends.Length == (file == null ? 2 : 0))
            return (ends, file);
        CommandBase.RefuseStrayOption(parsed, ends);
        throw CommandBase.Misuse(parsed, "Give two nodes, FROM and TO, or else --pairs FILE.");
    }
}
