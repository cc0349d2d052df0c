using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Indexes;
using FastReach.Queries;

namespace FastReach.Cli.Flags;

/// <summary>The options that say which indexes to store.</summary>
internal sealed class IndexFlags(CommandBase verb)
{
    private readonly Option<string[]> _index = verb.Flag<string[]>(
        "--index",
        "ALGORITHM",
        $"Also store this algorithm's index: {Algorithms.Names(Algorithms.Indexed)}. "
            + "Repeatable. `none` stores no index.",
        Algorithms.Indexed.Select(algorithm => algorithm.Name).Append("none")
    );

    private readonly SizeFlag _budget = new(
        verb,
        "--index-budget",
        "The most for one index, such as 512M or 2GiB. Default: 8 times the graph (64 for hubs), at least 64 MiB."
    );
    private readonly Option<double?> _threshold = verb.Flag<double?>(
        "--threshold",
        "COST",
        "The greatest cost of a SegTable segment. Default: chosen from the weights."
    );

    public IndexOptions Read(ParseResult parsed)
    {
        var options = new IndexOptions
        {
            Indexes = parsed.GetValue(_index) ?? [],
            Budget = _budget.Read(parsed),
            Threshold = parsed.GetValue(_threshold),
        };

        // A slip here should show before a long read, not after it.
        options.Resolve(IndexSettings.Default);
        return options;
    }
}
