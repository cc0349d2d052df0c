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

    private static readonly Algorithm s_bfs = new(
        "bfs",
        SupportedOptions.All,
        indexes => new BreadthFirstSearch(indexes.Graph)
    );

    /// <summary>As an algorithm of <c>path</c> it gives a path of least weight too.</summary>
    private static readonly Algorithm s_hubs = new("hubs", SupportedOptions.None, OverHubs, _ => CostHubIndex.Kind);

    /// <summary>The algorithms of <c>descendants</c> and <c>ancestors</c>, which are one.</summary>
    public static readonly Algorithm[] Descendants = [s_bfs with { Name = Auto }, s_bfs];

    /// <summary>The only algorithm of the questions about structure. They have searches of their own.</summary>
    public static readonly Algorithm[] Structure = [s_bfs with { Name = Auto }];

    /// <summary>What <c>auto</c> runs under <c>--fewest-transfers</c>.</summary>
    public static readonly Algorithm Transfers = new(
        Auto,
        SupportedOptions.All,
        indexes => new FewestTransfersSearch(indexes)
    );

    /// <summary>The algorithms of <c>reach</c>, <c>path</c> and <c>related</c>, the default first.</summary>
    public static readonly Algorithm[] Reach =
    [
        new(Auto, SupportedOptions.All, AutoPath),
        new("dfs", SupportedOptions.Filters, indexes => new DepthFirstSearch(indexes.Graph)),
        s_bfs,
        new("bidirectional", SupportedOptions.All, indexes => new BidirectionalBfs(indexes.Graph)),
        new("pfs", SupportedOptions.None, Pfs, PathCover.KindFor),
        new("pfsp", SupportedOptions.None, Pfsp, PathCover.KindFor),
        new("pfsh", SupportedOptions.None, Pfsh, _ => HIndex.Kind),
        new("pdfs", SupportedOptions.None, Pdfs, PathCover.KindFor),
        new("matrix", SupportedOptions.None, indexes => new PathMatrixSearch(indexes), _ => PathMatrix.Kind),
        new("alc", SupportedOptions.All, indexes => new AlcSearch(indexes), _ => AlcSearch.Kind),
        new("alc-scc", SupportedOptions.Labels, indexes => new AlcSccSearch(indexes), _ => AlcSccSearch.Kind),
        new("landmark", SupportedOptions.Labels, indexes => new LandmarkSearch(indexes), _ => LandmarkIndex.Kind),
        s_hubs,
    ];

    /// <summary>The algorithms of <c>shortest</c>, the default first.</summary>
    public static readonly Algorithm[] Shortest = ForCosts(
        new(Auto, SupportedOptions.All, indexes => AutoShortestSearch.For(indexes, AutoReach(indexes))),
        new("dijkstra", SupportedOptions.Filters, indexes => new Dijkstra(indexes.Graph)),
        new("bidirectional", SupportedOptions.Filters, indexes => new BidirectionalDijkstra(indexes.Graph)),
        new("set-dijkstra", SupportedOptions.Filters, indexes => new SetDijkstra(indexes.Graph)),
        new("segtable", SupportedOptions.None, OverSegments, _ => SegTable.Kind),
        new("hierarchy", SupportedOptions.None, OverHierarchy, _ => ContractionHierarchy.Kind),
        s_hubs
    );

    /// <summary>Every kind of index, each after those that it needs.</summary>
    public static readonly IndexKind[] IndexKinds =
    [
        ReachIndex.Kind,
        PIndex.Kind,
        PathCover.Kind,
        HIndex.Kind,
        PathMatrix.Kind,
        LabelledHubIndex.Kind,
        LabelBitsets.Kind,
        AlcSearch.Kind,
        AlcSccSearch.Kind,
        LandmarkIndex.Kind,
        SegTable.Kind,
        ContractionHierarchy.Kind,
        CostHubIndex.Kind,
    ];

    /// <summary>The algorithms that have an index of their own.</summary>
    public static Algorithm[] Indexed =>
        [.. Reach.Concat(Shortest).Where(algorithm => algorithm.Index != null).DistinctBy(algorithm => algorithm.Name)];

    public static Algorithm Find(Algorithm[] family, string name)
    {
        if (Array.Find(family, algorithm => algorithm.Name == name) is { } found)
            return found;
        string message = $"{MessageText.Quote(name)} is not an algorithm for this query. Use one of {Names(family)}.";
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
        bool hasCosts =
            indexes.BytesOf(ContractionHierarchy.Kind) != null || indexes.BytesOf(CostHubIndex.Kind) != null;
        var reach = AutoReach(indexes);
        return hasCosts && !indexes.Graph.HasWeights ? new UnweightedPathSearch(indexes, reach) : reach;
    }

    private static IndexedReachSearch AutoReach(IndexCatalog indexes) =>
        indexes.Graph.LabelCount > 0 ? new LabelledSearch(indexes) : new IndexedReachSearch(indexes);

    private static PathFirstSearch<StopAtTarget> Pfs(IndexCatalog indexes) =>
        PathFirst(indexes, _ => default(StopAtTarget));

    private static PathFirstSearch<StopBeforeTarget> Pfsp(IndexCatalog indexes) =>
        PathFirst(indexes, arena => new StopBeforeTarget(Collection(indexes), arena, indexes.Graph.NodeCount));

    private static PathFirstSearch<StopWhenLinkedToTarget> Pfsh(IndexCatalog indexes)
    {
        int nodeCount = indexes.Graph.NodeCount;
        return PathFirst(indexes, arena => new StopWhenLinkedToTarget(indexes.Require(HIndex.Kind), arena, nodeCount));
    }

    private static PathDepthFirstSearch Pdfs(IndexCatalog indexes) => new(indexes.Graph.NodeCount, Collection(indexes));

    private static SetDijkstra OverSegments(IndexCatalog indexes) => new(indexes.Graph, indexes.Require(SegTable.Kind));

    private static Searcher OverHierarchy(IndexCatalog indexes) =>
        HierarchyWithAdditionsSearch.Over(indexes.Graph, indexes.Require(ContractionHierarchy.Kind));

    private static CostHubSearch OverHubs(IndexCatalog indexes) =>
        new(indexes.Graph, indexes.Require(CostHubIndex.Kind));

    private static PathFirstSearch<TFinish> PathFirst<TFinish>(IndexCatalog indexes, Func<Arena, TFinish> finish)
        where TFinish : struct, IStopCondition => new(indexes.Graph.NodeCount, Collection(indexes), finish);

    private static PIndex Collection(IndexCatalog indexes) => indexes.Require(PathCover.KindFor(indexes.Graph));
}
