using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Labels;
using FastReach.PathCollections;
using FastReach.Reachability;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.ShortestPaths;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Queries;

/// <summary>The register of algorithms and of their indexes.</summary>
internal static class Algorithms
{
    public const string Auto = "auto";

    private static readonly Algorithm s_bfs = new("bfs", Abilities.All, indexes => new BreadthFirst(indexes.Graph));

    /// <summary>As an algorithm of <c>path</c> it gives a path of least weight too.</summary>
    private static readonly Algorithm s_hubs = new("hubs", Abilities.None, OverHubs, _ => CostHubs.Kind);

    /// <summary>The algorithms of <c>descendants</c> and <c>ancestors</c>, which are one.</summary>
    public static readonly Algorithm[] Spread = [s_bfs with { Name = Auto }, s_bfs];

    /// <summary>The only algorithm of the questions about structure. They have searches of their own.</summary>
    public static readonly Algorithm[] Structure = [s_bfs with { Name = Auto }];

    /// <summary>What <c>auto</c> runs under <c>--fewest-transfers</c>.</summary>
    public static readonly Algorithm Transfers = new(Auto, Abilities.All, indexes => new FewestTransfers(indexes));

    /// <summary>The algorithms of <c>reach</c>, <c>path</c> and <c>related</c>, the default first.</summary>
    public static readonly Algorithm[] Reach =
    [
        new(Auto, Abilities.All, AutoPath),
        new("dfs", Abilities.Filters, indexes => new DepthFirst(indexes.Graph)),
        s_bfs,
        new("bidirectional", Abilities.All, indexes => new Bidirectional(indexes.Graph)),
        new("pfs", Abilities.None, Pfs, PathCover.KindFor),
        new("pfsp", Abilities.None, Pfsp, PathCover.KindFor),
        new("pfsh", Abilities.None, Pfsh, _ => LinkIndex.Kind),
        new("pdfs", Abilities.None, Pdfs, PathCover.KindFor),
        new("matrix", Abilities.None, indexes => new MatrixSearch(indexes), _ => PathMatrix.Kind),
        new("alc", Abilities.All, indexes => new AlcSearch(indexes), _ => AlcSearch.Kind),
        new("alc-scc", Abilities.Labels, indexes => new AlcSccSearch(indexes), _ => AlcSccSearch.Kind),
        new("landmark", Abilities.Labels, indexes => new LandmarkSearch(indexes), _ => LandmarkIndex.Kind),
        s_hubs,
    ];

    /// <summary>The algorithms of <c>shortest</c>, the default first.</summary>
    public static readonly Algorithm[] Shortest = ForCosts(
        new(Auto, Abilities.All, indexes => AutoShortestSearch.For(indexes, AutoReach(indexes))),
        new("dijkstra", Abilities.Filters, indexes => new Dijkstra(indexes.Graph)),
        new("bidirectional", Abilities.Filters, indexes => new BidirectionalDijkstra(indexes.Graph)),
        new("set-dijkstra", Abilities.Filters, indexes => new SetDijkstra(indexes.Graph)),
        new("segtable", Abilities.None, OverSegments, _ => SegTable.Kind),
        new("hierarchy", Abilities.None, OverHierarchy, _ => Hierarchy.Kind),
        s_hubs
    );

    /// <summary>Every kind of index, each after those that it needs.</summary>
    public static readonly IndexKind[] IndexKinds =
    [
        ReachIndex.Kind,
        PathIndex.Kind,
        PathCover.Kind,
        LinkIndex.Kind,
        PathMatrix.Kind,
        LabelHubs.Kind,
        LabelBitsets.Kind,
        AlcSearch.Kind,
        AlcSccSearch.Kind,
        LandmarkIndex.Kind,
        SegTable.Kind,
        Hierarchy.Kind,
        CostHubs.Kind,
    ];

    /// <summary>The algorithms that have an index of their own.</summary>
    public static Algorithm[] Indexed =>
        [.. Reach.Concat(Shortest).Where(algorithm => algorithm.Index != null).DistinctBy(algorithm => algorithm.Name)];

    public static Algorithm Find(Algorithm[] family, string name)
    {
        if (Array.Find(family, algorithm => algorithm.Name == name) is { } found)
            return found;
        string message = $"{Wording.Quote(name)} is not an algorithm for this. Use one of {Names(family)}.";
        throw new FastReachException(ErrorKind.InvalidRequest, message);
    }

    public static string Names(Algorithm[] family) => string.Join(", ", family.Select(algorithm => algorithm.Name));

    /// <summary>The algorithm of a name, or its stand-in for the fewest transfers.</summary>
    public static Algorithm Choose(Algorithm[] family, string name, bool fewestTransfers)
    {
        var named = Find(family, name);
        if (!fewestTransfers)
            return named;
        if (family != Reach)
        {
            const string Message = "only a path query can ask for the fewest transfers. Leave that option out.";
            throw new FastReachException(ErrorKind.InvalidRequest, Message);
        }

        return named.Name == Auto ? Transfers : throw Algorithm.Refusal(name, "--fewest-transfers");
    }

    private static Algorithm[] ForCosts(params Algorithm[] family) =>
        Array.ConvertAll(family, algorithm => algorithm with { UsesWeights = true });

    private static Searcher AutoPath(IndexCatalog indexes)
    {
        // A search by hops is so quick that it takes thousands to pay for a hierarchy, so none is built for them.
        bool hasCosts = indexes.BytesOf(Hierarchy.Kind) != null || indexes.BytesOf(CostHubs.Kind) != null;
        var reach = AutoReach(indexes);
        return hasCosts && !indexes.Graph.HasWeights ? new HopsByCost(indexes, reach) : reach;
    }

    private static IndexedSearch AutoReach(IndexCatalog indexes) =>
        indexes.Graph.LabelCount > 0 ? new LabelledSearch(indexes) : new IndexedSearch(indexes);

    private static PathFirstSearch<AtTarget> Pfs(IndexCatalog indexes) => PathFirst(indexes, _ => default(AtTarget));

    private static PathFirstSearch<BeforeTarget> Pfsp(IndexCatalog indexes) =>
        PathFirst(indexes, arena => new BeforeTarget(Collection(indexes), arena, indexes.Graph.NodeCount));

    private static PathFirstSearch<LinkedToTarget> Pfsh(IndexCatalog indexes)
    {
        int nodeCount = indexes.Graph.NodeCount;
        return PathFirst(indexes, arena => new LinkedToTarget(indexes.Require(LinkIndex.Kind), arena, nodeCount));
    }

    private static PathDepthFirst Pdfs(IndexCatalog indexes) => new(indexes.Graph.NodeCount, Collection(indexes));

    private static SetDijkstra OverSegments(IndexCatalog indexes) => new(indexes.Graph, indexes.Require(SegTable.Kind));

    private static Searcher OverHierarchy(IndexCatalog indexes) =>
        AmendedSearch.Over(indexes.Graph, indexes.Require(Hierarchy.Kind));

    private static HubSearch OverHubs(IndexCatalog indexes) => new(indexes.Graph, indexes.Require(CostHubs.Kind));

    private static PathFirstSearch<TFinish> PathFirst<TFinish>(IndexCatalog indexes, Func<Arena, TFinish> finish)
        where TFinish : struct, IFinish => new(indexes.Graph.NodeCount, Collection(indexes), finish);

    private static PathIndex Collection(IndexCatalog indexes) => indexes.Require(PathCover.KindFor(indexes.Graph));
}
