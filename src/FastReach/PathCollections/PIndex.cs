using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>
/// The P-Index of Bouros et al., "Evaluating reachability queries over path collections": for each node, the paths that
/// visit it and where. A path that repeats a node keeps every visit. Ids and positions lie apart, so both vectorise.
/// </summary>
internal sealed class PIndex(PathSet paths, Block<int> first, Block<int> pathIds, Block<int> positions)
{
    /// <summary>A visit is stored as its path and its position.</summary>
    public const int VisitBytes = 2 * sizeof(int);

    public static readonly IndexKind<PIndex> Kind = new(32, 1, "p-index", Build, Open)
    {
        IsDefaultFor = graph => graph.PathCount > 0,
        Extend = Extend,
    };

    /// <summary>The whole list of each node that added paths visit; the other lists are empty.</summary>
    private PIndex? _patch;

    public PIndex(PathSet paths, SectionParts parts, int at)
        : this(paths, parts, new Layout(at)) { }

    private PIndex(PathSet paths, SectionParts parts, Layout layout)
        : this(paths, parts.Get(layout.First), parts.Get(layout.PathIds), parts.Get(layout.Positions)) { }

    public PathSet Paths => paths;

    private int NodeCount => first.Count - 1;

    /// <summary>Adds the three arrays of the index of some paths to <paramref name="parts"/>.</summary>
    public static SectionParts Invert(PathSet paths, IndexBuild build, SectionParts parts)
    {
        build.Claim(parts.Bytes + BytesFor(build.Graph.NodeCount, paths));
        var index = Invert(paths, firstPath: 0, stored: null, build.Graph.NodeCount, build.Arena, build.Job);
        return index.AddTo(parts);
    }

    /// <summary>
    /// Takes in the paths from <paramref name="firstAdded"/> on, which the stored lists lack, by lists in memory beside
    /// them.
    /// </summary>
    public PIndex Patched(int firstAdded, GraphData graph)
    {
        _patch = Invert(paths, firstAdded, this, graph.NodeCount, graph.Arena, new Job());
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeVisits Of(int node) =>
        _patch != null && (_patch.Row(node).Count > 0 || node >= NodeCount) ? _patch.Row(node) : Row(node);

    /// <summary>
    /// A stretch of one path that runs from one node to another, by a merge-join of their lists; empty if there is
    /// none.
    /// </summary>
    public ReadOnlySpan<int> Join(int from, int to)
    {
        var ofFrom = Of(from);
        var ofTo = Of(to);
        int i = 0;
        int j = 0;
        while (MergeJoin.Next(ofFrom.Paths.Span, ofTo.Paths.Span, ref i, ref j))
        {
            if (ofFrom.Positions[i] < ofTo.Positions[j])
                return paths[ofFrom.Paths[i]].Span[ofFrom.Positions[i]..(ofTo.Positions[j] + 1)];

            // i stays on the path's first visit of the one node while j passes over its visits of the other.
            j++;
        }

        return default;
    }

    private static SectionParts Build(IndexBuild build)
    {
        var earlier = build.Catalog.Earlier?.Available(Kind);
        return earlier != null ? earlier.Merge(build) : Invert(build.Graph.Paths, build, new SectionParts());
    }

    private static PIndex Open(IndexCatalog catalog, SectionParts parts) => new(catalog.Graph.Paths, parts, at: 0);

    private static PIndex Extend(IndexCatalog catalog, SectionParts parts) =>
        Open(catalog, parts).Patched((int)catalog.Graph.Stored.Paths, catalog.Graph);

    private static long BytesFor(long nodeCount, PathSet paths) =>
        (sizeof(int) * nodeCount) + (VisitBytes * paths.VisitCount);

    /// <summary>
    /// A counting sort of the visits of some paths. A node's list starts with its stored one, since added paths have
    /// higher ids.
    /// </summary>
    private static PIndex Invert(PathSet paths, int firstPath, PIndex? stored, int nodeCount, Arena arena, Job job)
    {
        // Until the lists are full, first[node + 1] is a node's size, and then where its next visit goes.
        var first = arena.New<int>(nodeCount + 1L);
        CountVisits(paths, firstPath, stored, first);
        int total = Offsets.SizesToCursors(first);
        var ids = arena.New<int>(total);
        var positions = arena.New<int>(total);
        stored?.CopyWantedLists(first, ids, positions);
        for (int path = firstPath; path < paths.Count; path++)
        {
            if ((path & Job.Stride) == 0)
                job.Advance(path, paths.Count);
            var nodes = paths[path];
            for (int position = 0; position < nodes.Length; position++)
            {
                int at = first[nodes[position] + 1]++;
                ids[at] = path;
                positions[at] = position;
            }
        }

        return new(paths, first, ids, positions);
    }

    /// <summary>Sizes the list of each node that the paths visit, with room for its stored visits.</summary>
    private static void CountVisits(PathSet paths, int firstPath, PIndex? stored, Block<int> first)
    {
        for (int path = firstPath; path < paths.Count; path++)
        {
            foreach (int node in paths[path])
            {
                ref int size = ref first[node + 1];
                if (stored != null && size == 0 && node < stored.NodeCount)
                    size = stored.Row(node).Count;
                size++;
            }
        }
    }

    /// <summary>Copies the list of each node that has room in a new index, and moves its cursor past it.</summary>
    private void CopyWantedLists(Block<int> cursors, Block<int> allPaths, Block<int> allPositions)
    {
        for (int node = 0; node < NodeCount; node++)
        {
            int start = cursors[node + 1];
            int end = node + 2 < cursors.Length ? cursors[node + 2] : allPaths.Count;
            if (end > start)
                cursors[node + 1] += Row(node).CopyTo(allPaths, allPositions, start);
        }
    }

    /// <summary>The paper's mergeP: writes out each stored list with the visits that were added after it.</summary>
    private SectionParts Merge(IndexBuild build)
    {
        build.Claim(BytesFor(build.Graph.NodeCount, paths));
        var starts = build.Arena.New<int>(build.Graph.NodeCount + 1L);
        var ids = build.Arena.New<int>(paths.VisitCount);
        var places = build.Arena.New<int>(paths.VisitCount);
        for (int node = 0; node < build.Graph.NodeCount; node++)
            starts[node + 1] = starts[node] + Of(node).CopyTo(ids, places, starts[node]);
        return new PIndex(paths, starts, ids, places).AddTo(new SectionParts());
    }

    private SectionParts AddTo(SectionParts parts)
    {
        var layout = new Layout(parts.Count);
        return parts.Add(layout.First, first).Add(layout.PathIds, pathIds).Add(layout.Positions, positions);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeVisits Row(int node)
    {
        int start = first[node];
        int count = first[node + 1] - start;
        return new(pathIds.Slice(start, count), positions.Slice(start, count));
    }

    /// <param name="at">The place of the first part. In a cover the paths come before it.</param>
    private readonly struct Layout(int at)
    {
        public SectionPart<int> First => new(at);
        public SectionPart<int> PathIds => new(at + 1);
        public SectionPart<int> Positions => new(at + 2);
    }
}
