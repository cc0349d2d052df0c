using System.Diagnostics;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Measure.Support;

internal enum Asking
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
        using var build = new IndexBuild(new(graph, settings), new(), IndexPurpose.Named);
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

    public static Timed Ask(Engine engine, string algorithm, Asking asking, NodePair[] pairs) =>
        Ask(engine, new QueryOptions { Algorithm = algorithm }, asking, pairs);

    /// <summary>
    /// The costs of a whole array of pairs, asked as the batches of the command and the libraries ask them.
    /// </summary>
    public static unsafe Timed AskCosts(Engine engine, string algorithm, NodePair[] pairs)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Find(Algorithms.Shortest, algorithm)));
        double[] costs = new double[pairs.Length];
        double seconds = Best(() =>
        {
            fixed (double* output = costs)
                CostQuestion.Instance.AskAll(session, pairs, labels: default, new() { Costs = output });
        });
        return Timed.OfCosts(seconds, costs);
    }

    public static Timed Ask(Engine engine, QueryOptions options, Asking asking, NodePair[] pairs)
    {
        using var session = engine.Rent();
        bool weighted = asking is Asking.Cost or Asking.Shortest;
        session.Use(new Planner(engine.Graph, weighted ? Algorithms.Shortest : Algorithms.Reach).For(options));
        var searcher = session.Searcher;
        var constraints = session.Constraints;
        bool wantsRoute = asking is Asking.Path or Asking.Shortest;
        searcher.Prepare(constraints, wantsRoute);
        bool[] found = new bool[pairs.Length];
        double[] values = new double[pairs.Length];
        long visited = 0;
        double seconds = Best(() =>
        {
            long before = searcher.Visited;
            if (asking == Asking.ReachInBlocks)
                searcher.AnswerAll(pairs, found, constraints, labels: default);
            for (int i = 0; i < pairs.Length && asking != Asking.ReachInBlocks; i++)
            {
                if (asking == Asking.ReachOneByOne)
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

        if (asking is Asking.ReachInBlocks or Asking.ReachOneByOne)
            Array.Fill(values, Timed.Yes);
        double[] answers = [.. found.Select((yes, i) => yes ? values[i] : Timed.No)];
        return new(seconds / pairs.Length, answers, (double)visited / pairs.Length);
    }
}
