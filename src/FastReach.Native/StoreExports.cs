using System.Runtime.InteropServices;
using FastReach.Builders;
using FastReach.Import;
using FastReach.Lifecycle;
using FastReach.Native.Structs;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Native;

/// <summary>The functions that write stores, and open and close graphs.</summary>
internal static unsafe class StoreExports
{
    private const uint NoVerify = 1;

    [UnmanagedCallersOnly(EntryPoint = "managed_build")]
    public static Status Build(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        BuildFrom(store, new(files, fileCount, arrays: null, options));

    [UnmanagedCallersOnly(EntryPoint = "managed_build_arrays")]
    public static Status BuildArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        BuildFrom(store, new(files: null, fileCount: 0, graph, options));

    [UnmanagedCallersOnly(EntryPoint = "managed_add")]
    public static Status Add(byte* store, byte** files, nuint fileCount, BuildOptions* options) =>
        AddFrom(store, new(files, fileCount, arrays: null, options));

    [UnmanagedCallersOnly(EntryPoint = "managed_add_arrays")]
    public static Status AddArrays(byte* store, GraphArrays* graph, BuildOptions* options) =>
        AddFrom(store, new(files: null, fileCount: 0, graph, options));

    [UnmanagedCallersOnly(EntryPoint = "managed_read")]
    public static Status Read(byte** files, nuint fileCount, BuildOptions* options, nint* graph) =>
        ReadFrom(new(files, fileCount, arrays: null, options), graph);

    [UnmanagedCallersOnly(EntryPoint = "managed_read_arrays")]
    public static Status ReadArrays(GraphArrays* arrays, BuildOptions* options, nint* graph) =>
        ReadFrom(new(files: null, fileCount: 0, arrays, options), graph);

    [UnmanagedCallersOnly(EntryPoint = "managed_compact")]
    public static Status Compact(byte* store, BuildOptions* options) =>
        LargeStack.Run(job =>
        {
            string path = Arguments.Path(store);
            using var memory = Arguments.Sized(options).OpenMemoryScope(path, job);
            StoreOperations.Compact(FileSystems.Own, path, Arguments.Sized(options).ToIndexOptions(), job);
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_open")]
    public static Status Open(byte* store, uint flags, nint* graph) =>
        Errors.Guard(() =>
        {
            Arguments.Needed(graph);
            if ((flags & ~NoVerify) != 0)
                throw new ArgumentException("flags has an unknown bit.");
            *graph = HandleOf(Engine.Open(Arguments.Path(store), verify: flags != NoVerify));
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
            long integerNames = session.Graph.Stored.Traits.HasFlag(GraphTraits.IntegerNames) ? 1 : 0;
            var all = new Counts(
                (nuint)size,
                info.Nodes,
                info.Edges,
                info.Paths,
                info.Labels,
                info.Pending,
                integerNames
            );
            StoreFormat.BytesOf(ref all)[..Math.Min(size, sizeof(Counts))].CopyTo(new(counts, size));
            return Status.Ok;
        });

    private static nint HandleOf(Engine engine)
    {
        engine.Indexes.Job = Interrupts.Job;
        return GCHandle<Engine>.ToIntPtr(new(engine));
    }

    private static Status BuildFrom(byte* store, Input input) =>
        LargeStack.Run(job =>
        {
            string path = Arguments.Path(store);
            StoreWriter.RequirePlace(path);
            using var memory = input.Options.OpenMemoryScope(path, job);
            using var draft = new GraphDraft();
            input.Fill(draft, job);
            StoreOperations.Build(FileSystems.Own, path, draft, input.Options.ToIndexOptions(), job);
        });

    private static Status AddFrom(byte* store, Input input) =>
        LargeStack.Run(job =>
        {
            string path = Arguments.Path(store);
            StoreOperations.RequireStore(path);
            using var memory = input.Options.OpenMemoryScope(path, job);
            using var draft = new GraphDraft();
            input.Fill(draft, job);
            StoreOperations.Add(FileSystems.Own, path, draft, job);
        });

    private static Status ReadFrom(Input input, nint* graph) =>
        LargeStack.Run(job =>
        {
            Arguments.Needed(graph);
            if (input.Options.Memory != 0)
                throw new ArgumentException(
                    "memory is for writing a store, and this graph stays in memory. Leave it out."
                );
            input.Options.ApplyTo(job);
            using var draft = new GraphDraft();
            input.Fill(draft, job);
            *graph = HandleOf(new(StoreOperations.Finish(draft, input.Options.ToIndexOptions(), job)));
        });

    /// <summary>The files or the arrays that a caller gives, with their options.</summary>
    private readonly struct Input(byte** files, nuint fileCount, GraphArrays* arrays, BuildOptions* options)
    {
        public BuildOptions Options => Arguments.Sized(options);

        public void Fill(GraphDraft draft, Job job)
        {
            draft.Undirected = Options.Undirected != 0;
            draft.HasIntegerNames = Options.IntegerNames != 0;
            foreach (string file in Arguments.Texts(files, fileCount))
                Importer.Read(file, Options.ToReadOptions(), draft, job);
            if (fileCount > 0)
                return;
            if (arrays == null)
                throw new ArgumentException("there is no file, or the graph is null.");
            Arguments.Sized(arrays).AddTo(draft, job);
        }
    }
}
