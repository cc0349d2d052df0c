using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach;

/// <summary>A graph's counts, pending additions included, and the sizes of its indexes.</summary>
public sealed class GraphInfo
{
    internal GraphInfo(IndexCatalog indexes)
    {
        var graph = indexes.Graph;
        Nodes = graph.NodeCount;
        Edges = graph.EdgeCount;
        Paths = graph.PathCount;
        Labels = graph.LabelCount;
        Pending = graph.Store?.Additions.Count ?? 0;
        FormatVersion = graph.Store?.FormatVersion ?? (int)StoreFormat.Version;
        var sizes = new Dictionary<string, long>();
        foreach (var kind in Algorithms.IndexKinds)
        {
            if (indexes.BytesOf(kind) is { } bytes)
                sizes.Add(kind.Name, bytes);
        }

        IndexBytes = sizes;
    }

    /// <summary>The number of nodes.</summary>
    public int Nodes { get; }

    /// <summary>The number of edges.</summary>
    public long Edges { get; }

    /// <summary>The number of stored paths.</summary>
    public int Paths { get; }

    /// <summary>The number of labels.</summary>
    public int Labels { get; }

    /// <summary>The additions that <see cref="Store.Compact"/> has not yet merged.</summary>
    public int Pending { get; }

    /// <summary>The version of the store's format.</summary>
    public int FormatVersion { get; }

    /// <summary>The size of each index, by its name.</summary>
    public IReadOnlyDictionary<string, long> IndexBytes { get; }
}
