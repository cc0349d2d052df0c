using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Indexes;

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

    public long Budget { get; init; } = catalog.Budget;

    /// <summary>What keeps the index from being larger, as a notice calls it.</summary>
    public string Limit { get; private set; } = "its budget";

    /// <summary>Whether the user has asked for a strong index. A query that waits for one gets the default.</summary>
    public bool IsBudgetGiven => catalog.Settings.Budget > 0 && purpose != IndexPurpose.ThisRun;

    /// <summary>Holds the arrays of the index.</summary>
    public Arena Arena { get; } = new();

    /// <summary>Holds what only the build needs.</summary>
    public Arena Scratch { get; } = new();

    /// <summary>The job of one of two passes that run side by side. Only the forward one reports progress.</summary>
    public Job JobFor(bool forward) => forward ? job : new(cancellation: job.Cancellation);

    /// <summary>States the size of the index before it is made, and refuses if that passes the budget.</summary>
    public void Claim(long bytes, bool exact = true)
    {
        if (bytes <= Budget)
            return;
        string needed = exact ? MessageText.Size(bytes) : $"at least {MessageText.Size(bytes)}";
        string cure = catalog.IsForQuery
            ? "`fastreach build` can make a store with a larger --index-budget"
            : "build with a larger --index-budget";
        throw new IndexRefusedException($"needs {needed}, and the budget is {MessageText.Size(Budget)} ({cure})");
    }

    /// <summary>Tries one form of the index. Null if it lacks memory, for a builder that has a smaller form.</summary>
    public SectionParts? IfMemoryAllows(Func<SectionParts?> attempt)
    {
        try
        {
            return attempt();
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.OutOfMemory)
        {
            Limit = IndexMemory.LimitName;
            return null;
        }
    }

    public void Dispose()
    {
        Arena.Dispose();
        Scratch.Dispose();
    }
}
