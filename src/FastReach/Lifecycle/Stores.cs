using FastReach.Additions;
using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Labels;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.ShortestPaths;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Lifecycle;

/// <summary>The life of a store: build, open, add to, compact and verify.</summary>
internal static class Stores
{
    /// <summary>Past either of these, replaying the additions shows in the time that a command takes.</summary>
    private const int MostQuietAdditions = 1000,
        MostQuietPercent = 2;

    /// <summary>Finishes a draft in memory, with the indexes that the options name. Default indexes wait for their first use.</summary>
    public static IndexCatalog Finish(Draft draft, IndexOptions options, Job job)
    {
        var (settings, named) = options.Resolve(IndexSettings.Default);
        var graph = GraphAssembly.Finish(draft, job);
        return DisposingOnError(
            graph,
            () =>
            {
                var indexes = new IndexCatalog(graph, settings);
                foreach (var algorithm in named)
                    indexes.Build(algorithm.Index!(graph), job);
                return indexes;
            }
        );
    }

    public static void Build(IFileSystem files, string path, Draft draft, IndexOptions options, Job job)
    {
        var indexes = Finish(draft, options, job);
        using var graph = indexes.Graph;
        var sections = Complete(indexes, job);
        StoreWriter.Replace(files, path, () => sections, job);
    }

    /// <summary>Refuses a path that holds no store, before any long work.</summary>
    public static void RequireStore(string path) => new MappedStore(path, verify: false).Dispose();

    public static void Add(IFileSystem files, string path, Draft draft, Job job)
    {
        var record = Addition.Of(draft);
        string? advice = null;
        AdditionLog.Append(
            files,
            path,
            record,
            head =>
            {
                Addition[] all = [.. head.Additions.Append(record).Select(parts => new Addition(parts))];
                var stored = head.ReadValue<Summary>(SectionKinds.Summary);
                if (stored.Nodes + all.Sum(addition => (long)addition.Nodes.Count) > Capacity.Nodes)
                    throw Capacity.TooMany("nodes", Capacity.Nodes);
                if (
                    stored.Edges + all.Sum(addition => addition.Ends.Length + (2 * addition.Paths.VisitCount))
                    > Capacity.Edges
                )
                    throw Capacity.TooMany("edges", Capacity.Edges);
                advice = WhyCompact(head, record);
            },
            job
        );
        job.Notice(
            $"added {Wording.Count(draft.Edges.Count, "edge")} and {Wording.Count(draft.Paths.Count, "path")} over {Wording.Count(draft.Nodes.Count, "node")} to {path}"
        );
        if (advice != null)
            job.Notice($"{advice}; `fastreach compact {path}` restores full speed");
    }

    public static void Compact(IFileSystem files, string path, IndexOptions options, Job job)
    {
        RequireStore(path);
        GraphData? merged = null;
        try
        {
            StoreWriter.Replace(
                files,
                path,
                () =>
                {
                    var earlier = IndexCatalog.Open(path, verify: true);
                    using var old = earlier.Graph;
                    var (settings, named) = options.Resolve(earlier.Settings);
                    var indexes = new IndexCatalog(merged = old.Merged(job), settings) { Earlier = earlier };
                    foreach (var algorithm in named)
                        indexes.Build(algorithm.Index!(merged), job);
                    foreach (
                        var kind in Algorithms.IndexKinds.Where(kind =>
                            !options.WantsNone && old.Sections.Any(section => section.Kind == kind.Id)
                        )
                    )
                        indexes.TryBuild(kind, job, IndexPurpose.Named);
                    return Complete(indexes, job);
                },
                job
            );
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
        new StructureCheck(graph, path, job).Run();
    }

    private static string? WhyCompact(StoreHead head, Parts record)
    {
        const long Noticeable = 1 << 16;
        var table = head.Table.Span.ToArray();
        long primary = table.Where(entry => entry.Kind < SectionKinds.FirstDerived).Sum(entry => entry.Length),
            pending = head.End - head.Preamble.SectionsEnd + record.Bytes;
        return primary > Noticeable
            && Array.Find<IndexKind>(
                [Hierarchy.Kind, LabelHubs.Kind],
                kind => table.Any(entry => entry.Kind == kind.Id)
            )
                is { } outdated
                ? $"additions outdate the {outdated.Name} index, so its queries now search"
            : head.Additions.Count >= MostQuietAdditions
            || pending > Math.Max(Noticeable, primary * MostQuietPercent / 100)
                ? $"{Wording.Count(head.Additions.Count + 1, "addition")} ({Wording.Size(pending)}) pending, which slows queries"
            : null;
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
