using System.Text;
using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach;

/// <summary>
/// Collects nodes, edges and paths, and then does one thing with them: <see cref="Build"/>, <see cref="Save"/> or
/// <see cref="AddTo"/>. It is for one thread. Nodes get ids in the order of their first mention. The FastReach.Import
/// package adds a method that reads files.
/// </summary>
/// <param name="undirected">Whether every edge also runs the other way. A store remembers it for additions.</param>
public sealed class GraphBuilder(bool undirected = false) : IDisposable
{
    private const string Spent = "The builder has been used, has failed to read a file, or has been disposed.";

    private static readonly UTF8Encoding s_strictUtf8 = new(false, throwOnInvalidBytes: true);

    private readonly List<string> _warnings = [];
    private GraphDraft? _draft = new() { Undirected = undirected };

    /// <summary>
    /// The most threads for reading, sorting and indexing; by default all cores. The result is the same.
    /// </summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>What was in doubt in the files that were read. Each names the file, the doubt and the cure.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    private GraphDraft Draft => _draft ?? throw new ObjectDisposedException(nameof(GraphBuilder), Spent);

    /// <summary>Adds a node, which need have no edge.</summary>
    public GraphBuilder AddNode(string name)
    {
        Draft.Nodes.Intern(Encode(name));
        return this;
    }

    /// <summary>Adds an edge. Edges with the same ends and label are one, with the least of their weights.</summary>
    public GraphBuilder AddEdge(string from, string to, double weight = 1, string? label = null)
    {
        Draft.AddEdge(Encode(from), Encode(to), GraphLimits.CheckedWeight(weight), Label(label));
        return this;
    }

    /// <summary>Adds a path, each step of which is an edge of weight 1.</summary>
    /// <param name="nodes">One node or more, which may repeat.</param>
    /// <param name="name">By default a path is known by its number, from 1.</param>
    /// <param name="label">The label of its steps.</param>
    public GraphBuilder AddPath(IEnumerable<string> nodes, string? name = null, string? label = null)
    {
        byte[][] visits = [.. nodes.Select(Encode)];
        ArgumentOutOfRangeException.ThrowIfZero(visits.Length, nameof(nodes));
        byte[] pathName = name == null ? [] : Encode(name);
        int stepLabel = visits.Length > 1 ? Label(label) : 0;
        foreach (var (i, visit) in visits.Index())
        {
            Draft.AddVisit(visit);
            Draft.Paths.LabelStep(i == 0 ? 0 : stepLabel);
        }

        Draft.Paths.End(pathName);
        return this;
    }

    /// <summary>Makes a graph in memory. Its default indexes are built by the first query that can use them.</summary>
    public Graph Build(
        IndexOptions? indexes = null,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var draft = Take();
        var catalog = StoreOperations.Finish(draft, indexes ?? new(), JobOf(progress, cancellationToken));
        return new Graph(new Engine(catalog), progress);
    }

    /// <summary>Writes a store. It replaces a store atomically, and refuses to replace any other file.</summary>
    public void Save(
        string path,
        IndexOptions? indexes = null,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        StoreWriter.RequirePlace(path);
        using var draft = Take();
        StoreOperations.Build(FileSystems.Own, path, draft, indexes ?? new(), JobOf(progress, cancellationToken));
    }

    /// <summary>Adds everything to a store, all or nothing. Graphs that are opened afterwards see it.</summary>
    public void AddTo(
        string path,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var draft = Take();
        StoreOperations.Add(FileSystems.Own, path, draft, JobOf(progress, cancellationToken));
    }

    /// <summary>Frees what was collected and not used.</summary>
    public void Dispose()
    {
        _draft?.Dispose();
        _draft = null;
    }

    /// <summary>Lets a reader write to the draft. A failure leaves part of a file, so it spends the builder.</summary>
    internal void Fill(Action<GraphDraft, Job> read, IProgress<WorkReport>? progress, CancellationToken cancellation)
    {
        try
        {
            read(Draft, JobOf(new WarningCollector(_warnings.Add, progress), cancellation));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Hands the draft over, for the caller to dispose.</summary>
    internal GraphDraft Take()
    {
        var draft = Draft;
        _draft = null;
        return draft;
    }

    private static byte[] Encode(string name)
    {
        byte[] bytes = s_strictUtf8.GetBytes(name);
        GraphLimits.CheckedName(bytes);
        return bytes;
    }

    private Job JobOf(IProgress<WorkReport>? progress, CancellationToken cancellation) =>
        new(progress, cancellation) { Threads = Threads };

    private int Label(string? label) => string.IsNullOrEmpty(label) ? 0 : Draft.Label(Encode(label));
}
