using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>
/// Makes adjacency arrays by counting sorts. The scatter loops prefetch, since a large graph makes every write a cache
/// miss.
/// </summary>
internal static unsafe class AdjacencyBuilder
{
    // How far ahead the loops prefetch. A scatter must read a cursor to learn where it will write, so it prefetches
    // the cursor from twice as far ahead as the place.
    private const int RowsAhead = 24;
    private const int NodesAheadToCount = 8;
    private const int NodesAheadToScatter = 6;

    /// <summary>The insertion sort takes quadratic time, so longer lists go to the library's sort.</summary>
    private const int LongestInsertionSort = 24;

    /// <summary>
    /// Groups rows by source, merges those with the same target and label at their least weight, and frees the rows.
    /// </summary>
    public static Adjacency Group(EdgeRows rows, int nodeCount, Arena arena, Job job)
    {
        var first = arena.New<int>(nodeCount + 1L);
        CountBySource(rows, first);
        int count = Offsets.SizesToCursors(first);
        var heads = arena.New<int>(count);
        var weights = arena.New<double>(rows.Weights.Length);
        var labels = arena.New<int>(rows.Labels.Length);
        ScatterBySource(rows, first, heads, weights, labels, job);
        rows.Free();

        bool isPlain = weights.IsEmpty && labels.IsEmpty;
        int kept = isPlain ? SortPlain(first, heads, job) : SortDescribed(first, heads, weights, labels, job);
        var keptHeads = arena.Resize(heads, kept);
        var keptWeights = arena.Resize(weights, Math.Min(kept, weights.Length));
        var keptLabels = arena.Resize(labels, Math.Min(kept, labels.Length));
        return new(first, keptHeads, keptWeights, keptLabels);
    }

    /// <summary>The same edges in the other direction.</summary>
    public static Adjacency Transpose(Adjacency forward, Arena arena, Job job)
    {
        var first = arena.New<int>(forward.NodeCount + 1L);
        CountByHead(forward, first);
        int count = Offsets.SizesToCursors(first);
        var heads = arena.New<int>(count);
        var weights = arena.New<double>(forward.HasWeights ? count : 0);
        var labels = arena.New<int>(forward.HasLabels ? count : 0);
        ScatterByHead(forward, first, heads, weights, labels, job);
        return new(first, heads, weights, labels);
    }

    /// <summary>One number that orders the edges of a node: the head in its high half, the label in its low.</summary>
    public static long KeyOf(int head, int label) => ((long)head << 32) | (uint)label;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HeadOf(long key) => (int)(key >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LabelOf(long key) => (int)key;

    private static void CountBySource(EdgeRows rows, Block<int> first)
    {
        long count = rows.Count;
        var ends = rows.Ends.Items;
        int* sizes = first.Start + 1;
        for (long row = 0; row < count; row++)
        {
            long laterRow = Math.Min(row + RowsAhead, count - 1);
            Memory.Prefetch(sizes + ends[2 * laterRow]);
            first[ends[2 * row] + 1]++;
        }
    }

    private static void ScatterBySource(
        EdgeRows rows,
        Block<int> first,
        Block<int> heads,
        Block<double> weights,
        Block<int> labels,
        Job job
    )
    {
        long count = rows.Count;
        var ends = rows.Ends.Items;
        int* cursor = first.Start + 1;
        for (long row = 0; row < count; row++)
        {
            // This is the first half of the job's phase, and sorting is the second.
            if ((row & Job.Stride) == 0)
                job.Advance(row, 2 * count);
            long farRow = row + (2 * RowsAhead);
            if (farRow < count)
            {
                long nearRow = row + RowsAhead;
                Memory.Prefetch(cursor + ends[2 * farRow]);
                Memory.Prefetch(heads.Start + cursor[ends[2 * nearRow]]);
            }

            int source = ends[2 * row];
            int at = cursor[source];
            cursor[source] = at + 1;
            heads[at] = ends[(2 * row) + 1];
            if (!weights.IsEmpty)
                weights[at] = rows.Weights[row];
            if (!labels.IsEmpty)
                labels[at] = rows.Labels[row];
        }
    }

    private static void CountByHead(Adjacency forward, Block<int> first)
    {
        int nodeCount = forward.NodeCount;
        int* sizes = first.Start + 1;
        for (int node = 0; node < nodeCount; node++)
        {
            int laterNode = Math.Min(node + NodesAheadToCount, nodeCount - 1);
            foreach (int head in forward.Neighbours(laterNode))
                Memory.Prefetch(sizes + head);
            foreach (int head in forward.Neighbours(node))
                sizes[head]++;
        }
    }

    private static void ScatterByHead(
        Adjacency forward,
        Block<int> first,
        Block<int> heads,
        Block<double> weights,
        Block<int> labels,
        Job job
    )
    {
        int nodeCount = forward.NodeCount;
        int* cursor = first.Start + 1;
        for (int node = 0; node < nodeCount; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(node, nodeCount);
            int farNode = node + (2 * NodesAheadToScatter);
            if (farNode < nodeCount)
            {
                foreach (int head in forward.Neighbours(farNode))
                    Memory.Prefetch(cursor + head);
                foreach (int head in forward.Neighbours(node + NodesAheadToScatter))
                    Memory.Prefetch(heads.Start + cursor[head]);
            }

            var edges = forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                int head = edges.Heads[i];
                int at = cursor[head];
                cursor[head] = at + 1;
                heads[at] = node;
                if (!weights.IsEmpty)
                    weights[at] = edges.Weight(i);
                if (!labels.IsEmpty)
                    labels[at] = edges.Label(i);
            }
        }
    }

    /// <summary>Sorts each list, drops its repeats and closes the gaps. Returns the number of edges kept.</summary>
    private static int SortPlain(Block<int> first, Block<int> heads, Job job)
    {
        int kept = 0;
        int start = 0;
        for (int node = 1; node < first.Length; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(heads.Length + start, 2 * heads.Length);
            var list = heads.Slice(start, first[node] - start);
            Sort(list);

            // To avoid a branch, each head is written, and kept only if it is new.
            int previous = -1;
            for (int i = 0; i < list.Length; i++)
            {
                int head = list[i];
                heads[kept] = head;
                kept += head != previous ? 1 : 0;
                previous = head;
            }

            start = first[node];
            first[node] = kept;
        }

        return kept;
    }

    private static void Sort(Block<int> list)
    {
        if (list.Length > LongestInsertionSort)
        {
            list.Span.Sort();
            return;
        }

        // An insertion sort that always runs to the front has no branch on the data to mispredict.
        for (int i = 1; i < list.Length; i++)
        {
            int item = list[i];
            for (int j = i; j > 0; j--)
            {
                // list[j] becomes the greater of item and list[j - 1], and item the lesser.
                int shortfall = MinWithZero(item - list[j - 1]);
                list[j] = item - shortfall;
                item = list[j - 1] + shortfall;
            }

            list[0] = item;
        }
    }

    /// <summary>Math.Min(value, 0) without a branch: the shift spreads the sign over every bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MinWithZero(int value) => value & (value >> 31);

    /// <summary>As <see cref="SortPlain"/>, with weights or labels. Repeats merge at their least weight.</summary>
    private static int SortDescribed(
        Block<int> first,
        Block<int> heads,
        Block<double> weights,
        Block<int> labels,
        Job job
    )
    {
        using var scratch = new Arena();
        var room = new NativeList<long>(scratch);
        int kept = 0;
        int start = 0;
        for (int node = 1; node < first.Length; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(heads.Length + start, 2 * heads.Length);
            room.Clear();
            var keys = room.Extend(first[node] - start).Span;
            for (int i = 0; i < keys.Length; i++)
                keys[i] = KeyOf(heads[start + i], labels.IsEmpty ? 0 : labels[start + i]);
            if (weights.IsEmpty)
                keys.Sort();
            else
                keys.Sort(weights.Slice(start, keys.Length).Span);

            for (int i = 0; i < keys.Length; i++)
            {
                bool repeat = i > 0 && keys[i] == keys[i - 1];
                if (!repeat)
                    kept++;
                int at = kept - 1;
                heads[at] = HeadOf(keys[i]);
                if (!labels.IsEmpty)
                    labels[at] = LabelOf(keys[i]);
                if (!weights.IsEmpty)
                    weights[at] = repeat ? Math.Min(weights[at], weights[start + i]) : weights[start + i];
            }

            start = first[node];
            first[node] = kept;
        }

        return kept;
    }
}
