using FastReach.Arrays;
using FastReach.PathCollections;
using FastReach.Reachability;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.ShortestPaths;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Queries.Questions;

/// <summary>
/// Questions between sets of nodes, under a session's plan. <c>auto</c> makes one pass over the index where the pairs
/// are few beside the graph, and else one search that starts from all nodes of a set at once. A question about a route
/// finds the best pair in that way, and is then asked of that pair. A named algorithm is asked pair by pair.
/// </summary>
internal sealed class SetSearch
{
    /// <summary>So many pairs take an index less time than it takes to set a search up, or little more.</summary>
    private const int FewPairs = 64;

    /// <summary>A test of the index costs about as much as a search spends on this many nodes.</summary>
    private const int NodesPerTest = 4;

    /// <summary>Past this, asking pair by pair could take hours where one search takes a moment.</summary>
    private const int MostPairsOneByOne = 100_000;

    private readonly Session _session;
    private readonly Arena _arena;
    private readonly NodePair[] _pairs = new NodePair[ReachIndex.BlockSize];
    private readonly bool[] _answers = new bool[ReachIndex.BlockSize];
    private readonly ReachIndex? _index;
    private BidirectionalBfs? _breadthFirst;
    private OneToAllDijkstra? _dijkstra;
    private VisitMarks? _isTarget;

    private SetSearch(Session session, Arena arena)
    {
        _session = session;
        _arena = arena;
        _index = session.Engine.Indexes.Available(ReachIndex.Kind);
    }

    /// <summary>The nodes that the session has expanded so far.</summary>
    public long Visited => Searcher.Visited + (_breadthFirst?.Visited ?? 0) + (_dijkstra?.Expanded ?? 0);

    /// <summary>The searcher that gives its results.</summary>
    public Searcher Searcher => _session.Searcher;

    private bool IsAuto => _session.Plan!.Algorithm.Name == Algorithms.Auto;

    private BidirectionalBfs BreadthFirst => _breadthFirst ??= _session.Own(new BidirectionalBfs(_session.Graph));

    private OneToAllDijkstra Dijkstra => _dijkstra ??= new(_session.Graph, _arena);

    public static SetSearch Of(Session session) => session.Keep(static (owner, arena) => new SetSearch(owner, arena));

    /// <summary>Whether some source reaches some target.</summary>
    public bool Reaches(NodeSets ends, in Constraints constraints)
    {
        ends.Check(_session.Graph.NodeCount);
        if (ends.PairCount <= 1 || !IsAuto)
            return AnyPairReaches(RequireFew(ends), constraints);
        if (constraints.IsNone && SuitsIndex(ends))
            return AnyPairReaches(ends, constraints);
        return !IsRuledOut(ends) && BreadthFirst.NearestPair(ends.Sources, ends.Targets, constraints) != null;
    }

    public Relation Related(NodeSets ends, in Constraints constraints) =>
        (Reaches(ends, constraints) ? Relation.Forward : Relation.None)
        | (Reaches(ends.Reversed, constraints) ? Relation.Backward : Relation.None);

    /// <summary>The best of all paths, which lasts until the session's next question.</summary>
    public FoundRoute Route(NodeSets ends, in Constraints constraints) =>
        FoundRoute.Of(Find(ends, constraints, wantsRoute: true), Searcher, constraints);

    public SearchResult Find(scoped NodeSets ends, scoped in Constraints constraints, bool wantsRoute)
    {
        ends.Check(_session.Graph.NodeCount);
        var best = ends.PairCount == 1 ? ends.PairAt(0) : BestPair(ends, constraints);
        return best is { } pair ? Searcher.Find(pair.From, pair.To, constraints, wantsRoute) : SearchResult.NoPath;
    }

    /// <summary>The ends of the path that is best by the plan's measure; null if there is no path.</summary>
    public NodePair? BestPair(NodeSets ends, in Constraints constraints)
    {
        if (ends.PairCount <= 1 || !IsAuto)
            return BestOfEachPair(RequireFew(ends), constraints);
        if (IsRuledOut(ends))
            return null;
        if (Searcher is FewestTransfersSearch transfers)
        {
            var (pair, hops) = transfers.BestPair(ends.Sources, ends.Targets, constraints);
            return hops <= constraints.MaxHops ? pair : BestOfEachPair(RequireFew(ends), constraints);
        }

        if (ends.PairCount <= FewPairs && constraints.IsNone && HasIndexOfCosts())
            return BestOfEachPair(ends, constraints);
        var nearest = BreadthFirst.NearestPair(ends.Sources, ends.Targets, constraints);
        bool goesByWeight = _session.Plan!.Algorithm.UsesWeights && _session.Graph.HasWeights;
        if (nearest == null || nearest.Value.From == nearest.Value.To || !goesByWeight)
            return nearest;
        return constraints.MaxHops == Constraints.AnyHops
            ? CheapestPair(ends, constraints)
            : CheapestPairWithinHops(ends, constraints);
    }

    private bool SuitsIndex(NodeSets ends) =>
        _index is { IsComplete: true }
            ? ends.PairCount <= Math.Max(FewPairs, _session.Graph.NodeCount / NodesPerTest)
            : _index?.Bloom != null && ends.PairCount <= FewPairs;

    private bool HasIndexOfCosts()
    {
        var indexes = _session.Engine.Indexes;
        bool hasOne = indexes.BytesOf(ContractionHierarchy.Kind) != null || indexes.BytesOf(CostHubIndex.Kind) != null;
        return hasOne && (_session.Plan!.Algorithm.UsesWeights || !_session.Graph.HasWeights);
    }

    /// <summary>Whether the index shows that there is no path even without constraints.</summary>
    private bool IsRuledOut(NodeSets ends)
    {
        if (_index == null || ends.PairCount > FewPairs)
            return false;
        for (long place = 0; place < ends.PairCount; place++)
        {
            var (from, to) = ends.PairAt(place);
            if (!_index.RulesOut(from, to))
                return false;
        }

        return true;
    }

    private NodeSets RequireFew(NodeSets ends)
    {
        if (ends.PairCount <= MostPairsOneByOne)
            return ends;
        string asked = IsAuto
            ? "--fewest-transfers under --max-hops"
            : $"the {_session.Plan!.Algorithm.Name} algorithm";
        throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{asked} takes one pair at a time, and these names stand for {MessageText.Number(ends.PairCount)} pairs, "
                + $"where the limit is {MessageText.Number(MostPairsOneByOne)}. "
                + "Leave that option out, or name fewer nodes."
        );
    }

    /// <summary>
    /// An index is given blocks of pairs, whose cache misses overlap. A search can stop at the first yes.
    /// </summary>
    private bool AnyPairReaches(NodeSets ends, in Constraints constraints)
    {
        int blockSize = IsAuto ? _pairs.Length : 1;
        int count = 0;
        foreach (int from in ends.Sources)
        {
            foreach (int to in ends.Targets)
            {
                _pairs[count++] = new(from, to);
                if (count < blockSize)
                    continue;
                if (AnyReaches(count, constraints))
                    return true;
                count = 0;
            }
        }

        return count > 0 && AnyReaches(count, constraints);
    }

    private bool AnyReaches(int count, in Constraints constraints)
    {
        var answers = _answers.AsSpan(0, count);
        Searcher.AnswerAll(_pairs.AsSpan(0, count), answers, constraints, labels: default);
        return answers.Contains(true);
    }

    private NodePair? BestOfEachPair(NodeSets ends, in Constraints constraints)
    {
        var searcher = Searcher;
        bool wantsRoute = !_session.Plan!.Algorithm.UsesWeights;
        NodePair? best = null;
        double least = double.PositiveInfinity;
        for (long place = 0; place < ends.PairCount; place++)
        {
            var pair = ends.PairAt(place);
            var result = searcher.Find(pair.From, pair.To, constraints, wantsRoute);
            if (!result.Found)
                continue;
            double cost = FoundRoute.Of(result, searcher, constraints).Transfers ?? result.Cost;
            if (cost >= least)
                continue;
            best = pair;
            least = cost;
        }

        return best;
    }

    /// <summary>There is known to be a path, so the search meets a target.</summary>
    private NodePair CheapestPair(NodeSets ends, in Constraints constraints)
    {
        var isTarget = Mark(ends.Targets);
        Dijkstra.Start(ends.Sources, forward: true, constraints);
        int target;
        while (Dijkstra.TryTake(constraints, double.PositiveInfinity, out target) && !isTarget.Has(target)) { }
        int source = target;
        while (Dijkstra.ParentOf(source) != DijkstraFrontier.NoParent)
            source = Dijkstra.ParentOf(source);
        return new(source, target);
    }

    /// <summary>
    /// Under a bound on hops a node's parent may be that of a longer path, so a second search finds the source.
    /// </summary>
    private NodePair CheapestPairWithinHops(NodeSets ends, in Constraints constraints)
    {
        int target = CheapestAmong(ends.Targets, ends.Sources, forward: true, constraints);
        return new(CheapestAmong(ends.Sources, [target], forward: false, constraints), target);
    }

    private int CheapestAmong(
        ReadOnlySpan<int> nodes,
        ReadOnlySpan<int> starts,
        bool forward,
        in Constraints constraints
    )
    {
        Dijkstra.Within(starts, forward, double.PositiveInfinity, constraints);
        int cheapest = nodes[0];
        foreach (int node in nodes)
            cheapest = Dijkstra.CostOf(node) < Dijkstra.CostOf(cheapest) ? node : cheapest;
        return cheapest;
    }

    private MarkView Mark(ReadOnlySpan<int> nodes)
    {
        _isTarget ??= new(_arena, _session.Graph.NodeCount);
        _isTarget.Reset();
        foreach (int node in nodes)
            _isTarget.View.Set(node);
        return _isTarget.View;
    }
}
