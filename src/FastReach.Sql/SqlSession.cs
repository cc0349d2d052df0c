using FastReach.Names;
using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Fem;
using FastReach.Sql.Schema;

namespace FastReach.Sql;

/// <summary>
/// One connection with its temporary tables. Each query is one transaction, so it sees one graph whatever is loaded
/// meanwhile.
/// </summary>
internal sealed class SqlSession(Database database, GraphSource source, Job job) : IDisposable
{
    private BidirectionalFemSearch? _search;
    private HopBoundedFemSearch? _bounded;
    private (string? Load, SqlSegTable Segments)? _ownSegments;

    public Database Database => database;

    public long Rounds => _search?.Rounds ?? 0;

    public long Expanded => (_search?.Expanded ?? 0) + (_bounded?.Expanded ?? 0);

    /// <summary>Sums the rows of the visited table after each query, if set. Counting them takes a statement.</summary>
    public long? RowsVisited { get; set; }

    /// <summary>
    /// The answer, or null for no. Only <see cref="SqlQuestionKind.Route"/> fills in its nodes and edges.
    /// </summary>
    /// <exception cref="MissingNameException">The graph lacks a node or label.</exception>
    public Route? Ask(string from, string to, SqlQuestionKind kind, QueryOptions options)
    {
        var named = SqlAlgorithms.Parse(options, kind);
        _search ??= new(database, source);
        if (options.MaxHops != null && kind != SqlQuestionKind.Reach)
            _bounded ??= new(database, source.IdType);
        var segmentsBefore = _ownSegments;
        try
        {
            return database.InTransaction(write: false, source.Guard, () => Answer(from, to, kind, named, options));
        }
        catch
        {
            // Tables that were made inside the transaction went with it.
            _ownSegments = segmentsBefore;
            throw;
        }
    }

    public void Dispose() => database.Dispose();

    private Route? Answer(string from, string to, SqlQuestionKind kind, FrontierStrategy? named, QueryOptions options)
    {
        var graph = source.Current(database);
        database["from"] = Find(graph, from, isLabel: false);
        database["to"] = Find(graph, to, isLabel: false);
        string filter = EdgeFilter(graph, options);
        if (options.Avoid.Contains(from) || options.Avoid.Contains(to))
            return null;
        if (from == to || IsStart(graph, "to"))
        {
            bool isAvoided = Enumerable.Range(0, options.Avoid.Count).Any(i => IsStart(graph, $"avoid{i}"));
            return isAvoided ? null : new Route(nodes: [from], edges: [], cost: 0);
        }

        var segments = named == FrontierStrategy.SegTable ? SegmentsOf(graph) : null;
        var edges = segments?.Tables ?? graph.Edges;
        double threshold = segments?.Threshold ?? 0;
        database.PlanFor(edges.Access);
        if (kind != SqlQuestionKind.Reach && options.MaxHops == null)
        {
            var byCost = new SearchPlan(named ?? FrontierStrategy.Band, edges, filter, Threshold: threshold);
            return Cheapest(graph, kind, byCost, segments);
        }

        var byHops = new SearchPlan(
            named ?? FrontierStrategy.Bfs,
            edges,
            filter,
            CountsHops: segments == null,
            threshold,
            MostCost: options.MaxHops ?? double.MaxValue
        );
        if (_search!.Run(byHops) == null)
            return null;
        if (kind == SqlQuestionKind.Reach)
            return new Route(nodes: [], edges: [], cost: 0);

        var (cost, ids) = _bounded!.Run(graph, filter, options.MaxHops!.Value);
        return Describe(graph, kind == SqlQuestionKind.Route ? ids : [], cost, filter);
    }

    /// <summary>The cheapest path of any number of edges, or null.</summary>
    private Route? Cheapest(GraphSource graph, SqlQuestionKind kind, SearchPlan plan, SqlSegTable? segments)
    {
        double? cost = _search!.Run(plan);
        if (RowsVisited != null)
            RowsVisited += _search.RowsVisited;
        if (cost == null)
            return null;

        var ids = kind == SqlQuestionKind.Route ? _search.Trace() : [];
        if (segments != null && ids.Count > 0)
            ids = segments.Unpack(database, ids, graph.IdType);
        return Describe(graph, ids, cost.Value, plan.Filter);
    }

    /// <summary>The id of a node or label. One that the graph lacks is refused.</summary>
    private object Find(GraphSource graph, string name, bool isLabel)
    {
        object? id = database.CanHold(name) ? graph.Find(database, name, isLabel) : null;
        if (id == null && isLabel && TargetFramework.Respell(name) is var other && other != name)
            id = database.CanHold(other) ? graph.Find(database, other, isLabel) : null;
        return id ?? throw new MissingNameException(name, isLabel);
    }

    /// <summary>Whether a parameter holds @from under another name, as 2.0 is another name for the number 2.</summary>
    private bool IsStart(GraphSource graph, string parameter)
    {
        bool idsHaveOneName = graph.IdType is "integer" or "bigint" or "text";
        string isSame = $"{database.Id("from", graph.IdType)} = {database.Id(parameter, graph.IdType)}";
        return !idsHaveOneName && database.Row($"SELECT 1 WHERE {isSame}") != null;
    }

    /// <summary>The condition that the options set on the edge <c>e</c>.</summary>
    private string EdgeFilter(GraphSource graph, QueryOptions options)
    {
        List<string> conditions = [];
        if (options.Labels.Count > 0)
        {
            string allowed = BindIds(graph, prefix: "label", options.Labels, isLabel: true);
            conditions.Add($"e.label IN ({allowed})");
        }

        if (options.ExcludedLabels.Count > 0)
        {
            string excluded = BindIds(graph, prefix: "excluded", options.ExcludedLabels, isLabel: true);
            conditions.Add($"(e.label IS NULL OR e.label NOT IN ({excluded}))");
        }

        if (options.Avoid.Count > 0)
        {
            string avoided = BindIds(graph, prefix: "avoid", options.Avoid, isLabel: false);
            conditions.Add($"e.fid NOT IN ({avoided}) AND e.tid NOT IN ({avoided})");
        }

        return conditions.Count == 0 ? "true" : string.Join(" AND ", conditions);
    }

    /// <summary>
    /// Sets a numbered parameter to the id of each name, and returns the parameters as a list in SQL.
    /// </summary>
    private string BindIds(GraphSource graph, string prefix, IEnumerable<string> names, bool isLabel)
    {
        List<string> ids = [];
        foreach (var (i, name) in names.Index())
        {
            string parameter = $"{prefix}{i}";
            database[parameter] = Find(graph, name, isLabel);
            ids.Add(isLabel ? $"@{parameter}" : database.Id(parameter, graph.IdType));
        }

        return string.Join(", ", ids);
    }

    private SqlSegTable SegmentsOf(GraphSource graph)
    {
        var meta = (graph as LoadedGraph)?.Meta;
        if (meta?.Threshold is { } threshold)
            return SqlSegTable.Stored(threshold);
        if (_ownSegments is { } own && own.Load == meta?.Load)
            return own.Segments;

        string advice = meta == null ? "" : "; `fastreach sql index` stores it";
        job.Notice($"no SegTable is stored, so one is built for this run, in temporary tables{advice}");
        var builder = new SqlSegTableBuilder(database, graph, stored: false, job);
        var segments = builder.Build(givenThreshold: null).Segments;
        _ownSegments = (meta?.Load, segments);
        return segments;
    }

    /// <summary>
    /// Cuts any loop of zero weight out of a path, and looks up the names and the lightest allowed edge of each step.
    /// </summary>
    private Route Describe(GraphSource graph, List<object> ids, double cost, string filter)
    {
        string lightestEdge = $"""
            SELECT {graph.NodeName("e.fid")}, {graph.NodeName("e.tid")},
                {BadWeightSql.Checked} AS weight, {graph.LabelName("e.label")}
            FROM {graph.Edges.Out} AS e
            WHERE e.fid = {database.Id("start", graph.IdType)}
                AND e.tid = {database.Id("finish", graph.IdType)}
                AND {filter}
            ORDER BY weight, e.label
            LIMIT 1
            """;
        var path = WithoutLoops(ids);
        var edges = new List<RouteEdge>();
        for (int i = 1; i < path.Count; i++)
        {
            database["start"] = path[i - 1];
            database["finish"] = path[i];
            edges.Add(ReadEdge(graph, lightestEdge));
        }

        IReadOnlyList<string> nodes = edges.Count == 0 ? [] : [edges[0].From, .. edges.Select(edge => edge.To)];
        return new Route(nodes, edges, cost);
    }

    /// <summary>A path that leaves each node by the step after its last visit.</summary>
    private static List<object> WithoutLoops(List<object> ids)
    {
        var lastVisit = new Dictionary<object, int>();
        foreach (var (i, id) in ids.Index())
            lastVisit[id] = i;

        List<object> path = [];
        int next = 0;
        while (next < ids.Count)
        {
            path.Add(ids[next]);
            next = lastVisit[ids[next]] + 1;
        }

        return path;
    }

    private RouteEdge ReadEdge(GraphSource graph, string query)
    {
        object?[]? row = database.Row(query);
        if (row is [_, _, not (double and >= 0), _])
            throw graph.BadWeight(database, graph.Edges);
        if (row is [string from, string to, double weight, var label])
            return new(from, to, weight, (string?)label, StoredPath: null);
        if (graph is LoadedGraph)
            throw LoadedGraph.Edited(database);
        throw new FastReachException(
            ErrorKind.InputOutput,
            $"{database.Name}: the edges changed after the SegTable was built. Run the query again."
        );
    }
}
