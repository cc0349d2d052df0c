using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Reachability.Chains;

/// <summary>
/// A path of the fewest hops in a deep graph, by A* from both ends over <see cref="HopPotentials"/>, which expands only
/// the nodes that the index shows to lie between the ends. An edge's slack is what its hop gains less than the most
/// that a hop can. All paths between two nodes have the same sum of slack and gain, so the least slack is the fewest
/// hops, and the search is bidirectional Dijkstra by slack. Of equal nodes the latest goes first, which follows one
/// path to its end. If any path will do, all slack counts as none, and the search is depth-first.
/// </summary>
internal sealed unsafe class PotentialGuidedSearch(GraphData graph, ChainIndex index, Arena arena)
{
    private const long NoPath = long.MaxValue / 2;

    private readonly Block<int> _potentials = index.LoadPotentials();
    private readonly Side _fromSource = new(graph.Forward, sign: 1, arena);
    private readonly Side _fromTarget = new(graph.Backward, sign: -1, arena);
    private NodePair _ends;

    /// <summary>All ones if slack counts, and else none.</summary>
    private int _slackMask;

    /// <summary>The slack of the best path so far, or one more than a bound on hops allows.</summary>
    private long _best;
    private int _meeting;

    public long Expanded { get; private set; }

    /// <summary>No path between the nodes has fewer hops.</summary>
    public long LeastHops(int from, int to) => ((long)_potentials[from] - _potentials[to]) / HopPotentials.MostPerHop;

    /// <summary>A path between two different nodes that are not avoided, appended to the route.</summary>
    public bool Search(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        bool isBounded = constraints.MaxHops != Constraints.AnyHops;
        long gain = (long)_potentials[from] - _potentials[to];
        long tooMuch = isBounded ? ((long)HopPotentials.MostPerHop * constraints.MaxHops) - gain + 1 : NoPath;
        _ends = new(from, to);
        _slackMask = isBounded || route != null ? ~0 : 0;
        _best = tooMuch;
        _fromSource.Start(from);
        _fromTarget.Start(to);
        while (_fromSource.LeastSlack + _fromTarget.LeastSlack < _best && (route != null || _best == tooMuch))
        {
            if (_fromSource.Met <= _fromTarget.Met)
                Expand(_fromSource, _fromTarget, constraints);
            else
                Expand(_fromTarget, _fromSource, constraints);
        }

        _fromSource.Finish();
        _fromTarget.Finish();
        if (_best == tooMuch)
            return false;
        if (route != null)
            Trace(route);
        return true;
    }

    private void Expand(Side own, Side other, in Constraints constraints)
    {
        if (!own.TryTake(out int step))
            return;
        var (node, _, slack, _) = own[step];

        // Asking the index costs more than a step, so it is asked only where the search would branch.
        var edges = own.Edges.Of(node);
        if (edges.Count > 1 && (own.Sign > 0 ? index.RulesOut(node, _ends.To) : index.RulesOut(_ends.From, node)))
            return;
        Expanded++;
        int potential = _potentials[node];
        for (int i = 0; i < edges.Count; i++)
        {
            if (!constraints.Allows(edges, i))
                continue;
            int head = edges.Heads[i];
            int gain = own.Sign * (potential - _potentials[head]);
            long slackThere = (long)slack + ((HopPotentials.MostPerHop - gain) & _slackMask);
            if (slackThere >= _best || !own.TryImprove(head, step, (int)slackThere))
                continue;
            long whole = slackThere + other.SlackOf(head);
            if (whole < _best)
            {
                _best = whole;
                _meeting = head;
            }
        }
    }

    private void Trace(PooledStack<int> route)
    {
        _fromSource.AppendBackward(_meeting, route);
        route.Items.Reverse();

        // Both halves hold the node where they meet.
        route.Pop();
        _fromTarget.AppendBackward(_meeting, route);
    }

    /// <summary>A node as a search found it, and the step below it in its bucket.</summary>
    private readonly record struct Step(int Node, int Parent, int Slack, int Below);

    /// <summary>The search from one end. Its queue is a stack for each slack (Dial, 1969).</summary>
    private sealed class Side(Adjacency edges, int sign, Arena arena)
    {
        private const int NoStep = -1;

        /// <summary>For each node, its step with the least slack.</summary>
        private readonly VisitMarks _stepOf = new(arena, edges.NodeCount);
        private readonly NativeList<Step> _steps = new(arena);

        /// <summary>The top step of each slack.</summary>
        private readonly NativeList<int> _buckets = new(arena);

        public Adjacency Edges => edges;

        /// <summary>1 along the edges, and -1 against them.</summary>
        public int Sign => sign;

        public long Met => _steps.Length;

        /// <summary>No node that waits has less.</summary>
        public long LeastSlack { get; private set; }

        public Step this[int step] => _steps[step];

        public void Start(int end)
        {
            // An edge makes at most one step.
            _stepOf.Reset(int.CreateSaturating(edges.EdgeCount + 1));
            _steps.Clear();
            _buckets.Clear();
            LeastSlack = 0;
            TryImprove(end, NoStep, slack: 0);
        }

        public void Finish() => _stepOf.Shrink(_steps.Count);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long SlackOf(int node) => _stepOf.View[node] is >= 0 and var step ? _steps[step].Slack : NoPath;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryImprove(int node, int parent, int slack)
        {
            if (slack >= SlackOf(node))
                return false;
            if (slack >= _buckets.Length)
                _buckets.AddRepeated(NoStep, slack + 1 - _buckets.Length);
            _stepOf.View.Set(node, _steps.Count);
            _steps.Add(new(node, parent, slack, _buckets[slack]));
            _buckets[slack] = _steps.Count - 1;
            edges.PrefetchPlace(node);
            return true;
        }

        /// <summary>
        /// False if the least slack had no node left and has risen, or if the node has been improved since.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryTake(out int step)
        {
            step = _buckets[LeastSlack];
            if (step == NoStep)
            {
                LeastSlack = LeastSlack + 1 < _buckets.Length ? LeastSlack + 1 : NoPath;
                return false;
            }

            _buckets[LeastSlack] = _steps[step].Below;
            return _stepOf.View[_steps[step].Node] == step;
        }

        /// <summary>Appends the nodes from one that it has found back to its end.</summary>
        public void AppendBackward(int node, PooledStack<int> route)
        {
            for (int step = (int)_stepOf.View[node]; step != NoStep; step = _steps[step].Parent)
                route.Push(_steps[step].Node);
        }
    }
}
