using FastReach.Additions;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Kernels;
using FastReach.Names;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Graphs;

/// <summary>
/// A graph over its sections, mapped or in memory. It never changes and threads share it. Each view is made, and its
/// checksums are checked, when it is first used.
/// </summary>
internal sealed class GraphData : IDisposable
{
    private readonly Lazy<NameTable> _nodes;
    private readonly Lazy<NameTable> _labels;
    private readonly Lazy<Adjacency> _forward;
    private readonly Lazy<Adjacency> _backward;
    private readonly Lazy<PathSet> _paths;
    private readonly Lazy<AliasList> _aliases;
    private readonly Lazy<NodeFinder> _finder;

    private GraphData(IReadOnlyList<Section> sections, MappedStore? store, bool withAdditions)
    {
        Simd.EnsureSelected();
        Sections = sections;
        Store = store;
        Name = store?.Path ?? "the graph";
        var summary = Primary(SectionKinds.Summary).Get(GraphSummary.Layout.Value);
        Stored = summary.IsEmpty ? throw StoreFormat.Damaged(Name, "its counts are cut short") : summary[0];
        if (withAdditions && store is { Additions.Count: > 0 })
            Pending = new(store.Additions, LoadStoredNodes(), LoadStoredLabels(), Stored.Traits, Arena);
        NodeCount = Pending?.Nodes.Count ?? (int)Stored.Nodes;
        LabelCount = Pending?.Labels.Count ?? (int)Stored.Labels;

        _nodes = new(() => Pending?.Nodes ?? LoadStoredNodes());
        _labels = new(() => Pending?.Labels ?? LoadStoredLabels());
        _forward = new(() => LoadEdges(SectionKinds.Forward));
        _backward = new(() => LoadEdges(SectionKinds.Backward));
        _paths = new(LoadPaths);
        _aliases = new(LoadAliases);
        _finder = new(() => new(Nodes, _aliases, Arena));
    }

    /// <summary>Memory that lasts as long as the graph.</summary>
    public Arena Arena { get; } = new();

    public MappedStore? Store { get; }

    /// <summary>What messages call it: its store, or the files that it was read from.</summary>
    public string Name { get; set; }

    public IReadOnlyList<Section> Sections { get; }

    public InputNotes Notes =>
        Find(SectionKinds.InputNotes, SectionKinds.Version) is { } parts ? InputNotes.Of(parts) : default;

    /// <summary>The counts without pending additions.</summary>
    public GraphSummary Stored { get; }

    /// <summary>The additions that have not been merged, if there are any. Every view includes them.</summary>
    public PendingAdditions? Pending { get; }

    public int NodeCount { get; }

    public long EdgeCount => Pending == null ? Stored.Edges : Forward.EdgeCount;

    public int PathCount => (int)Stored.Paths + (Pending?.Paths.Count ?? 0);

    public int LabelCount { get; }

    /// <summary>Unless additions are pending, it tells without loading the edges.</summary>
    public bool HasWeights =>
        Pending == null ? Adjacency.HasWeightsIn(Primary(SectionKinds.Forward)) : Forward.HasWeights;

    public bool HasLooseEdges => Stored.Traits.HasFlag(GraphTraits.LooseEdges) || Pending?.LooseEnds.Length > 0;

    public long PrimaryBytes =>
        Sections.Where(section => section.Kind < SectionKinds.FirstDerived).Sum(section => section.Parts.Bytes);

    public NameTable Nodes => _nodes.Value;

    public NameTable Labels => _labels.Value;

    public Adjacency Forward => _forward.Value;

    public Adjacency Backward => _backward.Value;

    public PathSet Paths => _paths.Value;

    public AliasList Aliases => _aliases.Value;

    /// <summary>Finds the nodes that a name in a query stands for.</summary>
    public NodeFinder Finder => _finder.Value;

    public static GraphData Open(string path, bool verify, bool withAdditions = true)
    {
        var store = new MappedStore(path, verify);
        try
        {
            return new(store.Sections, store, withAdditions);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>A graph in memory, which takes over the arena that holds its arrays.</summary>
    public static GraphData InMemory(IReadOnlyList<Section> sections, Arena arena)
    {
        var graph = new GraphData(sections, store: null, withAdditions: false);
        graph.Arena.Absorb(arena);
        return graph;
    }

    /// <summary>The arrays of one kind, or null if the graph has none in this version of their layout.</summary>
    public SectionParts? Find(ushort kind, ushort version) =>
        Sections.FirstOrDefault(section => section.Kind == kind && section.Version == version).Parts;

    /// <summary>Whether every edge has a reverse of the same weight. It reads the edges until one has none.</summary>
    public bool IsSymmetric()
    {
        for (int node = 0; node < NodeCount; node++)
        {
            var outs = Forward.Of(node);
            var ins = Backward.Of(node);
            if (!outs.Nodes.SequenceEqual(ins.Nodes))
                return false;
            for (int i = 0; i < outs.Count; i++)
            {
                if (outs.Weight(i) != ins.Weight(i))
                    return false;
            }
        }

        return true;
    }

    public string Describe() =>
        $"{MessageText.Count(NodeCount, "node")}, {MessageText.Count(EdgeCount, "edge")}, "
        + $"{MessageText.Count(PathCount, "path")}, {MessageText.Count(LabelCount, "label")}";

    public void Dispose()
    {
        Arena.Dispose();
        Store?.Dispose();
    }

    private SectionParts Primary(ushort kind) =>
        Find(kind, SectionKinds.Version) ?? throw StoreFormat.Damaged(Store!.Path, $"section {kind} is missing");

    private Adjacency LoadEdges(ushort kind)
    {
        var stored = new Adjacency(Primary(kind));
        return Pending == null ? stored : Pending.Patch(stored, forward: kind == SectionKinds.Forward);
    }

    private PathSet LoadPaths()
    {
        var stored = new PathSet(Primary(SectionKinds.Paths));
        return Pending == null ? stored : stored.With(Pending.Paths);
    }

    private AliasList LoadAliases()
    {
        var stored = Find(SectionKinds.Aliases, SectionKinds.Version) is { } parts
            ? new AliasList(parts, at: 0)
            : default;
        if (Pending is not { Aliases.Count: > 0 })
            return stored;
        var all = new AliasListBuilder(Arena);
        all.AddAll(stored);
        all.AddAll(Pending.Aliases);
        return all.View;
    }

    private NameTable LoadStoredNodes() => LoadNames(SectionKinds.NodeNames, SectionKinds.NodeSlots);

    private NameTable LoadStoredLabels() => LoadNames(SectionKinds.LabelNames, SectionKinds.LabelSlots);

    private NameTable LoadNames(ushort textKind, ushort slotKind)
    {
        var section = Primary(textKind);
        if (Find(slotKind, SectionKinds.Version) is { } slots)
        {
            // A command that prints as it goes should fail before it starts, so only large texts wait to be checked.
            if (!PieceChecksums.IsLarge(section.Bytes))
                section.CheckAll();
            return new(section, slots.Get(NameTable.Layout.Slots));
        }

        var texts = new TextList(section, at: 0);
        var rebuilt = new NameBuilder(Arena);
        for (int id = 0; id < texts.Count; id++)
            rebuilt.Intern(texts[id]);
        return rebuilt.Table;
    }
}
