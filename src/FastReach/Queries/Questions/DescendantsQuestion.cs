using FastReach.Search;
using FastReach.ShortestPaths;

namespace FastReach.Queries.Questions;

/// <summary><c>descendants</c> and <c>ancestors</c>: the other nodes that some reach, or that reach them.</summary>
internal static class DescendantsQuestion
{
    public static Algorithm[] Family => Algorithms.Descendants;

    /// <summary>The nodes, which last until the session's next question.</summary>
    public static ReachedNodes Ask(Session session, ReadOnlySpan<int> starts, bool forward)
    {
        IdChecks.CheckNodes(starts, session.Graph.NodeCount);
        var search = (BreadthFirstSearch)session.Searcher;
        return new(search, search.Traverse(starts, forward, session.Constraints));
    }

    /// <summary>A search that has found the nodes within a cost. They last until the session's next question.</summary>
    public static OneToAllDijkstra AskWithin(Session session, ReadOnlySpan<int> starts, bool forward, double maxCost)
    {
        IdChecks.CheckNodes(starts, session.Graph.NodeCount);
        if (maxCost is not >= 0)
            throw new FastReachException(ErrorKind.InvalidRequest, "--max-cost takes a number, 0 or more.");
        if (session.Plan!.Algorithm.Name is var name and not Algorithms.Auto)
            throw Algorithm.Refusal(name, "--max-cost");
        session.Engine.CheckWeights();
        var search = OneToAllOf(session);
        search.Within(starts, forward, maxCost, session.Constraints);
        return search;
    }

    public static OneToAllDijkstra OneToAllOf(Session session) =>
        session.Keep(static (owner, arena) => new OneToAllDijkstra(owner.Graph, arena));
}

/// <summary>The nodes that a breadth-first search reached, nearest first and without its starts.</summary>
/// <param name="search">Holds them in its search tree.</param>
/// <param name="levelEnds">Where the nodes that are 0, 1, 2... hops away end in the search tree.</param>
internal readonly ref struct ReachedNodes(BreadthFirstSearch search, ReadOnlySpan<int> levelEnds)
{
    private readonly ReadOnlySpan<int> _levelEnds = levelEnds;

    public int Count => _levelEnds[^1] - _levelEnds[0];

    public void CopyTo(Span<NodeHops> found) => search.CopyReached(found);

    /// <summary>Calls back with each node, and with the neighbour from which it was found.</summary>
    public void ForEach(Action<NodeHops, int> visit)
    {
        var tree = search.Tree;
        for (int hops = 1; hops < _levelEnds.Length; hops++)
        {
            for (int step = _levelEnds[hops - 1]; step < _levelEnds[hops]; step++)
                visit(new(tree[step], hops), tree[tree.ParentOf(step)]);
        }
    }
}
