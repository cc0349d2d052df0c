using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Fem;
using FastReach.Sql.Schema;

namespace FastReach.Sql;

/// <summary>What is asked of a pair.</summary>
internal enum SqlAsk
{
    Reach,
    Cost,
    Route,
}

/// <summary>One connection with its temporary tables. Each query is one transaction, so it sees one graph whatever is loaded meanwhile.</summary>
internal sealed class SqlSession(Database database, GraphSource source, Job job) : IDisposable
{
    private TwoSidedSearch? _search;
    private BoundedSearch? _bounded;
    private (string? Load, Segments Segments)? _ownSegments;

    public Database Database => database;

    public long Rounds => _search?.Rounds ?? 0;

    public long Expanded => (_search?.Expanded ?? 0) + (_bounded?.Expanded ?? 0);

    /// <summary>Sums the rows of the visited table after each query, if set. Counting them takes a statement.</summary>
    public long? RowsVisited { get; set; }

    /// <summary>The answer, or null for no. Only <see cref="SqlAsk.Route"/> fills in its nodes and edges.</summary>
    public Route? Ask(string from, string to, SqlAsk ask, QueryOptions options)
    {
        var named = SqlAlgorithms.Parse(options, ask);
        _search ??= new(database, source.IdType);
        if (options.MaxHops != null && ask != SqlAsk.Reach)
            _bounded ??= new(database, source.IdType);
        var built = _ownSegments;
        try
        {
            return database.InTransaction(
                write: false,
                source.Guard,
                () =>
                    Answer(
                        source is LoadedGraph ? new LoadedGraph(Meta.Read(database)) : source,
                        from,
                        to,
                        ask,
                        named,
                        options
                    )
            );
        }
        catch
        {
            // Tables that were made inside the transaction went with it.
            _ownSegments = built;
            throw;
        }
    }

    public void Dispose() => database.Dispose();

    private Route? Answer(GraphSource graph, string from, string to, SqlAsk ask, Strategy? named, QueryOptions options)
    {
        object Find(string name, bool isLabel) =>
            (name.Contains('\0') ? null : graph.Find(database, name, isLabel))
            ?? throw graph.Unknown(database, name.Replace('\0', ' '), isLabel);
        string List(string prefix, IEnumerable<string> names, bool isLabel) =>
            string.Join(
                ", ",
                names.Select(
                    (name, i) =>
                    {
                        database[$"{prefix}{i}"] = Find(name, isLabel);
                        return isLabel ? $"@{prefix}{i}" : database.Id($"{prefix}{i}", graph.IdType);
                    }
                )
            );

        (database["from"], database["to"]) = (Find(from, false), Find(to, false));
        string filter = string.Join(
            " AND ",
            new[]
            {
                options.Labels.Count > 0 ? $"e.label IN ({List("label", options.Labels, true)})" : null,
                options.ExcludedLabels.Count > 0
                    ? $"(e.label IS NULL OR e.label NOT IN ({List("excluded", options.ExcludedLabels, true)}))"
                    : null,
                options.Avoid.Count > 0 && List("avoid", options.Avoid, false) is var avoided
                    ? $"e.fid NOT IN ({avoided}) AND e.tid NOT IN ({avoided})"
                    : null,
            }
                .OfType<string>()
                .DefaultIfEmpty("true")
        );
        if (options.Avoid.Contains(from) || options.Avoid.Contains(to))
            return null;
        if (from == to)
            return new([from], [], 0);

        var segments = named == Strategy.SegTable ? SegmentsOf(graph) : null;
        database.PlanFor(segments?.Tables.Access ?? graph.Edges.Access);
        if (ask == SqlAsk.Reach || options.MaxHops != null)
        {
            var hops = new SearchPlan(
                named ?? Strategy.Bfs,
                segments?.Tables ?? graph.Edges,
                filter,
                segments == null,
                segments?.Threshold ?? 0,
                options.MaxHops ?? double.MaxValue
            );
            if (_search!.Run(hops) == null)
                return null;
            if (ask == SqlAsk.Reach)
                return new([], [], 0);
            var (bounded, path) = _bounded!.Run(graph.Edges, filter, options.MaxHops!.Value);
            return Describe(graph, ask == SqlAsk.Route ? path : [], bounded, filter);
        }

        double? cost = _search!.Run(
            new(named ?? Strategy.Band, segments?.Tables ?? graph.Edges, filter, Threshold: segments?.Threshold ?? 0)
        );
        RowsVisited += RowsVisited == null ? 0 : _search.RowsVisited;
        if (cost == null)
            return null;
        var ids = ask == SqlAsk.Route ? _search.Trace() : [];
        return Describe(
            graph,
            segments == null || ids.Count == 0 ? ids : segments.Unpack(database, ids, graph.IdType),
            cost.Value,
            filter
        );
    }

    private Segments SegmentsOf(GraphSource graph)
    {
        var meta = (graph as LoadedGraph)?.Meta;
        if (meta?.Threshold is { } threshold)
            return Segments.Stored(threshold);
        if (_ownSegments == null || _ownSegments.Value.Load != meta?.Load)
        {
            job.Notice(
                "no SegTable is stored, so one is built for this run, in temporary tables"
                    + (meta == null ? "" : "; `fastreach sql index` stores it")
            );
            _ownSegments = (meta?.Load, Segments.Build(database, graph, null, stored: false, job).Segments);
        }

        return _ownSegments.Value.Segments;
    }

    /// <summary>Cuts any loop of zero weight out of a path, and looks up the names and the lightest allowed edge of each step.</summary>
    private Route Describe(GraphSource graph, List<object> ids, double cost, string filter)
    {
        var lastVisit = new Dictionary<object, int>();
        foreach (var (i, id) in ids.Index())
            lastVisit[id] = i;
        string step =
            $"SELECT {graph.NodeName("e.fid")}, {graph.NodeName("e.tid")}, e.cost, {graph.LabelName("e.label")} FROM {graph.Edges.Out} AS e "
            + $"WHERE e.fid = {database.Id("start", graph.IdType)} AND e.tid = {database.Id("finish", graph.IdType)} AND {filter} ORDER BY e.cost, e.label LIMIT 1";
        var edges = new List<RouteEdge>();
        for (int i = ids.Count == 0 ? 0 : lastVisit[ids[0]]; i + 1 < ids.Count; i = lastVisit[ids[i + 1]])
        {
            (database["start"], database["finish"]) = (ids[i], ids[i + 1]);
            object?[] row =
                database.Row(step)
                ?? throw new FastReachException(
                    ErrorKind.InputOutput,
                    $"{database.Name}: the edges changed after the SegTable was built. Run the query again."
                );
            edges.Add(new((string)row[0]!, (string)row[1]!, (double)row[2]!, (string?)row[3], null));
        }

        return new([.. edges.Take(1).Select(edge => edge.From), .. edges.Select(edge => edge.To)], edges, cost);
    }
}
