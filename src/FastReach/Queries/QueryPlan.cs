using System.Text;
using FastReach.Graphs;
using FastReach.Names;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Queries;

/// <summary>How to answer: an algorithm and constraints, with names turned into ids. Threads share it.</summary>
internal sealed record QueryPlan(Algorithm Algorithm)
{
    /// <summary>The only labels allowed, by id; null allows all.</summary>
    public int[]? Labels { get; init; }

    public int[] ExcludedLabels { get; init; } = [];

    public int[] Avoided { get; init; } = [];

    public int MaxHops { get; init; } = Constraints.AnyHops;

    public bool FiltersLabels => Labels != null || ExcludedLabels.Length > 0;

    /// <summary>
    /// Looks up the names in some options. Each unknown one is left out, and given to <paramref name="unknown"/> with
    /// its option and a message.
    /// </summary>
    public static QueryPlan Of(
        GraphData graph,
        Algorithm[] family,
        QueryOptions options,
        Action<string, string> unknown
    )
    {
        int[] FindLabels(IEnumerable<string> names, string option)
        {
            var ids = new List<int>();
            foreach (byte[] name in names.Select(Encoding.UTF8.GetBytes))
            {
                int id = TargetFramework.FindLabel(graph.Labels, name);
                if (id == NameTable.Missing)
                    unknown(option, IdChecks.Explain(graph, name, NameKind.Label));
                else
                    ids.Add(id);
            }

            return [.. ids];
        }

        int[] FindAvoided(string name)
        {
            int[] nodes = graph.Finder.Find(name, options.Glob);
            if (nodes.Length == 0)
                unknown("--avoid", QueryNames.Explain(graph, Encoding.UTF8.GetBytes(name), options.Glob));
            return nodes;
        }

        var plan = new QueryPlan(Algorithms.Choose(family, options.Algorithm, options.FewestTransfers))
        {
            Labels = options.Labels.Count > 0 ? FindLabels(options.Labels, "--label") : null,
            ExcludedLabels = FindLabels(options.ExcludedLabels, "--exclude-label"),
            Avoided = [.. options.Avoid.SelectMany(FindAvoided)],
            MaxHops = options.MaxHops ?? Constraints.AnyHops,
        };
        return plan.Checked();
    }

    public static void CheckHops(int maxHops)
    {
        if (maxHops < 0)
            throw new FastReachException(ErrorKind.InvalidRequest, $"--max-hops is {maxHops}. Give 0 or more.");
    }

    /// <summary>Refuses what the algorithm cannot honour.</summary>
    public QueryPlan Checked()
    {
        if (FiltersLabels)
            Algorithm.RefuseUnless(SupportedOptions.Labels, "a label filter");
        if (Avoided.Length > 0)
            Algorithm.RefuseUnless(SupportedOptions.Avoid, "--avoid");
        if (MaxHops != Constraints.AnyHops)
            Algorithm.RefuseUnless(SupportedOptions.MaxHops, "--max-hops");
        CheckHops(MaxHops);
        return this;
    }
}
