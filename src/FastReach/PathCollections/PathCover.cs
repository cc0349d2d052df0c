using FastReach.Graphs;

namespace FastReach.PathCollections;

/// <summary>The paths that the path-first algorithms search.</summary>
internal static class PathCover
{
    public static IndexKind<PathIndex> KindFor(GraphData graph) => graph.HasLooseEdges
        ? throw new FastReachException(ErrorKind.InvalidRequest, "this algorithm needs every edge to lie on a stored path. Use another --algorithm.")
        : PathIndex.Kind;
}
