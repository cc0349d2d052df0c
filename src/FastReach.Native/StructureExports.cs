using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Native.Structs;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Structure;

namespace FastReach.Native;

/// <summary>The functions about a graph's structure.</summary>
internal static unsafe class StructureExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_between")]
    public static Status Between(
        nint graph,
        int from,
        int to,
        Options* options,
        bool* exists,
        Edge* edges,
        nuint capacity,
        nuint* count
    ) =>
        Ask(
            graph,
            options,
            query =>
                Gather(
                    new(edges, capacity, count),
                    take =>
                        *Arguments.Needed(exists) = StructureQuestions.Between(query.Session, new([from], [to]), take)
                )
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_between_any")]
    public static Status BetweenAny(
        nint graph,
        int* sources,
        nuint sourceCount,
        int* targets,
        nuint targetCount,
        Options* options,
        bool* exists,
        Edge* edges,
        nuint capacity,
        nuint* count
    ) =>
        Ask(
            graph,
            options,
            query =>
                Gather(
                    new(edges, capacity, count),
                    take =>
                    {
                        var ends = Arguments.Sets(sources, sourceCount, targets, targetCount);
                        *Arguments.Needed(exists) = StructureQuestions.Between(query.Session, ends, take);
                    }
                )
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_why")]
    public static Status Why(
        nint graph,
        int* ends,
        nuint endCount,
        Options* options,
        Edge* edges,
        nuint capacity,
        nuint* count
    ) =>
        Ask(
            graph,
            options,
            query =>
                Gather(
                    new(edges, capacity, count),
                    take => StructureQuestions.Why(query.Session, Arguments.Array(ends, endCount), take)
                )
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_chokepoints")]
    public static Status Chokepoints(
        nint graph,
        int from,
        int to,
        Options* options,
        bool* exists,
        int* nodes,
        nuint capacity,
        nuint* count
    ) =>
        Ask(
            graph,
            options,
            query =>
            {
                *Arguments.Needed(exists) = StructureQuestions.TryFindChokepoints(
                    query.Session,
                    from,
                    to,
                    out var found
                );
                return new CallerBuffer<int>(nodes, capacity, count).Take(found);
            }
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_cycles")]
    public static Status Cycles(
        nint graph,
        Options* options,
        delegate* unmanaged<void*, int*, nuint, int*, nuint, int> visit,
        void* context
    ) =>
        Ask(
            graph,
            options,
            query =>
            {
                Arguments.Needed((byte*)visit, nameof(visit));
                using var subgraph = StructureQuestions.SubgraphOf(query);
                var cycles = new CyclicComponents(subgraph);
                bool goesOn = true;
                for (int component = 0; component < cycles.Count && goesOn; component++)
                {
                    var nodes = cycles.NodesOf(component);
                    var cycle = cycles.CycleOf(component);
                    fixed (int* firstNode = nodes)
                    fixed (int* firstOfCycle = cycle)
                        goesOn = visit(context, firstNode, (nuint)nodes.Length, firstOfCycle, (nuint)cycle.Length) == 0;
                }

                return Status.Ok;
            }
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_order")]
    public static Status Order(
        nint graph,
        int reverse,
        Options* options,
        NodeLevel* nodes,
        nuint capacity,
        nuint* count
    ) =>
        Ask(
            graph,
            options,
            query =>
            {
                using var subgraph = StructureQuestions.SubgraphOf(query);
                return new CallerBuffer<NodeLevel>(nodes, capacity, count).Take(
                    TopologicalLevels.Of(subgraph, reverse != 0).Span
                );
            }
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_impact")]
    public static Status Impact(nint graph, Options* options, NodeImpact* nodes, nuint capacity, nuint* count) =>
        Ask(
            graph,
            options,
            query =>
            {
                using var subgraph = StructureQuestions.SubgraphOf(query);
                return new CallerBuffer<NodeImpact>(nodes, capacity, count).Take(
                    StructureQuestions.ImpactOf(subgraph, query).Span
                );
            }
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_export")]
    public static Status Export(nint graph, int reduce, Options* options, Edge* edges, nuint capacity, nuint* count) =>
        Ask(
            graph,
            options,
            query => Gather(new(edges, capacity, count), take => StructureQuestions.Export(query, reduce != 0, take))
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_export_paths")]
    public static Status ExportPaths(
        nint graph,
        Options* options,
        delegate* unmanaged<void*, int, int, Edge*, nuint, int> visit,
        void* context
    ) =>
        Ask(
            graph,
            options,
            query =>
            {
                Arguments.Needed((byte*)visit, nameof(visit));
                using var arena = new Arena();
                var edges = new NativeList<Edge>(arena);
                var data = query.Session.Graph;
                foreach (var (path, start, end) in StructureQuestions.ExportPaths(query))
                {
                    edges.Clear();
                    for (int position = start + 1; position < end; position++)
                        edges.Add(Edge.Step(data, path, position));
                    if (visit(context, path, data.Paths[path][start], edges.Items.Start, (nuint)edges.Length) != 0)
                        break;
                }

                return Status.Ok;
            }
        );

    private static Status Ask(nint graph, Options* options, Func<ParallelQueryContext, Status> question) =>
        Errors.Guard(() =>
        {
            using var session = Arguments.EngineOf(graph).Rent();
            return question(AlgorithmFamily.Structure.Gather(session, options));
        });

    /// <summary>The edges are listed apart first, since a buffer that is too short must stay as it is.</summary>
    private static Status Gather(CallerBuffer<Edge> buffer, Action<Action<Edge>> list)
    {
        using var arena = new Arena();
        var edges = new NativeList<Edge>(arena);
        list(edges.Add);
        return buffer.Take(edges.Items.Span);
    }
}
