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

    /// <summary>The guided search and the flood from the source take turns of this many nodes.</summary>
    private const int Turn = 128;

    // What a guided step costs, in steps of plain search.
    private const int DijkstraStepsPerGuided = 2;
    private const int BreadthFirstStepsPerGuided = 8;

    private readonly Adjacency _forward;
    private readonly Searcher _unfiltered;
    private readonly Searcher _plain;
    private readonly GuidedSearch? _guided;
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
        _guided = hierarchy is { HasTable: true } ? new(graph, hierarchy, Scratch) : null;
        _sample = new(graph.Forward);
        _floods = new(graph, Scratch);
        _spareRoute = Own(new PooledStack<int>());
    }

    /// <summary>It leaves out the searchers that are the caller's.</summary>
    public override long Visited => _floods.Expanded + (_guided?.Expanded ?? 0);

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
        if (IsAllowed(unfiltered.Items, constraints))
            return true;
        return FindDetour(from, to, unfiltered.Count, constraints, route);
    }

    private bool FindDetour(int from, int to, int pathLength, in Constraints constraints, PooledStack<int>? route)
    {
        if (_guided is not { } guided)
            return Ask(_plain, from, to, constraints, route);
        guided.Start(from, to);
        for (long stepsLeft = Allowance(pathLength); stepsLeft > 0; stepsLeft -= Turn)
        {
            if (guided.Advance(Turn, constraints))
                return Conclude(guided, route);
            if (_floods.FromSource.IsShutIn(Turn, constraints))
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

    /// <summary>
    /// Whether a path avoids what it must, and each step has an allowed edge that is as light as any.
    /// </summary>
    private bool IsAllowed(ReadOnlySpan<int> nodes, in Constraints constraints)
    {
        foreach (int node in nodes)
        {
            if (constraints.Avoids(node))
                return false;
        }

        for (int i = 1; i < nodes.Length && constraints.Labels != null; i++)
        {
            var edges = _forward.Of(nodes[i - 1]);
            int allowed = constraints.Lightest(edges, nodes[i]);
            if (allowed < 0 || edges.Weight(allowed) > edges.Weight(Constraints.None.Lightest(edges, nodes[i])))
                return false;
        }

        return true;
    }
}
