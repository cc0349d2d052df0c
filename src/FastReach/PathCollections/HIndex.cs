using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>
/// The H-Index of Bouros et al.: for each path, an edges list of the other paths that share a node (a link) with it,
/// where the link is not first in this path nor last in the other. A list is ordered by the other path, then by
/// position. A link with f visits makes about f * f entries, so only links with at most <see cref="MostVisits"/> are
/// stored, as many as the budget allows. Searches take the busier ones through the P-Index, which keeps answers exact.
/// </summary>
internal sealed class HIndex(PIndex pathIndex, SectionParts parts)
{
    public static readonly IndexKind<HIndex> Kind = new(33, 1, "h-index", Build, Open) { Extend = Extend };

    private const int EntryBytes = 3 * sizeof(int);

    /// <summary>Progress is reported once in 1,024 paths.</summary>
    private const int ProgressMask = 1023;

    private readonly Block<int> _first = parts.Get(Layout.First);
    private readonly Block<int> _paths = parts.Get(Layout.Paths);
    private readonly Block<int> _here = parts.Get(Layout.Here);
    private readonly Block<int> _there = parts.Get(Layout.There);

    public PIndex PathIndex => pathIndex;

    public int MostVisits { get; } = parts.Value(Layout.MostVisits);

    /// <summary>
    /// The entries that pending additions bring. They follow the stored ones in each list, since added paths have
    /// higher ids.
    /// </summary>
    public HIndex? Added { get; private init; }

    private int PathCount => _first.Count - 1;

    public HIndexLinks Of(int path)
    {
        if (path >= PathCount)
            return default;
        int start = _first[path];
        int count = _first[path + 1] - start;
        return new(_paths.Slice(start, count), _here.Slice(start, count), _there.Slice(start, count));
    }

    public HIndexLinks AddedOf(int path) => Added?.Of(path) ?? default;

    private static HIndex Open(IndexCatalog catalog, SectionParts parts) =>
        new(catalog.Require(PathCover.KindFor(catalog.Graph)), parts);

    private static SectionParts Build(IndexBuild build)
    {
        var index = build.Catalog.Require(PathCover.KindFor(build.Graph), build.Job);
        int mostVisits = ChooseMostVisits(index, build);

        // A cover is made anew by a compaction, so only lists over the graph's own paths can be merged.
        var earlier = build.Graph.HasLooseEdges ? null : build.Catalog.Earlier?.Available(Kind);
        var lists = new HIndexListWriter(build.Arena);
        for (int path = 0; path < index.Paths.Count; path++)
        {
            if ((path & ProgressMask) == 0)
                build.Job.Advance(path, index.Paths.Count);
            if (earlier?.MostVisits >= mostVisits)
                lists.AddMerged(index, path, earlier.Of(path), earlier.AddedOf(path), mostVisits);
            else
                lists.AddLinks(index, path, firstOther: 0, mostVisits);
            lists.EndList();
        }

        return lists.ToParts(mostVisits);
    }

    /// <summary>
    /// The paper's updateMH: the edges of each added path, and the edges to added paths from those that share a link
    /// with one.
    /// </summary>
    private static HIndex? Extend(IndexCatalog catalog, SectionParts parts)
    {
        var graph = catalog.Graph;
        if (graph.HasLooseEdges != graph.Stored.Traits.HasFlag(GraphTraits.LooseEdges))
            return null;
        var index = catalog.Available(PathCover.KindFor(graph));
        if (index == null)
            return null;

        using var scratch = new Arena();
        var stored = new HIndex(index, parts);
        var touched = stored.PathsLinkedToAdded(scratch);
        var lists = new HIndexListWriter(graph.Arena);
        for (int path = 0; path < touched.Length; path++)
        {
            if (touched[path])
            {
                int firstOther = path < stored.PathCount ? stored.PathCount : 0;
                lists.AddLinks(index, path, firstOther, stored.MostVisits);
            }

            lists.EndList();
        }

        var added = new HIndex(index, lists.ToParts(stored.MostVisits));
        return new(index, parts) { Added = added };
    }

    /// <summary>Admits links from the quietest up while their entries fit the budget.</summary>
    private static int ChooseMostVisits(PIndex index, IndexBuild build)
    {
        // A link with more visits than this has more entries than an index can number.
        const int Busiest = 46_000;

        // An offset for each path, the end of the last list, and MostVisits.
        long fixedBytes = sizeof(int) * (index.Paths.Count + 2L);
        build.Claim(fixedBytes, exact: false);
        var linksWith = build.Scratch.New<long>(Busiest + 1);
        for (int node = 0; node < build.Graph.NodeCount; node++)
        {
            int visits = index.Of(node).Count;
            if (visits <= Busiest)
                linksWith[visits]++;
        }

        long entriesLeft = Math.Min((build.Budget - fixedBytes) / EntryBytes, int.MaxValue);
        for (int visits = 2; visits <= Busiest; visits++)
        {
            entriesLeft -= linksWith[visits] * visits * (visits - 1);
            if (entriesLeft < 0)
                return visits - 1;
        }

        return Busiest;
    }

    /// <summary>For each path, whether it visits a node of an added path that is not too busy.</summary>
    private Block<bool> PathsLinkedToAdded(Arena scratch)
    {
        var touched = scratch.New<bool>(pathIndex.Paths.Count);
        for (int path = PathCount; path < touched.Length; path++)
        {
            foreach (int node in pathIndex.Paths[path])
            {
                var visits = pathIndex.Of(node);
                if (visits.Count > MostVisits)
                    continue;
                foreach (int other in visits.Paths)
                    touched[other] = true;
            }
        }

        return touched;
    }

    public static class Layout
    {
        public static SectionPart<int> MostVisits => new(0);
        public static SectionPart<int> First => new(1);
        public static SectionPart<int> Paths => new(2);
        public static SectionPart<int> Here => new(3);
        public static SectionPart<int> There => new(4);
    }
}
