using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>The visits of one node, ordered by path and then by position. Positions count from 0.</summary>
internal readonly struct Visits(Block<int> paths, Block<int> positions)
{
    public readonly Block<int> Paths = paths,
        Positions = positions;

    public int Count => Paths.Count;

    /// <summary>Copies the list to a place in two arrays, and returns its length.</summary>
    public int CopyTo(Block<int> allPaths, Block<int> allPositions, int at)
    {
        Paths.CopyTo(allPaths.Slice(at, Count));
        Positions.CopyTo(allPositions.Slice(at, Count));
        return Count;
    }
}

/// <summary>
/// The P-Index of Bouros et al., "Evaluating reachability queries over path collections": for each node, the paths that
/// visit it and where. A path that repeats a node keeps every visit. Ids and positions lie apart, so both vectorise.
/// </summary>
internal sealed class PathIndex(PathSet paths, Block<int> first, Block<int> pathIds, Block<int> positions)
{
    public static readonly IndexKind<PathIndex> Kind = new(
        32,
        1,
        "p-index",
        build => build.Catalog.Earlier?.Available(Kind!)?.Merge(build) ?? Invert(build.Graph.Paths, build, new()),
        (catalog, parts) => new(catalog.Graph.Paths, parts, 0)
    )
    {
        Extend = (catalog, parts) =>
            new PathIndex(catalog.Graph.Paths, parts, 0).Patched((int)catalog.Graph.Stored.Paths, catalog.Graph),
    };

    /// <summary>The whole list of each node that added paths visit; the other lists are empty.</summary>
    private PathIndex? _patch;

    public PathIndex(PathSet paths, Parts parts, int at)
        : this(paths, parts.Get<int>(at), parts.Get<int>(at + 1), parts.Get<int>(at + 2)) { }

    public PathSet Paths => paths;

    private int NodeCount => first.Count - 1;

    /// <summary>Adds the three arrays of the index of some paths to <paramref name="parts"/>.</summary>
    public static Parts Invert(PathSet paths, IndexBuild build, Parts parts)
    {
        build.Claim(parts.Bytes + (4L * build.Graph.NodeCount) + (8 * paths.VisitCount));
        return Invert(paths, 0, null, build.Graph.NodeCount, build.Arena, build.Job).AddTo(parts);
    }

    /// <summary>Takes in the paths from <paramref name="firstAdded"/> on, which the stored lists lack, by lists in memory beside them.</summary>
    public PathIndex Patched(int firstAdded, GraphData graph)
    {
        _patch = Invert(paths, firstAdded, this, graph.NodeCount, graph.Arena, new());
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Visits Of(int node) =>
        _patch != null && (_patch.Row(node).Count > 0 || node >= NodeCount) ? _patch.Row(node) : Row(node);

    /// <summary>A stretch of one path that runs from one node to another, by a merge-join of their lists; empty if there is none.</summary>
    public ReadOnlySpan<int> Join(int from, int to)
    {
        Visits a = Of(from),
            b = Of(to);
        for (int i = 0, j = 0; MergeJoin.Next(a.Paths.Span, b.Paths.Span, ref i, ref j); j++)
        {
            // i stays on the path's first visit of the one node while j passes over its visits of the other.
            if (a.Positions[i] < b.Positions[j])
                return paths[a.Paths[i]].Span[a.Positions[i]..(b.Positions[j] + 1)];
        }

        return default;
    }

    /// <summary>A counting sort of the visits of some paths. A node's list starts with its stored one, since added paths have higher ids.</summary>
    private static PathIndex Invert(
        PathSet paths,
        int firstPath,
        PathIndex? stored,
        int nodeCount,
        Arena arena,
        Job job
    )
    {
        var first = arena.New<int>(nodeCount + 1L);
        for (int path = firstPath; path < paths.Count; path++)
        {
            foreach (int node in paths[path])
                first[node + 1] += first[node + 1] == 0 && node < stored?.NodeCount ? 1 + stored!.Row(node).Count : 1;
        }

        int total = Offsets.SizesToCursors(first);
        Block<int> ids = arena.New<int>(total),
            positions = arena.New<int>(total);
        for (int node = 0; node < stored?.NodeCount; node++)
        {
            if ((node + 1 < nodeCount ? first[node + 2] : total) > first[node + 1])
                first[node + 1] += stored!.Row(node).CopyTo(ids, positions, first[node + 1]);
        }

        for (int path = firstPath; path < paths.Count; path++)
        {
            if ((path & Job.Stride) == 0)
                job.Advance(path, paths.Count);
            var nodes = paths[path];
            for (int position = 0; position < nodes.Length; position++)
            {
                int at = first[nodes[position] + 1]++;
                (ids[at], positions[at]) = (path, position);
            }
        }

        return new(paths, first, ids, positions);
    }

    /// <summary>The paper's mergeP: writes out each stored list with the visits that were added after it.</summary>
    private Parts Merge(IndexBuild build)
    {
        build.Claim((4L * build.Graph.NodeCount) + (8 * paths.VisitCount));
        Block<int> starts = build.Arena.New<int>(build.Graph.NodeCount + 1L),
            ids = build.Arena.New<int>(paths.VisitCount),
            places = build.Arena.New<int>(paths.VisitCount);
        for (int node = 0; node < build.Graph.NodeCount; node++)
            starts[node + 1] = starts[node] + Of(node).CopyTo(ids, places, starts[node]);
        return new PathIndex(paths, starts, ids, places).AddTo(new());
    }

    private Parts AddTo(Parts parts) => parts.Add(first).Add(pathIds).Add(positions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Visits Row(int node)
    {
        int start = first[node],
            count = first[node + 1] - start;
        return new(pathIds.Slice(start, count), positions.Slice(start, count));
    }
}
