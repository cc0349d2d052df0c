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
        (Nodes, Edges, Paths, Labels) = (graph.NodeCount, graph.EdgeCount, graph.PathCount, graph.LabelCount);
        (Pending, FormatVersion) = (
            graph.Store?.Additions.Count ?? 0,
            graph.Store?.FormatVersion ?? (int)StoreFormat.Version
        );
        IndexBytes = Algorithms
            .IndexKinds.Where(kind => indexes.BytesOf(kind) != null)
            .ToDictionary(kind => kind.Name, kind => indexes.BytesOf(kind)!.Value);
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
