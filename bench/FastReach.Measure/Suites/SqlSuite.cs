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
        using PostgresServer server = new(),
            first = new(),
            second = new();
        string input = files.WriteWeighted("random.tsv", Generators.Weighted(Generators.Uniform(1_000_000, 3_000_000)));
        using var engine = files.Build(input);
        var pairs = Timing.RandomPairs(engine, 10);
        var expected = Timing.Ask(engine, "auto", Asking.Cost, pairs);
        server.Sql(
            "CREATE EXTENSION pgrouting CASCADE; CREATE TABLE links (source integer, target integer, cost double precision, id serial)"
        );
        using var database = Database.Open(server.Url, write: true, create: false, null);
        database.Load(
            "links (source, target, cost)",
            Generators
                .Weighted(Generators.Uniform(1_000_000, 3_000_000))
                .Select(arc => new object?[] { arc.From, arc.To, arc.Weight })
        );
        server.Sql("CREATE INDEX ON links (source); CREATE INDEX ON links (target)");
        server.Sql("VACUUM ANALYZE links");
        double Route(string function, NodePair pair) =>
            database.Scalar(
                $"SELECT max(agg_cost) FROM {function}('SELECT id, source, target, cost FROM links', "
                    + $"{engine.Graph.Nodes.Text(pair.From)}, {engine.Graph.Nodes.Text(pair.To)})"
            ) as double?
            ?? -1;
        double[] answers = [];
        var peer = new Timed(
            Timing.Once(() => answers = [.. pairs.Select(pair => Route("pgr_bdDijkstra", pair))]) / pairs.Length,
            answers
        );

        // pgr_bdDijkstra sometimes returns a dearer path than the shortest. Where it differs, pgr_dijkstra is the judge.
        int dearer = answers.Where((cost, i) => cost > expected.Answers[i]).Count();
        new Timed(
            0,
            [.. answers.Select((cost, i) => cost > expected.Answers[i] ? Route("pgr_dijkstra", pairs[i]) : cost)]
        ).Matching(expected);

        var table = new Table("sql", "search", "a query", "against pgRouting", "the client's peak memory");
        table.Add(
            $"`pgr_bdDijkstra` ({dearer} of its {pairs.Length} paths were not the shortest)",
            Table.Time(peer.Seconds),
            Table.Ratio(1),
            ""
        );
        void Add(string name, string address, params string[] options)
        {
            var run = files.Run(
                Workspace.Binary,
                ["sql", "shortest", address, "--pairs", files.WritePairs(engine, pairs), "--threads", "1", .. options]
            );
            var ours = new Timed(
                run.Seconds / pairs.Length,
                [
                    .. run
                        .Output.TrimEnd()
                        .Split('\n')
                        .Select(line => line.Split('\t') is [_, _, "yes", var cost, ..] ? double.Parse(cost) : -1),
                ]
            ).Matching(expected);
            table.Add(
                name,
                Table.Time(ours.Seconds),
                Table.Ratio(peer.Seconds / ours.Seconds),
                Table.Size(run.PeakBytes)
            );
        }

        Add("`auto`, the same table", server.Url, "--table", "links");
        files.Run(Workspace.Binary, ["sql", "load", server.Url, input]);
        Add("`auto`, loaded", server.Url);
        files.Run(
            Workspace.Binary,
            ["sql", "load", server.Url, input, "--replace", "--shard", first.Url, "--shard", second.Url]
        );
        Add("`auto`, on two shards", server.Url);
        files.Run(Workspace.Binary, ["sql", "load", files["graph.db"], input]);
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
        foreach (
            var (name, arcs) in new[]
            {
                ("power law, 20,000 nodes", Generators.Preferential(20_000, 3)),
                ("random, 1M nodes", Generators.Uniform(1_000_000, 3_000_000)),
            }
        )
        {
            using var files = new Workspace();
            string input = files.WriteWeighted("graph.tsv", Generators.Weighted(arcs));
            using var engine = files.Build(input, "--index", "none");
            files.Run(Workspace.Binary, ["sql", "load", server.Url, input, "--replace"]);
            bool small = engine.Graph.NodeCount < 100_000;
            foreach (
                string algorithm in new[] { "dijkstra", "bidirectional", "set-dijkstra", "bfs", "auto" }.Skip(
                    small ? 0 : 1
                )
            )
                table.Add([name, $"`{algorithm}`", .. Ask(server, engine, algorithm), ""]);
            foreach (int threshold in small ? [10, 20, 30, 50] : new[] { 5, 10, 20, 40 })
            {
                long rows = SqlEngine.BuildIndex(server.Url, threshold, null, new());
                table.Add([
                    name,
                    $"`segtable`, threshold {threshold}",
                    .. Ask(server, engine, "segtable"),
                    Table.Digits(rows),
                ]);
            }
        }

        table.Publish();
    }

    private static string[] Ask(PostgresServer server, Engine engine, string algorithm)
    {
        var (pairs, names) = (Timing.RandomPairs(engine, 20), engine.Graph.Nodes);
        using var database = new SqlEngine(server.Url, new(), new());
        return database.With<string[]>(
            session =>
            {
                double[] answers = [];
                void Pass() =>
                    answers = [
                        .. pairs.Select(pair =>
                            session
                                .Ask(
                                    names.Text(pair.From),
                                    names.Text(pair.To),
                                    SqlAsk.Route,
                                    new() { Algorithm = algorithm }
                                )
                                ?.Cost
                            ?? -1
                        ),
                    ];
                session.RowsVisited = 0;
                Pass();
                var (rounds, rows) = (session.Rounds, session.RowsVisited.Value);
                session.RowsVisited = null;
                var timed = new Timed(Timing.Once(Pass) / pairs.Length, answers).Matching(
                    Timing.Ask(engine, "dijkstra", Asking.Cost, pairs)
                );
                return
                [
                    Table.Time(timed.Seconds),
                    Table.Digits((double)rounds / pairs.Length),
                    Table.Digits((double)rows / pairs.Length),
                ];
            },
            needsWeights: true,
            default
        );
    }
}
