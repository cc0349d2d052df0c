using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Views;

/// <summary>
/// The edges of every node in one direction, in compressed sparse rows. The weights and labels are empty where the
/// graph has none. A node that pending additions touch has its whole list, old and new edges, in a small patch beside
/// the stored arrays, so every search sees additions without knowing of them.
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

    public Adjacency(SectionParts parts, int at = 0)
        : this(
            parts.Get(Layout.First.From(at)),
            parts.Get(Layout.Heads.From(at)),
            parts.Get(Layout.Weights.From(at)),
            parts.Get(Layout.Labels.From(at))
        ) { }

    public int NodeCount { get; private init; } = first.Count - 1;

    public long EdgeCount { get; private init; } = heads.Length;

    public bool HasWeights => !weights.IsEmpty || _patch is { HasWeights: true };

    public bool HasLabels => !labels.IsEmpty || _patch is { HasLabels: true };

    /// <summary>One more than the greatest edge number; see <see cref="FirstNumber"/>.</summary>
    public long EdgeNumbers => heads.Length + (_patch?.EdgeNumbers ?? 0);

    /// <summary>The four arrays, without the patch.</summary>
    public (Block<int> First, Block<int> Heads, Block<double> Weights, Block<int> Labels) Stored =>
        (first, heads, weights, labels);

    public static bool HasWeightsIn(SectionParts parts) => !parts.IsEmpty(Layout.Weights);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EdgeList Of(int node) =>
        _patch != null && _patchRow[node] != 0 ? _patch.Row(_patchRow[node] - 1) : Row(node);

    /// <summary>The other ends of a node's edges, for searches that need no weights or labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) =>
        _patch != null && _patchRow[node] != 0 ? _patch.Heads(_patchRow[node] - 1) : Heads(node);

    /// <summary>
    /// The number of a node's first edge; its other edges follow. Bitsets over the edges use these numbers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FirstNumber(int node) =>
        _patch != null && _patchRow[node] != 0 ? heads.Length + _patch.Start(_patchRow[node] - 1) : Start(node);

    /// <summary>The first of two steps that load a node's list ahead of its use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlace(int node) => MemoryHints.Prefetch(first.Start + node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchList(int node)
    {
        if (node < first.Length)
            MemoryHints.Prefetch(heads.Start + first[node]);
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
    public SectionParts AddTo(SectionParts parts)
    {
        int at = parts.Count;
        parts.Add(Layout.First.From(at), first);
        parts.Add(Layout.Heads.From(at), heads);
        parts.Add(Layout.Weights.From(at), weights);
        parts.Add(Layout.Labels.From(at), labels);
        return parts;
    }

    public bool HasSoundShape() =>
        Offsets.AreSound(first, heads.Count)
        && (weights.IsEmpty || weights.Length == heads.Length)
        && (labels.IsEmpty || labels.Length == heads.Length);

    private int Start(int row) => first[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Heads(int row) =>
        MemoryMarshal.CreateReadOnlySpan(ref heads.Start[first[row]], first[row + 1] - first[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EdgeList Row(int row)
    {
        int start = first[row];
        double* rowWeights = weights.IsEmpty ? null : weights.Start + start;
        int* rowLabels = labels.IsEmpty ? null : labels.Start + start;
        return new(heads.Start + start, rowWeights, rowLabels, first[row + 1] - start);
    }

    private static class Layout
    {
        public static SectionPart<int> First => new(0);
        public static SectionPart<int> Heads => new(1);
        public static SectionPart<double> Weights => new(2);
        public static SectionPart<int> Labels => new(3);
    }
}
