using System.Text;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Queries;

/// <summary>How to answer: an algorithm and constraints, with names turned into ids. Threads share it.</summary>
internal sealed record Plan(Algorithm Algorithm)
{
    /// <summary>The only labels allowed, by id; null allows all.</summary>
    public int[]? Labels { get; init; }

    public int[] ExcludedLabels { get; init; } = [];

    public int[] Avoided { get; init; } = [];

    public int MaxHops { get; init; } = Constraints.AnyHops;

    /// <summary>Looks up the names in some options. Each unknown one is left out, and given to <paramref name="unknown"/> with its option and a message.</summary>
    public static Plan Of(GraphData graph, Algorithm[] family, QueryOptions options, Action<string, string> unknown)
    {
        int[] Find(IEnumerable<string> names, string option, bool isLabel) =>
            [
                .. names
                    .Select(Encoding.UTF8.GetBytes)
                    .Select(name =>
                    {
                        int id = (isLabel ? graph.Labels : graph.Nodes).Find(name);
                        if (id == NameTable.Missing)
                            unknown(option, Explain(graph, name, isLabel));
                        return id;
                    })
                    .Where(id => id != NameTable.Missing),
            ];

        return new Plan(Algorithms.Choose(family, options.Algorithm, options.FewestTransfers))
        {
            Labels = options.Labels.Count > 0 ? Find(options.Labels, "--label", isLabel: true) : null,
            ExcludedLabels = Find(options.ExcludedLabels, "--exclude-label", isLabel: true),
            Avoided = Find(options.Avoid, "--avoid", isLabel: false),
            MaxHops = options.MaxHops ?? Constraints.AnyHops,
        }.Checked();
    }

    /// <summary>Says that a name is unknown, with its near matches.</summary>
    public static string Explain(GraphData graph, ReadOnlySpan<byte> name, bool isLabel) =>
        isLabel && graph.LabelCount == 0
            ? $"unknown label {Wording.Quote(name)}: the graph has no labels. `--columns label=...` reads them from a table."
            : NearMatches.Explain(isLabel ? graph.Labels : graph.Nodes, isLabel ? "label" : "node", name);

    public static void CheckHops(int maxHops)
    {
        if (maxHops < 0)
            throw new FastReachException(ErrorKind.InvalidRequest, $"--max-hops is {maxHops}. Give 0 or more.");
    }

    /// <summary>Refuses what the algorithm cannot honour.</summary>
    public Plan Checked()
    {
        if (Labels != null || ExcludedLabels.Length > 0)
            Algorithm.RefuseUnless(Abilities.Labels, "a label filter");
        if (Avoided.Length > 0)
            Algorithm.RefuseUnless(Abilities.Avoid, "--avoid");
        if (MaxHops != Constraints.AnyHops)
            Algorithm.RefuseUnless(Abilities.MaxHops, "--max-hops");
        CheckHops(MaxHops);
        return this;
    }
}
