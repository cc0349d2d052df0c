using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Queries;

/// <summary>
/// <c>auto</c> for <c>shortest</c>. The reachability indexes give a quick no, the indexes of costs answer where there
/// are any, and plain search does the rest. Graphs with and without weights differ in how they meet a bound on hops.
/// </summary>
internal abstract class AutoShortestSearch : Searcher
{
    /// <summary>On a map, a search of so many hops takes about as long as a query of the hierarchy.</summary>
    protected const int FewHops = 12;

    protected AutoShortestSearch(IndexCatalog indexes, IndexedReachSearch reach)
    {
        Reach = Own(reach);
        Indexed = Own(new CostIndexSearchers(indexes, () => Plain));
    }

    public override long Visited => Reach.Visited + Indexed.Visited;

    protected IndexedReachSearch Reach { get; }

    protected CostIndexSearchers Indexed { get; }

    /// <summary>The search that needs no index of costs.</summary>
    protected abstract Searcher Plain { get; }

    /// <summary>The searcher for a graph. It takes over the one for reachability.</summary>
    public static AutoShortestSearch For(IndexCatalog indexes, IndexedReachSearch reach) =>
        indexes.Graph.Forward.HasWeights
            ? new WeightedShortestSearch(indexes, reach)
            : new UnweightedShortestSearch(indexes, reach);

    public override void Expect(ReadOnlySpan<NodePair> pairs) => Indexed.Expect(pairs);

    /// <summary>Whether the reachability indexes show that there is no path, sooner than a searcher would.</summary>
    protected bool IsRuledOut(int from, int to, in Constraints constraints, Searcher next)
    {
        bool isOneJoin = next is CostHubSearch && constraints.IsNone;
        return !isOneJoin && !Reach.MayReach(from, to, constraints);
    }
}
