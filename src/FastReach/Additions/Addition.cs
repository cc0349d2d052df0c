using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Additions;

/// <summary>
/// One committed addition. It carries its own names and numbers them from 0, so writing it reads nothing of the store, whatever
/// the store's size. Its layout is primary, and never changes.
/// </summary>
internal readonly struct Addition(Parts parts)
{
    public Traits Traits => parts.Value<Traits>(0);

    public TextList Nodes => new(parts, 1);

    public TextList Labels => new(parts, 3);

    /// <summary>The source and target of each edge that is not a step of a path.</summary>
    public Block<int> Ends => parts.Get<int>(5);

    public Block<double> Weights => parts.Get<double>(6);

    public Block<int> EdgeLabels => parts.Get<int>(7);

    public PathSet Paths => new(parts, 8);

    public static Parts Of(Draft draft)
    {
        var parts = draft.Labels.Texts.AddTo(
            draft.Nodes.Texts.AddTo(new Parts().AddValue(draft.Arena, draft.Undirected ? Traits.Undirected : 0))
        );
        return draft.Paths.View.AddTo(
            parts.Add(draft.Edges.Ends.Items).Add(draft.Edges.Weights.Items).Add(draft.Edges.Labels.Items)
        );
    }
}
