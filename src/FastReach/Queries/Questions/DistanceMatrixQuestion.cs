using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.ShortestPaths.Hierarchies;

namespace FastReach.Queries.Questions;

/// <summary>
/// <c>costs</c>: the least cost from each of some sources to each of some targets. With a hierarchy and no constraint
/// the targets fill buckets, and a row is one upward search. Otherwise each row, or each column if those are fewer, is
/// asked pair by pair while that looks cheaper than one search of the whole graph.
/// </summary>
internal sealed unsafe class DistanceMatrixQuestion : IDisposable
{
    /// <summary>In place of the node, in a row of nearest targets that has run out of them.</summary>
    public const int NoNode = -1;

    /// <summary>A table of fewer cells is answered sooner than its targets' buckets are filled.</summary>
    private const int LeastCellsForBuckets = 256;

    /// <summary>What a pair costs beside the nodes that it expands, in such nodes.</summary>
    private const int StepsPerPair = 16;

    /// <summary>
    /// A search between two nodes expands the busiest ones, and each of its steps takes about so many of a one-to-all
    /// search's.
    /// </summary>
    private const int OneToAllStepsPerPairStep = 4;

    /// <summary>
    /// Under a bound on hops a one-to-all search goes in rounds, which come to a node about so many times.
    /// </summary>
    private const int VisitsInRounds = 8;

    /// <summary>The cells of a row from buckets that take as long as a step of a search.</summary>
    private const int CellsPerStep = 4;

    private readonly Arena _arena = new(sparse: true);
    private readonly ParallelQueryContext _context;
    private readonly Block<int> _targets;
    private readonly ContractionHierarchy? _hierarchy;
    private readonly ManyToManyBuckets? _buckets;
    private readonly int _nodeCount;

    /// <summary>Whether a search from one node honours the plan.</summary>
    private readonly bool _mayUseOneToAll;
    private readonly bool _boundsHops;
    private readonly double _rowCount;
    private long _rowsDone;
    private long _visited;

    /// <param name="context">Its session has a plan from <see cref="Family"/>.</param>
    /// <param name="sourceCount">How many sources there will be in all.</param>
    /// <param name="targets">The targets.</param>
    public DistanceMatrixQuestion(ParallelQueryContext context, long sourceCount, ReadOnlySpan<int> targets)
    {
        var session = context.Session;
        _context = context;
        _rowCount = sourceCount;
        _nodeCount = session.Graph.NodeCount;
        IdChecks.CheckNodes(targets, _nodeCount);
        _mayUseOneToAll = session.Plan!.Algorithm.Name == Algorithms.Auto;
        _boundsHops = session.Constraints.MaxHops != Constraints.AnyHops;
        if (_mayUseOneToAll && session.Constraints.IsNone && sourceCount * targets.Length >= LeastCellsForBuckets)
            _hierarchy = session.Engine.Indexes.Available(ContractionHierarchy.Kind);
        context.Job.Begin("working out costs");
        try
        {
            _targets = _arena.Copy(targets);
            if (_hierarchy is { HasTable: true })
                _buckets = FillBuckets(_hierarchy, targets);
        }
        catch
        {
            _arena.Dispose();
            throw;
        }
    }

    public static Algorithm[] Family => Algorithms.Shortest;

    /// <summary>The nodes expanded so far.</summary>
    public long Visited => _visited;

    public static void CheckNearest(long count)
    {
        if (count < 1)
            throw new FastReachException(ErrorKind.InvalidRequest, $"--nearest is {count}. Give 1 or more.");
    }

    /// <summary>The targets, each at its first place only.</summary>
    public static int[] WithoutRepeats(ReadOnlySpan<int> targets) => [.. targets.ToArray().Distinct()];

    /// <summary>The part of a row of nearest targets that has any.</summary>
    public static ReadOnlySpan<NodeCost> Reached(ReadOnlySpan<NodeCost> row) =>
        row.TrimEnd(new NodeCost(NoNode, double.PositiveInfinity));

    /// <summary>Writes a row of costs for each source. A cost is infinite where there is no path.</summary>
    public void Fill(Block<int> sources, double* cells)
    {
        IdChecks.CheckNodes(sources.Span, _nodeCount);
        int width = _targets.Count;
        if (_buckets != null || sources.Length <= width)
        {
            using var ends = new Ends(_targets, _nodeCount);
            void FillRow(Session session, int row) =>
                Measure(session, sources[row], forward: true, ends, new(cells + ((long)row * width), width));
            _context.ForEach(sources.Count, FillRow, NextShare(sources));
            return;
        }

        using var starts = new Ends(sources, _nodeCount);
        void FillColumn(Session session, int column)
        {
            var costs = Line.Of(session, sources.Count);
            Measure(session, _targets[column], forward: false, starts, costs);
            for (int row = 0; row < costs.Length; row++)
                cells[((long)row * width) + column] = costs[row];
        }

        _context.ForEach(width, FillColumn, NextShare(sources));
    }

    /// <summary>
    /// Writes a row of so many cells for each source, with its cheapest targets, the cheapest first, and then
    /// <see cref="NoNode"/>. The targets must be <see cref="WithoutRepeats"/>.
    /// </summary>
    public void FillNearest(Block<int> sources, int count, NodeCost* cells)
    {
        IdChecks.CheckNodes(sources.Span, _nodeCount);
        using var ends = new Ends(_targets, _nodeCount);
        void FillRow(Session session, int row)
        {
            var nearest = new Span<NodeCost>(cells + ((long)row * count), count);
            if (TrySearchNearest(session, sources[row], ends, nearest))
                return;
            var costs = Line.Of(session, _targets.Count);
            Measure(session, sources[row], forward: true, ends, costs);
            PickCheapest(costs, nearest);
        }

        _context.ForEach(sources.Count, FillRow, NextShare(sources));
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>Where the next band of rows lies in the table, for its progress.</summary>
    private (double Start, double Size) NextShare(Block<int> sources)
    {
        double start = _rowsDone / _rowCount;
        _rowsDone += sources.Length;
        return (start, sources.Length / _rowCount);
    }

    private ManyToManyBuckets FillBuckets(ContractionHierarchy hierarchy, ReadOnlySpan<int> targets)
    {
        using var scratch = new Arena(sparse: true);
        var upward = new UpwardSearch(hierarchy, forward: false, scratch);
        var buckets = new ManyToManyBuckets(hierarchy, targets, upward, _nodeCount, _arena);
        _visited += upward.Expanded;
        return buckets;
    }

    /// <summary>Writes the cost between one node and each of the ends.</summary>
    private void Measure(Session session, int origin, bool forward, Ends ends, Span<double> costs)
    {
        if (_buckets != null)
        {
            // A graph's hierarchy is the same for as long as its sessions last.
            var fromSource = session.Keep(
                (owner, arena) => new HierarchyPotentials(_hierarchy!, isSource: true, owner.Graph.NodeCount, arena)
            );
            long before = fromSource.Expanded;
            fromSource.Measure(origin, _buckets, costs);
            Interlocked.Add(ref _visited, fromSource.Expanded - before);
        }
        else if (!TryByPairs(session, origin, forward, ends.Nodes.Span, costs))
        {
            SearchOneToAll(session, origin, forward, ends, costs);
        }
    }

    /// <summary>It gives up as soon as the pairs so far show that a one-to-all search would be quicker.</summary>
    private bool TryByPairs(Session session, int origin, bool forward, ReadOnlySpan<int> ends, Span<double> costs)
    {
        // The first few pairs may be unusual, so they are trusted only once they have used this share of a one-to-all
        // search.
        const int TrustedShare = 8;
        var searcher = session.Searcher;
        double mostSteps = _mayUseOneToAll ? (double)_nodeCount / OneToAllStepsPerPairStep : double.PositiveInfinity;
        if (_boundsHops && session.Graph.HasWeights)
            mostSteps *= VisitsInRounds;
        if ((double)ends.Length * StepsPerPair > mostSteps)
            return false;
        long before = searcher.Visited;
        int done = 0;
        for (; done < ends.Length; done++)
        {
            double steps = searcher.Visited - before + ((double)done * StepsPerPair);
            if (steps * TrustedShare > mostSteps && steps * ends.Length > mostSteps * done)
                break;
            _context.Job.ThrowIfStopped();
            costs[done] = forward
                ? CostQuestion.Ask(session, origin, ends[done])
                : CostQuestion.Ask(session, ends[done], origin);
        }

        Interlocked.Add(ref _visited, searcher.Visited - before);
        return done == ends.Length;
    }

    private void SearchOneToAll(Session session, int origin, bool forward, Ends ends, Span<double> costs)
    {
        var search = DescendantsQuestion.OneToAllOf(session);
        long before = search.Expanded;
        if (_boundsHops)
        {
            search.Within([origin], forward, maxCost: double.PositiveInfinity, session.Constraints);
        }
        else
        {
            search.Start([origin], forward, session.Constraints);
            int left = ends.DistinctCount;
            while (left > 0 && search.TryTake(session.Constraints, double.PositiveInfinity, out int node))
                left -= ends.Has(node) ? 1 : 0;
        }
        for (int i = 0; i < costs.Length; i++)
            costs[i] = search.CostOf(ends.Nodes[i]);
        Interlocked.Add(ref _visited, search.Expanded - before);
    }

    /// <summary>Searches until it has met enough targets, unless that takes longer than a whole row would.</summary>
    private bool TrySearchNearest(Session session, int source, Ends targets, Span<NodeCost> nearest)
    {
        long mostSteps = _buckets != null ? _targets.Length / CellsPerStep : _targets.Length * StepsPerPair;
        double likelySteps = (double)nearest.Length * _nodeCount / Math.Max(1, _targets.Length);
        if (!_mayUseOneToAll || _boundsHops || Math.Min(likelySteps, _nodeCount) > mostSteps)
            return false;
        var search = DescendantsQuestion.OneToAllOf(session);
        search.Start([source], forward: true, session.Constraints);
        int found = 0;
        long steps = 0;
        while (found < nearest.Length && steps <= mostSteps)
        {
            if (!search.TryTake(session.Constraints, double.PositiveInfinity, out int node))
                break;
            steps++;
            if (targets.Has(node))
                nearest[found++] = new(node, search.CostOf(node));
        }

        Interlocked.Add(ref _visited, steps);
        nearest[found..].Fill(new(NoNode, double.PositiveInfinity));
        return steps <= mostSteps;
    }

    /// <summary>
    /// Keeps the cheapest so far in a heap with the dearest on top. Of equals, the first target stays.
    /// </summary>
    private void PickCheapest(ReadOnlySpan<double> costs, Span<NodeCost> nearest)
    {
        var kept = new PriorityQueue<int, (double, int)>();
        double dearest = double.PositiveInfinity;
        for (int place = 0; place < costs.Length; place++)
        {
            if (costs[place] >= dearest)
                continue;
            kept.Enqueue(place, (-costs[place], -place));
            if (kept.Count > nearest.Length)
                kept.Dequeue();
            if (kept.Count == nearest.Length)
                dearest = costs[kept.Peek()];
        }

        nearest.Fill(new(NoNode, double.PositiveInfinity));
        while (kept.TryDequeue(out int place, out _))
            nearest[kept.Count] = new(_targets[place], costs[place]);
    }

    /// <summary>The nodes at the far end of a row or column, as a list and as a set.</summary>
    private sealed class Ends : IDisposable
    {
        private readonly Arena _arena = new(sparse: true);
        private readonly ulong* _set;

        public Ends(Block<int> nodes, int nodeCount)
        {
            Nodes = nodes;
            _set = _arena.New<ulong>(BitSets.Words(nodeCount)).Start;
            foreach (int node in nodes)
            {
                DistinctCount += Has(node) ? 0 : 1;
                BitSets.Set(_set, node);
            }
        }

        public Block<int> Nodes { get; }

        public int DistinctCount { get; }

        public bool Has(int node) => BitSets.Has(_set, node);

        public void Dispose() => _arena.Dispose();
    }

    /// <summary>A thread's room for one row or column.</summary>
    private sealed class Line(Arena arena)
    {
        private readonly NativeList<double> _costs = new(arena);

        public static Span<double> Of(Session session, int length)
        {
            var costs = session.Keep(static (_, arena) => new Line(arena))._costs;
            costs.Clear();
            return costs.Extend(length).Span;
        }
    }
}
