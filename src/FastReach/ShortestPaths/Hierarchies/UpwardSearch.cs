using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Dijkstra's search up a hierarchy as far as its core, from one end of a path. It passes over a node that a higher one
/// shows to be reached too dearly (stall on demand). Nodes are the hierarchy's numbers. Invariant: each node on the
/// upward part of a shortest path gets its true cost, and no node gets less than that.
/// </summary>
/// <param name="hierarchy">The hierarchy to search.</param>
/// <param name="forward">True from a source, and false from a target.</param>
/// <param name="arena">Holds its state.</param>
internal sealed unsafe class UpwardSearch(ContractionHierarchy hierarchy, bool forward, Arena arena)
{
    private readonly SparseTentativeCosts _costs = new(arena);
    private readonly MinHeap _heap = new(arena);
    private readonly Adjacency _upward = forward ? hierarchy.Up : hierarchy.Down;
    private readonly Adjacency _fromAbove = forward ? hierarchy.Down : hierarchy.Up;
    private readonly int _coreSize = hierarchy.CoreSize;
    private readonly NativeList<double> _entryCosts = new(arena);

    public SparseTentativeCosts Costs => _costs;

    /// <summary>The nodes below the core that it has gone on from.</summary>
    public NativeList<int> Passed { get; } = new(arena);

    /// <summary>The nodes of the core that it has come to.</summary>
    public NativeList<int> CoreEntries { get; } = new(arena);

    /// <summary>The nodes expanded by all its searches so far.</summary>
    public long Expanded { get; private set; }

    /// <summary>How far apart the core's table has the costs of two core entries to or from one node.</summary>
    public long EntryStride => forward ? _coreSize : 1;

    /// <summary>How far apart the core's table has the costs of one core entry to or from two nodes.</summary>
    public long NodeStride => forward ? 1 : _coreSize;

    /// <summary>Starts again from a node of the graph.</summary>
    public void Start(int node)
    {
        _costs.Clear();
        _heap.Clear();
        Passed.Clear();
        CoreEntries.Clear();
        Seed(node, cost: 0);
    }

    /// <summary>Adds a node of the graph to start from, at a cost.</summary>
    public void Seed(int node, double cost)
    {
        int number = hierarchy.NumberOf(node);
        if (number < hierarchy.Numbers.Length)
            Reach(number, cost, DijkstraFrontier.NoParent);
        else if (double.IsInfinity(_costs.Offer(number, cost, DijkstraFrontier.NoParent)))
            Passed.Add(number);
    }

    /// <summary>Takes the next node, unless none is left that costs less than a bound.</summary>
    public bool TryStep(double bound, out NodeCost taken)
    {
        do
        {
            taken = default;
            if (_heap.IsEmpty || _heap.LeastCost >= bound)
                return false;
            taken = new(_heap.LeastNode, _heap.LeastCost);
            _heap.Pop();

            // An entry is stale if its node has since been reached more cheaply.
        } while (taken.Cost != _costs.CostOf(taken.Node));

        var (node, cost) = taken;
        if (IsStalled(_fromAbove.Of(node), cost))
            return true;
        Expanded++;
        Passed.Add(node);
        var arcs = _upward.Of(node);
        for (int i = 0; i < arcs.Count; i++)
            Reach(arcs.Heads[i], cost + arcs.Weight(i), node);
        return true;
    }

    /// <summary>The cost of each core entry, in their order.</summary>
    public Block<double> CoreEntryCosts()
    {
        _entryCosts.Clear();
        var costs = _entryCosts.Extend(CoreEntries.Length);
        for (int i = 0; i < costs.Length; i++)
            costs[i] = _costs.CostOf(CoreEntries[i]);
        return costs;
    }

    /// <summary>
    /// Searches to the end, drops each core entry that another serves as cheaply across the core's table, and returns
    /// the costs of the rest.
    /// </summary>
    public Block<double> Finish()
    {
        while (TryStep(double.PositiveInfinity, out _)) { }
        var coreEntries = CoreEntries.Items;
        var costs = CoreEntryCosts();
        costs.Span.Sort(coreEntries.Span);
        int kept = 0;
        for (int i = 0; i < coreEntries.Length; i++)
        {
            if (CostAcross(coreEntries[i], costs.Slice(0, kept)) <= costs[i])
                continue;
            coreEntries[kept] = coreEntries[i];
            costs[kept] = costs[i];
            kept++;
        }

        CoreEntries.Truncate(kept);
        return costs.Slice(0, kept);
    }

    /// <summary>The cost of a node of the core, by way of the first core entries, whose costs are given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostAcross(int node, Block<double> entryCosts)
    {
        double* cells = hierarchy.CoreCosts.Start + (node * NodeStride);
        long stride = EntryStride;
        var coreEntries = CoreEntries.Items;
        double least = double.PositiveInfinity;
        for (int i = 0; i < entryCosts.Length; i++)
            least = double.MinNative(least, entryCosts[i] + cells[coreEntries[i] * stride]);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int node, double cost, int parent)
    {
        double before = _costs.Offer(node, cost, parent);
        if (cost >= before)
            return;
        if (node < _coreSize)
        {
            if (double.IsInfinity(before))
                CoreEntries.Add(node);
        }
        else
        {
            _heap.Push(node, cost);
            _upward.Of(node).Prefetch();
            if (_fromAbove != _upward)
                _fromAbove.Of(node).Prefetch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsStalled(EdgeList fromAbove, double cost)
    {
        for (int i = 0; i < fromAbove.Count; i++)
        {
            if (_costs.CostOf(fromAbove.Heads[i]) + fromAbove.Weight(i) < cost)
                return true;
        }

        return false;
    }
}
