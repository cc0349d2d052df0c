namespace FastReach;

/// <summary>
/// How to answer, and which paths count. Reuse one instance: its names are looked up once for each graph and thread.
/// </summary>
public sealed record QueryOptions
{
    /// <summary>
    /// The algorithm, by its name on the command line. "auto" takes every option; any other refuses those that it
    /// cannot honour.
    /// </summary>
    public string Algorithm { get; init; } = Queries.Algorithms.Auto;

    /// <summary>
    /// Use only edges with these labels (a label-constrained query). An empty list allows every edge.
    /// </summary>
    public IReadOnlyList<string> Labels
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Never use edges with these labels.</summary>
    public IReadOnlyList<string> ExcludedLabels
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Never touch the nodes that these names stand for, even as an end.</summary>
    public IReadOnlyList<string> Avoid
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// Whether each name of a node, in the question and in <see cref="Avoid"/>, is a pattern in which <c>*</c> is any
    /// text and <c>?</c> any character.
    /// </summary>
    public bool Glob { get; init; }

    /// <summary>The most edges of a path.</summary>
    public int? MaxHops { get; init; }

    /// <summary>
    /// Makes <c>Path</c> find a path that changes stored path least often, in place of one with the fewest hops.
    /// </summary>
    public bool FewestTransfers { get; init; }

    /// <summary>The most threads for a span of pairs. By default, all cores.</summary>
    public int? Threads { get; init; }
}
