using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Native;

/// <summary>The functions that answer queries.</summary>
internal static unsafe class QueryExports
{
    private static readonly Plan s_reach = new(Algorithms.Reach[0]),
        s_shortest = new(Algorithms.Shortest[0]),
        s_spread = new(Algorithms.Spread[0]);

    [UnmanagedCallersOnly(EntryPoint = "managed_reach")]
    public static Status Reach(nint graph, int from, int to, Options* options, bool* answer)
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            Use(session, options, s_reach);
            *Arguments.Needed(answer) = Answer(session, from, to, null);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_path")]
    public static Status Path(
        nint graph,
        int from,
        int to,
        Options* options,
        int* nodes,
        nuint capacity,
        nuint* length
    ) => Route(graph, from, to, options, s_reach, null, nodes, capacity, length);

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
    ) => Route(graph, from, to, options, s_shortest, cost, nodes, capacity, length);

    [UnmanagedCallersOnly(EntryPoint = "managed_descendants")]
    public static Status Descendants(
        nint graph,
        int* starts,
        nuint startCount,
        Options* options,
        NodeHops* found,
        nuint capacity,
        nuint* count
    ) => Spread(graph, starts, startCount, options, found, capacity, count, forward: true);

    [UnmanagedCallersOnly(EntryPoint = "managed_ancestors")]
    public static Status Ancestors(
        nint graph,
        int* starts,
        nuint startCount,
        Options* options,
        NodeHops* found,
        nuint capacity,
        nuint* count
    ) => Spread(graph, starts, startCount, options, found, capacity, count, forward: false);

    [UnmanagedCallersOnly(EntryPoint = "managed_reach_batch")]
    public static Status ReachBatch(nint graph, NodePair* pairs, nuint count, Options* options, bool* answers) =>
        Batch(graph, pairs, count, options, s_reach, answers, null);

    [UnmanagedCallersOnly(EntryPoint = "managed_cost_batch")]
    public static Status CostBatch(nint graph, NodePair* pairs, nuint count, Options* options, double* costs) =>
        Batch(graph, pairs, count, options, s_shortest, null, costs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Use(Session session, Options* options, Plan byDefault) =>
        session.Use(options == null ? byDefault : PlanOf(session, options, byDefault));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Plan PlanOf(Session session, Options* options, Plan byDefault) =>
        Arguments
            .Sized(options)
            .ToPlan(
                session,
                ReferenceEquals(byDefault, s_reach) ? Algorithms.Reach
                    : ReferenceEquals(byDefault, s_shortest) ? Algorithms.Shortest
                    : Algorithms.Spread
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Answer(Session session, int from, int to, PooledStack<int>? route) =>
        session.Searcher.Answer(
            Spans.Checked(from, session.Graph.NodeCount),
            Spans.Checked(to, session.Graph.NodeCount),
            session.Constraints,
            route
        );

    private static Status Route(
        nint graph,
        int from,
        int to,
        Options* options,
        Plan byDefault,
        double* cost,
        int* nodes,
        nuint capacity,
        nuint* length
    )
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            Use(session, options, byDefault);
            bool isShortest = ReferenceEquals(byDefault, s_shortest),
                wantsRoute = !isShortest || length != null;
            bool found = Answer(session, from, to, wantsRoute ? session.Route : null);
            if (isShortest)
                *Arguments.Needed(cost) = found ? session.Searcher.Cost : double.PositiveInfinity;
            if (!wantsRoute)
                return Status.Ok;
            if ((*Arguments.Needed(length) = (nuint)session.Route.Count) > capacity)
                return Errors.ShortBuffer(session.Route.Count, capacity);
            session.Route.Items.CopyTo(Arguments.Array(nodes, *length));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    private static Status Spread(
        nint graph,
        int* starts,
        nuint startCount,
        Options* options,
        NodeHops* found,
        nuint capacity,
        nuint* count,
        bool forward
    ) =>
        Errors.Guard(() =>
        {
            using var session = Arguments.EngineOf(graph).Rent();
            Use(session, options, s_spread);
            Spans.CheckIds(Arguments.Array(starts, startCount), session.Graph.NodeCount);
            var search = (BreadthFirst)session.Searcher;
            var levels = search.Spread(Arguments.Array(starts, startCount), forward, session.Constraints);
            if ((*Arguments.Needed(count) = (nuint)(levels[^1] - levels[0])) > capacity)
                return Errors.ShortBuffer((long)*count, capacity);
            search.CopySpread(Arguments.Array(found, *count));
            return Status.Ok;
        });

    private static Status Batch(
        nint graph,
        NodePair* pairs,
        nuint count,
        Options* options,
        Plan byDefault,
        bool* answers,
        double* costs
    ) =>
        Errors.Guard(() =>
        {
            var engine = Arguments.EngineOf(graph);
            using var session = engine.Rent();
            Use(session, options, byDefault);
            int threads = Arguments.Sized(options).Threads;
            if (
                threads < 0
                || count > long.MaxValue / 16
                || (count > 0 && (pairs == null || (answers == null && costs == null)))
            )
                throw new ArgumentException(
                    "the pairs or the results are null, or the count or the threads are out of range."
                );
            Spans.Answer(
                engine,
                session,
                pairs,
                (long)count,
                answers,
                costs,
                threads == 0 ? Environment.ProcessorCount : threads,
                default
            );
            return Status.Ok;
        });
}
