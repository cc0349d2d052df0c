using FastReach.Graphs;
using FastReach.Search;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The cheapest path under a filter, from an index that knows nothing of it. The index's own path stands if it is
/// allowed. Otherwise a <see cref="HierarchyAStar"/> finds the detour. A filter that takes away much or cuts the graph
/// leaves the index no use, so probes look for an end that is cut off, and plain search takes over before much time is
/// lost. Only counted steps decide, so the same query always gets the same path. It does not honour a bound on hops.
/// </summary>
internal sealed unsafe class FilteredShortestSearch : Searcher
{
    /// <summary>With more of the sample refused, hardly a path of the index survives.</summary>
    private const int MostRefused = EdgeSample.Size / 4;

    // A*, which itself finds out if its own end is cut off, takes turns with the probe from the other.
    private const int AStarTurn = 128;
    private const int ProbeTurn = 32;

    // What a step of A* costs, in steps of plain search.
    private const int DijkstraStepsPerAStarStep = 2;
    private const int BreadthFirstStepsPerAStarStep = 6;

    private readonly Adjacency _forward;
    private readonly Searcher _unfiltered;
    private readonly Searcher _plain;
    private readonly Detour? _fromSource;
    private readonly Detour? _fromTarget;
    private readonly EdgeSample _sample;
    private readonly DeadEndProbes _probes;

    /// <param name="graph">The graph.</param>
    /// <param name="unfiltered">Answers from the index. It stays the caller's.</param>
    /// <param name="plain">Searches under the filter. It stays the caller's.</param>
    /// <param name="hierarchy">Gives A* its estimates for a detour, if it has a table.</param>
    public FilteredShortestSearch(GraphData graph, Searcher unfiltered, Searcher plain, ContractionHierarchy? hierarchy)
    {
        _forward = graph.Forward;
        _unfiltered = unfiltered;
        _plain = plain;
        _sample = new(graph.Forward);
        _probes = new(graph, Scratch);
        if (hierarchy is not { HasTable: true })
            return;
        _fromTarget = new(new(graph, hierarchy, forward: false, Scratch), _probes.FromSource);
        if (hierarchy.Added == null)
            _fromSource = new(new(graph, hierarchy, forward: true, Scratch), _probes.FromTarget);
    }

    /// <summary>It leaves out the searchers that are the caller's.</summary>
    public override long Visited =>
        _probes.Expanded + (_fromSource?.Search.Expanded ?? 0) + (_fromTarget?.Search.Expanded ?? 0);

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        int refused = _sample.CountRefused(constraints);
        if (refused > MostRefused)
            return SearchPlainly(from, to, constraints);

        // The more a filter takes away, the larger are the pockets that it leaves.
        int pocket = 2 + (refused * refused);
        _probes.Start(from, to);
        if (_probes.IsEitherCutOff(pocket, constraints))
            return SearchResult.NoPath;

        var unfiltered = _unfiltered.Find(from, to, Constraints.None, wantsRoute: true);
        if (!unfiltered.Found)
            return SearchResult.NoPath;
        double blockedAt = MiddleOfBlocks(unfiltered.Nodes, constraints);
        if (double.IsNaN(blockedAt))
            return unfiltered;

        // The search widens only until it has got round the blocks, so it starts from the end that is nearer to them.
        int length = unfiltered.Nodes.Length;
        var detour = 2 * blockedAt < length ? _fromSource ?? _fromTarget : _fromTarget;
        if (detour == null)
            return SearchPlainly(from, to, constraints);
        return FindDetour(detour, new(from, to), Allowance(length), constraints, route);
    }

    private static SearchResult ResultOf(HierarchyAStar finished, PooledStack<int>? route)
    {
        if (double.IsFinite(finished.Cost) && route != null)
            finished.Trace(route);
        return SearchResult.ByWeight(finished.Cost, route);
    }

    /// <summary>It always asks for the route, since a search by hops has no cost without one.</summary>
    private SearchResult SearchPlainly(int from, int to, scoped in Constraints constraints) =>
        _plain.Find(from, to, constraints, wantsRoute: true);

    private SearchResult FindDetour(
        Detour detour,
        NodePair ends,
        long allowance,
        scoped in Constraints constraints,
        PooledStack<int>? route
    )
    {
        var (from, to) = ends;
        detour.Search.Start(from, to);
        for (long stepsLeft = allowance; stepsLeft > 0; stepsLeft -= AStarTurn)
        {
            if (detour.Search.Advance(AStarTurn, constraints))
                return ResultOf(detour.Search, route);
            if (detour.FromOtherEnd.IsCutOff(ProbeTurn, constraints))
                return SearchResult.NoPath;
        }

        return SearchPlainly(from, to, constraints);
    }

    /// <summary>
    /// The steps of A* that take half as long as plain search is likely to. On a map that covers two discs, which grow
    /// with the square of the path until they hold about half of the nodes.
    /// </summary>
    private long Allowance(long pathLength)
    {
        long plainSteps = Math.Min(pathLength * pathLength, _forward.NodeCount / 2);
        return plainSteps / (2 * (_forward.HasWeights ? DijkstraStepsPerAStarStep : BreadthFirstStepsPerAStarStep));
    }

    /// <summary>The mean place of the steps of a path that the filter forbids; NaN if there is none.</summary>
    private double MiddleOfBlocks(ReadOnlySpan<int> nodes, in Constraints constraints)
    {
        double sum = 0;
        int blocks = 0;
        for (int i = 1; i < nodes.Length; i++)
        {
            bool hasWrongLabel = constraints.Labels != null && !IsLightestAllowed(nodes[i - 1], nodes[i], constraints);
            if (hasWrongLabel || constraints.Avoids(nodes[i]))
            {
                sum += i;
                blocks++;
            }
        }

        return sum / blocks;
    }

    /// <summary>Whether an allowed edge between two nodes is as light as any.</summary>
    private bool IsLightestAllowed(int from, int to, in Constraints constraints)
    {
        var edges = _forward.Of(from);
        int allowed = constraints.Lightest(edges, to);
        return allowed >= 0 && edges.Weight(allowed) <= edges.Weight(Constraints.None.Lightest(edges, to));
    }

    /// <summary>An A* search from one end, and the probe from the other end that takes turns with it.</summary>
    private sealed record Detour(HierarchyAStar Search, DeadEndProbe FromOtherEnd);
}
