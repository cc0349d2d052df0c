using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;

namespace FastReach.Views;

/// <summary>The edges at one node, ordered by their other end and then by label.</summary>
internal readonly unsafe struct EdgeList(int* heads, double* weights, int* labels, int count)
{
    public readonly int* Heads = heads;
    public readonly int Count = count;

    public ReadOnlySpan<int> Nodes => new(Heads, Count);

    public double Weight(int i) => weights == null ? 1 : weights[i];

    /// <summary>The label's id plus one; 0 is no label.</summary>
    public int Label(int i) => labels == null ? 0 : labels[i];

    /// <summary>Loads the start of the list ahead of its use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch()
    {
        MemoryHints.Prefetch(Heads);
        if (weights != null)
            MemoryHints.Prefetch(weights);
        if (labels != null)
            MemoryHints.Prefetch(labels);
    }

    /// <summary>The first edge whose other end is not below a node.</summary>
    public int Seek(int node) => MergeJoin.LowerBound(Heads, 0, Count, node);

    /// <summary>The place of the edge with this other end and label, or -1.</summary>
    public int IndexOf(int node, int label)
    {
        int i = Seek(node, label);
        return IsAt(i, node, label) ? i : -1;
    }

    /// <summary>Whether the edge with this other end and label is at a place, which may be the list's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAt(int i, int node, int label) => i < Count && Heads[i] == node && Label(i) == label;

    /// <summary>Where the edge with this other end and label is or belongs.</summary>
    public int Seek(int node, int label)
    {
        int i = Seek(node);
        while (i < Count && Heads[i] == node && Label(i) < label)
            i++;
        return i;
    }
}
