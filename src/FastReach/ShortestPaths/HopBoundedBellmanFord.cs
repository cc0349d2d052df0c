using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The cheapest path of at most N edges, by Bellman-Ford rounds over the nodes that the last round improved. A node is
/// improved only by a strictly lower cost. Nodes too many hops from the target are left out.
/// </summary>
/// <remarks>
/// Each round can improve every node, so all the steps together can be quadratic in number. Past a limit the earlier
/// rounds are forgotten, and the path is found as Hirschberg finds an alignment: a second run keeps only the middle
/// round, which gives the middle node, and each half is then a smaller query.
/// </remarks>
internal sealed unsafe class HopBoundedBellmanFord : Searcher
{
    private const int NoMiddle = -1;

    private readonly Adjacency _forward;
    private readonly BreadthFirstSearch _backward;
    private readonly VisitMarks _hopsToTarget;
    private readonly CycleRemover _cycleRemover;

    /// <summary>Holds each node's best cost, and in place of a parent its latest step.</summary>
    private readonly DijkstraFrontier _best;
    private readonly NativeList<SearchTreeNode> _steps;
    private readonly NativeList<double> _costs;
    private readonly long _mostSteps;

    /// <summary>The steps of the middle round, which stand first in the list and are never forgotten.</summary>
    private int _pinned;
    private bool _hasForgotten;

    /// <summary>The edges of the best path that the latest run found.</summary>
    private int _bestHops;

    public HopBoundedBellmanFord(GraphData graph, long? mostSteps = null)
    {
        _forward = graph.Forward;
        _backward = Own(new BreadthFirstSearch(graph));
        _hopsToTarget = new(Scratch, graph.NodeCount);
        _cycleRemover = new(Scratch, graph.NodeCount);
        _best = new(Scratch, graph.NodeCount);
        _steps = new(Scratch);
        _costs = new(Scratch);
        _mostSteps = mostSteps ?? SearchTreeNode.MostKept(graph.NodeCount);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        double cost = RunRounds(from, to, constraints, NoMiddle);
        if (!double.IsFinite(cost) || route == null)
            return SearchResult.ByWeight(cost, route);
        bool isInHalves = _hasForgotten;
        AppendFound(from, to, constraints, route);

        // Halves that were found apart can meet in a cycle of no weight.
        if (isInHalves)
            _cycleRemover.Cut(route);
        return SearchResult.ByWeight(cost, route);
    }

    /// <summary>Appends the path that the latest run found. It starts in place of the route's last node.</summary>
    private void AppendFound(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        int hops = _bestHops;
        if (!_hasForgotten || hops == 1)
        {
            route.Truncate(Math.Max(0, route.Count - 1));
            if (hops == 1)
                route.PushAll([from, to]);
            else
                SearchTreeNode.AppendForward(_steps.Items, _best.ParentOf(to), route);
            return;
        }

        int half = hops / 2;
        RunRounds(from, to, constraints.WithMaxHops(hops), middleRound: half);
        int middle = _steps[PinnedAncestor(_best.ParentOf(to))].Node;
        AppendPath(from, middle, constraints.WithMaxHops(half), route);
        AppendPath(middle, to, constraints.WithMaxHops(hops - half), route);
    }

    private void AppendPath(int from, int to, in Constraints constraints, PooledStack<int> route)
    {
        RunRounds(from, to, constraints, NoMiddle);
        AppendFound(from, to, constraints, route);
    }

    /// <summary>Returns the least cost.</summary>
    private double RunRounds(int from, int to, in Constraints constraints, int middleRound)
    {
        // The nearer half of the levels is cheap to find, and rules out the late rounds, which are the large ones.
        int knownHops = constraints.MaxHops / 2;
        MarkHopsTo(to, constraints.WithMaxHops(knownHops));
        _best.Clear();
        _steps.Clear();
        _costs.Clear();
        _pinned = 0;
        _hasForgotten = false;
        Arrive(from, cost: 0, SearchTreeNode.Root, roundStart: 0);
        int step = 0;
        for (int hops = 0; hops < constraints.MaxHops && step < _steps.Count; hops++)
        {
            if (hops == middleRound || _steps.Length > _mostSteps)
                step = ForgetBefore(step);
            if (hops == middleRound)
                _pinned = _steps.Count;

            int roundStart = _steps.Count;
            int hopsLeft = constraints.MaxHops - hops - 1;
            double before = _best.CostOf(to);
            for (; step < roundStart; step++)
            {
                Expand(step, to, roundStart, hopsLeft, unknownHops: knownHops + 1, constraints);
                Expanded++;
            }

            if (_best.CostOf(to) < before)
                _bestHops = hops + 1;
        }

        return _best.CostOf(to);
    }

    private void MarkHopsTo(int target, in Constraints constraints)
    {
        var levelEnds = _backward.Traverse([target], forward: false, constraints);
        _hopsToTarget.Reset(levelEnds.Length);
        int step = 0;
        for (int hops = 0; hops < levelEnds.Length; hops++)
        {
            for (; step < levelEnds[hops]; step++)
                _hopsToTarget.View.Set(_backward.Tree[step], hops);
        }
    }

    private void Expand(int step, int to, int roundStart, int hopsLeft, int unknownHops, in Constraints constraints)
    {
        var edges = _forward.Of(_steps[step].Node);
        var hopsToTarget = _hopsToTarget.View;
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            double cost = _costs[step] + edges.Weight(i);
            if (cost >= _best.CostOf(to))
                continue;
            long leastHops = hopsToTarget.Has(head) ? hopsToTarget[head] : unknownHops;
            if (leastHops <= hopsLeft && constraints.Allows(edges, i))
                Arrive(head, cost, step, roundStart);
        }
    }

    /// <summary>
    /// Drops the steps between the pinned ones and the latest round, whose steps then descend straight from pinned
    /// ones. Returns where that round now starts.
    /// </summary>
    private int ForgetBefore(int roundStart)
    {
        for (int step = _pinned; step < _steps.Count; step++)
            _steps[step] = _steps[step] with { Parent = PinnedAncestor(step) };
        _steps.RemoveRange(_pinned, roundStart);
        _costs.RemoveRange(_pinned, roundStart);
        _hasForgotten = true;
        return _pinned;
    }

    /// <summary>The pinned step from which a later one descends; the root if none is pinned.</summary>
    private int PinnedAncestor(int step)
    {
        while (step >= _pinned)
            step = _steps[step].Parent;
        return step;
    }

    /// <summary>A node has one step a round; a better arrival in the same round overwrites it.</summary>
    private void Arrive(int node, double cost, int parent, int roundStart)
    {
        int latest = _best.ParentOf(node);
        bool arrivedThisRound = latest >= roundStart && latest < _steps.Count && _steps[latest].Node == node;
        int step = arrivedThisRound ? latest : _steps.Count;
        if (!_best.Improve(node, cost, step))
            return;
        if (step == _steps.Count)
        {
            _steps.Add(default);
            _costs.Add(0);
        }

        _steps[step] = new(node, parent);
        _costs[step] = cost;
    }
}
