using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Indexes;

/// <summary>The indexes of one graph: those in its store, and those built in memory since. Threads share it.</summary>
internal sealed class IndexCatalog
{
    private const long LeastDefaultBudget = 64 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<ushort, Section> _built = [];
    private readonly Dictionary<ushort, object> _views = [];
    private readonly HashSet<ushort> _declined = [];

    public IndexCatalog(GraphData graph, IndexSettings? settings = null)
    {
        Graph = graph;
        Settings =
            settings
            ?? graph.Find(SectionKinds.IndexSettings, SectionKinds.Version)?.Value<IndexSettings>(0)
            ?? IndexSettings.Default;
    }

    public GraphData Graph { get; }

    public IndexSettings Settings { get; }

    /// <summary>While a store is compacted, its indexes before that, for the builders that can merge.</summary>
    public IndexCatalog? Earlier { get; init; }

    /// <summary>Takes the progress and notices of indexes that queries cause to be built.</summary>
    public Job Job { get; set; } = new();

    public long Budget =>
        Settings.Budget > 0
            ? Settings.Budget
            : Math.Min(Math.Max(8 * Graph.PrimaryBytes, LeastDefaultBudget), Arena.MachineBytes / 2);

    /// <summary>Maps a store. The caller disposes the catalogue's graph.</summary>
    public static IndexCatalog Open(string path, bool verify)
    {
        var graph = GraphData.Open(path, verify);
        try
        {
            return new(graph);
        }
        catch
        {
            graph.Dispose();
            throw;
        }
    }

    /// <summary>The sections to store: the graph's, the settings, and every index that was built.</summary>
    public IReadOnlyList<Section> Sections() =>
        [
            .. Graph.Sections,
            new(SectionKinds.IndexSettings, SectionKinds.Version, new Parts().AddValue(Graph.Arena, Settings)),
            .. _built.Values,
        ];

    /// <summary>The size of an index, or null if the graph has none of this kind.</summary>
    public long? BytesOf(IndexKind kind)
    {
        lock (_lock)
            return (_built.GetValueOrDefault(kind.Id).Parts ?? Graph.Find(kind.Id, kind.Version))?.Bytes;
    }

    /// <summary>An index if there is one, for <c>auto</c>. A graph in memory builds its default indexes at their first use.</summary>
    public T? Available<T>(IndexKind<T> kind)
        where T : class
    {
        lock (_lock)
        {
            if (Graph.Store == null && Settings.Defaults != 0)
                TryBuild(kind, Job);
            return View(kind);
        }
    }

    /// <summary>An index for a named algorithm, built for this run if need be.</summary>
    public T Require<T>(IndexKind<T> kind, Job? job = null)
        where T : class
    {
        lock (_lock)
        {
            if (View(kind) is { } view)
                return view;
            if (job == null)
            {
                Job.Notice(
                    BytesOf(kind) == null
                        ? $"the {kind.Name} index is not stored, so it is built for this run; `--index` on build or compact stores it"
                        : $"additions have outdated the {kind.Name} index, so it is built for this run; `fastreach compact` stores it anew"
                );
            }

            Build(kind, job ?? Job, IndexPurpose.ThisRun);
            return View(kind)!;
        }
    }

    /// <summary>An index built anew in memory to take in the additions; null if it would not fit.</summary>
    public T? Rebuilt<T>(IndexKind<T> kind)
        where T : class
    {
        lock (_lock)
        {
            TryBuild(kind, new());
            return CurrentParts(kind) is { } parts ? kind.Load(this, parts) : null;
        }
    }

    /// <summary>Builds an index that was asked for by name, unless it is there.</summary>
    public void Build(IndexKind kind, Job job, IndexPurpose purpose = IndexPurpose.Named)
    {
        try
        {
            Make(kind, job, purpose);
        }
        catch (IndexRefusedException refusal)
        {
            throw new FastReachException(ErrorKind.OutOfMemory, $"the {kind.Name} index {refusal.Message}.");
        }
    }

    /// <summary>Builds an index, unless it is there, would pass the budget or does not pay.</summary>
    public void TryBuild(IndexKind kind, Job job, IndexPurpose purpose = IndexPurpose.Default)
    {
        try
        {
            if (!_declined.Contains(kind.Id))
                Make(kind, job, purpose);
        }
        catch (IndexRefusedException refusal)
        {
            _declined.Add(kind.Id);
            job.Notice($"the {kind.Name} index gives way to search: it {refusal.Message}");
        }
    }

    private Parts? CurrentParts(IndexKind kind) =>
        _built.GetValueOrDefault(kind.Id).Parts ?? (Graph.Pending == null ? Graph.Find(kind.Id, kind.Version) : null);

    private T? View<T>(IndexKind<T> kind)
        where T : class
    {
        if (_views.TryGetValue(kind.Id, out object? view))
            return (T)view;
        var made =
            CurrentParts(kind) is { } parts ? kind.Load(this, parts)
            : Graph.Find(kind.Id, kind.Version) is { } stored ? kind.Extend?.Invoke(this, stored)
            : null;
        if (made != null)
            _views[kind.Id] = made;
        return made;
    }

    private void Make(IndexKind kind, Job job, IndexPurpose purpose)
    {
        if (CurrentParts(kind) != null)
            return;
        using var build = new IndexBuild(this, job, purpose);
        job.Begin($"building the {kind.Name} index");
        var parts = kind.Build(build);
        build.Claim(parts.Bytes);
        Graph.Arena.Absorb(build.Arena);
        _built[kind.Id] = new(kind.Id, kind.Version, parts);
    }
}
