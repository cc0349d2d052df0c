using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Native.Structs;
using FastReach.Queries.Questions;

namespace FastReach.Native;

/// <summary>The functions that give many costs at once.</summary>
internal static unsafe class CostExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_cost_table")]
    public static Status CostTable(
        nint graph,
        int* sources,
        nuint sourceCount,
        int* targets,
        nuint targetCount,
        Options* options,
        double* costs
    ) =>
        Errors.Guard(() =>
        {
            using var session = Arguments.EngineOf(graph).Rent();
            var rows = new Block<int>(sources, Arguments.Array(sources, sourceCount).Length);
            using var table = new DistanceMatrixQuestion(
                AlgorithmFamily.Shortest.Gather(session, options),
                rows.Length,
                Arguments.Array(targets, targetCount)
            );
            if (sourceCount > 0 && targetCount > 0)
                table.Fill(rows, Arguments.Needed(costs));
            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_nearest")]
    public static Status Nearest(
        nint graph,
        int* sources,
        nuint sourceCount,
        int* targets,
        nuint targetCount,
        int count,
        Options* options,
        NodeCost* found
    ) =>
        Errors.Guard(() =>
        {
            DistanceMatrixQuestion.CheckNearest(count);
            using var session = Arguments.EngineOf(graph).Rent();
            var rows = new Block<int>(sources, Arguments.Array(sources, sourceCount).Length);
            int[] distinct = DistanceMatrixQuestion.WithoutRepeats(Arguments.Array(targets, targetCount));
            using var table = new DistanceMatrixQuestion(
                AlgorithmFamily.Shortest.Gather(session, options),
                rows.Length,
                distinct
            );
            if (sourceCount > 0)
                table.FillNearest(rows, count, Arguments.Needed(found));
            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_descendants_within")]
    public static Status DescendantsWithin(
        nint graph,
        int* starts,
        nuint startCount,
        double maxCost,
        Options* options,
        NodeCost* found,
        nuint capacity,
        nuint* count
    ) => Within(graph, starts, startCount, forward: true, maxCost, options, new(found, capacity, count));

    [UnmanagedCallersOnly(EntryPoint = "managed_ancestors_within")]
    public static Status AncestorsWithin(
        nint graph,
        int* starts,
        nuint startCount,
        double maxCost,
        Options* options,
        NodeCost* found,
        nuint capacity,
        nuint* count
    ) => Within(graph, starts, startCount, forward: false, maxCost, options, new(found, capacity, count));

    private static Status Within(
        nint graph,
        int* starts,
        nuint startCount,
        bool forward,
        double maxCost,
        Options* options,
        CallerBuffer<NodeCost> buffer
    ) =>
        Errors.Guard(() =>
        {
            var nodes = Arguments.Array(starts, startCount);
            using var session = Arguments.EngineOf(graph).Rent();
            AlgorithmFamily.Descendants.Apply(session, options);
            return buffer.Take(DescendantsQuestion.AskWithin(session, nodes, forward, maxCost).Found.Items.Span);
        });
}
