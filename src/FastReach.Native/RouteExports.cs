using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Native.Structs;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Native;

/// <summary>The header's fr_goal.</summary>
internal enum Goal
{
    FewestHops,
    LeastCost,
    FewestTransfers,
}

/// <summary>The functions that give paths by their edges.</summary>
internal static unsafe class RouteExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_route")]
    public static Status Route(
        nint graph,
        int from,
        int to,
        Goal goal,
        Options* options,
        double* cost,
        int* transfers,
        Edge* edges,
        nuint capacity,
        nuint* count
    )
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            FamilyOf(goal).Apply(session, options);
            var route = RouteQuestion.Ask(session, from, to);
            return Write(session, route, goal, cost, transfers, new(edges, capacity, count));
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_route_any")]
    public static Status RouteAny(
        nint graph,
        int* sources,
        nuint sourceCount,
        int* targets,
        nuint targetCount,
        Goal goal,
        Options* options,
        double* cost,
        int* transfers,
        int* firstNode,
        Edge* edges,
        nuint capacity,
        nuint* count
    )
    {
        try
        {
            using var session = Arguments.EngineOf(graph).Rent();
            FamilyOf(goal).Apply(session, options);
            var ends = Arguments.Sets(sources, sourceCount, targets, targetCount);
            var route = SetSearch.Of(session).Route(ends, session.Constraints);
            if (firstNode != null)
                *firstNode = route.Exists ? route.Nodes[0] : -1;
            return Write(session, route, goal, cost, transfers, new(edges, capacity, count));
        }
        catch (Exception error)
        {
            return Errors.Report(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_top")]
    public static Status Top(
        nint graph,
        int from,
        int to,
        Goal goal,
        int tiesOnly,
        Options* options,
        delegate* unmanaged<void*, Edge*, nuint, double, int> visit,
        void* context
    ) =>
        Errors.Guard(() =>
        {
            Arguments.Needed((byte*)visit, nameof(visit));
            using var session = Arguments.EngineOf(graph).Rent();
            FamilyOf(goal).Apply(session, options);
            var ranked = KShortestPathsQuestion
                .Of(session)
                .Start(new(from, to), session.Constraints, long.MaxValue, tiesOnly != 0);
            while (ranked.TryNext(Interrupts.Job))
            {
                var edges = EdgesOf(session, ranked.Latest);
                if (visit(context, edges.Start, (nuint)edges.Length, WeightOf(edges)) != 0)
                    break;
            }

            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_top_any")]
    public static Status TopAny(
        nint graph,
        int* sources,
        nuint sourceCount,
        int* targets,
        nuint targetCount,
        Goal goal,
        int tiesOnly,
        Options* options,
        delegate* unmanaged<void*, int, Edge*, nuint, double, int> visit,
        void* context
    ) =>
        Errors.Guard(() =>
        {
            Arguments.Needed((byte*)visit, nameof(visit));
            using var session = Arguments.EngineOf(graph).Rent();
            FamilyOf(goal).Apply(session, options);
            var ends = Arguments.Sets(sources, sourceCount, targets, targetCount);
            var ranked = KShortestSetPathsQuestion
                .Of(session)
                .Start(ends, session.Constraints, long.MaxValue, tiesOnly != 0);
            while (ranked.TryNext(Interrupts.Job))
            {
                var route = ranked.Latest;
                var edges = EdgesOf(session, route);
                if (visit(context, route.Nodes[0], edges.Start, (nuint)edges.Length, WeightOf(edges)) != 0)
                    break;
            }

            return Status.Ok;
        });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Status Write(
        Session session,
        in FoundRoute route,
        Goal goal,
        double* cost,
        int* transfers,
        CallerBuffer<Edge> edges
    )
    {
        var found = EdgesOf(session, route);
        *Arguments.Needed(cost) = goal == Goal.LeastCost || !route.Exists ? route.Cost : WeightOf(found);
        if (transfers != null)
            *transfers = (route.Exists ? route.Transfers : null) ?? -1;
        return edges.Take(found.Span);
    }

    private static AlgorithmFamily FamilyOf(Goal goal) =>
        goal switch
        {
            Goal.FewestHops => AlgorithmFamily.Reach,
            Goal.LeastCost => AlgorithmFamily.Shortest,
            Goal.FewestTransfers => AlgorithmFamily.Transfers,
            _ => throw new ArgumentException($"there is no goal {(int)goal}."),
        };

    /// <summary>They last until the session's next route.</summary>
    private static Block<Edge> EdgesOf(Session session, in FoundRoute route)
    {
        var edges = session.Keep(static (_, arena) => new NativeList<Edge>(arena));
        edges.Clear();
        for (int i = 0; i + 1 < route.Nodes.Length; i++)
            edges.Add(route.EdgeAt(session.Graph, i));
        return edges.Items;
    }

    private static double WeightOf(Block<Edge> edges)
    {
        double weight = 0;
        foreach (var edge in edges)
            weight += edge.Weight;
        return weight;
    }
}
