using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Reporting;
using FastReach.Structure;

namespace FastReach;

// The questions about several paths, and about the graph's structure.
public sealed partial class Graph
{
    /// <summary>
    /// The k shortest simple paths (those that repeat no node) by hops, best first; none if there is no path.
    /// </summary>
    /// <param name="from">Where they start.</param>
    /// <param name="to">Where they end.</param>
    /// <param name="count">The most paths.</param>
    /// <param name="tiesOnly">
    /// Whether to give only those that tie for best: all shortest paths, up to the count.
    /// </param>
    /// <param name="options">Which paths count.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public Route[] TopPaths(
        string from,
        string to,
        int count,
        bool tiesOnly = false,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AskRanked(_reach, from, to, count, tiesOnly, options, cancellationToken);

    /// <summary>
    /// The k shortest simple paths (those that repeat no node) by weight, best first; none if there is no path.
    /// </summary>
    /// <inheritdoc cref="TopPaths"/>
    public Route[] TopShortest(
        string from,
        string to,
        int count,
        bool tiesOnly = false,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AskRanked(_shortest, from, to, count, tiesOnly, options, cancellationToken);

    /// <summary>
    /// Every edge on some walk from one node to another, within <see cref="QueryOptions.MaxHops"/> if that is set; null
    /// if there is no walk.
    /// </summary>
    public RouteEdge[]? Between(string from, string to, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        var ends = NamedEnds.Of(session.Graph, from, to, options);
        session.Use(_structure.For(options));
        var edges = new EdgeNamer(session);
        return StructureQuestions.Between(session, ends.Sets, edges.Add) ? edges.ToArray() : null;
    }

    /// <summary>
    /// Why something is needed: every edge on some walk that ends at it, within <see cref="QueryOptions.MaxHops"/> if
    /// that is set. The edges into a node come together, and those into the nearest nodes first.
    /// </summary>
    public RouteEdge[] Why(string name, QueryOptions? options = null)
    {
        int[] nodes;
        using (var session = _engine.Rent())
            nodes = QueryNames.Nodes(session.Graph, name, options?.Glob == true);
        return Why(nodes, options);
    }

    /// <inheritdoc cref="Why(string, QueryOptions)"/>
    public RouteEdge[] Why(ReadOnlySpan<int> nodes, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        session.Use(_structure.For(options));
        var edges = new EdgeNamer(session);
        StructureQuestions.Why(session, nodes, edges.Add);
        return edges.ToArray();
    }

    /// <summary>
    /// The dominators: the other nodes that every path from one node to another passes, in order; null if there is no
    /// path. Each name must stand for one node.
    /// </summary>
    public string[]? Chokepoints(string from, string to, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        int OneNode(string name) =>
            QueryNames.OneOf(session.Graph, name, QueryNames.Nodes(session.Graph, name, options?.Glob == true));
        var pair = new NodePair(OneNode(from), OneNode(to));
        session.Use(_structure.For(options));
        if (!StructureQuestions.TryFindChokepoints(session, pair.From, pair.To, out var nodes))
            return null;
        return Array.ConvertAll(nodes.ToArray(), session.Graph.Nodes.Text);
    }

    /// <summary>
    /// The strongly connected components (nodes that all reach each other) that contain a cycle, the largest first. A
    /// single node counts only if it has a self loop.
    /// </summary>
    public CycleGroup[] Cycles(QueryOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var session = _engine.Rent();
        session.Use(_structure.For(options));
        using var subgraph = StructureQuestions.SubgraphOf(ContextOf(session, options, cancellationToken));
        var cycles = new CyclicComponents(subgraph);
        var components = new CycleGroup[cycles.Count];
        for (int i = 0; i < components.Length; i++)
            components[i] = new([.. cycles.NodesOf(i)], [.. cycles.CycleOf(i)]);
        return components;
    }

    /// <summary>
    /// A topological sort: every node by level, the lowest first. Nodes that reach each other share a level.
    /// </summary>
    /// <param name="reverse">Whether to turn the edges around, so that dependencies come first.</param>
    /// <param name="options">Which edges count.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public NodeLevel[] Order(
        bool reverse = false,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var session = _engine.Rent();
        session.Use(_structure.For(options));
        using var subgraph = StructureQuestions.SubgraphOf(ContextOf(session, options, cancellationToken));
        return TopologicalLevels.Of(subgraph, reverse).Span.ToArray();
    }

    /// <summary>
    /// The transitive closure, counted: for every node, in the order of their ids, how many others it reaches and is
    /// reached by.
    /// </summary>
    public NodeImpact[] Impact(QueryOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var session = _engine.Rent();
        session.Use(_structure.For(options));
        var context = ContextOf(session, options, cancellationToken);
        using var subgraph = StructureQuestions.SubgraphOf(context);
        return StructureQuestions.ImpactOf(subgraph, context).Span.ToArray();
    }

    /// <summary>The edges, in the order of their sources' ids.</summary>
    /// <param name="reduce">
    /// Whether to give the transitive reduction, which leaves out each edge between components that other edges imply.
    /// </param>
    /// <param name="options">Which edges count.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public RouteEdge[] Export(
        bool reduce = false,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var session = _engine.Rent();
        session.Use(_structure.For(options));
        var edges = new EdgeNamer(session);
        StructureQuestions.Export(ContextOf(session, options, cancellationToken), reduce, edges.Add);
        return edges.ToArray();
    }

    /// <summary>The stored paths, cut wherever the options forbid a node or a step. Each edge names its path.</summary>
    public Route[] ExportPaths(QueryOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var session = _engine.Rent();
        session.Use(_structure.For(options));
        var graph = session.Graph;
        var routes = new List<Route>();
        foreach (
            var (path, start, end) in StructureQuestions.ExportPaths(ContextOf(session, options, cancellationToken))
        )
        {
            string[] nodes = Array.ConvertAll(graph.Paths[path].Span[start..end].ToArray(), graph.Nodes.Text);
            var edges = new RouteEdge[nodes.Length - 1];
            for (int i = 0; i < edges.Length; i++)
                edges[i] = RouteEdge.Of(graph, Edge.Step(graph, path, start + i + 1), nodes[i], nodes[i + 1]);
            routes.Add(new(nodes, edges, edges.Sum(edge => edge.Weight)));
        }

        return [.. routes];
    }

    private Route[] AskRanked(
        QueryPlanCache plans,
        string from,
        string to,
        int count,
        bool tiesOnly,
        QueryOptions? options,
        CancellationToken cancellation
    )
    {
        using var session = _engine.Rent();
        var ends = NamedEnds.Of(session.Graph, from, to, options);
        session.Use(plans.For(options));
        var ranked = KShortestSetPathsQuestion.Of(session).Start(ends.Sets, session.Constraints, count, tiesOnly);
        var routes = new List<Route>();
        var job = new Job(cancellation: cancellation);
        while (ranked.TryNext(job))
            routes.Add(Route.Of(session.Graph, ranked.Latest, hasCost: false));
        return [.. routes];
    }

    /// <summary>Lists edges by name, with one string for each node.</summary>
    private sealed class EdgeNamer(Session session)
    {
        private readonly Dictionary<int, string> _names = [];
        private readonly List<RouteEdge> _edges = [];

        public void Add(Edge edge) => _edges.Add(RouteEdge.Of(session.Graph, edge, NameOf(edge.From), NameOf(edge.To)));

        public RouteEdge[] ToArray() => [.. _edges];

        private string NameOf(int node)
        {
            if (!_names.TryGetValue(node, out string? name))
            {
                name = session.Graph.Nodes.Text(node);
                _names.Add(node, name);
            }

            return name;
        }
    }
}
