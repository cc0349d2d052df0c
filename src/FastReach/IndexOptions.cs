using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Reporting;

namespace FastReach;

/// <summary>Which indexes a graph gets.</summary>
public sealed record IndexOptions
{
    /// <summary>
    /// The algorithms whose indexes to build beside the default ones, such as "hierarchy" (a contraction hierarchy),
    /// "hubs" (hub labelling with costs) or "pfsh". "none" builds no index, and "auto" asks for the default ones.
    /// </summary>
    public IReadOnlyList<string> Indexes { get; init; } = [];

    /// <summary>
    /// The most bytes for any one index. By default, 8 times the graph (64 for "hubs"), at least 64 MiB and at most
    /// half of the memory.
    /// </summary>
    public long? Budget { get; init; }

    /// <summary>The greatest cost of a SegTable segment. By default it follows from the weights and budget.</summary>
    public double? Threshold { get; init; }

    internal bool WantsNone => Indexes.Contains("none");

    /// <summary>Checks the options, and lays them over earlier settings.</summary>
    internal (IndexSettings Settings, Algorithm[] Named) Resolve(IndexSettings earlier)
    {
        if (WantsNone && Indexes.Any(name => name != "none"))
            throw Invalid(
                "--index none stores no index, so it cannot be combined with another --index. Leave one out."
            );
        if (Budget <= 0)
            throw Invalid("the index budget must be above 0. `--index none` stores no index.");
        if (Threshold is { } threshold && GraphLimits.ObjectToWeight(threshold) is { } objection)
            throw Invalid($"the threshold {objection}. Give a cost of 0 or more.");
        var named = new List<Algorithm>();
        foreach (string name in Indexes.Where(name => name != "none"))
        {
            if (Array.Find(Algorithms.Indexed, algorithm => algorithm.Name == name) is { } found)
            {
                named.Add(found);
            }
            else if (!Algorithms.Reach.Concat(Algorithms.Shortest).Any(algorithm => algorithm.Name == name))
            {
                string known = Algorithms.Names(Algorithms.Indexed);
                throw Invalid($"{MessageText.Quote(name)} is not an index. Use none, auto, {known}.");
            }
        }

        long defaults = earlier.Defaults;
        if (WantsNone)
            defaults = 0;
        else if (Indexes.Contains(Algorithms.Auto))
            defaults = 1;
        var settings = new IndexSettings(Budget ?? earlier.Budget, Threshold ?? earlier.Threshold, defaults);
        return (settings, [.. named]);
    }

    private static FastReachException Invalid(string message) => new(ErrorKind.InvalidRequest, message);
}
