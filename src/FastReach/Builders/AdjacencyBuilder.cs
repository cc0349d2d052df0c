using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Makes adjacency arrays by counting sorts. The scatter loops prefetch, since a large graph makes every write a cache miss.</summary>
internal static unsafe class AdjacencyBuilder
{
    private const int Ahead = 24,
        LongestInsertionSort = 24;

    /// <summary>Groups rows by source, merges those with the same target and label at their least weight, and frees the rows.</summary>
    public static Adjacency Group(EdgeRows rows, int nodeCount, Arena arena, Job job)
    {
        long count = rows.Count;
        var ends = rows.Ends.Items;
        var first = arena.New<int>(nodeCount + 1L);
        int* cursor = first.Start + 1;
        for (long row = 0; row < count; row++)
        {
            Memory.Prefetch(cursor + ends[2 * Math.Min(row + Ahead, count - 1)]);
            first[ends[2 * row] + 1]++;
        }

        Offsets.SizesToCursors(first);
        var heads = arena.New<int>(count);
        var weights = arena.New<double>(rows.Weights.Length);
        var labels = arena.New<int>(rows.Labels.Length);
        for (long row = 0; row < count; row++)
        {
            if ((row & Job.Stride) == 0)
                job.Advance(row, 2 * count);
            if (row + (2 * Ahead) < count)
            {
                Memory.Prefetch(cursor + ends[2 * (row + (2 * Ahead))]);
                Memory.Prefetch(heads.Start + cursor[ends[2 * (row + Ahead)]]);
            }

            int at = cursor[ends[2 * row]]++;
            heads[at] = ends[(2 * row) + 1];
            if (!weights.IsEmpty)
                weights[at] = rows.Weights[row];
            if (!labels.IsEmpty)
                labels[at] = rows.Labels[row];
        }

        rows.Free();
        int kept =
            weights.IsEmpty && labels.IsEmpty
                ? SortPlain(first, heads, job)
                : SortDescribed(first, heads, weights, labels, job);
        return new(
            first,
            arena.Resize(heads, kept),
            arena.Resize(weights, Math.Min(kept, weights.Length)),
            arena.Resize(labels, Math.Min(kept, labels.Length))
        );
    }

    /// <summary>The same edges in the other direction.</summary>
    public static Adjacency Transpose(Adjacency forward, Arena arena, Job job)
    {
        int nodeCount = forward.NodeCount;
        var first = arena.New<int>(nodeCount + 1L);
        int* cursor = first.Start + 1;
        for (int node = 0; node < nodeCount; node++)
        {
            foreach (int head in forward.Neighbours(Math.Min(node + 8, nodeCount - 1)))
                Memory.Prefetch(cursor + head);
            foreach (int head in forward.Neighbours(node))
                cursor[head]++;
        }

        int count = Offsets.SizesToCursors(first);
        var heads = arena.New<int>(count);
        var weights = arena.New<double>(forward.HasWeights ? count : 0);
        var labels = arena.New<int>(forward.HasLabels ? count : 0);
        for (int node = 0; node < nodeCount; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(node, nodeCount);
            if (node + 12 < nodeCount)
            {
                foreach (int head in forward.Neighbours(node + 12))
                    Memory.Prefetch(cursor + head);
                foreach (int head in forward.Neighbours(node + 6))
                    Memory.Prefetch(heads.Start + cursor[head]);
            }

            var edges = forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                int at = cursor[edges.Heads[i]]++;
                heads[at] = node;
                if (!weights.IsEmpty)
                    weights[at] = edges.Weight(i);
                if (!labels.IsEmpty)
                    labels[at] = edges.Label(i);
            }
        }

        return new(first, heads, weights, labels);
    }

    /// <summary>One number that orders the edges of a node.</summary>
    public static long KeyOf(int head, int label) => ((long)head << 32) | (uint)label;

    private static int SortPlain(Block<int> first, Block<int> heads, Job job)
    {
        int kept = 0,
            start = 0;
        for (int node = 1; node < first.Length; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(heads.Length + start, 2 * heads.Length);
            var list = heads.Slice(start, first[node] - start);
            Sort(list);
            for (int i = 0, previous = -1; i < list.Length; i++)
            {
                int head = heads[kept] = list[i];
                kept += head != previous ? 1 : 0;
                previous = head;
            }

            (start, first[node]) = (first[node], kept);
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
                int gap = item - list[j - 1],
                    low = gap & (gap >> 31);
                list[j] = item - low;
                item = list[j - 1] + low;
            }

            list[0] = item;
        }
    }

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
        int kept = 0,
            start = 0;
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
                int at = repeat ? kept - 1 : kept++;
                heads[at] = (int)(keys[i] >> 32);
                if (!labels.IsEmpty)
                    labels[at] = (int)keys[i];
                if (!weights.IsEmpty)
                    weights[at] = repeat ? Math.Min(weights[at], weights[start + i]) : weights[start + i];
            }

            (start, first[node]) = (first[node], kept);
        }

        return kept;
    }
}
