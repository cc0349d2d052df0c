using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The cheapest path of at most N edges, by Bellman-Ford rounds over the nodes that the last round improved. A node is
/// improved only by a strictly lower cost, so no path repeats one. Nodes too many hops from the target are left out.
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
        _forward = graph.Forward;
        _backward = Own(new BreadthFirst(graph));
        _hopsToTarget = new(Scratch, graph.NodeCount);
        _best = new(Scratch, graph.NodeCount);
        _steps = new(Scratch);
        _costs = new(Scratch);
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        // The nearer half of the levels is cheap to find, and rules out the late rounds, which are the large ones.
        int knownHops = constraints.MaxHops / 2;
        MarkHopsTo(to, new(constraints.Labels, constraints.Avoided, knownHops));

        _best.Clear();
        _steps.Clear();
        _costs.Clear();
        Arrive(from, cost: 0, Step.Root, roundStart: 0);
        int step = 0;
        for (int hopsLeft = constraints.MaxHops - 1; hopsLeft >= 0 && step < _steps.Count; hopsLeft--)
        {
            int roundStart = _steps.Count;
            for (; step < roundStart; step++)
            {
                Expand(step, to, roundStart, hopsLeft, unknownHops: knownHops + 1, constraints);
                Expanded++;
            }

            if (route == null)
            {
                ForgetBefore(step);
                step = 0;
            }
        }

        Cost = _best.CostOf(to);
        if (double.IsFinite(Cost) && route != null)
            Step.AppendForward(_steps.Items, _best.ParentOf(to), route);
        return double.IsFinite(Cost);
    }

    private void MarkHopsTo(int target, in Constraints constraints)
    {
        var levelEnds = _backward.Spread([target], forward: false, constraints);
        _hopsToTarget.Reset(levelEnds.Length);
        int step = 0;
        for (int hops = 0; hops < levelEnds.Length; hops++)
        {
            for (; step < levelEnds[hops]; step++)
                _hopsToTarget.View.Set(_backward.Trail[step], hops);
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

    /// <summary>Earlier rounds are needed only to trace the path. The next round then starts at step 0.</summary>
    private void ForgetBefore(int step)
    {
        _steps.Items.Span[step..].CopyTo(_steps.Items.Span);
        _costs.Items.Span[step..].CopyTo(_costs.Items.Span);
        _steps.Truncate(_steps.Count - step);
        _costs.Truncate(_steps.Count);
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
