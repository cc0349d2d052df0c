using System.Diagnostics;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Queries;

namespace FastReach.Measure.Support;

/// <summary>Seconds and nodes expanded for each query, and the answers: a cost, hops or 1, and -1 for no.</summary>
internal sealed record Timed(double Seconds, double[] Answers, double Visited = 0)
{
    /// <summary>Stops the run unless another's answers, which may be to only the first queries, are the same.</summary>
    public Timed Matching(Timed other, bool statusOnly = false, double tolerance = 0)
    {
        for (int i = 0; i < Math.Min(Answers.Length, other.Answers.Length); i++)
        {
            var (a, b) = (Answers[i], other.Answers[i]);
            if (statusOnly ? a < 0 != b < 0 : Math.Abs(a - b) > (tolerance + 1e-12) * Math.Abs(b))
                throw new InvalidOperationException($"query {i} has the answers {a} and {b}");
        }

        return this;
    }
}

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
    public static double Once(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The best of at least two passes, and of more while they are quick, exactly as the peers are timed.</summary>
    public static double Best(Action work)
    {
        double least = double.MaxValue,
            total = 0;
        for (int pass = 0; pass < 2 || (pass < 25 && total < 0.5); pass++)
        {
            double taken = Once(work);
            (least, total) = (Math.Min(least, taken), total + taken);
        }

        return least;
    }

    /// <summary>Builds an index once, as the peers do, and throws it away.</summary>
    public static (double Seconds, long Bytes) Build(GraphData graph, IndexKind kind, IndexSettings? settings = null)
    {
        _ = (graph.Forward, graph.Backward);
        using var build = new IndexBuild(new(graph, settings), new(), IndexPurpose.Named);
        long bytes = 0;
        return (Once(() => bytes = kind.Build(build).Bytes), bytes);
    }

    public static NodePair[] RandomPairs(Engine engine, int count)
    {
        var random = new Random(7);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new NodePair(random.Next(engine.Graph.NodeCount), random.Next(engine.Graph.NodeCount))),
        ];
    }

    public static Timed Ask(Engine engine, string algorithm, Asking asking, NodePair[] pairs)
    {
        using var session = engine.Rent();
        bool weighted = asking is Asking.Cost or Asking.Shortest;
        session.Use(new(Algorithms.Find(weighted ? Algorithms.Shortest : Algorithms.Reach, algorithm)));
        var (searcher, constraints, route) = (
            session.Searcher,
            session.Constraints,
            asking is Asking.Path or Asking.Shortest ? session.Route : null
        );
        searcher.Prepare(constraints, route != null);
        bool[] found = new bool[pairs.Length];
        double[] values = new double[pairs.Length];
        long visited = 0;
        double seconds = Best(() =>
        {
            long before = searcher.Visited;
            if (asking == Asking.ReachInBlocks)
                searcher.AnswerAll(pairs, found, constraints, default);
            for (int i = 0; i < pairs.Length && asking != Asking.ReachInBlocks; i++)
            {
                found[i] = searcher.Answer(pairs[i].From, pairs[i].To, constraints, route);
                if (asking != Asking.ReachOneByOne)
                    values[i] = weighted ? searcher.Cost : route!.Count - 1;
            }

            visited = searcher.Visited - before;
        });
        return new(
            seconds / pairs.Length,
            [
                .. found.Select(
                    (yes, i) =>
                        !yes ? -1
                        : route == null && !weighted ? 1
                        : values[i]
                ),
            ],
            (double)visited / pairs.Length
        );
    }
}
