using System.Runtime.CompilerServices;
using FastReach.Kernels;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>What a path may use.</summary>
/// <param name="labels">
/// A bit for each allowed label, by id plus one; bit 0 allows edges with no label. Null allows all.
/// </param>
/// <param name="avoided">A bit for each node to keep off, or null.</param>
/// <param name="maxHops">The most edges.</param>
internal readonly unsafe struct Constraints(ulong* labels, ulong* avoided, int maxHops) : IEdgeFilter
{
    public const int AnyHops = int.MaxValue;

    public readonly ulong* Labels = labels;
    public readonly ulong* Avoided = avoided;
    public readonly int MaxHops = maxHops;

    public static Constraints None => new(labels: null, avoided: null, AnyHops);

    /// <summary>Whether some edge or node is ruled out.</summary>
    public bool Filters => Labels != null || Avoided != null;

    public bool IsNone => !Filters && MaxHops == AnyHops;

    public bool Avoids(int node) => Avoided != null && BitSets.Has(Avoided, node);

    public bool AllowsLabel(int label) => Labels == null || BitSets.Has(Labels, label);

    public Constraints WithMaxHops(int other) => new(Labels, Avoided, other);

    public Constraints WithLabels(ulong* other) => new(other, Avoided, MaxHops);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(in EdgeList edges, int i) => AllowsLabel(edges.Label(i)) && !Avoids(edges.Heads[i]);

    /// <summary>The place of the lightest allowed edge to a node, or -1.</summary>
    public int Lightest(in EdgeList edges, int node)
    {
        int best = -1;
        for (int i = edges.Seek(node); i < edges.Count && edges.Heads[i] == node; i++)
        {
            if (AllowsLabel(edges.Label(i)) && (best < 0 || edges.Weight(i) < edges.Weight(best)))
                best = i;
        }

        return best;
    }
}
