using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Graphs;

/// <summary>Makes a graph in memory, from a draft or from a graph with pending additions.</summary>
internal static class GraphAssembler
{
    /// <summary>Turns the draft into the primary sections of a graph, which takes over its memory.</summary>
    public static GraphData Finish(GraphDraft draft, Job job)
    {
        job.Begin("sorting edges");
        draft.Nodes.Finish();
        draft.Labels.Finish();
        var traits = TraitsOf(draft);
        draft.Paths.AddStepsTo(draft.Edges);
        if (draft.Undirected)
            draft.Edges.Mirror(start: 0);
        long given = draft.Edges.Count;
        var forward = AdjacencyBuilder.Group(draft.Edges, draft.Nodes.Count, draft.Arena, job);

        job.Begin("reversing edges");
        var backward = AdjacencyBuilder.Transpose(forward, draft.Arena, job);
        var sections = PrimarySections(
            draft.Arena,
            draft.Nodes,
            draft.Labels,
            forward,
            backward,
            draft.Paths.View,
            traits
        );
        var graph = Assemble(sections, draft.Notes.View, draft.Aliases.View, draft.Arena);
        if (draft.Inputs.Count > 0)
            graph.Name = string.Join(", ", draft.Inputs);

        long repeats = given - forward.EdgeCount;
        string merged = repeats > 0 ? $"; merged {MessageText.Count(repeats, "repeated edge")}" : "";
        job.Notice($"found {graph.Describe()}{merged}");
        return graph;
    }

    /// <summary>The same graph in memory, with its additions merged into its arrays. Ids do not change.</summary>
    public static GraphData Merged(this GraphData graph, Job job)
    {
        job.Begin("merging additions");
        using var arena = new Arena();
        var paths = new PathSetBuilder(arena);
        paths.AddAll(graph.Paths);
        var traits = graph.Stored.Traits | (graph.HasLooseEdges ? GraphTraits.LooseEdges : GraphTraits.None);
        var nodes = Copy(graph.Nodes, arena);
        var labels = Copy(graph.Labels, arena);
        var forward = SortedAdjacencyWriter.Flatten(graph.Forward, arena, job);
        var backward = SortedAdjacencyWriter.Flatten(graph.Backward, arena, job);
        var notes = new InputNotesBuilder(arena);
        notes.AddAll(graph.Notes);
        var sections = PrimarySections(arena, nodes, labels, forward, backward, paths.View, traits);
        var aliases = new AliasListBuilder(arena);
        aliases.AddDistinct(graph.Aliases);
        return Assemble(sections, notes.View, aliases.View, arena);
    }

    /// <summary>The traits of a draft whose edges do not yet include the steps of its paths.</summary>
    private static GraphTraits TraitsOf(GraphDraft draft)
    {
        var traits = draft.HasIntegerNames ? GraphTraits.IntegerNames : GraphTraits.None;
        if (draft.Undirected)
            traits |= GraphTraits.Undirected;
        if (draft.Undirected || draft.Edges.Count > 0)
            traits |= GraphTraits.LooseEdges;
        return traits;
    }

    private static NameBuilder Copy(NameTable names, Arena arena)
    {
        var copy = new NameBuilder(arena);
        var ids = new NativeList<int>(arena);
        for (int id = 0; id < names.Count; id++)
            copy.InternInto(names[id], ids);
        copy.Finish();
        ids.Free();
        return copy;
    }

    private static GraphData Assemble(List<Section> sections, InputNotes notes, AliasList aliases, Arena arena)
    {
        if (!notes.IsEmpty)
            sections.Add(SectionOf(SectionKinds.InputNotes, notes.ToParts()));
        if (aliases.Count > 0)
            sections.Add(SectionOf(SectionKinds.Aliases, aliases.AddTo(new SectionParts())));
        return GraphData.InMemory(sections, arena);
    }

    /// <summary>The sections of the graph's own data, and the hash tables of its names.</summary>
    private static List<Section> PrimarySections(
        Arena arena,
        NameBuilder nodes,
        NameBuilder labels,
        Adjacency forward,
        Adjacency backward,
        PathSet paths,
        GraphTraits traits
    )
    {
        var summary = new GraphSummary(nodes.Count, forward.EdgeCount, paths.Count, labels.Count, traits);
        return
        [
            SectionOf(SectionKinds.Summary, new SectionParts().AddValue(GraphSummary.Layout.Value, arena, summary)),
            SectionOf(SectionKinds.NodeNames, nodes.Texts.AddTo(new SectionParts())),
            SectionOf(SectionKinds.LabelNames, labels.Texts.AddTo(new SectionParts())),
            SectionOf(SectionKinds.Forward, forward.AddTo(new SectionParts())),
            SectionOf(SectionKinds.Backward, backward.AddTo(new SectionParts())),
            SectionOf(SectionKinds.Paths, paths.AddTo(new SectionParts())),
            SectionOf(SectionKinds.NodeSlots, new SectionParts().Add(NameTable.Layout.Slots, nodes.Slots)),
            SectionOf(SectionKinds.LabelSlots, new SectionParts().Add(NameTable.Layout.Slots, labels.Slots)),
        ];
    }

    private static Section SectionOf(ushort kind, SectionParts parts) => new(kind, SectionKinds.Version, parts);
}
