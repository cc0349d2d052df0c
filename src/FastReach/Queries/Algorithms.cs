using FastReach.Graphs;
using FastReach.Kernels;
using FastReach.PathCollections;
using FastReach.Search;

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
internal sealed record Algorithm(string Name, Abilities Takes, Func<IndexCatalog, Searcher> Create, Func<GraphData, IndexKind>? Index = null)
{
    public void RefuseUnless(Abilities ability, string option)
    {
        if (!Takes.HasFlag(ability))
            throw Refusal(option);
    }

    public FastReachException Refusal(string option) =>
        new(ErrorKind.InvalidRequest, $"the {Name} algorithm cannot honour {option}. Leave --algorithm out: auto takes every option.");
}

/// <summary>The register of algorithms and of their indexes.</summary>
internal static class Algorithms
{
    public const string Auto = "auto";

    /// <summary>The algorithms of <c>reach</c> and <c>path</c>, the default first.</summary>
    public static readonly Algorithm[] Reach =
    [
        new(Auto, Abilities.All, indexes => new Bidirectional(indexes.Graph)),
        new("dfs", Abilities.Labels | Abilities.Avoid, indexes => new DepthFirst(indexes.Graph)),
        new("bfs", Abilities.All, indexes => new BreadthFirst(indexes.Graph)),
        new("bidirectional", Abilities.All, indexes => new Bidirectional(indexes.Graph)),
        new("pfs", Abilities.None, indexes => new PathFirstSearch<AtTarget>(indexes.Graph, Collection(indexes), joins: false, _ => default), PathCover.KindFor),
        new("pfsp", Abilities.None, indexes => new PathFirstSearch<BeforeTarget>(indexes.Graph, Collection(indexes), joins: true,
            arena => new(Collection(indexes), arena, indexes.Graph.NodeCount)), PathCover.KindFor),
        new("pfsh", Abilities.None, indexes => new PathFirstSearch<LinkedToTarget>(indexes.Graph, Collection(indexes), joins: true,
            arena => new(indexes.Require(LinkIndex.Kind), arena, indexes.Graph.NodeCount)), _ => LinkIndex.Kind),
    ];

    /// <summary>Every kind of index, each after those that it needs.</summary>
    public static readonly IndexKind[] IndexKinds = [PathIndex.Kind, LinkIndex.Kind];

    /// <summary>The algorithms that have an index of their own.</summary>
    public static Algorithm[] Indexed => [.. Reach.Where(algorithm => algorithm.Index != null)];

    /// <summary>The indexes that a build makes unasked, where they fit and pay.</summary>
    public static IEnumerable<IndexKind> DefaultIndexes(GraphData graph)
    {
        if (graph.PathCount > 0)
            yield return PathIndex.Kind;
    }

    public static Algorithm Find(Algorithm[] family, string name) => Array.Find(family, algorithm => algorithm.Name == name)
        ?? throw new FastReachException(ErrorKind.InvalidRequest, $"{Wording.Quote(name)} is not an algorithm for this. Use one of {Names(family)}.");

    public static string Names(Algorithm[] family) => string.Join(", ", family.Select(algorithm => algorithm.Name));

    private static PathIndex Collection(IndexCatalog indexes) => indexes.Require(PathCover.KindFor(indexes.Graph));
}
