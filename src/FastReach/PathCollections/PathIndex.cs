using System.Runtime.CompilerServices;
using FastReach.Graphs;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.PathCollections;

/// <summary>The visits of one node, ordered by path and then by position. Positions count from 0.</summary>
internal readonly struct Visits(Block<int> paths, Block<int> positions)
{
    public readonly Block<int> Paths = paths, Positions = positions;

    public int Count => Paths.Count;
}

/// <summary>
/// The P-Index of Bouros et al., "Evaluating reachability queries over path collections": for each node, the paths that
/// visit it and where. A path that repeats a node keeps every visit. Ids and positions lie apart, so both vectorise.
/// </summary>
internal sealed class PathIndex(PathSet paths, Block<int> first, Block<int> pathIds, Block<int> positions)
{
    public static readonly IndexKind<PathIndex> Kind = new(32, 1, "p-index",
        build => Invert(build.Graph.Paths, build, new()), (catalog, parts) => new(catalog.Graph.Paths, parts, 0));

    public PathIndex(PathSet paths, Parts parts, int at)
        : this(paths, parts.Get<int>(at), parts.Get<int>(at + 1), parts.Get<int>(at + 2))
    {
    }

    public PathSet Paths => paths;

    /// <summary>Adds the three arrays of the index of some paths to <paramref name="parts"/>.</summary>
    public static Parts Invert(PathSet paths, IndexBuild build, Parts parts)
    {
        build.Claim(parts.Bytes + (4L * build.Graph.NodeCount) + (8 * paths.VisitCount));
        var first = build.Arena.New<int>(build.Graph.NodeCount + 1L);
        for (int path = 0; path < paths.Count; path++)
        {
            foreach (int node in paths[path])
                first[node + 1]++;
        }

        int total = Offsets.SizesToCursors(first);
        Block<int> ids = build.Arena.New<int>(total), positions = build.Arena.New<int>(total);
        for (int path = 0; path < paths.Count; path++)
        {
            if ((path & Job.Stride) == 0)
                build.Job.Advance(path, paths.Count);
            var nodes = paths[path];
            for (int position = 0; position < nodes.Length; position++)
            {
                int at = first[nodes[position] + 1]++;
                (ids[at], positions[at]) = (path, position);
            }
        }

        return parts.Add(first).Add(ids).Add(positions);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Visits Of(int node)
    {
        int start = first[node], count = first[node + 1] - start;
        return new(pathIds.Slice(start, count), positions.Slice(start, count));
    }

    /// <summary>A stretch of one path that runs from one node to another, by a merge-join of their lists; empty if there is none.</summary>
    public ReadOnlySpan<int> Join(int from, int to)
    {
        Visits a = Of(from), b = Of(to);
        for (int i = 0, j = 0; MergeJoin.Next(a.Paths.Span, b.Paths.Span, ref i, ref j); j++)
        {
            // i stays on the path's first visit of the one node while j passes over its visits of the other.
            if (a.Positions[i] < b.Positions[j])
                return paths[a.Paths[i]].Span[a.Positions[i]..(b.Positions[j] + 1)];
        }

        return default;
    }
}
