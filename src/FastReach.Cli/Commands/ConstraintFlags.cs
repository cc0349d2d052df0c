using System.CommandLine;
using System.Text;
using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Cli.Commands;

/// <summary>A plan, and the names in its options that the graph lacks.</summary>
/// <param name="Plan">The plan, without those names.</param>
/// <param name="Problems">A message for each.</param>
/// <param name="SpoilsEveryRow">False if all of them are in --label, which a row's own labels replace.</param>
internal sealed record PlanReading(Plan Plan, List<string> Problems, bool SpoilsEveryRow);

/// <summary>The options that limit which paths count.</summary>
internal sealed class ConstraintFlags(Verb verb)
{
    private readonly Option<string[]> _labels = verb.Flag<string[]>("--label", "LABEL", "Use only edges with these labels. Repeatable.");
    private readonly Option<string[]> _excluded = verb.Flag<string[]>("--exclude-label", "LABEL", "Never use edges with these labels. Repeatable.");
    private readonly Option<string[]> _avoided = verb.Flag<string[]>("--avoid", "NODE", "Never touch this node, even as an end. Repeatable.");
    private readonly Option<int?> _maxHops = verb.Flag<int?>("--max-hops", "N", "At most this many edges.");

    public PlanReading Read(ParseResult parsed, GraphData graph, Algorithm algorithm)
    {
        var problems = new List<string>();
        int[] Find(Option<string[]> option, bool isLabel) => [.. (parsed.GetValue(option) ?? []).Select(Encoding.UTF8.GetBytes).Select(name =>
        {
            int id = (isLabel ? graph.Labels : graph.Nodes).Find(name);
            if (id == NameTable.Missing)
                problems.Add($"{option.Name}: {(isLabel ? Plan.ExplainLabel(graph, name) : NearMatches.Explain(graph.Nodes, "node", name))}");
            return id;
        }).Where(id => id != NameTable.Missing)];

        var plan = new Plan(algorithm) { ExcludedLabels = Find(_excluded, true), Avoided = Find(_avoided, false), MaxHops = parsed.GetValue(_maxHops) ?? Constraints.AnyHops };
        bool spoilsEveryRow = problems.Count > 0;
        plan = plan with { Labels = parsed.GetValue(_labels) is [_, ..] ? Find(_labels, true) : null };
        return new(plan.Checked(), problems, spoilsEveryRow);
    }
}
