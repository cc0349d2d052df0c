using FastReach.Additions;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Lifecycle;

/// <summary>The life of a store: build, add to, compact and verify.</summary>
internal static class StoreOperations
{
    /// <summary>Finishes a draft in memory, with the named indexes. Default indexes wait for their first use.</summary>
    /// <remarks>If it is for a store, the disk's room is checked before the indexes are built.</remarks>
    public static IndexCatalog Finish(GraphDraft draft, IndexOptions options, Job job, string? store = null)
    {
        var (settings, named) = options.Resolve(IndexSettings.Default);
        var graph = GraphAssembler.Finish(draft, job);
        try
        {
            if (store != null)
                BuildMemoryScope.RequireSpace(store, graph.Sections.Sum(section => section.Parts.Bytes));
            var indexes = new IndexCatalog(graph, settings);
            BuildNamed(indexes, named, job);
            return indexes;
        }
        catch
        {
            graph.Dispose();
            throw;
        }
    }

    public static void Build(IFileSystem files, string path, GraphDraft draft, IndexOptions options, Job job)
    {
        var indexes = Finish(draft, options, job, store: path);
        using var graph = indexes.Graph;
        var sections = Complete(indexes, job);
        StoreWriter.Replace(files, path, _ => sections, job);
    }

    /// <summary>Refuses a path that holds no store, before any long work.</summary>
    public static void RequireStore(string path) => StoreHeaderReader.Check(path);

    public static void Add(IFileSystem files, string path, GraphDraft draft, Job job)
    {
        var record = Addition.Of(draft);
        string? advice = null;
        void Examine(StoreHeaderReader head)
        {
            RequireRoom(head, record);
            advice = CompactionAdvice.Reason(head, record);
        }

        AdditionLog.Append(files, path, record, Examine, job);
        string edges = MessageText.Count(draft.Edges.Count, "edge");
        string paths = MessageText.Count(draft.Paths.Count, "path");
        string nodes = MessageText.Count(draft.Nodes.Count, "node");
        job.Notice($"added {edges} and {paths} over {nodes} to {path}");
        if (advice != null)
            job.Notice($"{advice}; `fastreach compact {path}` restores full speed");
    }

    public static void Compact(IFileSystem files, string path, IndexOptions options, Job job)
    {
        RequireStore(path);
        GraphData? merged = null;

        // This runs under the writer's lock, so no addition can come between reading the store and replacing it.
        IReadOnlyList<Section> Merge(string store)
        {
            var earlier = IndexCatalog.Open(store, verify: true);
            using var old = earlier.Graph;
            old.Store!.Threads = job.Threads;
            BuildMemoryScope.RequireSpace(path, old.PrimaryBytes);
            var (settings, named) = options.Resolve(earlier.Settings);
            merged = old.Merged(job);
            var indexes = new IndexCatalog(merged, settings) { Earlier = earlier };
            BuildNamed(indexes, named, job);
            foreach (var kind in Algorithms.IndexKinds)
            {
                bool wasStored = old.Sections.Any(section => section.Kind == kind.Id);
                if (wasStored && !options.WantsNone)
                    indexes.TryBuild(kind, job, IndexPurpose.Named);
            }

            return Complete(indexes, job);
        }

        try
        {
            StoreWriter.Replace(files, path, Merge, job);
        }
        finally
        {
            merged?.Dispose();
        }
    }

    public static void Verify(string path, Job job)
    {
        using var graph = GraphData.Open(path, verify: true, withAdditions: false);
        graph.Store!.VerifyAll(job);
        new StoreConsistencyCheck(graph, path, job).Run();
    }

    /// <summary>Refuses an addition that could take the store past its limits, were all its names new.</summary>
    private static void RequireRoom(StoreHeaderReader head, SectionParts record)
    {
        var stored = head.ReadValue<GraphSummary>(SectionKinds.Summary);
        // A name takes at least 8 bytes of the log, and an edge or a step 2 for each direction. Only a store that this
        // cannot clear has its additions read.
        long bytes = head.Log.Bytes + record.Bytes;
        if (stored.Nodes + (bytes / 8) <= GraphLimits.Nodes && stored.Edges + (bytes / 2) <= GraphLimits.Edges)
            return;
        using var arena = new Arena();
        long nodes = stored.Nodes;
        long edges = stored.Edges;
        foreach (var parts in head.Log.ReadAll(arena).Append(record))
        {
            // An undirected store holds each edge and step both ways, and an edge has two ends.
            var addition = new Addition(parts);
            nodes += addition.Nodes.Count;
            edges += addition.Ends.Length + (2 * addition.Paths.VisitCount);
        }

        if (nodes > GraphLimits.Nodes)
            throw GraphLimits.TooMany("nodes", GraphLimits.Nodes);
        if (edges > GraphLimits.Edges)
            throw GraphLimits.TooMany("edges", GraphLimits.Edges);
    }

    private static void BuildNamed(IndexCatalog indexes, Algorithm[] named, Job job)
    {
        // One index may draw on another, so the order of the names must not matter.
        var kinds = named.Select(algorithm => algorithm.Index!(indexes.Graph));
        foreach (var kind in Algorithms.IndexKinds.Intersect(kinds))
            indexes.Build(kind, job);
    }

    /// <summary>Adds the default indexes, and returns all that is to be stored.</summary>
    private static IReadOnlyList<Section> Complete(IndexCatalog indexes, Job job)
    {
        if (indexes.Settings.Defaults != 0)
        {
            foreach (var kind in Algorithms.IndexKinds.Where(kind => kind.IsDefaultFor(indexes.Graph)))
                indexes.TryBuild(kind, job);
        }

        return indexes.Sections();
    }
}
