using FastReach.Lifecycle;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach;

/// <summary>The upkeep of a store. <see cref="GraphBuilder"/> writes one; <see cref="Graph.Open"/> reads one.</summary>
public static class Store
{
    /// <summary>
    /// Merges what was added into the stored arrays, and brings the indexes up to date. Open graphs are not disturbed.
    /// </summary>
    public static void Compact(
        string path,
        IndexOptions? indexes = null,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var job = new Job(progress, cancellationToken) { Threads = Environment.ProcessorCount };
        using var memory = BuildMemoryScope.Beside(path, memory: null, job.Notice);
        StoreOperations.Compact(FileSystems.Own, path, indexes ?? new(), job);
    }

    /// <summary>Checks every checksum and the structure. Throws <see cref="FastReachException"/> at a fault.</summary>
    public static void Verify(
        string path,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        StoreOperations.Verify(path, new(progress, cancellationToken));
    }
}
