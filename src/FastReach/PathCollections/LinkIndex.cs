using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>The H-graph's edges out of one path: the other path, and the link's position in this one and in that one.</summary>
internal readonly struct Links(Block<int> paths, Block<int> here, Block<int> there)
{
    public readonly Block<int> Paths = paths,
        Here = here,
        There = there;

    public int Count => Paths.Count;
}

/// <summary>
/// The H-Index of Bouros et al.: for each path, an edges list of the other paths that share a node (a link) with it, where
/// the link is not first in this path nor last in the other. A list is ordered by the other path, then by position.
/// A link with f visits makes about f * f entries, so only links with at most <see cref="MostVisits"/> are stored, as many as
/// the budget allows. Searches take the busier ones through the P-Index, which keeps answers exact.
/// </summary>
internal sealed class LinkIndex(PathIndex pathIndex, Parts parts)
{
    public static readonly IndexKind<LinkIndex> Kind = new(
        33,
        1,
        "h-index",
        Build,
        (catalog, parts) => new(catalog.Require(PathCover.KindFor(catalog.Graph)), parts)
    )
    {
        Extend = Extend,
    };

    private const int EntryBytes = 12;

    private readonly Block<int> _first = parts.Get<int>(1),
        _paths = parts.Get<int>(2),
        _here = parts.Get<int>(3),
        _there = parts.Get<int>(4);

    public PathIndex PathIndex => pathIndex;

    public int MostVisits { get; } = parts.Value<int>(0);

    /// <summary>The entries that pending additions bring. They follow the stored ones in each list, since added paths have higher ids.</summary>
    public LinkIndex? Added { get; private init; }

    private int PathCount => _first.Count - 1;

    public Links Of(int path)
    {
        if (path >= PathCount)
            return default;
        int start = _first[path],
            count = _first[path + 1] - start;
        return new(_paths.Slice(start, count), _here.Slice(start, count), _there.Slice(start, count));
    }

    private static Parts Build(IndexBuild build)
    {
        var index = build.Catalog.Require(PathCover.KindFor(build.Graph), build.Job);
        int mostVisits = ChooseMostVisits(index, build);

        // A cover is made anew by a compaction, so only lists over the graph's own paths can be merged.
        var earlier = build.Graph.HasLooseEdges ? null : build.Catalog.Earlier?.Available(Kind);
        var lists = new LinkLists(build.Arena);
        for (int path = 0; path < index.Paths.Count; path++)
        {
            if ((path & 1023) == 0)
                build.Job.Advance(path, index.Paths.Count);
            if (earlier?.MostVisits >= mostVisits)
                lists.AddMerged(index, path, earlier.Of(path), earlier.Added?.Of(path) ?? default, mostVisits);
            else
                lists.AddLinks(index, path, 0, mostVisits);
            lists.EndList();
        }

        return lists.ToParts(mostVisits);
    }

    /// <summary>The paper's updateMH: the edges of each added path, and the edges to added paths from those that share a link with one.</summary>
    private static LinkIndex? Extend(IndexCatalog catalog, Parts parts)
    {
        var graph = catalog.Graph;
        if (
            graph.HasLooseEdges != graph.Stored.Traits.HasFlag(Traits.LooseEdges)
            || catalog.Available(PathCover.KindFor(graph)) is not { } index
        )
            return null;
        using var scratch = new Arena();
        var (stored, touched, lists) = (
            new LinkIndex(index, parts),
            scratch.New<bool>(index.Paths.Count),
            new LinkLists(graph.Arena)
        );
        for (int path = stored.PathCount; path < touched.Length; path++)
        {
            foreach (int node in index.Paths[path])
            {
                foreach (int other in index.Of(node).Count <= stored.MostVisits ? index.Of(node).Paths : default)
                    touched[other] = true;
            }
        }

        for (int path = 0; path < touched.Length; path++)
        {
            if (touched[path])
                lists.AddLinks(index, path, path < stored.PathCount ? stored.PathCount : 0, stored.MostVisits);
            lists.EndList();
        }

        return new(index, parts) { Added = new(index, lists.ToParts(stored.MostVisits)) };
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
