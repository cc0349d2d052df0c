using System.CommandLine;
using System.Globalization;
using FastReach.Cli.Commands;
using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Reporting;

namespace FastReach.Cli.Flags;

/// <summary>The options that say which indexes to store.</summary>
internal sealed class IndexFlags(Verb verb)
{
    /// <summary>More than any machine has, and still a long when it is added to.</summary>
    private const long LargestSize = 1L << 62;

    private readonly Option<string[]> _index = verb.Flag<string[]>(
        "--index",
        "ALGORITHM",
        $"Also store this algorithm's index: {Algorithms.Names(Algorithms.Indexed)}. "
            + "Repeatable. `none` stores no index.",
        Algorithms.Indexed.Select(algorithm => algorithm.Name).Append("none")
    );

    private readonly Option<string> _budget = verb.Flag<string>(
        "--index-budget",
        "SIZE",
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
            Budget = parsed.GetValue(_budget) is { } size ? ParseSize(parsed, size) : null,
            Threshold = parsed.GetValue(_threshold),
        };

        // A slip here should show before a long read, not after it.
        options.Resolve(IndexSettings.Default);
        return options;
    }

    /// <summary>Reads bytes with K, M, G or T, each 1024 of the one before, and an optional B or iB.</summary>
    private static long ParseSize(ParseResult parsed, string text)
    {
        string digits = text.Trim().ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        int power = digits.Length == 0 ? 0 : "KMGT".IndexOf(digits[^1]) + 1;
        if (power > 0)
            digits = digits[..^1];
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        if (!isNumber || !double.IsFinite(number))
            throw Verb.Misuse(parsed, $"{Wording.Quote(text)} is not a size, such as 512M or 2GiB.");
        return (long)Math.Min(number * Math.Pow(1024, power), LargestSize);
    }
}
