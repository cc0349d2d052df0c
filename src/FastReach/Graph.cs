using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Reporting;

namespace FastReach;

/// <summary>
/// A graph to ask questions of. It never changes, and any number of threads may share it. Questions by name are the
/// easy way; questions by id allocate nothing once warm. Disposing it waits for the queries that are running.
/// </summary>
/// <remarks>
/// A name in a question stands for the nodes that <see cref="FindAll"/> gives, and a path may start or end at any of
/// them. An unknown name, a damaged store or a refused option throws <see cref="FastReachException"/>, and an id out of
/// range <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public sealed unsafe partial class Graph : IDisposable
{
    private readonly Engine _engine;
    private readonly IProgress<WorkReport>? _progress;
    private readonly QueryPlanCache _reach;
    private readonly QueryPlanCache _shortest;
    private readonly QueryPlanCache _descendants;
    private readonly QueryPlanCache _structure;

    internal Graph(Engine engine, IProgress<WorkReport>? progress)
    {
        engine.Indexes.Job = new(progress);
        _engine = engine;
        _progress = progress;
        _reach = new(engine.Graph, Algorithms.Reach);
        _shortest = new(engine.Graph, Algorithms.Shortest);
        _descendants = new(engine.Graph, Algorithms.Descendants);
        _structure = new(engine.Graph, StructureQuestions.Family);
        NodeCount = engine.Graph.NodeCount;
    }

    /// <summary>The number of nodes. Their ids run from 0, and last through additions and compaction.</summary>
    public int NodeCount { get; }

    /// <summary>Maps a store. The graph stays as it is now, whatever is added to the file later.</summary>
    /// <param name="path">The store.</param>
    /// <param name="verify">
    /// Whether to check each section's checksum at its first use. Turn it off only for a store that you trust.
    /// </param>
    /// <param name="progress">Hears of warnings, and of any index that a query builds as the store lacks it.</param>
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

    /// <summary>The id of a node, or -1 if there is none of exactly that name.</summary>
    public int Find(string name)
    {
        using var session = _engine.Rent();
        return session.Graph.Nodes.Find(name);
    }

    /// <summary>
    /// The nodes that a name stands for, in the order of their ids. They are the first of these that exists: the node
    /// of exactly that name; every version of the package; the package in another usual spelling; every node with that
    /// display name. There are none for an unknown name.
    /// </summary>
    /// <param name="name">The name.</param>
    /// <param name="glob">Whether it is a pattern instead, as under <see cref="QueryOptions.Glob"/>.</param>
    public int[] FindAll(string name, bool glob = false)
    {
        using var session = _engine.Rent();
        return session.Graph.Finder.Find(name, glob);
    }

    /// <summary>The name of a node.</summary>
    public string NameOf(int node)
    {
        using var session = _engine.Rent();
        IdChecks.CheckNode(node, NodeCount);
        return session.Graph.Nodes.Text(node);
    }

    /// <summary>Reachability: whether there is a path.</summary>
    public bool Reaches(string from, string to, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        var ends = NamedEnds.Of(session.Graph, from, to, options);
        session.Use(_reach.For(options));
        return ends.Pair is { } pair
            ? ReachQuestion.Ask(session, pair.From, pair.To)
            : SetSearch.Of(session).Reaches(ends.Sets, session.Constraints);
    }

    /// <summary>Whether any of some nodes reaches any of others. It takes at most one search.</summary>
    public bool ReachesAny(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        session.Use(_reach.For(options));
        return SetSearch.Of(session).Reaches(new(sources, targets), session.Constraints);
    }

    /// <inheritdoc cref="Reaches(string, string, QueryOptions)"/>
    public bool Reaches(int from, int to, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        session.Use(_reach.For(options));
        return ReachQuestion.Ask(session, from, to);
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
            AskAll(ReachQuestion.Instance, pairs, new() { Verdicts = (byte*)output }, options, cancellationToken);
    }

    /// <summary>The directions in which there is a path.</summary>
    public Relation Related(string first, string second, QueryOptions? options = null)
    {
        using var session = _engine.Rent();
        var ends = NamedEnds.Of(session.Graph, first, second, options);
        session.Use(_reach.For(options));
        return ends.Pair is { } pair
            ? RelatedQuestion.Ask(session, pair.From, pair.To)
            : SetSearch.Of(session).Related(ends.Sets, session.Constraints);
    }

    /// <summary>A path, by default one with the fewest hops; null if there is none.</summary>
    public Route? Path(string from, string to, QueryOptions? options = null) =>
        AskRoute(RouteQuestion.Path, from, to, options);

    /// <summary>Writes the nodes of a path, by default one with the fewest hops.</summary>
    /// <returns>
    /// The number of nodes, or 0 if there is no path. If that passes the length of <paramref name="nodes"/>, nothing
    /// was written.
    /// </returns>
    public int Path(int from, int to, Span<int> nodes, QueryOptions? options = null) =>
        AskNodes(_reach, from, to, nodes, out _, options);

    /// <summary>A shortest path by weight; null if there is none.</summary>
    public Route? Shortest(string from, string to, QueryOptions? options = null) =>
        AskRoute(RouteQuestion.Shortest, from, to, options);

    /// <summary>Writes the nodes of a path of least weight, and its cost, which is infinite if there is none.</summary>
    /// <returns>
    /// The number of nodes, or 0 if there is no path. If that passes the length of <paramref name="nodes"/>, they were
    /// not written.
    /// </returns>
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
            AskAll(CostQuestion.Instance, pairs, new() { Costs = output }, options, cancellationToken);
    }

    /// <summary>
    /// A distance matrix: the least weight of a path from each source to each target, with a row for each source;
    /// infinity where there is none.
    /// </summary>
    public void CostTable(
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        Span<double> costs,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(costs.Length, (long)sources.Length * targets.Length);
        using var session = _engine.Rent();
        session.Use(_shortest.For(options));
        using var table = new DistanceMatrixQuestion(
            ContextOf(session, options, cancellationToken),
            sources.Length,
            targets
        );
        fixed (int* rows = sources)
        fixed (double* cells = costs)
            table.Fill(new(rows, sources.Length), cells);
    }

    /// <summary>
    /// For each source, at most <paramref name="count"/> of the targets that it reaches, cheapest first.
    /// </summary>
    public NodeCost[][] Nearest(
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        int count,
        QueryOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        DistanceMatrixQuestion.CheckNearest(count);
        int[] distinct = DistanceMatrixQuestion.WithoutRepeats(targets);
        int width = Math.Clamp(distinct.Length, 1, count);
        using var session = _engine.Rent();
        session.Use(_shortest.For(options));
        using var table = new DistanceMatrixQuestion(
            ContextOf(session, options, cancellationToken),
            sources.Length,
            distinct
        );
        using var arena = new Arena();
        var cells = arena.New<NodeCost>((long)sources.Length * width);
        table.FillNearest(arena.Copy(sources), width, cells.Start);
        var rows = new NodeCost[sources.Length][];
        for (long row = 0; row < rows.Length; row++)
            rows[row] = DistanceMatrixQuestion.Reached(cells.Slice(row * width, width).Span).ToArray();
        return rows;
    }

    /// <summary>
    /// The transitive closure from these nodes: every other node that one of them reaches, nearest first.
    /// </summary>
    public NodeHops[] Descendants(ReadOnlySpan<int> nodes, QueryOptions? options = null) =>
        AskReached(nodes, forward: true, options);

    /// <summary>
    /// The transitive closure toward these nodes: every other node that reaches one of them, nearest first.
    /// </summary>
    public NodeHops[] Ancestors(ReadOnlySpan<int> nodes, QueryOptions? options = null) =>
        AskReached(nodes, forward: false, options);

    /// <summary>An isochrone: every other node that any of these reaches within a cost, cheapest first.</summary>
    public NodeCost[] DescendantsWithin(ReadOnlySpan<int> nodes, double maxCost, QueryOptions? options = null) =>
        AskWithin(nodes, forward: true, maxCost, options);

    /// <summary>
    /// A reverse isochrone: every other node that reaches any of these within a cost, cheapest first.
    /// </summary>
    public NodeCost[] AncestorsWithin(ReadOnlySpan<int> nodes, double maxCost, QueryOptions? options = null) =>
        AskWithin(nodes, forward: false, maxCost, options);

    /// <summary>
    /// Waits for the queries that are running, and unmaps the store. Later calls throw
    /// <see cref="ObjectDisposedException"/>.
    /// </summary>
    public void Dispose() => _engine.Dispose();

    private ParallelQueryContext ContextOf(Session session, QueryOptions? options, CancellationToken cancellation) =>
        new(session, options?.Threads ?? Environment.ProcessorCount, new(_progress, cancellation));

    private NodeCost[] AskWithin(ReadOnlySpan<int> nodes, bool forward, double maxCost, QueryOptions? options)
    {
        using var session = _engine.Rent();
        session.Use(_descendants.For(options));
        return DescendantsQuestion.AskWithin(session, nodes, forward, maxCost).Found.Items.Span.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private QueryPlanCache PlansOf(PairQuestion question) =>
        question.Family == Algorithms.Shortest ? _shortest : _reach;

    private int AskNodes(
        QueryPlanCache plans,
        int from,
        int to,
        Span<int> nodes,
        out double cost,
        QueryOptions? options
    )
    {
        using var session = _engine.Rent();
        session.Use(plans.For(options));
        var route = RouteQuestion.Ask(session, from, to);
        cost = route.Cost;
        route.Nodes.TryCopyTo(nodes);
        return route.Nodes.Length;
    }

    private Route? AskRoute(RouteQuestion question, string from, string to, QueryOptions? options)
    {
        using var session = _engine.Rent();
        var ends = NamedEnds.Of(session.Graph, from, to, options);
        session.Use(PlansOf(question).For(options));
        var route = ends.Pair is { } pair
            ? RouteQuestion.Ask(session, pair.From, pair.To)
            : SetSearch.Of(session).Route(ends.Sets, session.Constraints);
        return route.Exists ? Route.Of(session.Graph, route, question.HasCost) : null;
    }

    private void AskAll(
        PairQuestion question,
        ReadOnlySpan<NodePair> pairs,
        PairAnswers answers,
        QueryOptions? options,
        CancellationToken cancellation
    )
    {
        using var session = _engine.Rent();
        session.Use(PlansOf(question).For(options));
        int threads = options?.Threads ?? Environment.ProcessorCount;
        var job = cancellation.CanBeCanceled ? new Job(cancellation: cancellation) : null;
        fixed (NodePair* input = pairs)
            new PairBatch(question, input, pairs.Length, answers, job).Run(session, threads);
    }

    private NodeHops[] AskReached(ReadOnlySpan<int> nodes, bool forward, QueryOptions? options)
    {
        using var session = _engine.Rent();
        session.Use(_descendants.For(options));
        var reached = DescendantsQuestion.Ask(session, nodes, forward);
        var found = new NodeHops[reached.Count];
        reached.CopyTo(found);
        return found;
    }
}
