using FastReach.Graphs;
using FastReach.Storage;

namespace FastReach.Indexes;

/// <summary>
/// A kind of derived data. Raise its version whenever its layout changes: stores with the old one then pass it over.
/// </summary>
/// <param name="Id">Its section kind, never reused.</param>
/// <param name="Version">The version of its layout.</param>
/// <param name="Name">What <c>info</c> calls it.</param>
/// <param name="Build">Makes its arrays, or throws <see cref="IndexRefusedException"/>.</param>
internal abstract record IndexKind(ushort Id, ushort Version, string Name, Func<IndexBuild, SectionParts> Build)
{
    /// <summary>The first version that is still read.</summary>
    public ushort OldestVersion { get; init; } = Version;

    /// <summary>Whether a graph gets it unasked, if it fits and pays.</summary>
    public Func<GraphData, bool> IsDefaultFor { get; init; } = _ => false;

    /// <summary>Whether, as a default, it is left out if the machine lacks memory. Others are an error.</summary>
    public bool IsLeftOutWithoutMemory { get; init; }

    /// <summary>How many times the size of the graph it may be, unless the user sets a budget.</summary>
    public int BudgetFactor { get; init; } = IndexCatalog.UsualBudgetFactor;
}

/// <summary>A kind of derived data, with the view that <c>Load</c> makes of its arrays.</summary>
internal sealed record IndexKind<T>(
    ushort Id,
    ushort Version,
    string Name,
    Func<IndexBuild, SectionParts> Build,
    Func<IndexCatalog, SectionParts, T> Load
) : IndexKind(Id, Version, Name, Build)
    where T : class
{
    /// <summary>
    /// Makes a view of the stored arrays that is exact with the pending additions too. Without one, additions outdate
    /// the index.
    /// </summary>
    public Func<IndexCatalog, SectionParts, T?>? Extend { get; init; }
}
