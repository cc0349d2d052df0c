using System.Runtime.InteropServices;
using FastReach.Builders;
using FastReach.Import;
using FastReach.Lifecycle;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach.Native;

/// <summary>The functions that write, open and close stores.</summary>
internal static unsafe class StoreExports
{
    private const uint NoVerify = 1;
    private const int WriterStackBytes = 4 << 20;

    [UnmanagedCallersOnly(EntryPoint = "managed_build")]
    public static Status Build(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        Write(store, options, files, fileCount, null, adds: false);

    [UnmanagedCallersOnly(EntryPoint = "managed_build_arrays")]
    public static Status BuildArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        Write(store, options, null, 0, graph, adds: false);

    [UnmanagedCallersOnly(EntryPoint = "managed_add")]
    public static Status Add(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        Write(store, options, files, fileCount, null, adds: true);

    [UnmanagedCallersOnly(EntryPoint = "managed_add_arrays")]
    public static Status AddArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        Write(store, options, null, 0, graph, adds: true);

    [UnmanagedCallersOnly(EntryPoint = "managed_compact")]
    public static Status Compact(byte* store, BuildOptions* options) =>
        OnLargeStack(() =>
            Stores.Compact(Disk.Instance, Arguments.Path(store), Arguments.Sized(options).ToIndexOptions(), new())
        );

    [UnmanagedCallersOnly(EntryPoint = "managed_open")]
    public static Status Open(byte* store, uint flags, nint* graph) =>
        Errors.Guard(() =>
        {
            *Arguments.Needed(graph) = 0;
            if ((flags & ~NoVerify) != 0)
                throw new ArgumentException("flags has an unknown bit.");
            *graph = GCHandle<Engine>.ToIntPtr(new(Engine.Open(Arguments.Path(store), verify: flags != NoVerify)));
            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_close")]
    public static Status Close(nint graph) =>
        graph == 0
            ? Status.Ok
            : Errors.Guard(() =>
            {
                using var handle = GCHandle<Engine>.FromIntPtr(graph);
                handle.Target.Dispose();
                return Status.Ok;
            });

    [UnmanagedCallersOnly(EntryPoint = "managed_count")]
    public static Status Count(nint graph, Counts* counts) =>
        Errors.Guard(() =>
        {
            int size = Arguments.SizeOf(Arguments.Needed(counts));
            using var session = Arguments.EngineOf(graph).Rent();
            var info = new GraphInfo(Arguments.EngineOf(graph).Indexes);
            var all = new Counts((nuint)size, info.Nodes, info.Edges, info.Paths, info.Labels, info.Pending);
            StoreFormat.BytesOf(ref all)[..Math.Min(size, sizeof(Counts))].CopyTo(new(counts, size));
            return Status.Ok;
        });

    private static Status Write(
        byte* store,
        BuildOptions* given,
        byte** files,
        nuint fileCount,
        GraphArrays* graph,
        bool adds
    ) =>
        OnLargeStack(() =>
        {
            var (path, options) = (Arguments.Path(store), Arguments.Sized(given));
            using var draft = new Draft { Undirected = options.Undirected != 0 };
            foreach (string file in Arguments.Texts(files, fileCount))
                Importer.Read(file, options.ToReadOptions(), draft, new());
            if (fileCount == 0)
                Fill(
                    draft,
                    graph != null
                        ? Arguments.Sized(graph)
                        : throw new ArgumentException("there is no file, or the graph is null.")
                );
            if (adds)
                Stores.Add(Disk.Instance, path, draft, new());
            else
                Stores.Build(Disk.Instance, path, draft, options.ToIndexOptions(), new());
        });

    private static void Fill(Draft draft, GraphArrays graph)
    {
        if (Capacity.ObjectToNodeCount((long)Math.Min(graph.NodeCount, long.MaxValue / 1024)) is { } objection)
            throw new ArgumentException($"the graph cannot be built: {objection}.");
        int nodeCount = (int)graph.NodeCount;
        Span<byte> digits = stackalloc byte[12];
        for (int node = 0; node < nodeCount; node++)
        {
            node.TryFormat(digits, out int length);
            if (
                draft.Nodes.Intern(
                    graph.Names == null
                        ? digits[..length]
                        : Capacity.CheckedName(Arguments.Bytes(graph.Names[node], "a name"))
                ) != node
            )
                throw new ArgumentException($"the name of node {node} is that of an earlier node.");
        }

        Span<int> sources = Arguments.Array(graph.Sources, graph.EdgeCount),
            targets = Arguments.Array(graph.Targets, graph.EdgeCount);
        Spans.CheckIds(sources, nodeCount);
        Spans.CheckIds(targets, nodeCount);
        for (int i = 0; i < sources.Length; i++)
        {
            int label =
                graph.Labels == null || graph.Labels[i] == null
                    ? 0
                    : draft.Label(Capacity.CheckedName(Arguments.Bytes(graph.Labels[i], "a label")));
            draft.Edges.Add(
                sources[i],
                targets[i],
                graph.Weights == null ? 1 : Capacity.CheckedWeight(graph.Weights[i]),
                label
            );
        }

        for (nuint path = 0; path < graph.PathCount; path++)
        {
            nuint start = Arguments.Needed(graph.PathStarts)[path],
                end = graph.PathStarts[path + 1];
            var nodes =
                start < end
                    ? Arguments.Array(Arguments.Needed(graph.PathNodes) + start, end - start, "a path")
                    : throw new ArgumentException($"path {path} has no node.");
            Spans.CheckIds(nodes, nodeCount);
            draft.Paths.Nodes.AddRange(nodes);
            draft.Paths.End();
        }
    }

    /// <summary>The readers of nested formats recurse, and the caller's stack may be small.</summary>
    private static Status OnLargeStack(Action work) =>
        Errors.Guard(() =>
        {
            Exception? failure = null;
            var thread = new Thread(
                () =>
                {
                    try
                    {
                        work();
                    }
                    catch (Exception error)
                    {
                        failure = error;
                    }
                },
                WriterStackBytes
            );
            thread.Start();
            thread.Join();
            return failure == null ? Status.Ok : Errors.Report(failure);
        });
}
