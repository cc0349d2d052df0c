using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Queries;

namespace FastReach.Cli.Flags;

/// <summary>The options that choose the algorithm and limit which paths count.</summary>
internal sealed class ConstraintFlags
{
    private readonly Option<string>? _algorithm;
    private readonly Option<string[]> _labels;
    private readonly Option<string[]> _excluded;
    private readonly Option<string[]> _avoided;
    private readonly Option<int?>? _maxHops;

    /// <summary>A database is asked by exact names, and has no such option.</summary>
    private readonly Option<bool>? _glob;

    public ConstraintFlags(CommandBase command, Algorithm[] family, bool takesHops = true)
        : this(command, Array.ConvertAll(family, algorithm => algorithm.Name), takesHops) =>
        _glob = command.Switch(
            "--glob",
            "Each name of a node is a pattern, in which * is any text and ? any character."
        );

    /// <param name="command">The command.</param>
    /// <param name="algorithms">Their names. With only one, there is no option to choose it.</param>
    /// <param name="takesHops">Whether a bound on hops has a meaning.</param>
    public ConstraintFlags(CommandBase command, string[] algorithms, bool takesHops = true)
    {
        if (algorithms.Length > 1)
        {
            string about = $"One of {string.Join(", ", algorithms)}. Default: auto.";
            if (algorithms.Contains("hierarchy"))
                about += " `hierarchy` uses a contraction hierarchy.";
            if (algorithms.Contains("hubs"))
                about += " `hubs` uses hub labelling.";
            _algorithm = command.Flag<string>("--algorithm", "NAME", about, algorithms);
        }

        _labels = command.Flag<string[]>(
            "--label",
            "LABEL",
            "Use only edges with these labels (a label-constrained query). Repeatable."
        );
        _excluded = command.Flag<string[]>(
            "--exclude-label",
            "LABEL",
            "Never use edges with these labels. Repeatable."
        );
        _avoided = command.Flag<string[]>("--avoid", "NODE", "Never touch this node, even as an end. Repeatable.");
        if (takesHops)
            _maxHops = command.Flag<int?>("--max-hops", "N", "Use only paths of at most this many edges.");
    }

    public QueryOptions Read(ParseResult parsed) =>
        new()
        {
            Algorithm = (_algorithm == null ? null : parsed.GetValue(_algorithm)) ?? Algorithms.Auto,
            Labels = parsed.GetValue(_labels) ?? [],
            ExcludedLabels = parsed.GetValue(_excluded) ?? [],
            Avoid = parsed.GetValue(_avoided) ?? [],
            Glob = _glob != null && parsed.GetValue(_glob),
            MaxHops = _maxHops == null ? null : parsed.GetValue(_maxHops),
        };
}
