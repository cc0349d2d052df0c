using System.Runtime.InteropServices;
using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Views;

namespace FastReach.Native;

/// <summary>The functions between names and ids.</summary>
internal static unsafe class NameExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_node_id")]
    public static Status NodeId(nint graph, byte* name, int* id) => Id(graph, name, id, isLabel: false);

    [UnmanagedCallersOnly(EntryPoint = "managed_label_id")]
    public static Status LabelId(nint graph, byte* name, int* id) => Id(graph, name, id, isLabel: true);

    [UnmanagedCallersOnly(EntryPoint = "managed_node_ids")]
    public static Status NodeIds(nint graph, byte** names, nuint count, int* ids) =>
        Errors.Guard(() =>
        {
            const int Ahead = 16;
            using var session = Arguments.EngineOf(graph).Rent();
            var table = session.Graph.Nodes;
            var output = Arguments.Array(ids, count);
            for (int i = -Ahead; i < output.Length; i++)
            {
                if (i + Ahead < output.Length)
                    table.Prefetch(
                        NameKey.Of(
                            Arguments.Bytes((byte*)Arguments.Needed((nint*)names, nameof(names))[i + Ahead], "a name")
                        )
                    );
                if (i >= 0)
                    output[i] = table.Find(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(names[i]));
            }

            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_node_name")]
    public static Status NodeName(nint graph, int id, byte* buffer, nuint capacity, nuint* length) =>
        Name(graph, id, buffer, capacity, length, isLabel: false);

    [UnmanagedCallersOnly(EntryPoint = "managed_label_name")]
    public static Status LabelName(nint graph, int id, byte* buffer, nuint capacity, nuint* length) =>
        Name(graph, id, buffer, capacity, length, isLabel: true);

    public static int CheckLabel(int label, GraphData graph) =>
        (uint)label < (uint)graph.LabelCount
            ? label
            : throw new ArgumentException($"there is no label {label}: the graph has {graph.LabelCount}.");

    private static Status Id(nint graph, byte* name, int* id, bool isLabel) =>
        Errors.Guard(() =>
        {
            using var session = Arguments.EngineOf(graph).Rent();
            var text = Arguments.Bytes(name);
            *Arguments.Needed(id) = (isLabel ? session.Graph.Labels : session.Graph.Nodes).Find(text);
            return *id >= 0 ? Status.Ok : Errors.Report(Status.UnknownName, Plan.Explain(session.Graph, text, isLabel));
        });

    private static Status Name(nint graph, int id, byte* buffer, nuint capacity, nuint* length, bool isLabel) =>
        Errors.Guard(() =>
        {
            using var session = Arguments.EngineOf(graph).Rent();
            var name = isLabel
                ? session.Graph.Labels[CheckLabel(id, session.Graph)]
                : session.Graph.Nodes[Spans.Checked(id, session.Graph.NodeCount)];
            if ((*Arguments.Needed(length) = (nuint)name.Length) >= capacity)
                return Errors.ShortBuffer(name.Length + 1, capacity);
            name.CopyTo(new(Arguments.Needed(buffer), name.Length));
            buffer[name.Length] = 0;
            return Status.Ok;
        });
}
