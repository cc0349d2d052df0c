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
        OnLargeStack(job => Write(store, options, files, fileCount, graph: null, adds: false, job));

    [UnmanagedCallersOnly(EntryPoint = "managed_build_arrays")]
    public static Status BuildArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        OnLargeStack(job => Write(store, options, files: null, fileCount: 0, graph, adds: false, job));

    [UnmanagedCallersOnly(EntryPoint = "managed_add")]
    public static Status Add(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        OnLargeStack(job => Write(store, options, files, fileCount, graph: null, adds: true, job));

    [UnmanagedCallersOnly(EntryPoint = "managed_add_arrays")]
    public static Status AddArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        OnLargeStack(job => Write(store, options, files: null, fileCount: 0, graph, adds: true, job));

    [UnmanagedCallersOnly(EntryPoint = "managed_compact")]
    public static Status Compact(byte* store, BuildOptions* options) =>
        OnLargeStack(job =>
        {
            string path = Arguments.Path(store);
            Stores.Compact(Disk.Instance, path, Arguments.Sized(options).ToIndexOptions(), job);
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_open")]
    public static Status Open(byte* store, uint flags, nint* graph) =>
        Errors.Guard(() =>
        {
            Arguments.Needed(graph);
            if ((flags & ~NoVerify) != 0)
                throw new ArgumentException("flags has an unknown bit.");
            var engine = Engine.Open(Arguments.Path(store), verify: flags != NoVerify);
            engine.Indexes.Job = Warnings.NewJob();
            *graph = GCHandle<Engine>.ToIntPtr(new(engine));
            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_close")]
    public static Status Close(nint graph) =>
        Errors.Guard(() =>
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
        bool adds,
        Job job
    )
    {
        string path = Arguments.Path(store);
        var options = Arguments.Sized(given);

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

    private static Status OnLargeStack(Action<Job> work) =>
        Errors.Guard(() =>
        {
            Exception? failure = null;
            var warnings = new List<string>();
            void Guarded()
            {
                try
                {
                    work(new Job(new WarningTap(warnings.Add)));
                }
                catch (Exception error)
                {
                    failure = error;
                }
            }

            var thread = new Thread(Guarded, WriterStackBytes);
            thread.Start();
            thread.Join();
            warnings.ForEach(Warnings.Add);
            return failure == null ? Status.Ok : Errors.Report(failure);
        });
}
