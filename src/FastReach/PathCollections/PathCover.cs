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
/// The path representation of Bouros et al., "Evaluating 'find a path' reachability queries": simple paths that between
/// them hold every edge, with their P-Index. The graph's own paths come first, and depth-first walks cover the edges
/// that they leave. Walks reuse edges to grow long, since long paths answer queries sooner. This is derived data, never
/// shown as the user's paths.
/// </summary>
internal sealed unsafe class PathCover
{
    public const int DefaultLength = 30;

    /// <summary>The H-Index numbers these paths, so a change to how they are chosen raises its version too.</summary>
    public static readonly IndexKind<PIndex> Kind = WithLength(DefaultLength);

    /// <summary>
    /// Walks reuse edges only while the cover has fewer visits for each covered edge than this, the paper's figure.
    /// </summary>
    private const double MostVisitsPerEdge = 3.5;

    /// <summary>Bounds the work of one step of a walk at a node with many edges.</summary>
    private const int MostEdgesTried = 64;

    /// <summary>A visit is stored as a node of its path, and in the P-Index.</summary>
    private const int VisitBytes = sizeof(int) + PIndex.VisitBytes;

    /// <summary>A visit's share of its path's offset is largest in a path of two nodes.</summary>
    private const int MostOffsetBytesPerVisit = sizeof(int) / 2;

    /// <summary>Credit counts sixteenths of a visit, so that it stays a whole number.</summary>
    private const int VisitCredit = 16;

    /// <summary>2^32 over the golden ratio. Multiples of it scatter consecutive numbers.</summary>
    private const uint GoldenRatio = 0x9E37_79B1;

    private const int NoNode = -1;

    private readonly Adjacency _forward;
    private readonly PathSetBuilder _paths;
    private readonly VisitMarks _onWalk;
    private readonly Block<ulong> _covered;

    /// <summary>For each node, how many of its first edges are known to be covered.</summary>
    private readonly Block<int> _cursor;

    /// <summary>
    /// Covering an edge earns credit and each visit spends some. What is left pays for reusing edges.
    /// </summary>
    private long _credit;

    private PathCover(IndexBuild build)
    {
        _forward = build.Graph.Forward;
        _paths = new(build.Arena);
        _onWalk = new(build.Scratch, build.Graph.NodeCount);
        _covered = build.Scratch.New<ulong>(BitSets.Words(_forward.EdgeNumbers));
        _cursor = build.Scratch.New<int>(build.Graph.NodeCount);
    }

    /// <summary>The cover whose walks have at most this many nodes.</summary>
    public static IndexKind<PIndex> WithLength(int length) =>
        new(36, 1, "cover", build => new PathCover(build).Build(build, length), Open) { Extend = Extend };

    /// <summary>The paths that the path-first algorithms search: the graph's own, if they hold every edge.</summary>
    public static IndexKind<PIndex> KindFor(GraphData graph) => graph.HasLooseEdges ? Kind : PIndex.Kind;

    private static PIndex Open(IndexCatalog _, SectionParts parts) => new(new PathSet(parts), parts, PathSet.PartCount);

    /// <summary>
    /// Added paths join the stored cover as they are, and each other added edge as a path of its own.
    /// </summary>
    private static PIndex Extend(IndexCatalog catalog, SectionParts parts)
    {
        var pending = catalog.Graph.Pending!;
        var stored = new PathSet(parts);
        var added = new PathSetBuilder(catalog.Graph.Arena);
        added.AddAll(pending.Paths);
        var ends = pending.LooseEnds.Items;
        for (long at = 0; at < ends.Length; at += 2)
        {
            added.Nodes.AddRange(ends.Slice(at, 2).Span);
            added.End();
        }

        return new PIndex(stored.With(added.View), parts, PathSet.PartCount).Patched(stored.Count, catalog.Graph);
    }

    private SectionParts Build(IndexBuild build, int length)
    {
        var own = build.Graph.Paths;
        long fixedBytes = sizeof(int) * _cursor.Length;
        long edgesPerLabel = build.Graph.EdgeCount / Math.Max(1, build.Graph.LabelCount + 1);
        long leastVisits = Math.Max(own.VisitCount, edgesPerLabel);
        build.Claim(fixedBytes + (VisitBytes * leastVisits), exact: false);
        AddOwnPaths(own);

        // Under a tight budget, fewer edges are reused.
        double visitsInBudget = (build.Budget - (double)fixedBytes) / (VisitBytes + MostOffsetBytesPerVisit);
        double affordablePerEdge = (visitsInBudget - own.VisitCount) / Math.Max(1, _forward.EdgeCount);
        long creditPerEdge = (long)(Math.Min(MostVisitsPerEdge, affordablePerEdge) * VisitCredit);
        for (int node = 0; node < _cursor.Length; node++)
        {
            if ((node & Job.Stride) == 0)
                build.Job.Advance(node, _cursor.Length);
            while (TryAddWalk(node, length, creditPerEdge)) { }
        }

        return PIndex.Invert(_paths.View, build, _paths.View.AddTo(new SectionParts()));
    }

    private void AddOwnPaths(PathSet own)
    {
        for (int path = 0; path < own.Count; path++)
        {
            var nodes = own[path];
            for (int i = 1; i < nodes.Length; i++)
            {
                int from = nodes[i - 1];
                long edge = _forward.FirstNumber(from) + _forward.Of(from).Seek(nodes[i]);
                BitSets.Set(_covered.Start, edge);
            }

            _paths.Nodes.AddRange(nodes.Span);
            _paths.End();
        }
    }

    /// <summary>Adds a walk that starts with an uncovered edge of a node, if it has one.</summary>
    private bool TryAddWalk(int start, int length, long creditPerEdge)
    {
        _onWalk.Reset();
        var onWalk = _onWalk.View;
        onWalk.Set(start);
        int next = TakeUncovered(start, onWalk);
        if (next == NoNode)
            return false;
        _paths.Nodes.Add(start);
        _credit += creditPerEdge - VisitCredit;
        for (int nodes = 2; next != NoNode; nodes++)
        {
            int node = next;
            onWalk.Set(node);
            _paths.Nodes.Add(node);
            _credit -= VisitCredit;
            if (nodes == length)
                break;
            next = TakeUncovered(node, onWalk);
            if (next != NoNode)
                _credit += creditPerEdge;
            else if (_credit >= VisitCredit)
                next = AnyNeighbour(node, onWalk);
        }

        _paths.End();
        return true;
    }

    /// <summary>
    /// Covers an edge to a node that is not on the walk, and returns that node or <see cref="NoNode"/>. Self loops and
    /// parallel edges need no cover.
    /// </summary>
    private int TakeUncovered(int node, MarkView onWalk)
    {
        var heads = _forward.Neighbours(node);
        long first = _forward.FirstNumber(node);
        for (int i = _cursor[node]; i < heads.Length && i < _cursor[node] + MostEdgesTried; i++)
        {
            bool needsNoCover = heads[i] == node || (i > 0 && heads[i] == heads[i - 1]);
            if (needsNoCover || BitSets.Has(_covered.Start, first + i))
            {
                _cursor[node] += i == _cursor[node] ? 1 : 0;
            }
            else if (!onWalk.Has(heads[i]))
            {
                BitSets.Set(_covered.Start, first + i);
                return heads[i];
            }
        }

        return NoNode;
    }

    private int AnyNeighbour(int node, MarkView onWalk)
    {
        // A hash of the cover's size, without its weak low byte, varies the choice and is the same in every build.
        long start = ((uint)_paths.Nodes.Length * GoldenRatio) >> 8;
        var heads = _forward.Neighbours(node);
        for (int i = 0; i < Math.Min(heads.Length, MostEdgesTried); i++)
        {
            int head = heads[(int)((start + i) % heads.Length)];
            if (!onWalk.Has(head))
                return head;
        }

        return NoNode;
    }
}
