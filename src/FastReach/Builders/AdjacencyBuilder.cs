using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Threads;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Makes adjacency arrays, by a counting sort within each of some <see cref="EdgeBuckets"/>.</summary>
internal sealed unsafe class AdjacencyBuilder
{
    private readonly EdgeBuckets _buckets;
    private readonly int[] _firstEdges;
    private readonly Block<int> _first;
    private readonly EdgeArrays _edges;

    private AdjacencyBuilder(EdgeBuckets buckets, int nodeCount, Arena arena)
    {
        _buckets = buckets;
        _firstEdges = buckets.FirstEdges();
        _first = arena.New<int>(nodeCount + 1L);
        _edges = new(
            arena.New<int>(buckets.Rows.Length),
            arena.New<double>(buckets.Weights.Length),
            arena.New<int>(buckets.Labels.Length)
        );
    }

    /// <summary>
    /// Groups rows by source, merges those with the same target and label at their least weight, and frees the rows.
    /// </summary>
    public static Adjacency Group(RawEdgeList rows, int nodeCount, Arena arena, Job job)
    {
        using var scratch = new Arena();
        var buckets = new EdgeBuckets(
            rows.Ends.Trim().As<Row>(),
            rows.Weights.Trim(),
            rows.Labels.Trim(),
            nodeCount,
            scratch
        );
        buckets.Distribute(job);
        var builder = new AdjacencyBuilder(buckets, nodeCount, arena);
        int[] keptEnds = new int[buckets.Count];
        ParallelLoop.ForEach(
            buckets.Count,
            job.Threads,
            job,
            (_, bucket) => keptEnds[bucket] = builder.PlaceAndSort(bucket),
            share: (0.5, 0.5)
        );
        rows.Free();

        int kept = builder.CloseGaps(keptEnds, job);
        var (heads, weights, labels) = builder._edges;
        var keptWeights = arena.Resize(weights, Math.Min(kept, weights.Length));
        var keptLabels = arena.Resize(labels, Math.Min(kept, labels.Length));
        return new(builder._first, arena.Resize(heads, kept), keptWeights, keptLabels);
    }

    /// <summary>The same edges in the other direction, for an adjacency with no patch.</summary>
    public static Adjacency Transpose(Adjacency forward, Arena arena, Job job)
    {
        using var scratch = new Arena();
        long count = forward.EdgeCount;
        var weights = scratch.New<double>(forward.HasWeights ? count : 0);
        var labels = scratch.New<int>(forward.HasLabels ? count : 0);
        var buckets = new EdgeBuckets(scratch.New<Row>(count), weights, labels, forward.NodeCount, scratch);
        buckets.Distribute(job, fill: (start, end) => WriteReversed(forward, start, end, buckets));

        // The rows come in the order of their heads and keep it, so the lists need no sorting.
        var builder = new AdjacencyBuilder(buckets, forward.NodeCount, arena);
        ParallelLoop.ForEach(buckets.Count, job.Threads, job, (_, bucket) => builder.Place(bucket), share: (0.5, 0.5));
        return new(builder._first, builder._edges.Heads, builder._edges.Weights, builder._edges.Labels);
    }

    /// <summary>Writes the reverse of each edge from one number up to another, as the row of that number.</summary>
    private static void WriteReversed(Adjacency forward, long start, long end, EdgeBuckets buckets)
    {
        var (first, heads, weights, labels) = forward.Stored;
        var rows = buckets.Rows;

        // Most lists are short, and a loop over each would mispredict its end. So the row at which each list starts
        // is marked with its node, and one pass carries the marks forward.
        int node = NodeOfEdge(first, start);
        for (int later = node + 1; first[later] < end; later++)
            rows[first[later]] = new(Node: 0, Head: later);
        for (long edge = start; edge < end; edge++)
        {
            node = Math.Max(node, rows[edge].Head);
            rows[edge] = new(heads[edge], node);
        }

        if (!weights.IsEmpty)
            weights.Slice(start, end - start).CopyTo(buckets.Weights.Slice(start, end - start));
        if (!labels.IsEmpty)
            labels.Slice(start, end - start).CopyTo(buckets.Labels.Slice(start, end - start));
    }

    /// <summary>The last node whose list starts at an edge or before it.</summary>
    private static int NodeOfEdge(Block<int> first, long edge)
    {
        int low = 0;
        int high = first.Count - 1;
        while (high - low > 1)
        {
            int middle = low + ((high - low) / 2);
            if (first[middle] <= edge)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>Puts each edge of a bucket in its node's list, and writes where those lists end.</summary>
    private void Place(int bucket)
    {
        var (firstNode, endNode) = _buckets.NodesOf(bucket);
        var rows = _buckets.Rows;
        int* cursors = _first.Start + 1;
        for (int run = 0; run < _buckets.Runs; run++)
        {
            var (start, end) = _buckets.SliceOf(bucket, run);
            for (long row = start; row < end; row++)
                cursors[rows[row].Node]++;
        }

        Offsets.SizesToCursors(_first.Slice(firstNode, endNode - firstNode + 1), start: _firstEdges[bucket]);

        var (heads, weights, labels) = _edges;
        var givenWeights = _buckets.Weights;
        var givenLabels = _buckets.Labels;
        for (int run = 0; run < _buckets.Runs; run++)
        {
            var (start, end) = _buckets.SliceOf(bucket, run);
            for (long row = start; row < end; row++)
            {
                int at = cursors[rows[row].Node]++;
                heads[at] = rows[row].Head;
                if (!weights.IsEmpty)
                    weights[at] = givenWeights[row];
                if (!labels.IsEmpty)
                    labels[at] = givenLabels[row];
            }
        }
    }

    /// <summary>Returns where the bucket's edges end without their repeats.</summary>
    private int PlaceAndSort(int bucket)
    {
        Place(bucket);
        var (firstNode, endNode) = _buckets.NodesOf(bucket);
        return _edges.SortLists(_firstEdges[bucket], listEnds: _first.Slice(firstNode + 1, endNode - firstNode));
    }

    /// <summary>Moves the buckets together where repeats have left room between them. Returns the edges kept.</summary>
    private int CloseGaps(int[] keptEnds, Job job)
    {
        int kept = 0;
        for (int bucket = 0; bucket < keptEnds.Length; bucket++)
        {
            job.ThrowIfStopped();
            int start = _firstEdges[bucket];
            int gap = start - kept;
            kept += keptEnds[bucket] - start;
            if (gap == 0)
                continue;
            _edges.MoveDown(start, keptEnds[bucket], gap);
            var (firstNode, endNode) = _buckets.NodesOf(bucket);
            foreach (ref int listEnd in _first.Slice(firstNode + 1, endNode - firstNode))
                listEnd -= gap;
        }

        return kept;
    }
}
