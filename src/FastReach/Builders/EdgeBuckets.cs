using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Threads;

namespace FastReach.Builders;

/// <summary>An edge by the node whose list it goes to.</summary>
internal readonly record struct Row(int Node, int Head);

/// <summary>
/// The first half of sorting edges. A bucket is a range of nodes whose edges about fit a core's cache. The rows are cut
/// into runs, and each run is put in the order of its buckets, in place. A bucket's edges are then a slice of each run.
/// Both halves share out among threads, and read and write in long stretches, so the rows may lie in a file.
/// </summary>
internal sealed unsafe class EdgeBuckets
{
    private const int RowsPerBucket = 1 << 15;

    /// <summary>A run is written to this many places at once, each of which needs a cache line.</summary>
    private const int MostBuckets = 1 << 10;

    /// <summary>A slice of this many rows is worth seeking.</summary>
    private const int RowsPerSlice = 1 << 10;

    /// <summary>Ordering a run takes a place and a spare copy for each row.</summary>
    private const int ScratchBytesPerRow = sizeof(int) + sizeof(long);

    /// <summary>To read a slice from a file, the kernel may map this much of it.</summary>
    private const long MappedPerSlice = 2 << 20;

    private readonly int _nodeCount;
    private readonly int _shift;
    private readonly int _runLength;

    /// <summary>For each run, where each bucket's slice starts in it, and where the last one ends.</summary>
    private readonly Block<int> _sliceStarts;

    public EdgeBuckets(Block<Row> rows, Block<double> weights, Block<int> labels, int nodeCount, Arena scratch)
    {
        Rows = rows;
        Weights = weights;
        Labels = labels;
        _nodeCount = nodeCount;
        long wanted = Math.Clamp(rows.Length / RowsPerBucket, 1, MostBuckets);
        while (Math.Max(0, nodeCount - 1) >> _shift >= wanted)
            _shift++;
        Count = (Math.Max(0, nodeCount - 1) >> _shift) + 1;
        _runLength = RunLength(rows.Length, Count);
        Runs = (int)((rows.Length + _runLength - 1) / _runLength);
        _sliceStarts = scratch.NewPinned<int>((long)Runs * (Count + 1));
    }

    public Block<Row> Rows { get; }

    public Block<double> Weights { get; }

    public Block<int> Labels { get; }

    public int Count { get; }

    public int Runs { get; }

    public (int Start, int End) NodesOf(int bucket) =>
        (bucket << _shift, (int)Math.Min(_nodeCount, (bucket + 1L) << _shift));

    /// <summary>Where a bucket's rows of one run lie among all rows.</summary>
    public (long Start, long End) SliceOf(int bucket, int run)
    {
        var starts = StartsOf(run);
        long runStart = (long)run * _runLength;
        return (runStart + starts[bucket], runStart + starts[bucket + 1]);
    }

    /// <summary>Where each bucket's edges start once they are sorted, and where the last one's end.</summary>
    public int[] FirstEdges()
    {
        int[] first = new int[Count + 1];
        for (int run = 0; run < Runs; run++)
        {
            var starts = StartsOf(run);
            for (int bucket = 0; bucket <= Count; bucket++)
                first[bucket] += starts[bucket];
        }

        return first;
    }

    /// <summary>Orders every run. Rows of one bucket keep their order.</summary>
    /// <param name="job">This is the first half of its phase.</param>
    /// <param name="fill">Writes the rows from one place up to another, if they are not there yet.</param>
    public void Distribute(Job job, Action<long, long>? fill = null)
    {
        using var scratch = new Arena();
        long room = Count == 1 ? 0 : Math.Min(_runLength, Rows.Length);
        int mostThreads = Math.Min(Runs, MemoryBudget.ThreadsWithScratch(room * ScratchBytesPerRow, job.Threads));
        var places = scratch.NewPinned<int>(mostThreads * room);
        var spare = scratch.NewPinned<long>(mostThreads * room);
        void Order(int thread, int run)
        {
            long start = (long)run * _runLength;
            long length = Math.Min(_runLength, Rows.Length - start);
            fill?.Invoke(start, start + length);
            if (Count == 1)
                StartsOf(run)[1] = (int)length;
            else
                OrderRun(run, start, places.Slice(thread * room, length), spare.Slice(thread * room, length));
        }

        ParallelLoop.ForEach(Runs, Math.Min(mostThreads, job.Threads), job, Order, share: (0, 0.5));
    }

    /// <summary>
    /// Short runs suit the cache. Under a small budget they must be few, since a bucket reads from each.
    /// </summary>
    private static int RunLength(long rows, int buckets)
    {
        // What a bucket maps may take a sixteenth of the room, and ordering one run half of it.
        long room = MemoryBudget.Current?.Room ?? long.MaxValue;
        long mostRuns = Math.Max(1, room / 16 / MappedPerSlice);
        long forBudget = Math.Min(rows / mostRuns, room / 2 / ScratchBytesPerRow);
        return (int)Math.Max(forBudget, Math.Max(RowsPerBucket, buckets * RowsPerSlice));
    }

    private static void Permute<T>(Block<T> column, long start, Block<int> places, Block<long> spare)
        where T : unmanaged
    {
        if (column.IsEmpty)
            return;
        var items = column.Slice(start, places.Length);
        var moved = spare.As<T>().Slice(0, places.Length);
        for (int i = 0; i < places.Length; i++)
            moved[places[i]] = items[i];
        moved.CopyTo(items);
    }

    private Block<int> StartsOf(int run) => _sliceStarts.Slice((long)run * (Count + 1), Count + 1);

    private void OrderRun(int run, long start, Block<int> places, Block<long> spare)
    {
        var rows = Rows.Slice(start, places.Length);
        var starts = StartsOf(run);
        int* cursors = starts.Start + 1;
        int shift = _shift;
        int previous = 0;
        int descents = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            int bucket = rows[i].Node >> shift;
            cursors[bucket]++;

            // The sign bit of the difference says whether the bucket is lower than the one before.
            descents |= bucket - previous;
            previous = bucket;
        }

        if (descents >= 0)
        {
            for (int bucket = 0; bucket < Count; bucket++)
                cursors[bucket] += starts[bucket];
            return;
        }

        Views.Offsets.SizesToCursors(starts);
        for (int i = 0; i < rows.Length; i++)
            places[i] = cursors[rows[i].Node >> shift]++;
        Permute(Rows, start, places, spare);
        Permute(Weights, start, places, spare);
        Permute(Labels, start, places, spare);
    }
}
