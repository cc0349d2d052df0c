using FastReach.Graphs;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.PathCollections;

/// <summary>The H-graph's edges out of one path: the other path, and the link's position in this one and in that one.</summary>
internal readonly struct Links(Block<int> paths, Block<int> here, Block<int> there)
{
    public readonly Block<int> Paths = paths, Here = here, There = there;

    public int Count => Paths.Count;
}

/// <summary>
/// The H-Index of Bouros et al.: for each path, an edges list of the other paths that share a node (a link) with it, where
/// the link is not first in this path nor last in the other. A list is ordered by the other path, then by position.
/// A link with f visits makes about f * f entries, so only links with at most <see cref="MostVisits"/> are stored, as many as
/// the budget allows. Searches take the busier ones through the P-Index, which keeps answers exact.
/// </summary>
internal sealed class LinkIndex(PathIndex pathIndex, int mostVisits, Block<int> first, Block<int> paths, Block<int> here, Block<int> there)
{
    public static readonly IndexKind<LinkIndex> Kind = new(33, 1, "h-index", Build, (catalog, parts) => new(
        catalog.Require(PathCover.KindFor(catalog.Graph)), parts.Value<int>(0), parts.Get<int>(1), parts.Get<int>(2), parts.Get<int>(3), parts.Get<int>(4)));

    private const int EntryBytes = 12;

    public PathIndex PathIndex => pathIndex;

    public int MostVisits => mostVisits;

    public Links Of(int path)
    {
        int start = first[path], count = first[path + 1] - start;
        return new(paths.Slice(start, count), here.Slice(start, count), there.Slice(start, count));
    }

    private static Parts Build(IndexBuild build)
    {
        var index = build.Catalog.Require(PathCover.KindFor(build.Graph), build.Job);
        int mostVisits = ChooseMostVisits(index, build);
        var lists = new LinkLists(build.Arena);
        for (int path = 0; path < index.Paths.Count; path++)
        {
            if ((path & 1023) == 0)
                build.Job.Advance(path, index.Paths.Count);
            lists.AddLinks(index, path, 0, mostVisits);
            lists.EndList();
        }

        return lists.ToParts(mostVisits);
    }

    /// <summary>Admits links from the quietest up while their entries fit the budget.</summary>
    private static int ChooseMostVisits(PathIndex index, IndexBuild build)
    {
        // A link with more visits than this has more entries than an index can number.
        const int Busiest = 46_000;
        long fixedBytes = 4 * (index.Paths.Count + 2L);
        build.Claim(fixedBytes, exact: false);
        var linksWith = build.Scratch.New<long>(Busiest + 1);
        for (int node = 0; node < build.Graph.NodeCount; node++)
        {
            if (index.Of(node).Count <= Busiest)
                linksWith[index.Of(node).Count]++;
        }

        long room = Math.Min((build.Budget - fixedBytes) / EntryBytes, int.MaxValue);
        int visits = 1;
        while (visits < Busiest && (room -= linksWith[visits + 1] * (visits + 1) * visits) >= 0)
            visits++;
        return visits;
    }
}
