using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Queries;

namespace FastReach.Cli.Flags;

/// <summary>The options that choose the algorithm and limit which paths count.</summary>
internal sealed class ConstraintFlags
{
    private readonly Option<string> _algorithm;
    private readonly Option<string[]> _labels;
    private readonly Option<string[]> _excluded;
    private readonly Option<string[]> _avoided;
    private readonly Option<int?> _maxHops;

    public ConstraintFlags(Verb verb, string aboutAlgorithms)
    {
        _algorithm = verb.Flag<string>("--algorithm", "NAME", aboutAlgorithms);
        _labels = verb.Flag<string[]>("--label", "LABEL", "Use only edges with these labels. Repeatable.");
        _excluded = verb.Flag<string[]>("--exclude-label", "LABEL", "Never use edges with these labels. Repeatable.");
        _avoided = verb.Flag<string[]>("--avoid", "NODE", "Never touch this node, even as an end. Repeatable.");
        _maxHops = verb.Flag<int?>("--max-hops", "N", "At most this many edges.");
    }

    public QueryOptions Read(ParseResult parsed) =>
        new()
        {
            Algorithm = parsed.GetValue(_algorithm) ?? Algorithms.Auto,
            Labels = parsed.GetValue(_labels) ?? [],
            ExcludedLabels = parsed.GetValue(_excluded) ?? [],
            Avoid = parsed.GetValue(_avoided) ?? [],
            MaxHops = parsed.GetValue(_maxHops),
        };
}
