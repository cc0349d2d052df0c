using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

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

    /// <summary>The first edge whose other end is not below a node.</summary>
    public int Seek(int node) => MergeJoin.LowerBound(Heads, 0, Count, node);

    /// <summary>The place of the edge with this other end and label, or -1.</summary>
    public int IndexOf(int node, int label) =>
        Seek(node, label) is var i && i < Count && Heads[i] == node && Label(i) == label ? i : -1;

    /// <summary>Where the edge with this other end and label is or belongs.</summary>
    public int Seek(int node, int label)
    {
        int i = Seek(node);
        while (i < Count && Heads[i] == node && Label(i) < label)
            i++;
        return i;
    }
}

/// <summary>
/// The edges of every node in one direction, in compressed sparse rows. The weights and labels are empty where the graph
/// has none. A node that pending additions touch has its whole list, old and new edges, in a small patch beside the stored
/// arrays, so every search sees additions without knowing of them.
/// </summary>
/// <param name="first">Where each node's edges start.</param>
/// <param name="heads">The other end of each edge.</param>
/// <param name="weights">Each edge's weight.</param>
/// <param name="labels">Each edge's label plus one.</param>
internal sealed unsafe class Adjacency(
    Block<int> first,
    Block<int> heads,
    Block<double> weights = default,
    Block<int> labels = default
)
{
    private Adjacency? _patch;

    /// <summary>For each node, its row in the patch plus one, or 0 where the stored list stands.</summary>
    private Block<int> _patchRow;

    public Adjacency(Parts parts, int at = 0)
        : this(parts.Get<int>(at), parts.Get<int>(at + 1), parts.Get<double>(at + 2), parts.Get<int>(at + 3)) { }

    public int NodeCount { get; private init; } = first.Count - 1;

    public long EdgeCount { get; private init; } = heads.Length;

    public bool HasWeights => !weights.IsEmpty || _patch is { HasWeights: true };

    public bool HasLabels => !labels.IsEmpty || _patch is { HasLabels: true };

    /// <summary>One more than the greatest edge number; see <see cref="FirstNumber"/>.</summary>
    public long EdgeNumbers => heads.Length + (_patch?.EdgeNumbers ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EdgeList Of(int node) =>
        _patch != null && _patchRow[node] != 0 ? _patch.Row(_patchRow[node] - 1) : Row(node);

    /// <summary>The other ends of a node's edges, for searches that need no weights or labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) =>
        _patch != null && _patchRow[node] != 0 ? _patch.Heads(_patchRow[node] - 1) : Heads(node);

    /// <summary>The number of a node's first edge; its other edges follow. Bitsets over the edges use these numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FirstNumber(int node) =>
        _patch != null && _patchRow[node] != 0 ? heads.Length + _patch.Start(_patchRow[node] - 1) : Start(node);

    /// <summary>The first of two steps that load a node's list ahead of its use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlace(int node) => Memory.Prefetch(first.Start + node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchList(int node)
    {
        if (node < first.Length)
            Memory.Prefetch(heads.Start + first[node]);
    }

    public Adjacency Patched(Adjacency patch, Block<int> patchRow, long edgeCount) =>
        new(first, heads, weights, labels)
        {
            _patch = patch,
            _patchRow = patchRow,
            NodeCount = patchRow.Count,
            EdgeCount = edgeCount,
        };

    /// <summary>Adds the four stored arrays, without the patch.</summary>
    public Parts AddTo(Parts parts) => parts.Add(first).Add(heads).Add(weights).Add(labels);

    public bool HasSoundShape() =>
        Offsets.AreSound(first, heads.Count)
        && (weights.IsEmpty || weights.Length == heads.Length)
        && (labels.IsEmpty || labels.Length == heads.Length);

    private int Start(int row) => first[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Heads(int row) =>
        System.Runtime.InteropServices.MemoryMarshal.CreateReadOnlySpan(
            ref heads.Start[first[row]],
            first[row + 1] - first[row]
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EdgeList Row(int row)
    {
        int start = first[row];
        return new(
            heads.Start + start,
            weights.IsEmpty ? null : weights.Start + start,
            labels.IsEmpty ? null : labels.Start + start,
            first[row + 1] - start
        );
    }
}
