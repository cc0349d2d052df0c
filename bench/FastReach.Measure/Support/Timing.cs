using System.Diagnostics;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Measure.Support;

internal enum QueryKind
{
    ReachInBlocks,
    ReachOneByOne,
    Path,
    Cost,
    Shortest,
}

internal static class Timing
{
    // bench/peers/peer.h has the same three.
    private const int LeastPasses = 2;
    private const int MostPasses = 25;
    private const double EnoughSeconds = 0.5;

    public static double Once(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>
    /// The best of at least two passes, and of more while they are quick, exactly as the peers are timed.
    /// </summary>
    public static double Best(Action work)
    {
        double least = double.MaxValue;
        double total = 0;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            if (pass >= LeastPasses && total >= EnoughSeconds)
                break;
            double taken = Once(work);
            least = Math.Min(least, taken);
            total += taken;
        }

        return least;
    }

    /// <summary>Builds an index once and on one thread, as the peers do, and throws it away.</summary>
    public static (double Seconds, long Bytes) Build(GraphData graph, IndexKind kind, IndexSettings? settings = null)
    {
        // The edge lists are made on first use, which must not count as part of the build.
        _ = graph.Forward;
        _ = graph.Backward;
        var catalog = new IndexCatalog(graph, settings);
        using var build = new IndexBuild(catalog, new(), IndexPurpose.Named)
        {
            Budget = catalog.BudgetAt(kind.BudgetFactor),
        };
        long bytes = 0;
        double seconds = Once(() => bytes = kind.Build(build).Bytes);
        return (seconds, bytes);
    }

    public static NodePair[] RandomPairs(Engine engine, int count)
    {
        var random = new Random(7);
        int nodes = engine.Graph.NodeCount;
        return [.. Enumerable.Range(0, count).Select(_ => new NodePair(random.Next(nodes), random.Next(nodes)))];
    }

    public static TimedAnswers Ask(Engine engine, string algorithm, QueryKind kind, NodePair[] pairs) =>
        Ask(engine, new QueryOptions { Algorithm = algorithm }, kind, pairs);

    /// <summary>
    /// The costs of a whole array of pairs, asked as the batches of the command and the libraries ask them.
    /// </summary>
    public static unsafe TimedAnswers AskCosts(Engine engine, string algorithm, NodePair[] pairs)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Find(Algorithms.Shortest, algorithm)));
        double[] costs = new double[pairs.Length];
        double seconds = Best(() =>
        {
            fixed (double* output = costs)
                CostQuestion.Instance.AskAll(session, pairs, labels: default, new() { Costs = output });
        });
        return TimedAnswers.OfCosts(seconds, costs);
    }

    /// <summary>The two ends of random walks, which stop early at a node with no edge.</summary>
    public static NodePair[] Walks(Engine engine, int count)
    {
        const int LongestWalk = 30;
        var random = new Random(8);
        var pairs = new List<NodePair>();
        while (pairs.Count < count)
        {
            int from = random.Next(engine.Graph.NodeCount);
            int to = from;
            for (int steps = random.Next(1, LongestWalk + 1); steps > 0; steps--)
            {
                var heads = engine.Graph.Forward.Neighbours(to);
                if (!heads.IsEmpty)
                    to = heads[random.Next(heads.Length)];
            }

            if (to != from)
                pairs.Add(new(from, to));
        }

        return [.. pairs];
    }

    public static TimedAnswers Ask(Engine engine, QueryOptions options, QueryKind kind, NodePair[] pairs)
    {
        using var session = engine.Rent();
        bool weighted = kind is QueryKind.Cost or QueryKind.Shortest;
        session.Use(new QueryPlanCache(engine.Graph, weighted ? Algorithms.Shortest : Algorithms.Reach).For(options));
        var searcher = session.Searcher;
        var constraints = session.Constraints;
        bool wantsRoute = kind is QueryKind.Path or QueryKind.Shortest;
        searcher.Prepare(constraints, wantsRoute);
        bool[] found = new bool[pairs.Length];
        double[] values = new double[pairs.Length];
        long visited = 0;
        double seconds = Best(() =>
        {
            long before = searcher.Visited;
            if (kind == QueryKind.ReachInBlocks)
                searcher.AnswerAll(pairs, found, constraints, labels: default);
            for (int i = 0; i < pairs.Length && kind != QueryKind.ReachInBlocks; i++)
            {
                if (kind == QueryKind.ReachOneByOne)
                {
                    found[i] = searcher.Reaches(pairs[i].From, pairs[i].To, constraints);
                    continue;
                }

                var result = searcher.Find(pairs[i].From, pairs[i].To, constraints, wantsRoute);
                found[i] = result.Found;
                values[i] = weighted ? result.Cost : result.Hops;
            }

            visited = searcher.Visited - before;
        });

        if (kind is QueryKind.ReachInBlocks or QueryKind.ReachOneByOne)
            Array.Fill(values, TimedAnswers.Yes);
        double[] answers = [.. found.Select((yes, i) => yes ? values[i] : TimedAnswers.No)];
        return new(seconds / pairs.Length, answers, (double)visited / pairs.Length);
    }
}
