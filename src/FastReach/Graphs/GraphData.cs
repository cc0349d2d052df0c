using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Graphs;

/// <summary>
/// A graph over its sections, mapped or in memory. It never changes and threads share it. Each view is made, and its
/// checksums are checked, when it is first used.
/// </summary>
internal sealed class GraphData : IDisposable
{
    private readonly Lazy<NameTable> _nodes, _labels;
    private readonly Lazy<Adjacency> _forward, _backward;
    private readonly Lazy<PathSet> _paths;

    private GraphData(IReadOnlyList<Section> sections, MappedStore? store)
    {
        Simd.EnsureSelected();
        (Sections, Store) = (sections, store);
        Stored = Primary(SectionKinds.Summary).Value<Summary>(0);
        _nodes = new(() => LoadNames(SectionKinds.NodeNames, SectionKinds.NodeSlots));
        _labels = new(() => LoadNames(SectionKinds.LabelNames, SectionKinds.LabelSlots));
        _forward = new(() => new(Primary(SectionKinds.Forward)));
        _backward = new(() => new(Primary(SectionKinds.Backward)));
        _paths = new(() => new(Primary(SectionKinds.Paths)));
    }

    /// <summary>Memory that lasts as long as the graph.</summary>
    public Arena Arena { get; } = new();

    public MappedStore? Store { get; }

    public IReadOnlyList<Section> Sections { get; }

    /// <summary>The counts without pending additions.</summary>
    public Summary Stored { get; }

    public int NodeCount => (int)Stored.Nodes;

    public long EdgeCount => Stored.Edges;

    public int PathCount => (int)Stored.Paths;

    public int LabelCount => (int)Stored.Labels;

    public bool HasLooseEdges => Stored.Traits.HasFlag(Traits.LooseEdges);

    public long PrimaryBytes => Sections.Where(section => section.Kind < SectionKinds.FirstDerived).Sum(section => section.Parts.Bytes);

    public NameTable Nodes => _nodes.Value;

    public NameTable Labels => _labels.Value;

    public Adjacency Forward => _forward.Value;

    public Adjacency Backward => _backward.Value;

    public PathSet Paths => _paths.Value;

    public static GraphData Open(string path, bool verify)
    {
        var store = new MappedStore(path, verify);
        try
        {
            return new(store.Sections, store);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>A graph in memory, which takes over the arena that holds its arrays.</summary>
    public static GraphData Assemble(Arena arena, NameBuilder nodes, NameBuilder labels, Adjacency forward, Adjacency backward, PathSet paths, Traits traits)
    {
        static Section Of(ushort kind, Parts parts) => new(kind, SectionKinds.Version, parts);
        Section[] sections =
        [
            Of(SectionKinds.Summary, new Parts().AddValue(arena, new Summary(nodes.Count, forward.EdgeCount, paths.Count, labels.Count, traits))),
            Of(SectionKinds.NodeNames, nodes.Texts.AddTo(new())),
            Of(SectionKinds.LabelNames, labels.Texts.AddTo(new())),
            Of(SectionKinds.Forward, forward.AddTo(new())),
            Of(SectionKinds.Backward, backward.AddTo(new())),
            Of(SectionKinds.Paths, paths.AddTo(new())),
            Of(SectionKinds.NodeSlots, new Parts().Add(nodes.Slots)),
            Of(SectionKinds.LabelSlots, new Parts().Add(labels.Slots)),
        ];
        var graph = new GraphData(sections, null);
        graph.Arena.Absorb(arena);
        return graph;
    }

    /// <summary>The arrays of one kind, or null if the graph has none in this version of their layout.</summary>
    public Parts? Find(ushort kind, ushort version) => Sections.FirstOrDefault(section => section.Kind == kind && section.Version == version).Parts;

    public string Describe() => $"{Wording.Count(NodeCount, "node")}, {Wording.Count(EdgeCount, "edge")}, {Wording.Count(PathCount, "path")}, {Wording.Count(LabelCount, "label")}";

    public void Dispose()
    {
        Arena.Dispose();
        Store?.Dispose();
    }

    private Parts Primary(ushort kind) => Find(kind, SectionKinds.Version) ?? throw StoreFormat.Damaged(Store!.Path, $"section {kind} is missing");

    private NameTable LoadNames(ushort textKind, ushort slotKind)
    {
        var texts = new TextList(Primary(textKind), 0);
        if (Find(slotKind, SectionKinds.Version) is { } slots)
            return new(texts, slots.Get<NameSlot>(0));
        var rebuilt = new NameBuilder(Arena);
        for (int id = 0; id < texts.Count; id++)
            rebuilt.Intern(texts[id]);
        return rebuilt.Table;
    }
}
