using FastReach.Queries.KShortestPaths;
using FastReach.Reporting;
using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary>
/// <see cref="KShortestPathsQuestion"/> between sets: the paths of all their pairs, best first. The pairs wait in
/// blocks, each at the cost of its best pair. When that pair's turn comes, the rest of its block is split in two
/// (Lawler's partition), so a search is spent only on pairs that give a path. It lasts until the session's next
/// question.
/// </summary>
internal sealed class KShortestSetPathsQuestion(Session session)
{
    private readonly KShortestPathsQuestion _onePair = KShortestPathsQuestion.Of(session);

    /// <summary>
    /// Each is a <see cref="PairBlock"/> or a <see cref="PathsOfPair"/>. Of equal costs, the older is first.
    /// </summary>
    private readonly PriorityQueue<object, (double Cost, long Age)> _waiting = new();
    private Constraints _constraints;
    private long _most;
    private long _age;

    /// <summary>Whether the paths come straight from one pair after another, as ties and a single pair's do.</summary>
    private bool _isPairByPair;
    private bool _isOnPair;
    private double _bestCost;
    private PathsOfPair? _latest;

    /// <summary>The place of the latest path, from 1; 0 before the first.</summary>
    public long Rank { get; private set; }

    /// <summary>The nodes that the session has expanded so far.</summary>
    public long Visited => _onePair.Visited;

    /// <inheritdoc cref="KShortestPathsQuestion.Latest"/>
    public FoundRoute Latest =>
        _isPairByPair
            ? _onePair.Latest
            : new()
            {
                Nodes = _latest!.Nodes,
                Constraints = _constraints,
                Cost = _latest.Cost,
            };

    public static KShortestSetPathsQuestion Of(Session session) =>
        session.Keep(static (owner, _) => new KShortestSetPathsQuestion(owner));

    /// <inheritdoc cref="KShortestPathsQuestion.Start"/>
    public KShortestSetPathsQuestion Start(NodeSets ends, in Constraints constraints, long most, bool tiesOnly)
    {
        KShortestPathsQuestion.Check(session.Plan!.Algorithm, most);
        ends.Check(session.Graph.NodeCount);
        _waiting.Clear();
        _constraints = constraints;
        _most = most;
        _latest = null;
        Rank = 0;
        _isOnPair = ends.PairCount == 1;
        _isPairByPair = _isOnPair || tiesOnly;
        if (_isOnPair)
            _onePair.Start(ends.PairAt(0), constraints, most, tiesOnly);
        else
            AddBlock([.. ends.Sources.ToArray().Distinct()], [.. ends.Targets.ToArray().Distinct()]);
        _bestCost = _waiting.TryPeek(out _, out var best) ? best.Cost : 0;
        return this;
    }

    /// <summary>Moves on to the next path.</summary>
    public bool TryNext(Job? job = null)
    {
        bool found = Rank < _most && (_isPairByPair ? TryNextOfPairs(job) : TryNextOfAll(job));
        Rank += found ? 1 : 0;
        return found;
    }

    private bool TryNextOfPairs(Job? job)
    {
        while (!_isOnPair || !_onePair.TryNext(job))
        {
            if (!_waiting.TryDequeue(out object? block, out var next) || !AllShortestPaths.IsTie(next.Cost, _bestCost))
                return false;
            _onePair.Start(Split((PairBlock)block), _constraints, _most, tiesOnly: true);
            _isOnPair = true;
        }

        return true;
    }

    private bool TryNextOfAll(Job? job)
    {
        job?.ThrowIfStopped();
        if (_latest?.TryNext(_onePair, _constraints, job) == true)
            _waiting.Enqueue(_latest, (_latest.Cost, _age++));
        _latest = null;
        if (!_waiting.TryDequeue(out object? next, out _))
            return false;
        _latest = next as PathsOfPair ?? new(Split((PairBlock)next));
        return next is PathsOfPair || _latest.TryNext(_onePair, _constraints, job);
    }

    /// <summary>Returns a block's best pair, and lets all its other pairs wait.</summary>
    private NodePair Split(PairBlock block)
    {
        var (from, to) = block.Best;
        AddBlock(Array.FindAll(block.Sources, source => source != from), block.Targets);
        AddBlock([from], Array.FindAll(block.Targets, target => target != to));
        return block.Best;
    }

    private void AddBlock(int[] sources, int[] targets)
    {
        var best = SetSearch.Of(session).Find(new(sources, targets), _constraints, wantsRoute: true);
        if (best.Found)
            _waiting.Enqueue(new PairBlock(sources, targets, new(best.Nodes[0], best.Nodes[^1])), (best.Cost, _age++));
    }

    private sealed record PairBlock(int[] Sources, int[] Targets, NodePair Best);

    /// <summary>
    /// One pair's paths, best first. A session ranks one pair at a time, so they are fetched in batches: each starts
    /// anew, and asks for twice as many as the one before.
    /// </summary>
    private sealed class PathsOfPair(NodePair pair)
    {
        private readonly Queue<(int[] Nodes, double Cost)> _batch = [];
        private readonly HashSet<string> _fetched = [];
        private long _asked;

        public int[] Nodes { get; private set; } = [];

        public double Cost { get; private set; }

        public bool TryNext(KShortestPathsQuestion ranking, in Constraints constraints, Job? job)
        {
            bool mayHaveMore = _fetched.Count >= _asked;
            if (_batch.Count == 0 && mayHaveMore)
                Fetch(ranking, constraints, job);
            if (!_batch.TryDequeue(out var path))
                return false;
            (Nodes, Cost) = path;
            return true;
        }

        private void Fetch(KShortestPathsQuestion ranking, in Constraints constraints, Job? job)
        {
            _asked = (2L * _fetched.Count) + 1;
            ranking.Start(pair, constraints, _asked, tiesOnly: false);
            while (ranking.TryNext(job))
            {
                int[] nodes = [.. ranking.Latest.Nodes];
                if (_fetched.Add(string.Join(' ', nodes)))
                    _batch.Enqueue((nodes, ranking.Latest.Cost));
            }
        }
    }
}
