using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Graphs;
using FastReach.Queries;

namespace FastReach.Cli.Flags;

/// <summary>A plan, and the names in its options that the graph lacks.</summary>
/// <param name="Plan">The plan, without those names.</param>
/// <param name="Problems">A message for each.</param>
/// <param name="SpoilsEveryRow">False if all of them are in --label, which a row's own labels replace.</param>
internal sealed record PlanReading(Plan Plan, List<string> Problems, bool SpoilsEveryRow)
{
    public static PlanReading Of(GraphData graph, Algorithm[] family, QueryOptions options)
    {
        var unknown = new List<(string Option, string Message)>();
        var plan = Plan.Of(graph, family, options, (option, message) => unknown.Add((option, message)));
        return new(
            plan,
            [.. unknown.Select(name => $"{name.Option}: {name.Message}")],
            unknown.Exists(name => name.Option != "--label")
        );
    }
}

/// <summary>The options that limit which paths count.</summary>
internal sealed class ConstraintFlags(Verb verb)
{
    private readonly Option<string[]> _labels = verb.Flag<string[]>(
        "--label",
        "LABEL",
        "Use only edges with these labels. Repeatable."
    );
    private readonly Option<string[]> _excluded = verb.Flag<string[]>(
        "--exclude-label",
        "LABEL",
        "Never use edges with these labels. Repeatable."
    );
    private readonly Option<string[]> _avoided = verb.Flag<string[]>(
        "--avoid",
        "NODE",
        "Never touch this node, even as an end. Repeatable."
    );
    private readonly Option<int?> _maxHops = verb.Flag<int?>("--max-hops", "N", "At most this many edges.");

    public QueryOptions Read(ParseResult parsed) =>
        new()
        {
            Labels = parsed.GetValue(_labels) ?? [],
            ExcludedLabels = parsed.GetValue(_excluded) ?? [],
            Avoid = parsed.GetValue(_avoided) ?? [],
            MaxHops = parsed.GetValue(_maxHops),
        };
}
