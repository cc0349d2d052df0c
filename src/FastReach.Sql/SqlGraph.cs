using FastReach.Graphs;
using FastReach.Reporting;

namespace FastReach.Sql;

/// <summary>
/// A graph that is searched inside SQLite or PostgreSQL. Threads may share it; each query takes a connection from its
/// pool.
/// </summary>
public sealed class SqlGraph : IDisposable
{
    private static readonly QueryOptions s_defaults = new();

    private readonly SqlEngine _engine;

    private SqlGraph(SqlEngine engine) => _engine = engine;

    /// <summary>Loads a builder's edges into a database, in one transaction.</summary>
    /// <param name="database">A SQLite file or a postgresql:// URL.</param>
    /// <param name="graph">The graph; this uses the builder up.</param>
    /// <param name="replace">Whether to replace a graph that the database holds.</param>
    /// <param name="shards">The URLs of PostgreSQL servers to partition the edges over.</param>
    /// <param name="progress">Hears how far the load is.</param>
    /// <param name="cancellationToken">Stops the load, which leaves the earlier graph.</param>
    public static void Load(
        string database,
        GraphBuilder graph,
        bool replace = false,
        IReadOnlyList<string>? shards = null,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(graph);

        GraphData Assemble()
        {
            using var draft = graph.Take();
            return GraphAssembler.Finish(draft, new Job(progress, cancellationToken));
        }

        SqlEngine.Load(database, Assemble, replace, shards ?? [], showSql: null, new Job(progress, cancellationToken));
    }

    /// <summary>
    /// Builds the SegTable of a loaded graph, for the algorithm "segtable". The threshold is by default half of the
    /// mean weight.
    /// </summary>
    public static void BuildIndex(
        string database,
        double? threshold = null,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => SqlEngine.BuildIndex(database, threshold, showSql: null, new Job(progress, cancellationToken));

    /// <summary>
    /// Connects to a SQLite file or a postgresql:// URL. <paramref name="progress"/> hears advice, such as which index
    /// would help.
    /// </summary>
    public static SqlGraph Open(string database, SqlOptions? options = null, IProgress<WorkReport>? progress = null) =>
        new(new SqlEngine(database, options ?? new SqlOptions(), new Job(progress)));

    /// <summary>Whether there is a path.</summary>
    public bool Reaches(
        string from,
        string to,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    ) => _engine.Ask(from, to, SqlQuestionKind.Reach, options ?? s_defaults, cancellationToken) != null;

    /// <summary>A path of least weight; null if there is none.</summary>
    public Route? Shortest(
        string from,
        string to,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    ) => _engine.Ask(from, to, SqlQuestionKind.Route, options ?? s_defaults, cancellationToken);

    /// <summary>The edges of a minimum spanning forest, ignoring direction and labels.</summary>
    public IReadOnlyList<RouteEdge> SpanningForest(
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var edges = new List<RouteEdge>();
        _engine.SpanningForest(
            (from, to, weight) => edges.Add(new RouteEdge(from, to, weight, Label: null, StoredPath: null)),
            new Job(progress, cancellationToken)
        );
        return edges;
    }

    /// <summary>Closes the connections, each as soon as it is idle.</summary>
    public void Dispose() => _engine.Dispose();
}
