using System.CommandLine;
using FastReach.Cli.Commands;

namespace FastReach.Cli.Flags;

/// <summary>How many paths to give for each pair, and whether only those that are as good as the best.</summary>
internal readonly record struct Ranking(long Most, bool TiesOnly);

/// <summary>The options that ask for several paths.</summary>
internal sealed class TopAndTiesFlags(CommandBase command)
{
    private readonly Option<long?> _top = command.Flag<long?>(
        "--top",
        "K",
        "The K shortest simple paths (those that repeat no node), best first."
    );
    private readonly Option<bool> _ties = command.Switch(
        "--ties",
        "All shortest paths: every path that ties for best, or at most K with --top."
    );

    /// <summary>Null if one path is wanted.</summary>
    public Ranking? Read(ParseResult parsed)
    {
        long? top = parsed.GetValue(_top);
        bool ties = parsed.GetValue(_ties);
        return top == null && !ties ? null : new(top ?? long.MaxValue, ties);
    }
}
