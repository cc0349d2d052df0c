using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// The paper's algorithms, which differ only in their frontier. The client holds the counters, and the database all
/// else. The search ends when a side has no candidate left or the two least costs reach the best path; the paper's test
/// for an expansion that changed nothing would stop at the first dead end.
/// </summary>
internal sealed class BidirectionalFemSearch
{
    private const string Table = "fastreach_visited";

    private readonly Database _database;
    private readonly GraphSource _graph;
    private readonly string _idType;
    private readonly string _visited;

    public BidirectionalFemSearch(Database database, GraphSource graph)
    {
        _database = database;
        _graph = graph;
        _idType = graph.IdType;
        _visited = database.Temporary(Table);

        string columns = $"""
            nid {_idType} PRIMARY KEY,
            d2s double precision, p2s {_idType}, f integer,
            d2t double precision, p2t {_idType}, b integer
            """;
        database.CreateTemporary(Table, columns, perQuery: true);
        database.Execute($"CREATE INDEX {Table}_f ON {Table} (f, d2s) WHERE f IS NOT NULL");
        database.Execute($"CREATE INDEX {Table}_b ON {Table} (b, d2t) WHERE b IS NOT NULL");
        database.Execute($"CREATE INDEX {Table}_both ON {Table} ((d2s + d2t)) WHERE d2s + d2t IS NOT NULL");
    }

    public long Rounds { get; private set; }

    public long Expanded { get; private set; }

    /// <summary>The rows of the visited table, while the search's transaction lasts.</summary>
    public long RowsVisited => (long)_database.Scalar($"SELECT count(*) FROM {_visited}")!;

    /// <summary>The least cost between the two different nodes @from and @to, or null.</summary>
    public double? Run(SearchPlan search)
    {
        string start = $"""
            INSERT INTO {_visited} (nid, d2s, f, d2t, b) VALUES
                ({_database.Id("from", _idType)}, 0, 0, NULL, NULL),
                ({_database.Id("to", _idType)}, NULL, NULL, 0, 0)
            """;
        _database.Execute(start);

        var forward = new Progress(this, SearchDirectionColumns.Forward, search);
        var backward = new Progress(this, SearchDirectionColumns.Backward, search);
        double best = double.MaxValue;
        while (forward.Least + backward.Least < Math.Min(best, search.MostCost))
        {
            if (search.Strategy == FrontierStrategy.Dijkstra || forward.Waiting <= backward.Waiting)
                best = forward.Advance(backward.Least, best);
            else
                best = backward.Advance(forward.Least, best);
        }

        return best < double.MaxValue && best <= search.MostCost ? best : null;
    }

    /// <summary>The ids along the best path, by following the parents both ways from where the sides met.</summary>
    public List<object> Trace()
    {
        string meeting = $"""
            SELECT {_database.ReadId("nid")} FROM {_visited}
            WHERE d2s + d2t IS NOT NULL
            ORDER BY d2s + d2t, nid
            LIMIT 1
            """;
        _database["meeting"] = _database.Scalar(meeting)!;
        return
        [
            .. FollowParents(SearchDirectionColumns.Forward).Reverse(),
            .. FollowParents(SearchDirectionColumns.Backward).Skip(1),
        ];
    }

    /// <summary>
    /// The ids from @meeting to where a side started. The parents form no cycle, since no negative weight was followed.
    /// </summary>
    private IEnumerable<object> FollowParents(SearchDirectionColumns side)
    {
        string walk = $"""
            WITH RECURSIVE chain (nid, parent, place) AS (
                SELECT nid, {side.Parent}, 0 FROM {_visited} WHERE nid = {_database.Id("meeting", _idType)}
                UNION ALL
                SELECT v.nid, v.{side.Parent}, place + 1 FROM chain JOIN {_visited} AS v ON v.nid = chain.parent
            )
            SELECT {_database.ReadId("nid")} FROM chain ORDER BY place
            """;
        return _database.Rows(walk).Select(row => row[0]!);
    }

    /// <summary>The counters and statements of one side.</summary>
    private sealed class Progress
    {
        /// <summary>A round of fewer nodes is not worth its statements, so the band widens.</summary>
        private const int SmallRound = 12;

        /// <summary>After a round of more nodes the band halves, since a wide one expands nodes too early.</summary>
        private const int LargeRound = 48;

        /// <summary>Where each round scans the table, a few large rounds are far better than many small ones.</summary>
        private const int UnindexedRoundScale = 5000;

        private const double BandGrowth = 1.5;

        /// <summary>Keeps the band finite.</summary>
        private const double WidestBand = 1e300;

        private readonly BidirectionalFemSearch _owner;
        private readonly SearchPlan _search;
        private readonly string _select;
        private readonly string _expand;
        private readonly string _measure;
        private int _round;
        private double _band;

        public Progress(BidirectionalFemSearch owner, SearchDirectionColumns side, SearchPlan search)
        {
            _owner = owner;
            _search = search;

            var operators = new FemOperators(owner._database, owner._visited, side);
            bool takesOneNode = search.Strategy is FrontierStrategy.Dijkstra or FrontierStrategy.Bidirectional;
            string cost = $"q.{side.Cost} + {(search.CountsHops ? "1" : "e.cost")}";
            if (!search.CountsHops || search.Edges.CostsDecideEdges)
                cost = BadWeightSql.IfUsable(cost);
            _select = takesOneNode ? operators.SelectOne : operators.SelectUpTo;
            _expand = operators.ExpandAndMerge(search.Edges, cost, $"{cost} + @other < @best AND {search.Filter}");
            _measure = $"""
                SELECT
                    ({operators.LeastCandidate}),
                    (SELECT min(d2s + d2t) FROM {owner._visited} WHERE d2s + d2t IS NOT NULL),
                    ({operators.NegativeCandidate})
                """;
        }

        /// <summary>The least cost of a candidate; infinity if there is none.</summary>
        public double Least { get; private set; }

        /// <summary>About how many candidates wait. The side with fewer goes next.</summary>
        public long Waiting { get; private set; } = 1;

        /// <summary>Runs one round, and returns the best cost after it.</summary>
        public double Advance(double otherLeast, double best)
        {
            var database = _owner._database;
            _round++;
            database["round"] = _round;
            database["least"] = Least;
            database["other"] = otherLeast;
            database["best"] = best;
            database["limit"] = FrontierLimit();

            int selected = database.Execute(_select);
            int changed = database.Execute(_expand);
            object?[] measured = database.Row(_measure)!;
            if (measured[2] != null)
                throw _owner._graph.BadWeight(database, _search.Edges);
            double nextLeast = measured[0] as double? ?? double.PositiveInfinity;
            double nextBest = measured[1] as double? ?? best;

            if (_search.Strategy == FrontierStrategy.Band)
                AdjustBand(selected, rise: nextLeast - Least);
            Least = nextLeast;
            Waiting = Math.Max(1, Waiting + changed - selected);
            _owner.Rounds++;
            _owner.Expanded += selected;
            return nextBest;
        }

        /// <summary>The most that a candidate may cost to be in this round's frontier.</summary>
        private double FrontierLimit() =>
            _search.Strategy switch
            {
                FrontierStrategy.Bfs => double.MaxValue,
                FrontierStrategy.SegTable => Math.Max(Least, _round * _search.Threshold),
                _ => Least + _band,
            };

        /// <summary>Sets the band after a round that selected some nodes, and in which the least cost rose.</summary>
        private void AdjustBand(int selected, double rise)
        {
            int scale = _search.Edges.Access == EdgeAccessPath.Unindexed ? UnindexedRoundScale : 1;
            if (selected < SmallRound * scale)
                _band = Math.Min(Math.Max(BandGrowth * _band, rise), WidestBand);
            else if (selected > LargeRound * scale)
                _band /= 2;
        }
    }
}
