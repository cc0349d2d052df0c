using FastReach.Arrays;
using FastReach.Queries.KShortestPaths;
using FastReach.Reporting;
using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary>
/// <c>path</c> and <c>shortest</c> under <c>--top</c> or <c>--ties</c>: several paths that repeat no node, best first,
/// one at a time. The session's plan says whether hops or weights count. It lasts until the session's next question.
/// </summary>
internal sealed class KShortestPathsQuestion
{
    private readonly Session _session;
    private readonly SpurPathSearch _spurs;
    private readonly YenKShortestPaths _best;
    private readonly AllShortestPaths _tied;
    private Constraints _constraints;
    private bool _tiesOnly;
    private long _most;

    private KShortestPathsQuestion(Session session, Arena arena)
    {
        _session = session;
        _spurs = new(session, arena);
        _best = new(_spurs, arena);
        _tied = new(_spurs, arena);
    }

    /// <summary>The place of the latest path, from 1; 0 before the first.</summary>
    public long Rank { get; private set; }

    /// <summary>The nodes that the session has expanded so far.</summary>
    public long Visited => _session.Searcher.Visited + _spurs.Expanded;

    /// <summary>The latest path. Its cost is its hops, unless weights count.</summary>
    public FoundRoute Latest =>
        new()
        {
            Nodes = _spurs.Prefix,
            Constraints = _constraints,
            Cost = _spurs.PrefixCost,
        };

    /// <summary>Refuses what cannot be ranked.</summary>
    public static void Check(Algorithm algorithm, long most)
    {
        if (most < 1)
            throw new FastReachException(ErrorKind.InvalidRequest, $"--top is {most}. Give 1 or more.");
        if (ReferenceEquals(algorithm, Algorithms.Transfers))
        {
            const string Message =
                "paths cannot be ranked by their transfers. Leave out --fewest-transfers, or --top and --ties.";
            throw new FastReachException(ErrorKind.InvalidRequest, Message);
        }

        if (algorithm.Name != Algorithms.Auto)
            throw Algorithm.Refusal(algorithm.Name, "--top or --ties");
    }

    public static KShortestPathsQuestion Of(Session session) =>
        session.Keep(static (owner, arena) => new KShortestPathsQuestion(owner, arena));

    /// <summary>Starts on a pair.</summary>
    /// <param name="pair">The ends.</param>
    /// <param name="constraints">The session's, or the same with other labels.</param>
    /// <param name="most">The most paths.</param>
    /// <param name="tiesOnly">Whether to give only those that are as good as the best.</param>
    public KShortestPathsQuestion Start(NodePair pair, in Constraints constraints, long most, bool tiesOnly)
    {
        Check(_session.Plan!.Algorithm, most);
        IdChecks.CheckNodes([pair.From, pair.To], _session.Graph.NodeCount);
        Rank = 0;
        _most = 0;
        var best = _session.Searcher.Find(pair.From, pair.To, constraints, wantsRoute: true);
        if (!best.Found)
            return this;
        _constraints = constraints;
        _most = pair.From == pair.To ? 1 : most;
        _tiesOnly = tiesOnly && pair.From != pair.To;
        _spurs.Start(pair.From, pair.To, constraints);
        if (_tiesOnly)
            _tied.Start(best.Nodes);
        else
            _best.Start(best.Nodes);
        return this;
    }

    /// <summary>Moves on to the next path.</summary>
    public bool TryNext(Job? job = null)
    {
        bool found = Rank < _most && (_tiesOnly ? _tied.TryNext(job) : Rank == 0 || _best.TryNext(job));
        if (found)
            Rank++;
        else
            _most = 0;
        return found;
    }
}
