using System.Runtime.InteropServices;
using FastReach.Builders;
using FastReach.Import;
using FastReach.Lifecycle;
using FastReach.Native.Structs;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Native;

/// <summary>The functions that write, open and close stores.</summary>
internal static unsafe class StoreExports
{
    private const uint NoVerify = 1;

    /// <summary>The readers of nested formats recurse, and the caller's stack may be small.</summary>
    private const int WriterStackBytes = 4 << 20;

    [UnmanagedCallersOnly(EntryPoint = "managed_build")]
    public static Status Build(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        OnLargeStack(() => Write(store, options, files, fileCount, graph: null, adds: false));

    [UnmanagedCallersOnly(EntryPoint = "managed_build_arrays")]
    public static Status BuildArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        OnLargeStack(() => Write(store, options, files: null, fileCount: 0, graph, adds: false));

    [UnmanagedCallersOnly(EntryPoint = "managed_add")]
    public static Status Add(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        OnLargeStack(() => Write(store, options, files, fileCount, graph: null, adds: true));

    [UnmanagedCallersOnly(EntryPoint = "managed_add_arrays")]
    public static Status AddArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        OnLargeStack(() => Write(store, options, files: null, fileCount: 0, graph, adds: true));

    [UnmanagedCallersOnly(EntryPoint = "managed_compact")]
    public static Status Compact(byte* store, BuildOptions* options) =>
        OnLargeStack(() =>
        {
            string path = Arguments.Path(store);
            Stores.Compact(Disk.Instance, path, Arguments.Sized(options).ToIndexOptions(), new Job());
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_open")]
    public static Status Open(byte* store, uint flags, nint* graph) =>
        Errors.Guard(() =>
        {
            *Arguments.Needed(graph) = 0;
            if ((flags & ~NoVerify) != 0)
                throw new ArgumentException("flags has an unknown bit.");
            var engine = Engine.Open(Arguments.Path(store), verify: flags != NoVerify);
            *graph = GCHandle<Engine>.ToIntPtr(new(engine));
            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_close")]
    public static Status Close(nint graph) =>
        Errors.Guard(() =>
        {
            if (graph == 0)
                return Status.Ok;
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
            var info = new GraphInfo(session.Engine.Indexes);
            var all = new Counts((nuint)size, info.Nodes, info.Edges, info.Paths, info.Labels, info.Pending);
            StoreFormat.BytesOf(ref all)[..Math.Min(size, sizeof(Counts))].CopyTo(new(counts, size));
            return Status.Ok;
        });

    private static void Write(
        byte* store,
        BuildOptions* given,
        byte** files,
        nuint fileCount,
        GraphArrays* graph,
        bool adds
    )
    {
        string path = Arguments.Path(store);
        var options = Arguments.Sized(given);
        var job = new Job();
        using var draft = new Draft { Undirected = options.Undirected != 0 };
        foreach (string file in Arguments.Texts(files, fileCount))
            Importer.Read(file, options.ToReadOptions(), draft, job);
        if (fileCount == 0)
        {
            if (graph == null)
                throw new ArgumentException("there is no file, or the graph is null.");
            Arguments.Sized(graph).AddTo(draft);
        }

        if (adds)
            Stores.Add(Disk.Instance, path, draft, job);
        else
            Stores.Build(Disk.Instance, path, draft, options.ToIndexOptions(), job);
    }

    private static Status OnLargeStack(Action work) =>
        Errors.Guard(() =>
        {
            Exception? failure = null;
            void Guarded()
            {
                try
                {
                    work();
                }
                catch (Exception error)
                {
                    failure = error;
                }
            }

            var thread = new Thread(Guarded, WriterStackBytes);
            thread.Start();
            thread.Join();
            return failure == null ? Status.Ok : Errors.Report(failure);
        });
}
