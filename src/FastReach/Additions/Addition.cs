using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Additions;

/// <summary>
/// One committed addition. It carries its own names and numbers them from 0, so writing it reads nothing of the store,
/// whatever the store's size. Its layout is primary, and never changes.
/// </summary>
internal readonly struct Addition(SectionParts parts)
{
    public GraphTraits Traits => parts.Value(Layout.Traits);

    public TextList Nodes => new(parts, Layout.Nodes);

    public TextList Labels => new(parts, Layout.Labels);

    /// <summary>The source and target of each edge that is not a step of a path.</summary>
    public Block<int> Ends => parts.Get(Layout.Ends);

    public Block<double> Weights => parts.Get(Layout.Weights);

    public Block<int> EdgeLabels => parts.Get(Layout.EdgeLabels);

    public PathSet Paths => new(parts, Layout.Paths);

    /// <summary>Their parts are there only if it has any.</summary>
    public AliasList Aliases =>
        parts.Count >= Layout.Aliases + AliasList.PartCount ? new(parts, Layout.Aliases) : default;

    public static SectionParts Of(GraphDraft draft)
    {
        var parts = new SectionParts();
        parts.AddValue(Layout.Traits, draft.Arena, draft.Undirected ? GraphTraits.Undirected : GraphTraits.None);
        draft.Nodes.Texts.AddTo(parts);
        draft.Labels.Texts.AddTo(parts);
        parts.Add(Layout.Ends, draft.Edges.Ends.Items);
        parts.Add(Layout.Weights, draft.Edges.Weights.Items);
        parts.Add(Layout.EdgeLabels, draft.Edges.Labels.Items);
        draft.Paths.View.AddTo(parts);
        return draft.Aliases.View.Count > 0 ? draft.Aliases.View.AddTo(parts) : parts;
    }

    private static class Layout
    {
        public static SectionPart<GraphTraits> Traits => new(0);
        public const int Nodes = 1;
        public const int Labels = 3;
        public static SectionPart<int> Ends => new(5);
        public static SectionPart<double> Weights => new(6);
        public static SectionPart<int> EdgeLabels => new(7);
        public const int Paths = 8;
        public const int Aliases = Paths + PathSet.PartCount;
    }
}
