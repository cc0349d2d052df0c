using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// A contraction hierarchy. Its nodes have numbers of their own, the uncontracted core first. A small core has a table
/// of all its distances, which spares queries the dense top of the hierarchy and the build its slowest contractions.
/// </summary>
internal sealed class ContractionHierarchy(SectionParts parts)
{
    public static readonly IndexKind<ContractionHierarchy> Kind = new(
        43,
        3,
        "hierarchy",
        build => new HierarchyBuilder(build).Build(),
        (_, parts) => new(parts)
    )
    {
        IsLeftOutWithoutMemory = true,

        // Version 3 only lets a symmetric graph leave out its downward arcs.
        OldestVersion = 2,
        IsDefaultFor = graph => graph.Forward.HasWeights || RoadLikeness.IsLikeAMap(graph),
        Extend = (catalog, parts) => new ContractionHierarchy(parts).WithAdditions(catalog.Graph),
    };

    private readonly Adjacency _down = new(parts, Layout.Down);

    public int CoreSize { get; } = parts.Value(Layout.CoreSize);

    /// <summary>
    /// Whether weights are zero, or small enough to vanish in a sum, so that an unpacked path may repeat a node.
    /// </summary>
    public bool MayLoop { get; } = parts.Value(Layout.MayLoop);

    /// <summary>The number of each stored node.</summary>
    public Block<int> Numbers { get; } = parts.Get(Layout.NumberOf);

    /// <summary>Arcs to higher nodes, and within the core all arcs out. They are numbered first.</summary>
    public Adjacency Up { get; } = new(parts, Layout.Up);

    /// <summary>
    /// Arcs from higher nodes, and within the core all arcs in. In a symmetric graph they are the same lists.
    /// </summary>
    public Adjacency Down => _down.NodeCount < 0 ? Up : _down;

    public Block<ShortcutHalves> Halves { get; } = parts.Get(Layout.Halves);

    /// <summary>The distances within the core, a row a source; empty if the core is too large.</summary>
    public Block<double> CoreCosts { get; } = parts.Get(Layout.CoreCosts);

    /// <summary>Beside each distance, the node before the target.</summary>
    public Block<ushort> CoreParents { get; } = parts.Get(Layout.CoreParents);

    public bool HasTable => CoreCosts.Length == (long)CoreSize * CoreSize;

    /// <summary>
    /// The pending edges that make some path cheaper, which the arcs know nothing of; null if none does.
    /// </summary>
    public AddedEdges? Added { get; private set; }

    /// <summary>The number of the arc between two nodes, which one of them holds.</summary>
    public static int ArcBetween(Adjacency up, Adjacency down, int from, int to)
    {
        int upward = up.Of(from).IndexOf(to, label: 0);
        if (upward >= 0)
            return (int)up.FirstNumber(from) + upward;
        return (int)(up.EdgeCount + down.FirstNumber(to)) + down.Of(to).Seek(from);
    }

    /// <summary>A node that came with an addition has its id as its number, and no arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(int node) => node < Numbers.Length ? Numbers[node] : node;

    /// <summary>Takes in the pending additions; null if they are too many for that to pay.</summary>
    private ContractionHierarchy? WithAdditions(GraphData graph)
    {
        if (!HasTable || AddedEdges.Select(graph, this) is not { } edges)
            return null;
        if (edges.Count > 0)
            Added = new(graph, this, edges);
        return this;
    }

    public static class Layout
    {
        public static SectionPart<int> CoreSize => new(0);
        public static SectionPart<bool> MayLoop => new(1);
        public static SectionPart<int> NumberOf => new(2);

        // Each adjacency takes four places.
        public const int Up = 3;
        public const int Down = 7;

        public static SectionPart<ShortcutHalves> Halves => new(11);
        public static SectionPart<double> CoreCosts => new(12);
        public static SectionPart<ushort> CoreParents => new(13);
    }
}
