using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// The test of <c>pfsh</c>: the node lies on a path before a link, and the link lies on another path before the target.
/// The paper joins the edges list of every path that it meets with the target's paths list. Two paths share a link in
/// both directions, so this reads the edges lists of the target's few paths instead, once, and marks each linked path
/// with the position of its link. A test is then a scan of the node's paths list. Links that the H-Index leaves out,
/// the busiest and those that start a path, are followed through the P-Index.
/// </summary>
internal struct StopWhenLinkedToTarget(HIndex links, Arena arena, int nodeCount) : IStopCondition
{
    /// <summary>Past this many marks a test nearly always holds, and more would only cost time.</summary>
    private const int EnoughMarks = 1024;

    private readonly PIndex _index = links.PathIndex;
    private readonly VisitMarks _marks = new(arena, links.PathIndex.Paths.Count);
    private readonly NativeList<int> _picked = new(arena);
    private StopBeforeTarget _before = new(links.PathIndex, arena, nodeCount);
    private MarkView _linkAt;
    private int _marked;
    private int _furthest;

    public static bool JoinsFirst => true;

    public bool Aim(int target)
    {
        if (!_before.Aim(target))
            return false;
        _marks.Reset(int.MaxValue);
        _linkAt = _marks.View;
        _marked = 0;
        _furthest = 0;
        var visits = _index.Of(target);
        for (int i = 0; i < visits.Count && _marked < EnoughMarks; i++)
        {
            if (visits.IsRepeatedLater(i))
                continue;
            int path = visits.Paths[i];
            int end = visits.Positions[i];
            MarkStored(links.Of(path), end);
            MarkStored(links.AddedOf(path), end);
            MarkUnstored(path, end);
        }

        _marks.Shrink(_furthest + 1);
        return true;
    }

    public readonly bool Holds(int node) => _before.Holds(node) || VisitBeforeLink(_index.Of(node)) >= 0;

    public readonly void AppendRest(int node, PooledStack<int> route)
    {
        if (!_before.Holds(node))
        {
            var visits = _index.Of(node);
            int i = VisitBeforeLink(visits);
            int path = visits.Paths[i];
            int next = visits.Positions[i] + 1;
            int link = (int)_linkAt[path];
            route.PushAll(_index.Paths[path].Span[next..(link + 1)]);
        }

        _before.AppendRest(route.Top, route);
    }

    private readonly int VisitBeforeLink(NodeVisits visits)
    {
        for (int i = 0; i < visits.Count; i++)
        {
            if (visits.Positions[i] < _linkAt[visits.Paths[i]])
                return i;
        }

        return -1;
    }

    private void MarkStored(HIndexLinks list, int end)
    {
        _picked.Clear();
        var picked = _picked.Extend(list.Count).Span;
        int count = PositionScan.Before(list.Here.Span, end, picked);
        foreach (int i in picked[..count])
            Mark(list.Paths[i], list.There[i]);
    }

    /// <summary>
    /// Marks through the links before a path's position <paramref name="end"/> that the H-Index leaves out.
    /// </summary>
    private void MarkUnstored(int path, int end)
    {
        var nodes = _index.Paths[path];
        for (int position = end - 1; position >= 0 && _marked < EnoughMarks; position--)
        {
            var others = _index.Of(nodes[position]);
            if (position == 0 || others.Count > links.MostVisits)
                MarkAll(others);
        }
    }

    private void MarkAll(NodeVisits visits)
    {
        for (int i = 0; i < visits.Count && _marked < EnoughMarks; i++)
            Mark(visits.Paths[i], visits.Positions[i]);
    }

    private void Mark(int path, int position)
    {
        _marked++;
        _furthest = Math.Max(_furthest, position);
        _linkAt.Set(path, (int)Math.Max(position, _linkAt[path]));
    }
}
