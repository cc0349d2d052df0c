using System.Runtime.InteropServices;
using System.Text;
using FastReach.Names;
using FastReach.Queries;
using FastReach.Views;

namespace FastReach.Native;

/// <summary>The functions between names and ids.</summary>
internal static unsafe class NameExports
{
    /// <summary>How many names ahead a slot is prefetched, so that it has arrived when its name's turn comes.</summary>
    private const int PrefetchDistance = 16;

    /// <summary>The header's FR_GLOB.</summary>
    private const uint Glob = 1;

    [UnmanagedCallersOnly(EntryPoint = "managed_node_id")]
    public static Status NodeId(nint graph, byte* name, int* id) =>
        Errors.Guard(() => FindId(graph, NameKind.Node, name, id));

    [UnmanagedCallersOnly(EntryPoint = "managed_label_id")]
    public static Status LabelId(nint graph, byte* name, int* id) =>
        Errors.Guard(() => FindId(graph, NameKind.Label, name, id));

    [UnmanagedCallersOnly(EntryPoint = "managed_node_ids")]
    public static Status NodeIds(nint graph, byte** names, nuint count, int* ids) =>
        Errors.Guard(() => FindIds(graph, names, count, ids));

    [UnmanagedCallersOnly(EntryPoint = "managed_find_all")]
    public static Status FindAll(nint graph, byte* name, uint flags, int* ids, nuint capacity, nuint* count) =>
        Errors.Guard(() =>
        {
            if ((flags & ~Glob) != 0)
                throw new ArgumentException("flags has a bit that this release does not know. Give 0 or FR_GLOB.");
            using var session = Arguments.EngineOf(graph).Rent();
            int[] nodes = QueryNames.Nodes(session.Graph, Arguments.Text(name), isPattern: flags == Glob);
            return new CallerBuffer<int>(ids, capacity, count).Take(nodes);
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_node_name")]
    public static Status NodeName(nint graph, int id, byte* buffer, nuint capacity, nuint* length) =>
        Errors.Guard(() => CopyName(graph, NameKind.Node, id, buffer, capacity, length));

    [UnmanagedCallersOnly(EntryPoint = "managed_label_name")]
    public static Status LabelName(nint graph, int id, byte* buffer, nuint capacity, nuint* length) =>
        Errors.Guard(() => CopyName(graph, NameKind.Label, id, buffer, capacity, length));

    [UnmanagedCallersOnly(EntryPoint = "managed_path_name")]
    public static Status PathName(nint graph, int id, byte* buffer, nuint capacity, nuint* length) =>
        Errors.Guard(() =>
        {
            using var session = Arguments.EngineOf(graph).Rent();
            if (id < 0 || id >= session.Graph.PathCount)
                throw new ArgumentException($"there is no path {id}: the graph has {session.Graph.PathCount}.");
            return CopyText(Encoding.UTF8.GetBytes(session.Graph.Paths.Name(id)), buffer, capacity, length);
        });

    private static Status FindId(nint graph, NameKind kind, byte* name, int* id)
    {
        using var session = Arguments.EngineOf(graph).Rent();
        var text = Arguments.Bytes(name);
        var table = IdChecks.Table(session.Graph, kind);
        *Arguments.Needed(id) = kind == NameKind.Label ? TargetFramework.FindLabel(table, text) : table.Find(text);
        if (*id == NameTable.Missing)
            return Errors.Report(Status.UnknownName, IdChecks.Explain(session.Graph, text, kind));
        return Status.Ok;
    }

    private static Status FindIds(nint graph, byte** names, nuint count, int* ids)
    {
        using var session = Arguments.EngineOf(graph).Rent();
        var table = session.Graph.Nodes;
        var output = Arguments.Array(ids, count);
        var pointers = Arguments.Array((nint*)names, count, nameof(names));

        // A name is checked when its slot is prefetched, so the look-up need not check it again.
        for (int i = -PrefetchDistance; i < output.Length; i++)
        {
            int ahead = i + PrefetchDistance;
            if (ahead < output.Length)
                table.Prefetch(NameKey.Of(Arguments.Bytes((byte*)pointers[ahead], "a name")));
            if (i >= 0)
                output[i] = table.Find(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(names[i]));
        }

        return Status.Ok;
    }

    private static Status CopyName(nint graph, NameKind kind, int id, byte* buffer, nuint capacity, nuint* length)
    {
        using var session = Arguments.EngineOf(graph).Rent();
        if (kind == NameKind.Node)
            IdChecks.CheckNode(id, session.Graph.NodeCount);
        else
            IdChecks.CheckLabel(id, session.Graph.LabelCount);
        return CopyText(IdChecks.Table(session.Graph, kind)[id], buffer, capacity, length);
    }

    private static Status CopyText(ReadOnlySpan<byte> name, byte* buffer, nuint capacity, nuint* length)
    {
        *Arguments.Needed(length) = (nuint)name.Length;
        if (*length >= capacity)
            return Errors.ShortBuffer(name.Length + 1, capacity);
        name.CopyTo(new(Arguments.Needed(buffer), name.Length));
        buffer[name.Length] = 0;
        return Status.Ok;
    }
}
