using FastReach.Additions;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Kernels;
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
    private readonly Lazy<NameTable> _nodes,
        _labels;
    private readonly Lazy<Adjacency> _forward,
        _backward;
    private readonly Lazy<PathSet> _paths;

    private GraphData(IReadOnlyList<Section> sections, MappedStore? store, bool withAdditions)
    {
        Simd.EnsureSelected();
        (Sections, Store) = (sections, store);
        Stored = Primary(SectionKinds.Summary).Value<Summary>(0);
        NameTable StoredNodes() => LoadNames(SectionKinds.NodeNames, SectionKinds.NodeSlots);
        NameTable StoredLabels() => LoadNames(SectionKinds.LabelNames, SectionKinds.LabelSlots);
        Adjacency Edges(ushort kind) =>
            new Adjacency(Primary(kind)) is var stored && Pending != null
                ? Pending.Patch(stored, kind == SectionKinds.Forward)
                : stored;
        if (withAdditions && store is { Additions.Count: > 0 })
            Pending = new(store.Additions, StoredNodes(), StoredLabels(), Stored.Traits, Arena);
        _nodes = new(() => Pending?.Nodes ?? StoredNodes());
        _labels = new(() => Pending?.Labels ?? StoredLabels());
        _forward = new(() => Edges(SectionKinds.Forward));
        _backward = new(() => Edges(SectionKinds.Backward));
        _paths = new(() =>
            new PathSet(Primary(SectionKinds.Paths)) is var stored && Pending != null
                ? stored.With(Pending.Paths)
                : stored
        );
        (NodeCount, LabelCount) = (
            Pending?.Nodes.Count ?? (int)Stored.Nodes,
            Pending?.Labels.Count ?? (int)Stored.Labels
        );
    }

    /// <summary>Memory that lasts as long as the graph.</summary>
    public Arena Arena { get; } = new();

    public MappedStore? Store { get; }

    public IReadOnlyList<Section> Sections { get; }

    /// <summary>The counts without pending additions.</summary>
    public Summary Stored { get; }

    /// <summary>The additions that have not been merged, if there are any. Every view includes them.</summary>
    public Pending? Pending { get; }

    public int NodeCount { get; }

    public long EdgeCount => Pending == null ? Stored.Edges : Forward.EdgeCount;

    public int PathCount => (int)Stored.Paths + (Pending?.Paths.Count ?? 0);

    public int LabelCount { get; }

    public bool HasLooseEdges => Stored.Traits.HasFlag(Traits.LooseEdges) || Pending?.LooseEnds.Length > 0;

    public long PrimaryBytes =>
        Sections.Where(section => section.Kind < SectionKinds.FirstDerived).Sum(section => section.Parts.Bytes);

    public NameTable Nodes => _nodes.Value;

    public NameTable Labels => _labels.Value;

    public Adjacency Forward => _forward.Value;

    public Adjacency Backward => _backward.Value;

    public PathSet Paths => _paths.Value;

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
    public static GraphData Assemble(
        Arena arena,
        NameBuilder nodes,
        NameBuilder labels,
        Adjacency forward,
        Adjacency backward,
        PathSet paths,
        Traits traits
    )
    {
        static Section Of(ushort kind, Parts parts) => new(kind, SectionKinds.Version, parts);
        Section[] sections =
        [
            Of(
                SectionKinds.Summary,
                new Parts().AddValue(
                    arena,
                    new Summary(nodes.Count, forward.EdgeCount, paths.Count, labels.Count, traits)
                )
            ),
            Of(SectionKinds.NodeNames, nodes.Texts.AddTo(new())),
            Of(SectionKinds.LabelNames, labels.Texts.AddTo(new())),
            Of(SectionKinds.Forward, forward.AddTo(new())),
            Of(SectionKinds.Backward, backward.AddTo(new())),
            Of(SectionKinds.Paths, paths.AddTo(new())),
            Of(SectionKinds.NodeSlots, new Parts().Add(nodes.Slots)),
            Of(SectionKinds.LabelSlots, new Parts().Add(labels.Slots)),
        ];
        var graph = new GraphData(sections, null, withAdditions: false);
        graph.Arena.Absorb(arena);
        return graph;
    }

    /// <summary>The same graph in memory, with its additions merged into its arrays. Ids do not change.</summary>
    public GraphData Merged(Job job)
    {
        job.Begin("merging additions");
        using var arena = new Arena();
        NameBuilder Copy(NameTable names)
        {
            var (copy, ids) = (new NameBuilder(arena), new NativeList<int>(arena));
            for (int id = 0; id < names.Count; id++)
                copy.InternInto(names[id], ids);
            copy.Flush();
            ids.Free();
            return copy;
        }

        var paths = new PathSetBuilder(arena);
        paths.AddAll(Paths);
        var traits = Stored.Traits | (HasLooseEdges ? Traits.LooseEdges : 0);
        return Assemble(
            arena,
            Copy(Nodes),
            Copy(Labels),
            ListWriter.Flatten(Forward, arena, job),
            ListWriter.Flatten(Backward, arena, job),
            paths.View,
            traits
        );
    }

    /// <summary>The arrays of one kind, or null if the graph has none in this version of their layout.</summary>
    public Parts? Find(ushort kind, ushort version) =>
        Sections.FirstOrDefault(section => section.Kind == kind && section.Version == version).Parts;

    public string Describe() =>
        $"{Wording.Count(NodeCount, "node")}, {Wording.Count(EdgeCount, "edge")}, {Wording.Count(PathCount, "path")}, {Wording.Count(LabelCount, "label")}";

    public void Dispose()
    {
        Arena.Dispose();
        Store?.Dispose();
    }

    private Parts Primary(ushort kind) =>
        Find(kind, SectionKinds.Version) ?? throw StoreFormat.Damaged(Store!.Path, $"section {kind} is missing");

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
