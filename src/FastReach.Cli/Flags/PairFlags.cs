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

    public PairFlags(Verb verb)
    {
        verb.Add(_ends);
        _pairs = verb.Flag<string>(
            "--pairs",
            "FILE",
            "One query a row: from, to, then any allowed labels. - is standard input."
        );
    }

    /// <summary>The two names, or else the file.</summary>
    public (string[] Ends, string? File) Read(ParseResult parsed)
    {
        var (ends, file) = (parsed.GetValue(_ends) ?? [], parsed.GetValue(_pairs));
        return ends.Length == (file == null ? 2 : 0)
            ? (ends, file)
            : throw Verb.Misuse(
                parsed,
                Array.Find(ends, end => end.StartsWith("--", StringComparison.Ordinal)) is { } stray
                    ? $"{stray} is not an option of this command."
                    : "Give two nodes, FROM and TO, or else --pairs FILE."
            );
    }
}
