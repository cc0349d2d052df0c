using FastReach.Graphs;
using FastReach.Search;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The cheapest path under a filter, from an index that knows nothing of it. The index's own path stands if it is
/// allowed. Otherwise a <see cref="GuidedSearch"/> finds the detour. A filter that takes away much or cuts the graph
/// leaves the index no use, so floods look for an end that is shut in, and plain search takes over before much time is
/// lost. Only counted steps decide, so the same query always gets the same path. It does not honour a bound on hops.
/// </summary>
internal sealed unsafe class FilteredSearch : Searcher
{
    /// <summary>With more of the sample refused, hardly a path of the index survives.</summary>
    private const int MostRefused = EdgeSample.Size / 4;

    // The guided search, which itself finds out if its own end is shut in, takes turns with the flood from the other.
    private const int GuidedTurn = 128;
    private const int FloodTurn = 32;

    // What a guided step costs, in steps of plain search.
    private const int DijkstraStepsPerGuided = 2;
    private const int BreadthFirstStepsPerGuided = 6;

    private readonly Adjacency _forward;
    private readonly Searcher _unfiltered;
    private readonly Searcher _plain;
    private readonly GuidedSearch? _fromSource;
    private readonly GuidedSearch? _fromTarget;
    private readonly EdgeSample _sample;
    private readonly Floods _floods;
    private readonly PooledStack<int> _spareRoute;

    /// <param name="graph">The graph.</param>
    /// <param name="unfiltered">Answers from the index. It stays the caller's.</param>
    /// <param name="plain">Searches under the filter. It stays the caller's.</param>
    /// <param name="hierarchy">Guides the search for a detour, if it has a table.</param>
    public FilteredSearch(GraphData graph, Searcher unfiltered, Searcher plain, Hierarchy? hierarchy)
    {
        _forward = graph.Forward;
        _unfiltered = unfiltered;
        _plain = plain;
        _fromSource = hierarchy is { HasTable: true, Added: null }
            ? new(graph, hierarchy, forward: true, Scratch)
            : null;
        _fromTarget = hierarchy is { HasTable: true } ? new(graph, hierarchy, forward: false, Scratch) : null;
        _sample = new(graph.Forward);
        _floods = new(graph, Scratch);
        _spareRoute = Own(new PooledStack<int>());
    }

    /// <summary>It leaves out the searchers that are the caller's.</summary>
    public override long Visited => _floods.Expanded + (_fromSource?.Expanded ?? 0) + (_fromTarget?.Expanded ?? 0);

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        int refused = _sample.CountRefused(constraints);
        if (refused > MostRefused)
            return Ask(_plain, from, to, constraints, route);

        // The more a filter takes away, the larger are the pockets that it leaves.
        int pocket = 2 + (refused * refused);
        _floods.Start(from, to);
        if (_floods.IsEitherShutIn(pocket, constraints))
            return false;

        var unfiltered = route ?? _spareRoute;
        if (!Ask(_unfiltered, from, to, Constraints.None, unfiltered))
            return false;
        double blockedAt = MiddleOfBlocks(unfiltered.Items, constraints);
        if (double.IsNaN(blockedAt))
            return true;

        // The search widens only until it has got round the blocks, so it starts from the end that is nearer to them.
        var guided = 2 * blockedAt < unfiltered.Count ? _fromSource ?? _fromTarget : _fromTarget;
        if (guided == null)
            return Ask(_plain, from, to, constraints, route);
        return FindDetour(guided, new(from, to), Allowance(unfiltered.Count), constraints, route);
    }

    private bool FindDetour(
        GuidedSearch guided,
        NodePair ends,
        long allowance,
        in Constraints constraints,
        PooledStack<int>? route
    )
    {
        var (from, to) = ends;
        var flood = guided == _fromSource ? _floods.FromTarget : _floods.FromSource;
        guided.Start(from, to);
        for (long stepsLeft = allowance; stepsLeft > 0; stepsLeft -= GuidedTurn)
        {
            if (guided.Advance(GuidedTurn, constraints))
                return Conclude(guided, route);
            if (flood.IsShutIn(FloodTurn, constraints))
                return false;
        }

        return Ask(_plain, from, to, constraints, route);
    }

    /// <summary>
    /// The guided steps that take half as long as plain search is likely to. On a map that covers two discs, which grow
    /// with the square of the path until they hold about half of the nodes.
    /// </summary>
    private long Allowance(long pathLength)
    {
        long plainSteps = Math.Min(pathLength * pathLength, _forward.NodeCount / 2);
        return plainSteps / (2 * (_forward.HasWeights ? DijkstraStepsPerGuided : BreadthFirstStepsPerGuided));
    }

    private bool Conclude(GuidedSearch guided, PooledStack<int>? route)
    {
        Cost = guided.Cost;
        route?.Clear();
        if (double.IsFinite(Cost) && route != null)
            guided.Trace(route);
        return double.IsFinite(Cost);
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
}
