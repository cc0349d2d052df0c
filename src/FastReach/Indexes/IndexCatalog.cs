using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Indexes;

/// <summary>The indexes of one graph: those in its store, and those built in memory since. Threads share it.</summary>
internal sealed class IndexCatalog
{
    /// <summary>By default, an index may be this many times the size of the graph.</summary>
    public const int UsualBudgetFactor = 8;
    private const long LeastDefaultBudget = 64 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<ushort, Section> _built = [];
    private readonly Dictionary<ushort, object> _views = [];
    private readonly Dictionary<ushort, bool> _isDefault = [];
    private readonly HashSet<ushort> _declined = [];

    public IndexCatalog(GraphData graph, IndexSettings? settings = null)
    {
        Graph = graph;
        Settings = settings ?? StoredSettings(graph);
    }

    public GraphData Graph { get; }

    public IndexSettings Settings { get; }

    /// <summary>While a store is compacted, its indexes before that, for the builders that can merge.</summary>
    public IndexCatalog? Earlier { get; init; }

    /// <summary>Takes the progress and notices of indexes that queries cause to be built.</summary>
    public Job Job { get; set; } = new();

    /// <summary>Whether a query made the graph from an input file, and so has no option that sets a budget.</summary>
    public bool IsForQuery { get; set; }

    public long Budget => BudgetAt(UsualBudgetFactor);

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
    public IReadOnlyList<Section> Sections()
    {
        var settings = new SectionParts().AddValue(IndexSettings.Layout.Value, Graph.Arena, Settings);
        return [.. Graph.Sections, new(SectionKinds.IndexSettings, SectionKinds.Version, settings), .. _built.Values];
    }

    /// <summary>The size of an index, or null if the graph has none of this kind.</summary>
    public long? BytesOf(IndexKind kind)
    {
        using (Enter())
        {
            var parts = BuiltParts(kind) ?? StoredParts(kind);
            return parts?.Bytes;
        }
    }

    /// <summary>
    /// An index if there is one, for <c>auto</c>. A graph in memory builds its default indexes at their first use.
    /// </summary>
    public T? Available<T>(IndexKind<T> kind)
        where T : class
    {
        using (Enter())
        {
            if (IsBuiltAtFirstUse(kind))
                TryBuild(kind, Job);
            return View(kind);
        }
    }

    /// <summary>An index for a named algorithm, built for this run if need be.</summary>
    public T Require<T>(IndexKind<T> kind, Job? job = null)
        where T : class
    {
        using (Enter())
        {
            if (View(kind) is { } view)
                return view;
            if (job == null)
                Job.Notice(WhyBuiltForThisRun(kind));
            Build(kind, job ?? Job, IndexPurpose.ThisRun);
            return View(kind)!;
        }
    }

    /// <summary>An index built anew in memory to take in the additions; null if it would not fit.</summary>
    public T? Rebuilt<T>(IndexKind<T> kind)
        where T : class
    {
        using (Enter())
        {
            TryBuild(kind, new Job { Poll = Job.Poll }, IndexPurpose.ThisRun);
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
            job.Notice($"the {kind.Name} index is left out, so queries search the graph instead: it {refusal.Message}");
        }
    }

    private static IndexSettings StoredSettings(GraphData graph)
    {
        var parts = graph.Find(SectionKinds.IndexSettings, SectionKinds.Version);
        return parts?.Value(IndexSettings.Layout.Value) ?? IndexSettings.Default;
    }

    /// <summary>Another thread may hold the lock for a whole build, and the wait for it can be stopped.</summary>
    private Lock.Scope Enter()
    {
        const int PollMilliseconds = 50;
        while (!_lock.TryEnter(PollMilliseconds))
            Job.Poll?.Invoke();

        // Only EnterScope makes a scope, so the lock is entered a second time and left once.
        var scope = _lock.EnterScope();
        _lock.Exit();
        return scope;
    }

    public long BudgetAt(int factor)
    {
        if (Settings.Budget > 0)
            return Settings.Budget;
        long wanted = Math.Max(factor * Graph.PrimaryBytes, LeastDefaultBudget);

        // An index gets at most half of the machine's memory.
        return MachineMemory.Cap(2 * wanted) / 2;
    }

    private bool IsBuiltAtFirstUse(IndexKind kind)
    {
        if (Graph.Store != null || Settings.Defaults == 0)
            return false;
        if (!_isDefault.ContainsKey(kind.Id))
            _isDefault[kind.Id] = kind.IsDefaultFor(Graph);
        return _isDefault[kind.Id];
    }

    private string WhyBuiltForThisRun(IndexKind kind)
    {
        if (Graph.Store == null)
            return $"the {kind.Name} index is built for this run; `fastreach build` can keep it in a store";
        if (BytesOf(kind) == null)
        {
            return $"the {kind.Name} index is not stored, so it is built for this run; "
                + "`--index` on build or compact stores it";
        }

        return $"additions have outdated the {kind.Name} index, so it is built for this run; "
            + "`fastreach compact` stores it anew";
    }

    private SectionParts? BuiltParts(IndexKind kind) => _built.GetValueOrDefault(kind.Id).Parts;

    private SectionParts? StoredParts(IndexKind kind)
    {
        for (ushort version = kind.OldestVersion; version <= kind.Version; version++)
        {
            if (Graph.Find(kind.Id, version) is { } parts)
                return parts;
        }

        return null;
    }

    /// <summary>The arrays of an index of the whole graph. A stored one leaves out the pending additions.</summary>
    private SectionParts? CurrentParts(IndexKind kind)
    {
        if (BuiltParts(kind) is { } built)
            return built;
        return Graph.Pending == null ? StoredParts(kind) : null;
    }

    private T? View<T>(IndexKind<T> kind)
        where T : class
    {
        if (_views.GetValueOrDefault(kind.Id) is { } known)
            return (T)known;
        var view = LoadView(kind);
        if (view != null)
            _views[kind.Id] = view;
        return view;
    }

    private T? LoadView<T>(IndexKind<T> kind)
        where T : class
    {
        if (CurrentParts(kind) is { } current)
            return kind.Load(this, current);
        if (StoredParts(kind) is { } outdated)
            return kind.Extend?.Invoke(this, outdated);
        return null;
    }

    private void Make(IndexKind kind, Job job, IndexPurpose purpose)
    {
        if (CurrentParts(kind) != null)
            return;
        using var build = new IndexBuild(this, job, purpose) { Budget = BudgetAt(kind.BudgetFactor) };
        job.Begin($"building the {kind.Name} index");
        var parts = IndexMemory.Build(kind, build);
        build.Claim(parts.Bytes);
        Graph.Arena.Absorb(build.Arena);
        _built[kind.Id] = new(kind.Id, kind.Version, parts);
    }
}
