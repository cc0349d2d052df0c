using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Indexes;

/// <summary>A kind of derived data. Raise its version whenever its layout changes: stores with the old one then pass it over.</summary>
/// <param name="Id">Its section kind, never reused.</param>
/// <param name="Version">The version of its layout.</param>
/// <param name="Name">What <c>info</c> calls it.</param>
/// <param name="Build">Makes its arrays, or throws <see cref="IndexRefusedException"/>.</param>
internal abstract record IndexKind(ushort Id, ushort Version, string Name, Func<IndexBuild, Parts> Build);

/// <summary>A kind of derived data, with the view that <c>Load</c> makes of its arrays.</summary>
internal sealed record IndexKind<T>(
    ushort Id,
    ushort Version,
    string Name,
    Func<IndexBuild, Parts> Build,
    Func<IndexCatalog, Parts, T> Load
) : IndexKind(Id, Version, Name, Build)
    where T : class
{
    /// <summary>Makes a view of the stored arrays that is exact with the pending additions too. Without one, additions outdate the index.</summary>
    public Func<IndexCatalog, Parts, T?>? Extend { get; init; }
}

/// <summary>The user's choices about indexes, which a store keeps for <c>compact</c>.</summary>
/// <param name="Budget">The most bytes for one index; 0 is the default.</param>
/// <param name="Threshold">The SegTable's threshold; NaN chooses one.</param>
/// <param name="Defaults">1 if the default indexes are wanted.</param>
internal readonly record struct IndexSettings(long Budget, double Threshold, long Defaults)
{
    public static IndexSettings Default => new(0, double.NaN, 1);
}

/// <summary>An index will not be built; the message says why, as the end of a sentence about it.</summary>
internal sealed class IndexRefusedException(string reason) : Exception(reason);

internal enum IndexPurpose
{
    /// <summary>No one named it, so it may decline where it does not pay.</summary>
    Default,

    /// <summary>It was asked for with <c>--index</c>.</summary>
    Named,

    /// <summary>A query needs it, and it will not be stored.</summary>
    ThisRun,
}

/// <summary>What the builder of an index works with.</summary>
internal sealed class IndexBuild(IndexCatalog catalog, Job job, IndexPurpose purpose) : IDisposable
{
    public IndexCatalog Catalog => catalog;

    public GraphData Graph => catalog.Graph;

    public Job Job => job;

    public IndexPurpose Purpose => purpose;

    public long Budget => catalog.Budget;

    /// <summary>Holds the arrays of the index.</summary>
    public Arena Arena { get; } = new();

    /// <summary>Holds what only the build needs.</summary>
    public Arena Scratch { get; } = new();

    /// <summary>States the size of the index before it is made, and refuses if that passes the budget.</summary>
    public void Claim(long bytes, bool exact = true)
    {
        if (bytes > Budget)
            throw new IndexRefusedException(
                $"needs {(exact ? "" : "at least ")}{Wording.Size(bytes)}, and the budget is {Wording.Size(Budget)} (build with a larger --index-budget)"
            );
    }

    public void Dispose()
    {
        Arena.Dispose();
        Scratch.Dispose();
    }
}
