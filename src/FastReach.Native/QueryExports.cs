using System.Runtime.InteropServices;
using FastReach.Native.Structs;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Native;

/// <summary>The functions that answer queries. The quickest catch for themselves, to spare a delegate.</summary>
internal static unsafe class QueryExports
{
    /// <summary>With more pairs than this, the size of the pairs and their answers would overflow.</summary>
    private const ulong MostPairs = long.MaxValue / 16;

    [UnmanagedCallersOnly(EntryPoint = "managed_reach")]
    public static Status Reach(nint graph, int from, int to, Options* options, bool* answer)
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            AlgorithmFamily.Reach.Apply(session, options);
            *Arguments.Needed(answer) = ReachQuestion.Ask(session, from, to);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_reach_any")]
    public static Status ReachAny(
        nint graph,
        int* sources,
        nuint sourceCount,
        int* targets,
        nuint targetCount,
        Options* options,
        bool* answer
    )
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            AlgorithmFamily.Reach.Apply(session, options);
            var ends = Arguments.Sets(sources, sourceCount, targets, targetCount);
            *Arguments.Needed(answer) = SetSearch.Of(session).Reaches(ends, session.Constraints);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_related")]
    public static Status Related(nint graph, int first, int second, Options* options, byte* relation)
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            AlgorithmFamily.Reach.Apply(session, options);
            *Arguments.Needed(relation) = (byte)RelatedQuestion.Ask(session, first, second);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_path")]
    public static Status Path(nint graph, int from, int to, Options* options, int* nodes, nuint capacity, nuint* length)
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            AlgorithmFamily.Reach.Apply(session, options);
            return new CallerBuffer<int>(nodes, capacity, length).Take(RouteQuestion.Ask(session, from, to).Nodes);
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_shortest")]
    public static Status Shortest(
        nint graph,
        int from,
        int to,
        Options* options,
        double* cost,
        int* nodes,
        nuint capacity,
        nuint* length
    )
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            AlgorithmFamily.Shortest.Apply(session, options);
            if (length == null)
            {
                *Arguments.Needed(cost) = CostQuestion.Ask(session, from, to);
                return Status.Ok;
            }

            var route = RouteQuestion.Ask(session, from, to);
            *Arguments.Needed(cost) = route.Cost;
            return new CallerBuffer<int>(nodes, capacity, length).Take(route.Nodes);
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_descendants")]
    public static Status Descendants(
        nint graph,
        int* starts,
        nuint startCount,
        Options* options,
        NodeHops* found,
        nuint capacity,
        nuint* count
    ) => Errors.Guard(() => ListReached(graph, starts, startCount, options, found, capacity, count, forward: true));

    [UnmanagedCallersOnly(EntryPoint = "managed_ancestors")]
    public static Status Ancestors(
        nint graph,
        int* starts,
        nuint startCount,
        Options* options,
        NodeHops* found,
        nuint capacity,
        nuint* count
    ) => Errors.Guard(() => ListReached(graph, starts, startCount, options, found, capacity, count, forward: false));

    [UnmanagedCallersOnly(EntryPoint = "managed_reach_batch")]
    public static Status ReachBatch(nint graph, NodePair* pairs, nuint count, Options* options, byte* answers) =>
        Errors.Guard(() => Batch(graph, ReachQuestion.Instance, pairs, count, options, new() { Verdicts = answers }));

    [UnmanagedCallersOnly(EntryPoint = "managed_cost_batch")]
    public static Status CostBatch(nint graph, NodePair* pairs, nuint count, Options* options, double* costs) =>
        Errors.Guard(() => Batch(graph, CostQuestion.Instance, pairs, count, options, new() { Costs = costs }));

    private static Status ListReached(
        nint graph,
        int* starts,
        nuint startCount,
        Options* options,
        NodeHops* found,
        nuint capacity,
        nuint* count,
        bool forward
    )
    {
        using var session = Arguments.EngineOf(graph).Rent();
        AlgorithmFamily.Descendants.Apply(session, options);
        var reached = DescendantsQuestion.Ask(session, Arguments.Array(starts, startCount), forward);
        *Arguments.Needed(count) = (nuint)reached.Count;
        if (*count > capacity)
            return Errors.ShortBuffer(reached.Count, capacity);
        reached.CopyTo(Arguments.Array(found, *count));
        return Status.Ok;
    }

    private static Status Batch(
        nint graph,
        PairQuestion question,
        NodePair* pairs,
        nuint count,
        Options* options,
        PairAnswers answers
    )
    {
        using var session = Arguments.EngineOf(graph).Rent();
        var family = question.Family == Algorithms.Shortest ? AlgorithmFamily.Shortest : AlgorithmFamily.Reach;
        int threads = family.Gather(session, options).Threads;
        bool lacksArray = pairs == null || (answers.Verdicts == null && answers.Costs == null);
        if (count > MostPairs || (count > 0 && lacksArray))
            throw new ArgumentException("the pairs or the results are null, or the count is out of range.");
        new PairBatch(question, pairs, (long)count, answers, Interrupts.Job).Run(session, threads);
        return Status.Ok;
    }
}
