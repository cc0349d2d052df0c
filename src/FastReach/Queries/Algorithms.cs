using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Labels;
using FastReach.PathCollections;
using FastReach.Reachability;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.ShortestPaths;

namespace FastReach.Queries;

/// <summary>The query options that an algorithm can honour.</summary>
[Flags]
internal enum Abilities
{
    None = 0,
    Labels = 1,
    Avoid = 2,
    MaxHops = 4,
    All = Labels | Avoid | MaxHops,
}

/// <summary>An algorithm as users name it.</summary>
/// <param name="Name">Its name after <c>--algorithm</c> and <c>--index</c>.</param>
/// <param name="Takes">The options that it honours; it refuses the others.</param>
/// <param name="Create">Makes its searcher for one thread.</param>
/// <param name="Index">The index that it needs, if any.</param>
internal sealed record Algorithm(
    string Name,
    Abilities Takes,
    Func<IndexCatalog, Searcher> Create,
    Func<GraphData, IndexKind>? Index = null
)
{
    public void RefuseUnless(Abilities ability, string option)
    {
        if (!Takes.HasFlag(ability))
            throw Refusal(Name, option);
    }

    public static FastReachException Refusal(string name, string option) =>
        new(
            ErrorKind.InvalidRequest,
            $"the {name} algorithm cannot honour {option}. Leave --algorithm out: auto takes every option."
        );
}

/// <summary>The register of algorithms and of their indexes.</summary>
internal static class Algorithms
{
    public const string Auto = "auto";

    /// <summary>The algorithms of <c>descendants</c> and <c>ancestors</c>, which are one.</summary>
    public static readonly Algorithm[] Spread =
    [
        .. new[] { Auto, "bfs" }.Select(name => new Algorithm(
            name,
            Abilities.All,
            indexes => new BreadthFirst(indexes.Graph)
        )),
    ];

    /// <summary>What <c>auto</c> runs under <c>--fewest-transfers</c>.</summary>
    public static readonly Algorithm Transfers = new(Auto, Abilities.All, indexes => new FewestTransfers(indexes));

    /// <summary>The algorithms of <c>reach</c>, <c>path</c> and <c>related</c>, the default first.</summary>
    public static readonly Algorithm[] Reach =
    [
        new(Auto, Abilities.All, AutoReach),
        new("dfs", Abilities.Labels | Abilities.Avoid, indexes => new DepthFirst(indexes.Graph)),
        Spread[1],
        new("bidirectional", Abilities.All, indexes => new Bidirectional(indexes.Graph)),
        new("pfs", Abilities.None, indexes => PathFirst(indexes, _ => default(AtTarget)), PathCover.KindFor),
        new(
            "pfsp",
            Abilities.None,
            indexes =>
                PathFirst(indexes, arena => new BeforeTarget(Collection(indexes), arena, indexes.Graph.NodeCount)),
            PathCover.KindFor
        ),
        new(
            "pfsh",
            Abilities.None,
            indexes =>
                PathFirst(
                    indexes,
                    arena => new LinkedToTarget(indexes.Require(LinkIndex.Kind), arena, indexes.Graph.NodeCount)
                ),
            _ => LinkIndex.Kind
        ),
        new(
            "pdfs",
            Abilities.None,
            indexes => new PathDepthFirst(indexes.Graph.NodeCount, Collection(indexes)),
            PathCover.KindFor
        ),
        new("matrix", Abilities.None, indexes => new MatrixSearch(indexes), _ => PathMatrix.Kind),
        new("alc", Abilities.All, indexes => new AlcSearch(indexes), _ => AlcSearch.Kind),
        new("alc-scc", Abilities.Labels, indexes => new AlcSccSearch(indexes), _ => AlcSccSearch.Kind),
        new("landmark", Abilities.Labels, indexes => new LandmarkSearch(indexes), _ => LandmarkIndex.Kind),
    ];

    /// <summary>The algorithms of <c>shortest</c>, the default first.</summary>
    public static readonly Algorithm[] Shortest =
    [
        new(Auto, Abilities.All, indexes => new CheapestSearch(indexes, AutoReach(indexes))),
        new("dijkstra", Abilities.Labels | Abilities.Avoid, indexes => new Dijkstra(indexes.Graph)),
        new("bidirectional", Abilities.Labels | Abilities.Avoid, indexes => new BidirectionalDijkstra(indexes.Graph)),
        new("set-dijkstra", Abilities.Labels | Abilities.Avoid, indexes => new SetDijkstra(indexes.Graph)),
        new(
            "segtable",
            Abilities.None,
            indexes => new SetDijkstra(indexes.Graph, indexes.Require(SegTable.Kind)),
            _ => SegTable.Kind
        ),
        new(
            "hierarchy",
            Abilities.None,
            indexes => new HierarchySearch(indexes.Graph, indexes.Require(Hierarchy.Kind)),
            _ => Hierarchy.Kind
        ),
    ];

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
    ];

    /// <summary>The algorithms that have an index of their own.</summary>
    public static Algorithm[] Indexed => [.. Reach.Concat(Shortest).Where(algorithm => algorithm.Index != null)];

    /// <summary>The indexes that a build makes unasked, where they fit and pay.</summary>
    public static IEnumerable<IndexKind> DefaultIndexes(GraphData graph)
    {
        yield return ReachIndex.Kind;
        if (graph.PathCount > 0)
            yield return PathIndex.Kind;
        if (graph.LabelCount > 0)
            yield return LabelHubs.Kind;
        if (graph.Forward.HasWeights)
            yield return Hierarchy.Kind;
    }

    public static Algorithm Find(Algorithm[] family, string name) =>
        Array.Find(family, algorithm => algorithm.Name == name)
        ?? throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{Wording.Quote(name)} is not an algorithm for this. Use one of {Names(family)}."
        );

    public static string Names(Algorithm[] family) => string.Join(", ", family.Select(algorithm => algorithm.Name));

    /// <summary>The algorithm of a name, or its stand-in for the fewest transfers.</summary>
    public static Algorithm Choose(Algorithm[] family, string name, bool fewestTransfers) =>
        Find(family, name) is var named && !fewestTransfers ? named
        : family != Reach
            ? throw new FastReachException(
                ErrorKind.InvalidRequest,
                "only a path query can ask for the fewest transfers. Leave that option out."
            )
        : named.Name == Auto ? Transfers
        : throw Algorithm.Refusal(name, "--fewest-transfers");

    private static IndexedSearch AutoReach(IndexCatalog indexes) =>
        indexes.Graph.LabelCount > 0 ? new LabelledSearch(indexes) : new IndexedSearch(indexes);

    private static PathFirstSearch<TFinish> PathFirst<TFinish>(IndexCatalog indexes, Func<Arena, TFinish> finish)
        where TFinish : struct, IFinish => new(indexes.Graph.NodeCount, Collection(indexes), finish);

    private static PathIndex Collection(IndexCatalog indexes) => indexes.Require(PathCover.KindFor(indexes.Graph));
}
