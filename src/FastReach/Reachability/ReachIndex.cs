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
/// The default index behind <c>reach</c>: a closure matrix where the graph has few components, hub labels where they
/// stay short, and filters elsewhere. <see cref="ReachIndexChooser"/> chooses.
/// </summary>
internal abstract class ReachIndex
{
    /// <summary>The most pairs in one call of <see cref="TestAll"/>.</summary>
    public const int BlockSize = 1024;

    public static readonly IndexKind<ReachIndex> Kind = new(
        Id: 34,
        Version: 2,
        Name: "reach",
        Build: ReachIndexChooser.Build,
        Load: (_, parts) => Load(parts)
    )
    {
        // Version 2 only adds the filters, and the labels' sketches.
        OldestVersion = 1,
        IsDefaultFor = _ => true,
        Extend = (catalog, parts) => new OutdatedReachIndex(Load(parts), catalog),
    };

    /// <summary>Whether no verdict is <see cref="Verdict.Maybe"/>.</summary>
    public virtual bool IsComplete => true;

    /// <summary>The filters that settle a <see cref="Verdict.Maybe"/>, if the index has that form.</summary>
    public virtual BloomIndex? Bloom => null;

    public abstract Verdict Test(int from, int to);

    /// <summary>Whether the index shows that there is no path.</summary>
    public bool RulesOut(int from, int to) => from != to && Test(from, to) == Verdict.No;

    /// <summary>
    /// Writes whether each verdict is yes, lists in <paramref name="open"/> the pairs whose verdict is maybe, and
    /// returns their number.
    /// </summary>
    public abstract int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open);

    public abstract bool InOneComponent(int a, int b);

    /// <summary>Whether the index knows of every path through a node. Filters are never asked.</summary>
    public virtual bool IsHub(int node) => true;

    private static ReachIndex Load(SectionParts parts) =>
        parts.Count switch
        {
            ClosureMatrix.PartCount => new ClosureMatrix(parts),
            BloomIndex.PartCount => new BloomIndex(parts),
            _ => new TwoHopIndex(parts),
        };
}
