using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach;

/// <summary>
/// A graph to ask questions of. It never changes, and any number of threads may share it. Questions by name are the easy way;
/// questions by id allocate nothing once warm. Disposing it waits for the queries that are running.
/// </summary>
/// <remarks>An unknown name, a damaged store or a refused option throws <see cref="FastReachException"/>, and an id out of range <see cref="ArgumentOutOfRangeException"/>.</remarks>
public sealed unsafe class Graph : IDisposable
{
    private readonly Engine _engine;
    private readonly Planner _reach,
        _shortest,
        _spread;

    internal Graph(Engine engine, IProgress<WorkReport>? progress)
    {
        (_engine, NodeCount, engine.Indexes.Job) = (engine, engine.Graph.NodeCount, new(progress));
        (_reach, _shortest, _spread) = (new(Algorithms.Reach), new(Algorithms.Shortest), new(Algorithms.Spread));
    }

    /// <summary>The number of nodes. Their ids run from 0, and a store keeps them through additions and compaction.</summary>
    public int NodeCount { get; }

    /// <summary>Maps a store. The graph stays as it is now, whatever is added to the file later.</summary>
    /// <param name="path">The store.</param>
    /// <param name="verify">Whether to check each section's checksum at its first use. Turn it off only for a store that you trust.</param>
    /// <param name="progress">Hears of any index that a query has to build because the store lacks it.</param>
    public static Graph Open(string path, bool verify = true, IProgress<WorkReport>? progress = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new(Engine.Open(path, verify), progress);
    }

    /// <summary>The graph's counts and the sizes of its indexes.</summary>
    public GraphInfo GetInfo()
    {
        using var session = _engine.Rent();
        return new(_engine.Indexes);
    }

    /// <summary>The id of a node, or -1 if there is none of that name.</summary>
    public int Find(string name)
    {
        using var session = _engine.Rent();
        return session.Graph.Nodes.Find(name);
    }

    /// <summary>The name of a node.</summary>
    public string NameOf(int node)
    {
        using var session = _engine.Rent();
        return session.Graph.Nodes.Text(Checked(node));
    }

    /// <summary>Whether there is a path.</summary>
    public bool Reaches(string from, string to, QueryOptions? options = null) => Reaches(IdOf(from), IdOf(to), options);

    /// <inheritdoc cref="Reaches(string, string, QueryOptions)"/>
    public bool Reaches(int from, int to, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        return Ask(session, _reach, from, to, options, null);
    }

    /// <summary>Whether there is a path, for each pair. This is the fastest way to ask.</summary>
    public void Reaches(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(answers.Length, pairs.Length);
        fixed (bool* output = answers)
            AskAll(_reach, pairs, output, null, options, cancellationToken);
    }

    /// <summary>The directions in which there is a path.</summary>
    public Relation Related(string first, string second, QueryOptions? options = null) =>
        (Reaches(first, second, options) ? Relation.Forward : 0)
        | (Reaches(second, first, options) ? Relation.Backward : 0);

    /// <summary>A path, by default one with the fewest hops; null if there is none.</summary>
    public Route? Path(string from, string to, QueryOptions? options = null) =>
        AskRoute(_reach, IdOf(from), IdOf(to), options);

    /// <summary>Writes the nodes of a path, by default one with the fewest hops.</summary>
    /// <returns>The number of nodes, or 0 if there is no path. If that passes the length of <paramref name="nodes"/>, nothing was written.</returns>
    public int Path(int from, int to, Span<int> nodes, QueryOptions? options = null) =>
        AskNodes(_reach, from, to, nodes, out _, options);

    /// <summary>A path of least weight; null if there is none.</summary>
    public Route? Shortest(string from, string to, QueryOptions? options = null) =>
        AskRoute(_shortest, IdOf(from), IdOf(to), options);

    /// <summary>Writes the nodes of a path of least weight, and its cost, which is infinite if there is none.</summary>
    /// <returns>The number of nodes, or 0 if there is no path. If that passes the length of <paramref name="nodes"/>, they were not written.</returns>
    public int Shortest(int from, int to, Span<int> nodes, out double cost, QueryOptions? options = null) =>
        AskNodes(_shortest, from, to, nodes, out cost, options);

    /// <summary>The least weight of a path for each pair; infinity where there is none.</summary>
    public void Costs(
        ReadOnlySpan<NodePair> pairs,
        Span<double> costs,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(costs.Length, pairs.Length);
        fixed (double* output = costs)
            AskAll(_shortest, pairs, null, output, options, cancellationToken);
    }

    /// <summary>Every other node that any of these reaches, nearest first.</summary>
    public NodeHops[] Descendants(ReadOnlySpan<int> nodes, QueryOptions? options = null) =>
        Spread(nodes, forward: true, options);

    /// <summary>Every other node that reaches any of these, nearest first.</summary>
    public NodeHops[] Ancestors(ReadOnlySpan<int> nodes, QueryOptions? options = null) =>
        Spread(nodes, forward: false, options);

    /// <summary>Waits for the queries that are running, and unmaps the store. Later calls throw <see cref="ObjectDisposedException"/>.</summary>
    public void Dispose() => _engine.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Checked(int node) => Spans.Checked(node, NodeCount);

    private int IdOf(string name)
    {
        using var session = _engine.Rent();
        return session.Graph.Nodes.Find(name) is >= 0 and var id
            ? id
            : throw new FastReachException(
                ErrorKind.UnknownName,
                Plan.Explain(session.Graph, Encoding.UTF8.GetBytes(name), isLabel: false)
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Ask(Session session, Planner planner, int from, int to, QueryOptions? options, PooledStack<int>? route)
    {
        session.Use(planner.For(session.Graph, options));
        return session.Searcher.Answer(Checked(from), Checked(to), session.Constraints, route);
    }

    private int AskNodes(Planner planner, int from, int to, Span<int> nodes, out double cost, QueryOptions? options)
    {
        using var session = _engine.Rent();
        cost = Ask(session, planner, from, to, options, session.Route)
            ? session.Searcher.Cost
            : double.PositiveInfinity;
        session.Route.Items.TryCopyTo(nodes);
        return session.Route.Count;
    }

    private Route? AskRoute(Planner planner, int from, int to, QueryOptions? options)
    {
        using var session = _engine.Rent();
        return Ask(session, planner, from, to, options, session.Route)
            ? Route.Of(session, isShortest: planner == _shortest)
            : null;
    }

    private void AskAll(
        Planner planner,
        ReadOnlySpan<NodePair> pairs,
        bool* answers,
        double* costs,
        QueryOptions? options,
        CancellationToken cancellation
    )
    {
        using var session = _engine.Rent();
        session.Use(planner.For(session.Graph, options));
        fixed (NodePair* input = pairs)
            Spans.Answer(
                _engine,
                session,
                input,
                pairs.Length,
                answers,
                costs,
                options?.Threads ?? Environment.ProcessorCount,
                cancellation
            );
    }

    private NodeHops[] Spread(ReadOnlySpan<int> nodes, bool forward, QueryOptions? options)
    {
        using var session = _engine.Rent();
        session.Use(_spread.For(session.Graph, options));
        Spans.CheckIds(nodes, NodeCount);
        var search = (BreadthFirst)session.Searcher;
        var levels = search.Spread(nodes, forward, session.Constraints);
        var found = new NodeHops[levels[^1] - levels[0]];
        search.CopySpread(found);
        return found;
    }

    /// <summary>Remembers the plan of each instance of the options, for one family of algorithms.</summary>
    private sealed class Planner(Algorithm[] family)
    {
        private readonly Plan _default = new(family[0]);
        private readonly ConditionalWeakTable<QueryOptions, Plan> _plans = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Plan For(GraphData graph, QueryOptions? options) =>
            options == null ? _default
            : _plans.TryGetValue(options, out var plan) ? plan
            : Make(graph, options);

        private Plan Make(GraphData graph, QueryOptions options)
        {
            var plan = Plan.Of(
                graph,
                family,
                options,
                (_, message) => throw new FastReachException(ErrorKind.UnknownName, message)
            );
            _plans.AddOrUpdate(options, plan);
            return plan;
        }
    }
}
