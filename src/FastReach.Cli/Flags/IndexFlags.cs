using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Indexes;
using FastReach.Queries;

namespace FastReach.Cli.Flags;

/// <summary>The options that say which indexes to store.</summary>
internal sealed class IndexFlags(CommandBase command)
{
    private readonly Option<string[]> _index = command.Flag<string[]>(
        "--index",
        "ALGORITHM",
        $"Also store this algorithm's index: {Algorithms.Names(Algorithms.Indexed)}. "
            + "`hierarchy` is a contraction hierarchy, and `hubs` is hub labelling with costs. "
            + "Repeatable. `none` stores no index.",
        Algorithms.Indexed.Select(algorithm => algorithm.Name).Append("none")
    );

    private readonly SizeFlag _budget = new(
        command,
        "--index-budget",
        "The largest size of one index, such as 512M or 2GiB. "
            + "Default: 8 times the graph (64 for hubs), at least 64 MiB."
    );
    private readonly Option<double?> _threshold = command.Flag<double?>(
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
