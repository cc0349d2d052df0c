using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The cheapest path of at most N edges, by Bellman-Ford rounds over the nodes that the last round improved. A node is improved
/// only by a strictly lower cost, so no path repeats one. Nodes too many hops from the target are left out.
/// </summary>
internal sealed unsafe class HopBounded : Searcher
{
    private readonly Adjacency _forward;
    private readonly BreadthFirst _backward;
    private readonly Marks _hopsToTarget;

    /// <summary>Holds each node's best cost, and in place of a parent its latest step.</summary>
    private readonly Frontier _best;
    private readonly NativeList<Step> _steps;
    private readonly NativeList<double> _costs;

    public HopBounded(GraphData graph)
    {
        (_forward, _backward, _hopsToTarget) = (
            graph.Forward,
            Own(new BreadthFirst(graph)),
            new(Scratch, graph.NodeCount)
        );
        (_best, _steps, _costs) = (new(Scratch, graph.NodeCount), new(Scratch), new(Scratch));
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        // The nearer half of the levels is cheap to find, and rules out the late rounds, which are the large ones.
        int known = constraints.MaxHops / 2;
        var levels = _backward.Spread([to], forward: false, new(constraints.Labels, constraints.Avoided, known));
        _hopsToTarget.Reset(levels.Length);
        for (int hops = 0, step = 0; hops < levels.Length; hops++)
        {
            for (; step < levels[hops]; step++)
                _hopsToTarget.View.Set(_backward.Trail[step], hops);
        }

        _best.Clear();
        _steps.Clear();
        _costs.Clear();
        Arrive(from, 0, Step.Root, 0);
        for (int left = constraints.MaxHops - 1, step = 0; left >= 0 && step < _steps.Count; left--)
        {
            for (int roundStart = _steps.Count; step < roundStart; step++, Expanded++)
                Expand(step, to, roundStart, left, known + 1, constraints);
            if (route == null)
                step = ForgetBefore(step);
        }

        if (double.IsFinite(Cost = _best.CostOf(to)) && route != null)
            Step.AppendForward(_steps.Items, _best.ParentOf(to), route);
        return double.IsFinite(Cost);
    }

    private void Expand(int step, int to, int roundStart, int hopsLeft, int unknownHops, in Constraints constraints)
    {
        var (edges, hopsToTarget) = (_forward.Of(_steps[step].Node), _hopsToTarget.View);
        for (int i = 0; i < edges.Count; i++)
        {
            int head = edges.Heads[i];
            double cost = _costs[step] + edges.Weight(i);
            if (
                cost < _best.CostOf(to)
                && (hopsToTarget.Has(head) ? hopsToTarget[head] : unknownHops) <= hopsLeft
                && constraints.Allows(edges, i)
            )
                Arrive(head, cost, step, roundStart);
        }
    }

    /// <summary>Earlier rounds are needed only to trace the path. Returns where the next round starts.</summary>
    private int ForgetBefore(int step)
    {
        _steps.Items.Span[step..].CopyTo(_steps.Items.Span);
        _costs.Items.Span[step..].CopyTo(_costs.Items.Span);
        _steps.Truncate(_steps.Count - step);
        _costs.Truncate(_steps.Count);
        return 0;
    }

    /// <summary>A node has one step a round; a better arrival in the same round overwrites it.</summary>
    private void Arrive(int node, double cost, int parent, int roundStart)
    {
        int latest = _best.ParentOf(node),
            step = latest >= roundStart && latest < _steps.Count && _steps[latest].Node == node ? latest : _steps.Count;
        if (!_best.Improve(node, cost, step))
            return;
        if (step == _steps.Count)
        {
            _steps.Add(default);
            _costs.Add(0);
        }

        (_steps[step], _costs[step]) = (new(node, parent), cost);
    }
}
