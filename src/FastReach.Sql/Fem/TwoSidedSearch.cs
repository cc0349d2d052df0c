using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>How a search picks its frontier.</summary>
internal enum Strategy
{
    /// <summary>DJ: one node, forward only.</summary>
    Dijkstra,

    /// <summary>BDJ: one node.</summary>
    Bidirectional,

    /// <summary>BSDJ: all nodes at the least cost.</summary>
    SetDijkstra,

    /// <summary>BBFS: all candidates.</summary>
    Bfs,

    /// <summary>BSEG: all nodes within k thresholds, in round k.</summary>
    SegTable,

    /// <summary>All nodes within a band above the least cost, which widens or narrows to keep each round worth its statements.</summary>
    Band,
}

/// <summary>What a search is to follow.</summary>
/// <param name="Strategy">How it picks its frontier.</param>
/// <param name="Edges">The edges or segments.</param>
/// <param name="Filter">A condition on the edge <c>e</c>.</param>
/// <param name="CountsHops">Whether every edge costs 1.</param>
/// <param name="Threshold">The SegTable's threshold.</param>
/// <param name="MostCost">No dearer path is of interest.</param>
internal sealed record SearchPlan(
    Strategy Strategy,
    EdgeSet Edges,
    string Filter,
    bool CountsHops = false,
    double Threshold = 0,
    double MostCost = double.MaxValue
);

/// <summary>
/// The paper's algorithms, which differ only in their frontier. The client holds the counters, and the database all else. The search
/// ends when a side has no candidate left or the two least costs reach the best path; the paper's test for an expansion that changed
/// nothing would stop at the first dead end.
/// </summary>
internal sealed class TwoSidedSearch
{
    private const int SmallRound = 12,
        LargeRound = 48;

    private readonly Database _database;
    private readonly string _visited,
        _idType;

    public TwoSidedSearch(Database database, string idType)
    {
        (_database, _idType, _visited) = (database, idType, database.Temporary("fastreach_visited"));
        database.CreateTemporary(
            "fastreach_visited",
            $"nid {idType} PRIMARY KEY, d2s double precision, p2s {idType}, f integer, d2t double precision, p2t {idType}, b integer",
            perQuery: true
        );
        database.Execute("CREATE INDEX fastreach_visited_f ON fastreach_visited (f, d2s) WHERE f IS NOT NULL");
        database.Execute("CREATE INDEX fastreach_visited_b ON fastreach_visited (b, d2t) WHERE b IS NOT NULL");
        database.Execute(
            "CREATE INDEX fastreach_visited_both ON fastreach_visited ((d2s + d2t)) WHERE d2s + d2t IS NOT NULL"
        );
    }

    public long Rounds { get; private set; }

    public long Expanded { get; private set; }

    /// <summary>The rows of the visited table, while the search's transaction lasts.</summary>
    public long RowsVisited => (long)_database.Scalar($"SELECT count(*) FROM {_visited}")!;

    /// <summary>The least cost between the two different nodes @from and @to, or null.</summary>
    public double? Run(SearchPlan search)
    {
        _database.Execute(
            $"INSERT INTO {_visited} (nid, d2s, f, d2t, b) VALUES ({_database.Id("from", _idType)}, 0, 0, NULL, NULL), ({_database.Id("to", _idType)}, NULL, NULL, 0, 0)"
        );
        Progress ahead = new(this, Side.Forward, search),
            behind = new(this, Side.Backward, search);
        double best = double.MaxValue;
        while (ahead.Least + behind.Least < Math.Min(best, search.MostCost))
        {
            var (own, other) =
                search.Strategy == Strategy.Dijkstra || ahead.Load <= behind.Load ? (ahead, behind) : (behind, ahead);
            best = own.Advance(other.Least, best);
        }

        return best < double.MaxValue && best <= search.MostCost ? best : null;
    }

    /// <summary>The ids along the best path, by following the parents both ways from where the sides met.</summary>
    public List<object> Trace()
    {
        _database["meeting"] = _database.Scalar(
            $"SELECT {_database.ReadId("nid")} FROM {_visited} WHERE d2s + d2t IS NOT NULL ORDER BY d2s + d2t, nid LIMIT 1"
        )!;
        IEnumerable<object> Follow(Side side) =>
            _database
                .Rows(
                    $"""
                    WITH RECURSIVE chain (nid, parent, place) AS (
                        SELECT nid, {side.Parent}, 0 FROM {_visited} WHERE nid = {_database.Id("meeting", _idType)}
                        UNION ALL SELECT v.nid, v.{side.Parent}, place + 1 FROM chain JOIN {_visited} AS v ON v.nid = chain.parent)
                    SELECT {_database.ReadId("nid")} FROM chain ORDER BY place
                    """
                )
                .Select(row => row[0]!);
        return [.. Follow(Side.Forward).Reverse(), .. Follow(Side.Backward).Skip(1)];
    }

    /// <summary>The counters and statements of one side.</summary>
    private sealed class Progress
    {
        private readonly TwoSidedSearch _owner;
        private readonly SearchPlan _search;
        private readonly string _select,
            _expand,
            _measure;
        private int _round;
        private double _band;

        public Progress(TwoSidedSearch owner, Side side, SearchPlan search)
        {
            (_owner, _search) = (owner, search);
            var operators = new Operators(owner._database, owner._visited, side);
            string cost = $"q.{side.Cost} + {(search.CountsHops ? "1" : "e.cost")}";
            _select = search.Strategy is Strategy.Dijkstra or Strategy.Bidirectional
                ? operators.SelectOne
                : operators.SelectUpTo;
            _expand = operators.ExpandAndMerge(search.Edges, cost, $"{cost} + @other < @best AND {search.Filter}");
            _measure =
                $"SELECT ({operators.LeastCandidate}), (SELECT min(d2s + d2t) FROM {owner._visited} WHERE d2s + d2t IS NOT NULL)";
        }

        /// <summary>The least cost of a candidate; infinity if there is none.</summary>
        public double Least { get; private set; }

        /// <summary>About how many candidates wait. The side with fewer goes next.</summary>
        public long Load { get; private set; } = 1;

        /// <summary>Runs one round, and returns the best cost after it.</summary>
        public double Advance(double otherLeast, double best)
        {
            var database = _owner._database;
            (database["round"], database["least"], database["other"], database["best"]) = (
                ++_round,
                Least,
                otherLeast,
                best
            );
            database["limit"] = _search.Strategy switch
            {
                Strategy.Bfs => double.MaxValue,
                Strategy.SegTable => Math.Max(Least, _round * _search.Threshold),
                _ => Least + _band,
            };
            int selected = database.Execute(_select),
                changed = database.Execute(_expand);
            object?[] measured = database.Row(_measure)!;
            double least = measured[0] as double? ?? double.PositiveInfinity;

            // Where each round scans the table, a few large rounds are far better than many small ones.
            int scale = _search.Edges.Access == Access.Unindexed ? 5000 : 1;
            if (_search.Strategy == Strategy.Band)
                _band =
                    selected < SmallRound * scale ? Math.Min(Math.Max(1.5 * _band, least - Least), 1e300)
                    : selected > LargeRound * scale ? _band / 2
                    : _band;
            (Least, Load) = (least, Math.Max(1, Load + changed - selected));
            (_owner.Rounds, _owner.Expanded) = (_owner.Rounds + 1, _owner.Expanded + selected);
            return measured[1] as double? ?? best;
        }
    }
}
