using FastReach.Arrays;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// The costs between any node and each of some fixed ends. One upward search from each end has left its cost
/// in a bucket at each node that it passed (Knopp et al., 2007). An upward search from the other side then reads the
/// buckets on its way, and crosses the core's table to the ends' core entries. It never changes, and threads share it.
/// </summary>
internal sealed unsafe class ManyToManyBuckets
{
    private readonly ContractionHierarchy _hierarchy;

    /// <summary>For each node of the hierarchy, where its bucket lies in <see cref="_contents"/>.</summary>
    private readonly Block<Bucket> _buckets;
    private readonly Block<Link> _contents;

    /// <summary>The core entries of all ends, each once and in ascending order.</summary>
    private readonly Block<int> _usedCoreEntries;

    /// <summary>Each end's core entries with their costs, one end after another.</summary>
    private readonly Block<Link> _coreEntries;
    private readonly Block<long> _firstEntry;

    /// <param name="hierarchy">It must have a table.</param>
    /// <param name="ends">Nodes of the graph.</param>
    /// <param name="upward">Goes backward for targets, and forward for sources.</param>
    /// <param name="nodeCount">The nodes of the graph.</param>
    /// <param name="arena">Holds the arrays.</param>
    public ManyToManyBuckets(
        ContractionHierarchy hierarchy,
        ReadOnlySpan<int> ends,
        UpwardSearch upward,
        int nodeCount,
        Arena arena
    )
    {
        using var scratch = new Arena();
        var visits = new NativeList<Visit>(scratch);
        var coreEntries = new NativeList<Link>(arena);
        _hierarchy = hierarchy;
        _firstEntry = arena.New<long>(ends.Length + 1L);
        for (int end = 0; end < ends.Length; end++)
        {
            upward.Start(ends[end]);
            var entryCosts = upward.Finish();
            foreach (int node in upward.Passed.Items)
                visits.Add(new(node, end, upward.Costs.CostOf(node)));
            for (int i = 0; i < entryCosts.Length; i++)
                coreEntries.Add(new(upward.CoreEntries[i], entryCosts[i]));
            _firstEntry[end + 1] = coreEntries.Length;
        }

        _coreEntries = coreEntries.Trim();
        _usedCoreEntries = Distinct(_coreEntries, hierarchy.CoreSize, arena);
        _buckets = arena.New<Bucket>(nodeCount);
        _contents = arena.New<Link>(visits.Length);
        FillBuckets(visits.Items);
    }

    /// <summary>
    /// Finishes an upward search that was started from the other side, and writes the cost of each end.
    /// </summary>
    /// <param name="upward">That search.</param>
    /// <param name="core">Room for a cost for each node of the core.</param>
    /// <param name="costs">Gets the costs, which are infinite where there is no path.</param>
    public void Measure(UpwardSearch upward, Block<double> core, Span<double> costs)
    {
        CrossCore(upward, core);
        var coreEntries = _coreEntries;
        var firstEntry = _firstEntry;
        for (int end = 0; end < costs.Length; end++)
        {
            double least = double.PositiveInfinity;
            for (long i = firstEntry[end]; i < firstEntry[end + 1]; i++)
                least = double.MinNative(least, core[coreEntries[i].Item] + coreEntries[i].Cost);
            costs[end] = least;
        }

        foreach (int node in upward.Passed.Items)
        {
            double cost = upward.Costs.CostOf(node);
            foreach (var link in _contents.Slice(_buckets[node].Start, _buckets[node].Count))
                costs[link.Item] = double.MinNative(costs[link.Item], cost + link.Cost);
        }
    }

    private static Block<int> Distinct(Block<Link> coreEntries, int coreSize, Arena arena)
    {
        bool[] isUsed = new bool[coreSize];
        for (long i = 0; i < coreEntries.Length; i++)
            isUsed[coreEntries[i].Item] = true;
        return arena.Copy<int>([.. Enumerable.Range(0, coreSize).Where(node => isUsed[node])]);
    }

    /// <summary>Writes the cost of each core entry that some end uses.</summary>
    private void CrossCore(UpwardSearch upward, Block<double> core)
    {
        var entryCosts = upward.Finish();
        long stride = upward.NodeStride;
        core.Span.Fill(double.PositiveInfinity);
        for (int i = 0; i < entryCosts.Length; i++)
        {
            double cost = entryCosts[i];
            double* cells = _hierarchy.CoreCosts.Start + (upward.CoreEntries[i] * upward.EntryStride);
            foreach (int node in _usedCoreEntries)
                core[node] = double.MinNative(core[node], cost + cells[node * stride]);
        }
    }

    /// <summary>A counting sort that touches only the buckets that get something.</summary>
    private void FillBuckets(Block<Visit> visits)
    {
        for (long i = 0; i < visits.Length; i++)
            _buckets[visits[i].Node].Count++;

        // A bucket is placed at its first visit and filled from its end, so its start is above 0 until it is full.
        long placed = 0;
        for (long i = 0; i < visits.Length; i++)
        {
            ref var bucket = ref _buckets[visits[i].Node];
            if (bucket.Start == 0)
            {
                placed += bucket.Count;
                bucket.Start = placed;
            }

            bucket.Start--;
            _contents[bucket.Start] = new(visits[i].End, visits[i].Cost);
        }
    }

    private record struct Bucket(long Start, int Count);

    /// <summary>An end's place in the list or a core entry, and a cost.</summary>
    private readonly record struct Link(int Item, double Cost);

    private readonly record struct Visit(int Node, int End, double Cost);
}
