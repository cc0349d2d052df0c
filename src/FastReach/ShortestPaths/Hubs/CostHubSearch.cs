using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>
/// <c>hubs</c>: a cost is one join of two lists. A path is walked from both its ends to their best hub.
/// </summary>
internal sealed class CostHubSearch(GraphData graph, CostHubIndex hubs) : Searcher
{
    /// <summary>How many pairs ahead the lists are loaded. Their places are loaded twice as far ahead.</summary>
    private const int Ahead = 2;

    private Block<int> _nextNodes;
    private CycleRemover? _cycleRemover;

    public override void Prepare(in Constraints constraints, bool wantsRoute)
    {
        if (!wantsRoute || _cycleRemover != null)
            return;
        _nextNodes = hubs.LoadNextNodes();
        _cycleRemover = new(Scratch, graph.NodeCount);
    }

    public override void Expect(ReadOnlySpan<NodePair> pairs)
    {
        if (pairs.Length <= 2 * Ahead)
            return;
        hubs.PrefetchPlaces(pairs[2 * Ahead]);
        hubs.PrefetchLists(pairs[Ahead]);
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route)
    {
        if (route == null)
            return SearchResult.ByWeight(hubs.Cost(from, to), route);

        var meeting = hubs.Meet(from, to);
        if (double.IsFinite(meeting.Cost))
            Trace(from, to, meeting.Node, route);
        return SearchResult.ByWeight(meeting.Cost, route);
    }

    private void Trace(int from, int to, int hub, PooledStack<int> route)
    {
        Prepare(Constraints.None, wantsRoute: true);
        AppendWay(from, forward: true, hub, route);

        // The second half ends at the hub too.
        route.Pop();
        int firstHalf = route.Count;
        AppendWay(to, forward: false, hub, route);
        route.Items[firstHalf..].Reverse();

        // With zero weights the two halves may share a node.
        if (graph.Forward.HasWeights)
            _cycleRemover!.Cut(route);
    }

    private void AppendWay(int node, bool forward, int hub, PooledStack<int> route)
    {
        for (; node != DijkstraFrontier.NoParent; node = _nextNodes[hubs.EntryOf(node, forward, hub)])
            route.Push(node);
    }
}
