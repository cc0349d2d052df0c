using FastReach.Arrays;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.Structure;

namespace FastReach.Queries.Questions;

/// <summary>The positions of a stored path from one up to another.</summary>
internal readonly record struct StoredPathRange(int Path, int Start, int End);

/// <summary>
/// <c>between</c>, <c>why</c>, <c>chokepoints</c>, <c>cycles</c>, <c>order</c>, <c>impact</c> and <c>export</c>, on a
/// session whose plan is from <see cref="Family"/>.
/// </summary>
internal static unsafe class StructureQuestions
{
    public static Algorithm[] Family => Algorithms.Structure;

    /// <summary>What the plan leaves of the graph, from which its cycles, levels and impact are worked out.</summary>
    public static FilteredSubgraph SubgraphOf(ParallelQueryContext context)
    {
        RefuseHopBound(context.Session);
        return new(context.Session.Graph, context.Session.Constraints, context.Job);
    }

    public static Block<NodeImpact> ImpactOf(FilteredSubgraph graph, ParallelQueryContext context) =>
        ClosureCounts.Of(graph, ClosureBatchesOf(context));

    /// <summary>
    /// Hands over each edge that is on a walk between two sets, and returns whether there is a walk.
    /// </summary>
    public static bool Between(Session session, NodeSets ends, Action<Edge> take)
    {
        ends.Check(session.Graph.NodeCount);
        var constraints = session.Constraints;
        var between = EdgesBetweenOf(session);
        if (!between.FindWalks(ends.Sources, ends.Targets, constraints))
            return false;
        foreach (int node in between.Reached)
        {
            var edges = session.Graph.Forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (constraints.Allows(edges, i) && between.IsOnWalk(node, edges.Heads[i], constraints.MaxHops))
                    take(Edge.At(node, edges, i));
            }
        }

        return true;
    }

    /// <summary>
    /// Hands over each edge that is on a walk which ends at one of some nodes. The edges into a node come together, and
    /// those into the nearest nodes first.
    /// </summary>
    public static void Why(Session session, ReadOnlySpan<int> ends, Action<Edge> take)
    {
        IdChecks.CheckNodes(ends, session.Graph.NodeCount);
        var constraints = session.Constraints;
        var search = (BreadthFirstSearch)session.Searcher;
        var levelEnds = search.Traverse(ends, forward: false, constraints);

        // The last level is empty, or lies at the bound on hops.
        int expanded = levelEnds.Length > 1 ? levelEnds[^2] : 0;
        for (int step = 0; step < expanded; step++)
        {
            int node = search.Tree[step];
            var edges = session.Graph.Backward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (constraints.Allows(edges, i))
                    take(new(edges.Heads[i], node, edges.Weight(i), edges.Label(i) - 1));
            }
        }
    }

    /// <summary>False if there is no path. The nodes last until the session's next question.</summary>
    public static bool TryFindChokepoints(Session session, int from, int to, out ReadOnlySpan<int> nodes)
    {
        RefuseHopBound(session);
        var path = session.Find(from, to, wantsRoute: true);
        nodes = path.Found ? DominatorsOf(session).On(path.Nodes, session.Constraints) : default;
        return path.Found;
    }

    /// <summary>The nodes that a session has expanded for these questions.</summary>
    public static long Visited(Session session) =>
        session.Searcher.Visited + EdgesBetweenOf(session).Expanded + DominatorsOf(session).Expanded;

    /// <summary>Hands over each edge, by source.</summary>
    /// <param name="context">Has the plan.</param>
    /// <param name="reduce">Whether to give only the transitive reduction.</param>
    /// <param name="take">Takes an edge.</param>
    public static void Export(ParallelQueryContext context, bool reduce, Action<Edge> take)
    {
        // The names of the heads are mostly wanted next, and in a large graph each is a cache miss.
        const int NodesAhead = 4;
        RefuseHopBound(context.Session);
        using var subgraph = reduce ? SubgraphOf(context) : null;
        var reduction = subgraph == null ? null : new TransitiveReduction(subgraph, ClosureBatchesOf(context));
        var graph = context.Session.Graph;
        var constraints = context.Session.Constraints;
        context.Job.Begin("listing edges");
        for (int node = 0; node < graph.NodeCount; node++)
        {
            context.Job.AdvanceAtStride(node, graph.NodeCount);
            graph.Nodes.PrefetchTexts(graph.Forward.Neighbours(Math.Min(node + NodesAhead, graph.NodeCount - 1)));
            var edges = constraints.Avoids(node) ? default : graph.Forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (constraints.Allows(edges, i) && reduction?.Keeps(node, edges.Heads[i]) != false)
                    take(Edge.At(node, edges, i));
            }
        }
    }

    /// <summary>The stored paths, cut wherever the plan forbids a node or a step.</summary>
    public static IEnumerable<StoredPathRange> ExportPaths(ParallelQueryContext context)
    {
        var session = context.Session;
        RefuseHopBound(session);
        var paths = session.Graph.Paths;
        context.Job.Begin("listing paths");
        for (int path = 0; path < paths.Count; path++)
        {
            context.Job.AdvanceAtStride(path, paths.Count);
            int length = paths[path].Count;
            for (int start = 0; start < length; )
            {
                int end = EndOfRange(session, path, start);

                // A single node is a path only if it always was one.
                if (end - start > 1 || (length == 1 && !session.Constraints.Avoids(paths[path][0])))
                    yield return new(path, start, end);
                start = end;
            }
        }
    }

    private static int EndOfRange(Session session, int path, int start)
    {
        var paths = session.Graph.Paths;
        var constraints = session.Constraints;
        var nodes = paths[path];
        int end = start + 1;
        if (constraints.Avoids(nodes[start]))
            return end;
        while (end < nodes.Length && !constraints.Avoids(nodes[end]) && constraints.AllowsLabel(paths.Label(path, end)))
            end++;
        return end;
    }

    private static ClosureBatches ClosureBatchesOf(ParallelQueryContext context) =>
        new(context.Threads, context.Session.Engine.Indexes.Budget, context.Job);

    private static EdgesBetween EdgesBetweenOf(Session session) =>
        session.Keep(static (owner, arena) => new EdgesBetween(owner.Graph, ReachIndexOf(owner), arena));

    private static Dominators DominatorsOf(Session session) =>
        session.Keep(static (owner, arena) => new Dominators(owner.Graph, ReachIndexOf(owner), arena));

    private static ReachIndex? ReachIndexOf(Session session) => session.Engine.Indexes.Available(ReachIndex.Kind);

    private static void RefuseHopBound(Session session)
    {
        if (session.Constraints.MaxHops != Constraints.AnyHops)
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                "this question takes no bound on hops. Leave it out."
            );
    }
}
