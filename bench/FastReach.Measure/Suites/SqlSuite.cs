using FastReach.Queries;
using FastReach.Sql;
using FastReach.Sql.Databases;
using FastReach.Tests.Support;

namespace FastReach.Measure.Suites;

/// <summary>Shortest paths inside PostgreSQL, on the relational paper's graphs.</summary>
internal static class SqlSuite
{
    /// <summary>Beside pgRouting, on the same table and pairs.</summary>
    public static void Run()
    {
        using var files = new Workspace();
        using var server = new PostgresServer();
        using var firstShard = new PostgresServer();
        using var secondShard = new PostgresServer();
        string input = files.WriteWeighted("random.tsv", RandomArcs());
        using var engine = files.Build(input);
        var pairs = Timing.RandomPairs(engine, 10);
        var expected = Timing.Ask(engine, "auto", QueryKind.Cost, pairs);

        server.Sql(
            "CREATE EXTENSION pgrouting CASCADE; "
                + "CREATE TABLE links (source integer, target integer, cost double precision, id serial)"
        );
        using var database = Database.Open(server.Url, write: true, create: false, show: null);
        var links = RandomArcs().Select(arc => new object?[] { arc.From, arc.To, arc.Weight });
        database.Load("links (source, target, cost)", links);
        server.Sql("CREATE INDEX ON links (source); CREATE INDEX ON links (target)");
        server.Sql("VACUUM ANALYZE links");
        var (peerSeconds, dearer) = AskPgRouting(database, engine, pairs, expected);

        var table = new Table("sql", "search", "a query", "against pgRouting", "the client's peak memory");
        string peerName = $"`pgr_bdDijkstra` ({dearer} of its {pairs.Length} paths were not the shortest)";
        table.Add(peerName, Table.Time(peerSeconds), Table.Ratio(1), "");
        void Add(string name, string address, params string[] options)
        {
            string pairFile = files.WritePairs(engine, pairs);
            string[] arguments = ["sql", "shortest", address, "--pairs", pairFile, "--threads", "1", .. options];
            var run = files.Run(Workspace.Binary, arguments);
            double[] costs = [.. run.Output.TrimEnd().Split('\n').Select(CostInRow)];
            double seconds = new TimedAnswers(run.Seconds / pairs.Length, costs).Matching(expected).Seconds;
            table.Add(name, Table.Time(seconds), Table.Ratio(peerSeconds / seconds), Table.Size(run.PeakBytes));
        }

        void Load(string address, params string[] options) =>
            files.Run(Workspace.Binary, ["sql", "load", address, input, .. options]);

        Add("`auto`, the same table", server.Url, "--table", "links");
        Load(server.Url);
        Add("`auto`, loaded", server.Url);
        Load(server.Url, "--replace", "--shard", firstShard.Url, "--shard", secondShard.Url);
        Add("`auto`, on two shards", server.Url);
        Load(files["graph.db"]);
        Add("`auto`, in SQLite", files["graph.db"]);
        table.Publish();
    }

    /// <summary>The paper's comparison of its five algorithms, and its sweep of the threshold.</summary>
    public static void RunAlgorithms()
    {
        using var server = new PostgresServer();
        var table = new Table(
            "sql-algorithms",
            "graph",
            "algorithm",
            "a query",
            "expansions",
            "rows visited",
            "segments"
        );
        AddAlgorithms(table, server, "power law, 20,000 nodes", Generators.Preferential(20_000, degree: 3));
        AddAlgorithms(table, server, "random, 1M nodes", Generators.Uniform(1_000_000, 3_000_000));
        table.Publish();
    }

    private static IEnumerable<Arc> RandomArcs() => Generators.Weighted(Generators.Uniform(1_000_000, 3_000_000));

    private static double CostInRow(string row) =>
        row.Split('\t') is [_, _, "yes", var cost, ..] ? double.Parse(cost) : TimedAnswers.No;

    /// <summary>The seconds of a query, and how many of the paths were dearer than the shortest.</summary>
    private static (double Seconds, int Dearer) AskPgRouting(
        Database database,
        Engine engine,
        NodePair[] pairs,
        TimedAnswers expected
    )
    {
        double Cost(string function, NodePair pair)
        {
            string sql =
                $"SELECT max(agg_cost) FROM {function}('SELECT id, source, target, cost FROM links', "
                + $"{engine.Graph.Nodes.Text(pair.From)}, {engine.Graph.Nodes.Text(pair.To)})";
            return database.Scalar(sql) as double? ?? TimedAnswers.No;
        }

        double[] answers = [];
        double seconds = Timing.Once(() => answers = [.. pairs.Select(pair => Cost("pgr_bdDijkstra", pair))]);

        // pgr_bdDijkstra sometimes returns a dearer path than the shortest. Where it differs, pgr_dijkstra is the
        // judge.
        int dearer = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            if (answers[i] > expected.Answers[i])
            {
                dearer++;
                answers[i] = Cost("pgr_dijkstra", pairs[i]);
            }
        }

        var timed = new TimedAnswers(seconds / pairs.Length, answers).Matching(expected);
        return (timed.Seconds, dearer);
    }

    private static void AddAlgorithms(Table table, PostgresServer server, string name, IEnumerable<Arc> arcs)
    {
        using var files = new Workspace();
        string input = files.WriteWeighted("graph.tsv", Generators.Weighted(arcs));
        using var engine = files.Build(input, "--index", "none");
        files.Run(Workspace.Binary, ["sql", "load", server.Url, input, "--replace"]);
        bool small = engine.Graph.NodeCount < 100_000;

        string[] twoSided = ["bidirectional", "set-dijkstra", "bfs", "auto"];
        string[] algorithms = small ? ["dijkstra", .. twoSided] : twoSided;
        foreach (string algorithm in algorithms)
            table.Add([name, $"`{algorithm}`", .. Ask(server, engine, algorithm), ""]);

        int[] thresholds = small ? [10, 20, 30, 50] : [5, 10, 20, 40];
        foreach (int threshold in thresholds)
        {
            long segments = SqlEngine.BuildIndex(server.Url, threshold, showSql: null, new());
            string[] figures = Ask(server, engine, "segtable");
            table.Add([name, $"`segtable`, threshold {threshold}", .. figures, Table.Digits(segments)]);
        }
    }

    private static string[] Ask(PostgresServer server, Engine engine, string algorithm)
    {
        using var database = new SqlEngine(server.Url, new(), new());
        return database.With(session => Ask(session, engine, algorithm), needsWeights: true, CancellationToken.None);
    }

    /// <summary>The time, expansions and rows of a query. One pass counts, and a second is timed.</summary>
    private static string[] Ask(SqlSession session, Engine engine, string algorithm)
    {
        var pairs = Timing.RandomPairs(engine, 20);
        var names = engine.Graph.Nodes;
        double Cost(NodePair pair)
        {
            var options = new QueryOptions { Algorithm = algorithm };
            var route = session.Ask(names.Text(pair.From), names.Text(pair.To), SqlQuestionKind.Route, options);
            return route?.Cost ?? TimedAnswers.No;
        }

        double[] answers = [];
        void Pass() => answers = [.. pairs.Select(Cost)];

        session.RowsVisited = 0;
        Pass();
        double rounds = session.Rounds;
        double rows = session.RowsVisited.Value;

        session.RowsVisited = null;
        double seconds = Timing.Once(Pass) / pairs.Length;
        new TimedAnswers(seconds, answers).Matching(Timing.Ask(engine, "dijkstra", QueryKind.Cost, pairs));
        return [Table.Time(seconds), Table.Digits(rounds / pairs.Length), Table.Digits(rows / pairs.Length)];
    }
}
