using FastReach.Graphs;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Queries;

/// <summary>The life of a store: build, open and verify.</summary>
internal static class Stores
{
    public static IndexCatalog Open(string path, bool verify)
    {
        var graph = GraphData.Open(path, verify);
        return DisposingOnError(graph, () => new IndexCatalog(graph));
    }

    /// <summary>Finishes a draft in memory, with the indexes that the options name. Default indexes wait for their first use.</summary>
    public static IndexCatalog Finish(Draft draft, IndexOptions options, Job job)
    {
        var (settings, named) = options.Resolve(IndexSettings.Default);
        var graph = draft.Finish(job);
        return DisposingOnError(graph, () =>
        {
            var indexes = new IndexCatalog(graph, settings);
            foreach (var algorithm in named)
                indexes.Build(algorithm.Index!(graph), job);
            return indexes;
        });
    }

    public static void Build(IFileSystem files, string path, Draft draft, IndexOptions options, Job job)
    {
        var indexes = Finish(draft, options, job);
        using var graph = indexes.Graph;
        var sections = Complete(indexes, job);
        StoreWriter.Replace(files, path, () => sections, job);
    }

    public static void Verify(string path, Job job)
    {
        using var graph = GraphData.Open(path, verify: true);
        graph.Store!.VerifyAll(job);
        new StructureCheck(graph, path, job).Run();
    }

    /// <summary>Adds the default indexes, and returns all that is to be stored.</summary>
    private static IReadOnlyList<Section> Complete(IndexCatalog indexes, Job job)
    {
        foreach (var kind in indexes.Settings.Defaults != 0 ? Algorithms.DefaultIndexes(indexes.Graph) : [])
            indexes.TryBuild(kind, job);
        return indexes.Sections();
    }

    private static IndexCatalog DisposingOnError(GraphData graph, Func<IndexCatalog> work)
    {
        try
        {
            return work();
        }
        catch
        {
            graph.Dispose();
            throw;
        }
    }
}
