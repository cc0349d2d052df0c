using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.ShortestPaths;
using FastReach.Views;

namespace FastReach.Queries.KShortestPaths;

/// <summary>A next node, and what the step to it costs.</summary>
internal readonly record struct Turn(int Node, double Weight);

/// <summary>
/// The ways on to one target from the end of a prefix, a path that they may not touch again. It asks the session's own
/// searcher, so that every index helps: the reach index rules out a turn at once, and the hierarchy prices one.
/// </summary>
internal sealed unsafe class SpurPathSearch
{
    /// <summary>What a query costs beside the nodes that it expands, in such nodes.</summary>
    private const int StepsPerQuery = 16;

    /// <summary>The most nodes of a dead end that is worth a look before a turn is priced.</summary>
    private const int SmallPocket = 4;

    private readonly Session _session;
    private readonly DeadEndProbe _probe;
    private readonly OneToAllDijkstra _sweep;
    private readonly Block<ulong> _forbidden;
    private readonly VisitMarks _isPriced;
    private readonly Block<double> _prices;
    private readonly NativeList<int> _prefix;
    private readonly NativeList<double> _prefixCosts;
    private int[] _avoided = [];
    private Constraints _constraints;
    private bool _byWeight;

    /// <summary>The steps that may go into single prices before one search from the target gives them all.</summary>
    private long _stepsLeft;
    private bool _isSwept;
    private bool? _hasWholeWeights;

    public SpurPathSearch(Session session, Arena arena)
    {
        int nodeCount = session.Graph.NodeCount;
        _session = session;
        _sweep = new(session.Graph, arena);
        _probe = new(session.Graph.Forward, arena);
        _forbidden = arena.New<ulong>(BitSets.Words(nodeCount));
        _isPriced = new(arena, nodeCount);
        _prices = arena.New<double>(nodeCount);
        _prefix = new(arena);
        _prefixCosts = new(arena);
    }

    public int Target { get; private set; }

    public ReadOnlySpan<int> Prefix => _prefix.Items.Span;

    public double PrefixCost => _prefixCosts[_prefixCosts.Length - 1];

    /// <summary>Whether the cheapest way can have too many edges while a dearer one has not.</summary>
    public bool MayPassBound => _byWeight && _constraints.MaxHops < _session.Graph.NodeCount;

    /// <summary>Whether every weight in the graph is a whole number. The first call reads them all.</summary>
    public bool HasWholeWeights => _hasWholeWeights ??= AreAllWhole(_session.Graph.Forward);

    public long Expanded => _sweep.Expanded + _probe.Expanded;

    /// <summary>Starts on a query, with its source as the prefix. Neither end may be avoided.</summary>
    public void Start(int from, int to, in Constraints constraints)
    {
        Truncate(0);
        foreach (int node in _avoided)
            BitSets.Unset(_forbidden.Start, node);
        _avoided = _session.Plan!.Avoided;
        foreach (int node in _avoided)
            BitSets.Set(_forbidden.Start, node);
        _constraints = constraints;
        _byWeight = _session.Plan.Algorithm.UsesWeights && _session.Graph.HasWeights;
        _isPriced.Reset();
        _isSwept = false;
        _stepsLeft = _session.Graph.NodeCount / 2;
        Target = to;
        Push(new Turn(from, Weight: 0));
    }

    public void Push(Turn turn)
    {
        _prefixCosts.Add((_prefix.Length == 0 ? 0 : PrefixCost) + turn.Weight);
        _prefix.Add(turn.Node);
        BitSets.Set(_forbidden.Start, turn.Node);
    }

    /// <summary>Extends the prefix along some nodes, by the lightest allowed edges.</summary>
    public void Push(ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            var edges = _session.Graph.Forward.Of(Prefix[^1]);
            Push(new Turn(node, _byWeight ? edges.Weight(_constraints.Lightest(edges, node)) : 1));
        }
    }

    public void Truncate(int length)
    {
        while (_prefix.Length > length)
            BitSets.Unset(_forbidden.Start, _prefix.Pop());
        _prefixCosts.Truncate(length);
    }

    /// <summary>Makes a path from the source the prefix.</summary>
    public void Follow(ReadOnlySpan<int> path)
    {
        Truncate(Prefix.CommonPrefixLength(path));
        Push(path[Prefix.Length..]);
    }

    /// <summary>Finds the next node that the prefix can go on to, from a place among the edges of its last.</summary>
    public bool TryTurn(ref int edge, out Turn turn)
    {
        var edges = _session.Graph.Forward.Of(Prefix[^1]);
        while (edge < edges.Count && _prefix.Length <= _constraints.MaxHops)
        {
            int head = edges.Heads[edge];
            double weight = double.PositiveInfinity;
            for (; edge < edges.Count && edges.Heads[edge] == head; edge++)
            {
                if (_constraints.AllowsLabel(edges.Label(edge)))
                    weight = Math.Min(weight, _byWeight ? edges.Weight(edge) : 1);
            }

            turn = new(head, weight);
            if (double.IsFinite(weight) && !BitSets.Has(_forbidden.Start, head))
                return true;
        }

        turn = default;
        return false;
    }

    /// <summary>Whether a turn leads into a few nodes with no way out but through the prefix.</summary>
    public bool IsDeadEnd(Turn turn)
    {
        _probe.Start(turn.Node, Target);
        return _probe.IsCutOff(SmallPocket, new(_constraints.Labels, _forbidden.Start, Constraints.AnyHops));
    }

    /// <summary>
    /// The least that a path with the prefix and a turn can cost: it may touch the prefix, and has no bound.
    /// </summary>
    public double Bound(Turn turn)
    {
        double bound = PrefixCost + turn.Weight + PriceOf(turn.Node);
        bool isTooLong = !_byWeight && bound > _constraints.MaxHops;
        return isTooLong ? double.PositiveInfinity : bound;
    }

    /// <summary>The best way to the target from a node that follows the prefix.</summary>
    public SearchResult FindWay(int next)
    {
        int maxHops = _constraints.MaxHops;
        int hopsLeft = maxHops == Constraints.AnyHops ? maxHops : maxHops - _prefix.Count;
        var offPrefix = new Constraints(_constraints.Labels, _forbidden.Start, hopsLeft);
        return _session.Searcher.Find(next, Target, offPrefix, wantsRoute: true);
    }

    private static bool AreAllWhole(Adjacency forward)
    {
        for (int node = 0; node < forward.NodeCount; node++)
        {
            var edges = forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (!double.IsInteger(edges.Weight(i)))
                    return false;
            }
        }

        return true;
    }

    private double PriceOf(int node)
    {
        if (_isSwept)
            return _sweep.CostOf(node);
        if (_isPriced.View.Has(node))
            return _prices[node];
        var unbounded = _constraints.WithMaxHops(Constraints.AnyHops);
        if (_stepsLeft < 0)
        {
            _sweep.Start([Target], forward: false, unbounded, _byWeight);
            while (_sweep.TryTake(unbounded, double.PositiveInfinity, out _)) { }
            _isSwept = true;
            return _sweep.CostOf(node);
        }

        long before = _session.Searcher.Visited;

        // A search by hops has no cost without its route.
        bool wantsRoute = !_session.Plan!.Algorithm.UsesWeights;
        _prices[node] = _session.Searcher.Find(node, Target, unbounded, wantsRoute).Cost;
        _isPriced.View.Set(node);
        _stepsLeft -= StepsPerQuery + _session.Searcher.Visited - before;
        return _prices[node];
    }
}
