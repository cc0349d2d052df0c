using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.Queries;

/// <summary>How to answer: an algorithm and constraints, with names turned into ids. Threads share it.</summary>
internal sealed record Plan(Algorithm Algorithm)
{
    /// <summary>The only labels allowed, by id; null allows all.</summary>
    public int[]? Labels { get; init; }

    public int[] ExcludedLabels { get; init; } = [];

    public int[] Avoided { get; init; } = [];

    public int MaxHops { get; init; } = Constraints.AnyHops;

    /// <summary>Says why a label is unknown, with its near matches.</summary>
    public static string ExplainLabel(GraphData graph, ReadOnlySpan<byte> name) => graph.LabelCount > 0
        ? NearMatches.Explain(graph.Labels, "label", name)
        : $"unknown label {Kernels.Wording.Quote(name)}: the graph has no labels. `--columns label=...` reads them from a table.";

    /// <summary>Refuses what the algorithm cannot honour.</summary>
    public Plan Checked()
    {
        if (Labels != null || ExcludedLabels.Length > 0)
            Algorithm.RefuseUnless(Abilities.Labels, "a label filter");
        if (Avoided.Length > 0)
            Algorithm.RefuseUnless(Abilities.Avoid, "--avoid");
        if (MaxHops != Constraints.AnyHops)
            Algorithm.RefuseUnless(Abilities.MaxHops, "--max-hops");
        return MaxHops >= 0 ? this : throw new FastReachException(ErrorKind.InvalidRequest, $"--max-hops is {MaxHops}. Give 0 or more.");
    }
}
