using FastReach.Arrays;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// The costs between any node and each of some fixed ends. Every end has climbed the hierarchy once, and left its cost
/// in a bucket at each node that it passed (Knopp et al., 2007). A climb from the other side then reads the buckets on
/// its way, and crosses the core's table to the ends' gates. It never changes, and threads share it.
/// </summary>
internal sealed unsafe class ManyToManyBuckets
{
    private readonly ContractionHierarchy _hierarchy;

    /// <summary>For each node of the hierarchy, where its bucket lies in <see cref="_contents"/>.</summary>
    private readonly Block<Bucket> _buckets;
    private readonly Block<Link> _contents;

    /// <summary>The gates of all ends, each once and in ascending order.</summary>
    private readonly Block<int> _usedGates;

    /// <summary>Each end's gates with their costs, one end after another.</summary>
    private readonly Block<Link> _gates;
    private readonly Block<long> _firstGate;

    /// <param name="hierarchy">It must have a table.</param>
    /// <param name="ends">Nodes of the graph.</param>
    /// <param name="climb">Goes backward for targets, and forward for sources.</param>
    /// <param name="nodeCount">The nodes of the graph.</param>
    /// <param name="arena">Holds the arrays.</param>
    public ManyToManyBuckets(
        ContractionHierarchy hierarchy,
        ReadOnlySpan<int> ends,
        UpwardSearch climb,
        int nodeCount,
        Arena arena
    )
    {
        using var scratch = new Arena();
        var visits = new NativeList<Visit>(scratch);
        var gates = new NativeList<Link>(arena);
        _hierarchy = hierarchy;
        _firstGate = arena.New<long>(ends.Length + 1L);
        for (int end = 0; end < ends.Length; end++)
        {
            climb.Start(ends[end]);
            var gateCosts = climb.Finish();
            foreach (int node in climb.Passed.Items)
                visits.Add(new(node, end, climb.Costs.CostOf(node)));
            for (int i = 0; i < gateCosts.Length; i++)
                gates.Add(new(climb.CoreEntries[i], gateCosts[i]));
            _firstGate[end + 1] = gates.Length;
        }

        _gates = gates.Trim();
        _usedGates = Distinct(_gates, hierarchy.CoreSize, arena);
        _buckets = arena.New<Bucket>(nodeCount);
        _contents = arena.New<Link>(visits.Length);
        FillBuckets(visits.Items);
    }

    /// <summary>Finishes a climb that was started from the other side, and writes the cost of each end.</summary>
    /// <param name="climb">The climb.</param>
    /// <param name="core">Room for a cost for each node of the core.</param>
    /// <param name="costs">Gets the costs, which are infinite where there is no path.</param>
    public void Measure(UpwardSearch climb, Block<double> core, Span<double> costs)
    {
        CrossCore(climb, core);
        var gates = _gates;
        var firstGate = _firstGate;
        for (int end = 0; end < costs.Length; end++)
        {
            double least = double.PositiveInfinity;
            for (long i = firstGate[end]; i < firstGate[end + 1]; i++)
                least = double.MinNative(least, core[gates[i].Item] + gates[i].Cost);
            costs[end] = least;
        }

        foreach (int node in climb.Passed.Items)
        {
            double cost = climb.Costs.CostOf(node);
            foreach (var link in _contents.Slice(_buckets[node].Start, _buckets[node].Count))
                costs[link.Item] = double.MinNative(costs[link.Item], cost + link.Cost);
        }
    }

    private static Block<int> Distinct(Block<Link> gates, int coreSize, Arena arena)
    {
        bool[] isUsed = new bool[coreSize];
        for (long i = 0; i < gates.Length; i++)
            isUsed[gates[i].Item] = true;
        return arena.Copy<int>([.. Enumerable.Range(0, coreSize).Where(node => isUsed[node])]);
    }

    /// <summary>Writes the cost of each gate that some end uses.</summary>
    private void CrossCore(UpwardSearch climb, Block<double> core)
    {
        var gateCosts = climb.Finish();
        long stride = climb.NodeStride;
        core.Span.Fill(double.PositiveInfinity);
        for (int i = 0; i < gateCosts.Length; i++)
        {
            double cost = gateCosts[i];
            double* cells = _hierarchy.CoreCosts.Start + (climb.CoreEntries[i] * climb.GateStride);
            foreach (int node in _usedGates)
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

    /// <summary>An end's place in the list or a gate, and a cost.</summary>
    private readonly record struct Link(int Item, double Cost);

    private readonly record struct Visit(int Node, int End, double Cost);
}
