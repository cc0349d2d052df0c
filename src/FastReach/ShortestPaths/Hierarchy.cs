using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// What an arc stands for, and its number of edges. Each half is a shortcut's number, or the complement of the graph's node at the end of
/// a plain edge. A plain edge has only that second half.
/// </summary>
internal readonly record struct Halves(int First, int Second, int Hops);

/// <summary>
/// A contraction hierarchy. Its nodes have numbers of their own, the uncontracted core first. A small core has a table of all its
/// distances, which spares queries the dense top of the hierarchy and the build its slowest contractions.
/// </summary>
internal sealed class Hierarchy(Parts parts)
{
    public static readonly IndexKind<Hierarchy> Kind = new(
        43,
        2,
        "hierarchy",
        build => new HierarchyBuilder(build).Build(),
        (_, parts) => new(parts)
    );

    public int CoreSize { get; } = parts.Value<int>(0);

    /// <summary>Whether weights are zero, or small enough to vanish in a sum, so that an unpacked path may repeat a node.</summary>
    public bool MayLoop { get; } = parts.Value<bool>(1);

    public Block<int> NumberOf { get; } = parts.Get<int>(2);

    /// <summary>Arcs to higher nodes, and within the core all arcs out. They are numbered first.</summary>
    public Adjacency Up { get; } = new(parts, 3);

    /// <summary>Arcs from higher nodes, and within the core all arcs in.</summary>
    public Adjacency Down { get; } = new(parts, 7);

    public Block<Halves> Halves { get; } = parts.Get<Halves>(11);

    /// <summary>The distances within the core, a row a source; empty if the core is too large.</summary>
    public Block<double> CoreCosts { get; } = parts.Get<double>(12);

    /// <summary>Beside each distance, the node before the target.</summary>
    public Block<ushort> CoreParents { get; } = parts.Get<ushort>(13);

    /// <summary>The number of the arc between two nodes, which one of them holds.</summary>
    public static int ArcBetween(Adjacency up, Adjacency down, int from, int to) =>
        up.Of(from).IndexOf(to, 0) is >= 0 and var i
            ? (int)up.FirstNumber(from) + i
            : (int)(up.EdgeCount + down.FirstNumber(to)) + down.Of(to).Seek(from);
}
