using FastReach.Indexes;
using FastReach.Storage;

namespace FastReach.Reachability;

internal enum Verdict
{
    No,
    Yes,

    /// <summary>Only a search can tell, and it may pass over the hubs.</summary>
    Maybe,
}

/// <summary>
/// The default index behind <c>reach</c>: a closure matrix where the graph has few components, and hub labels
/// elsewhere.
/// </summary>
internal abstract class ReachIndex
{
    /// <summary>The most pairs in one call of <see cref="TestAll"/>.</summary>
    public const int BlockSize = 1024;

    public static readonly IndexKind<ReachIndex> Kind = new(
        Id: 34,
        Version: 1,
        Name: "reach",
        Build: Build,
        Load: (_, parts) => Load(parts)
    )
    {
        Extend = (catalog, parts) => new OutdatedReach(Load(parts), catalog),
    };

    /// <summary>Whether no verdict is <see cref="Verdict.Maybe"/>.</summary>
    public virtual bool IsComplete => true;

    public abstract Verdict Test(int from, int to);

    /// <summary>
    /// Writes whether each verdict is yes, lists in <paramref name="open"/> the pairs whose verdict is maybe, and
    /// returns their number.
    /// </summary>
    public abstract int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open);

    public abstract bool InOneComponent(int a, int b);

    /// <summary>Whether the index knows of every path through a node.</summary>
    public virtual bool IsHub(int node) => true;

    private static ReachIndex Load(Parts parts) =>
        parts.Count == ClosureMatrix.PartCount ? new ClosureMatrix(parts) : new HubLabels(parts);

    private static Parts Build(IndexBuild build)
    {
        var graph = build.Graph;

        // Either index holds each node's component, in two bytes or more.
        build.Claim((long)sizeof(ushort) * graph.NodeCount, exact: false);
        var components = Components.Find(graph.Forward, graph.Backward, build.Scratch, build.Job);
        var dag = components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job);
        return ClosureMatrix.Suits(components, build.Budget)
            ? ClosureMatrix.Build(components, dag, build)
            : new HubLabelBuilder(components, dag, build).Build();
    }
}
