using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.PathCollections;

/// <summary>
/// The path representation of Bouros et al., "Evaluating 'find a path' reachability queries": simple paths that between them
/// hold every edge, with their P-Index. The graph's own paths come first, and depth-first walks cover the edges that they leave.
/// Walks reuse edges to grow long, since long paths answer queries sooner. This is derived data, never shown as the user's paths.
/// </summary>
internal sealed unsafe class PathCover
{
    public const int DefaultLength = 30;

    /// <summary>The H-Index numbers these paths, so a change to how they are chosen raises its version too.</summary>
    public static readonly IndexKind<PathIndex> Kind = WithLength(DefaultLength);

    /// <summary>Walks reuse edges only while the cover has fewer visits for each covered edge than this, the paper's figure.</summary>
    private const double MostVisitsPerEdge = 3.5;
    private const int MostEdgesTried = 64,
        VisitBytes = 12;

    private readonly Adjacency _forward;
    private readonly PathSetBuilder _paths;
    private readonly Marks _onWalk;
    private readonly Block<ulong> _covered;

    /// <summary>For each node, how many of its first edges are known to be covered.</summary>
    private readonly Block<int> _cursor;
    private long _credit;

    private PathCover(IndexBuild build)
    {
        (_forward, _paths, _onWalk) = (
            build.Graph.Forward,
            new(build.Arena),
            new(build.Scratch, build.Graph.NodeCount)
        );
        (_covered, _cursor) = (
            build.Scratch.New<ulong>(Bits.Words(_forward.EdgeNumbers)),
            build.Scratch.New<int>(build.Graph.NodeCount)
        );
    }

    /// <summary>The cover whose walks have at most this many nodes.</summary>
    public static IndexKind<PathIndex> WithLength(int length) =>
        new(
            36,
            1,
            "cover",
            build => new PathCover(build).Build(build, length),
            (_, parts) => new(new(parts), parts, PathSet.PartCount)
        )
        {
            Extend = Extend,
        };

    /// <summary>The paths that the path-first algorithms search: the graph's own, if they hold every edge.</summary>
    public static IndexKind<PathIndex> KindFor(GraphData graph) => graph.HasLooseEdges ? Kind : PathIndex.Kind;

    /// <summary>Added paths join the stored cover as they are, and each other added edge as a path of its own.</summary>
    private static PathIndex Extend(IndexCatalog catalog, Parts parts)
    {
        var (stored, added, ends) = (
            new PathSet(parts),
            new PathSetBuilder(catalog.Graph.Arena),
            catalog.Graph.Pending!.LooseEnds.Items
        );
        added.AddAll(catalog.Graph.Pending.Paths);
        for (long at = 0; at < ends.Length; at += 2)
        {
            added.Nodes.AddRange(ends.Slice(at, 2).Span);
            added.End();
        }

        return new PathIndex(stored.With(added.View), parts, PathSet.PartCount).Patched(stored.Count, catalog.Graph);
    }

    private Parts Build(IndexBuild build, int length)
    {
        var own = build.Graph.Paths;
        build.Claim(
            (4L * _cursor.Length)
                + (
                    VisitBytes
                    * Math.Max(own.VisitCount, build.Graph.EdgeCount / Math.Max(1, build.Graph.LabelCount + 1))
                ),
            exact: false
        );
        for (int path = 0; path < own.Count; path++)
        {
            var nodes = own[path];
            for (int i = 1; i < nodes.Length; i++)
                Bits.Set(_covered.Start, _forward.FirstNumber(nodes[i - 1]) + _forward.Of(nodes[i - 1]).Seek(nodes[i]));
            _paths.Nodes.AddRange(nodes.Span);
            _paths.End();
        }

        // Under a tight budget, fewer edges are reused.
        double visitsPerEdge = Math.Min(
            MostVisitsPerEdge,
            (((build.Budget - (4.0 * _cursor.Length)) / (VisitBytes + 2)) - own.VisitCount)
                / Math.Max(1, _forward.EdgeCount)
        );
        for (int node = 0; node < _cursor.Length; node++)
        {
            if ((node & Job.Stride) == 0)
                build.Job.Advance(node, _cursor.Length);
            while (Walk(node, length, (long)(visitsPerEdge * 16))) { }
        }

        return PathIndex.Invert(_paths.View, build, _paths.View.AddTo(new()));
    }

    /// <summary>Adds a walk that starts with an uncovered edge of a node, if it has one. Credit counts sixteenths of a visit.</summary>
    private bool Walk(int node, int length, long creditPerEdge)
    {
        _onWalk.Reset();
        var onWalk = _onWalk.View;
        onWalk.Set(node);
        if (TakeUncovered(node, onWalk) is not (>= 0 and var next))
            return false;
        _paths.Nodes.Add(node);
        _credit += creditPerEdge - 16;
        for (int nodes = 2; next >= 0; nodes++)
        {
            onWalk.Set(node = next);
            _paths.Nodes.Add(node);
            _credit -= 16;
            if (nodes == length)
                break;
            if ((next = TakeUncovered(node, onWalk)) >= 0)
                _credit += creditPerEdge;
            else if (_credit >= 16)
                next = AnyNeighbour(node, onWalk);
        }

        _paths.End();
        return true;
    }

    /// <summary>Covers an edge to a node that is not on the walk, and returns that node or -1. Self loops and parallel edges need no cover.</summary>
    private int TakeUncovered(int node, MarkView onWalk)
    {
        var heads = _forward.Neighbours(node);
        long first = _forward.FirstNumber(node);
        for (int i = _cursor[node]; i < heads.Length && i < _cursor[node] + MostEdgesTried; i++)
        {
            if (heads[i] == node || (i > 0 && heads[i] == heads[i - 1]) || Bits.Has(_covered.Start, first + i))
            {
                _cursor[node] += i == _cursor[node] ? 1 : 0;
            }
            else if (!onWalk.Has(heads[i]))
            {
                Bits.Set(_covered.Start, first + i);
                return heads[i];
            }
        }

        return -1;
    }

    private int AnyNeighbour(int node, MarkView onWalk)
    {
        var heads = _forward.Neighbours(node);
        long start = ((uint)_paths.Nodes.Length * 0x9E37_79B1u) >> 8;
        for (int i = 0; i < Math.Min(heads.Length, MostEdgesTried); i++)
        {
            if (heads[(int)((start + i) % heads.Length)] is var head && !onWalk.Has(head))
                return head;
        }

        return -1;
    }
}
