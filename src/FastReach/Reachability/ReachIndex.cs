using FastReach.Indexes;
using FastReach.Reachability.Chains;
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
/// The default index behind <c>reach</c>: a closure matrix where the graph has few components, hub lists where they
/// stay short, a <see cref="ChainIndex"/> where it is deep, and Bloom filters elsewhere.
/// <see cref="ReachIndexChooser"/> chooses.
/// </summary>
internal abstract class ReachIndex
{
    /// <summary>The most pairs in one call of <see cref="TestAll"/>.</summary>
    public const int BlockSize = 1024;

    public static readonly IndexKind<ReachIndex> Kind = new(
        Id: 34,
        Version: 3,
        Name: "reach",
        Build: ReachIndexChooser.Build,
        Load: (_, parts) => Load(parts)
    )
    {
        // Version 2 only adds Bloom filters and the hub lists' sketches, and version 3 the forms over chains.
        OldestVersion = 1,
        IsDefaultFor = _ => true,

        // Only vector clocks use more than the usual share, and those take about as long to build as to write.
        BudgetFactor = 2 * IndexCatalog.UsualBudgetFactor,
        Extend = (catalog, parts) => new OutdatedReachIndex(Load(parts), catalog),
    };

    /// <summary>Whether no verdict is <see cref="Verdict.Maybe"/>.</summary>
    public virtual bool IsComplete => true;

    /// <summary>The Bloom index that settles a <see cref="Verdict.Maybe"/>, if the index has that form.</summary>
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

    /// <summary>Whether the index knows of every path through a node. A Bloom index is never asked.</summary>
    public virtual bool IsHub(int node) => true;

    private static ReachIndex Load(SectionParts parts) =>
        parts.Count switch
        {
            ClosureMatrix.PartCount => new ClosureMatrix(parts),
            BloomIndex.PartCount => new BloomIndex(parts),
            ChainIndex.PartCount => ChainIndex.Load(parts),
            _ => new TwoHopIndex(parts),
        };
}
