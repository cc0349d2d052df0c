using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.ShortestPaths;

namespace FastReach.Queries.KShortestPaths;

/// <summary>
/// The paths that repeat no node, best first (Yen, 1971, with Lawler's partition). Every path not yet given leaves one
/// that has been by some turn, and the turns wait in a heap. A turn waits first at a lower bound, and its best path is
/// searched for only if it comes to the top, which few do.
/// </summary>
internal sealed class YenKShortestPaths(SpurPathSearch spurs, Arena arena)
{
    private const int NotSearched = -1;

    /// <summary>The nodes of every path that has been found, end to end.</summary>
    private readonly NativeList<int> _nodes = new(arena);
    private readonly NativeList<Branch> _branches = new(arena);

    /// <summary>The branches that wait at a bound.</summary>
    private readonly MinHeap _bounded = new(arena);

    /// <summary>
    /// The branches that wait at their cost. Of equals these go first, which spares the others' searches.
    /// </summary>
    private readonly MinHeap _searched = new(arena);

    /// <summary>The branch that was given last, whose turns are listed only if another path is wanted.</summary>
    private int _latest;

    /// <summary>Starts from the best path, which it makes the prefix.</summary>
    public void Start(ReadOnlySpan<int> best)
    {
        _nodes.Clear();
        _branches.Clear();
        _bounded.Clear();
        _searched.Clear();
        _nodes.AddRange(best);
        _branches.Add(new(First: 0, Shared: 0, Next: best[0], best.Length));
        _latest = 0;
        spurs.Follow(best);
    }

    /// <summary>Makes the next path the prefix.</summary>
    public bool TryNext(Job? job)
    {
        AddTurns(_branches[_latest]);
        while (!_bounded.IsEmpty && (_searched.IsEmpty || _bounded.LeastCost < _searched.LeastCost))
        {
            job?.ThrowIfStopped();
            int branch = _bounded.LeastNode;
            _bounded.Pop();
            Search(branch);
        }

        if (_searched.IsEmpty)
            return false;
        _latest = _searched.LeastNode;
        _searched.Pop();
        spurs.Follow(_nodes.Items.Slice(_branches[_latest].First, _branches[_latest].Length).Span);
        return true;
    }

    /// <summary>Lists the turns off a path after the one that made it. Earlier ones are other paths' too.</summary>
    private void AddTurns(Branch path)
    {
        for (int shared = path.Length - 1; shared > path.Shared; shared--)
        {
            spurs.Truncate(shared);
            int edge = 0;
            while (spurs.TryTurn(ref edge, out var turn))
            {
                if (turn.Node == _nodes[path.First + shared] || spurs.IsDeadEnd(turn))
                    continue;
                double bound = spurs.Bound(turn);
                if (double.IsInfinity(bound))
                    continue;
                _bounded.Push(_branches.Count, bound);
                _branches.Add(new(path.First, shared, turn.Node, NotSearched));
            }
        }
    }

    private void Search(int number)
    {
        var branch = _branches[number];
        spurs.Follow(_nodes.Items.Slice(branch.First, branch.Shared).Span);
        var way = spurs.FindWay(branch.Next);
        if (!way.Found)
            return;
        spurs.Push(way.Nodes);
        _branches[number] = branch with { First = _nodes.Length, Length = spurs.Prefix.Length };
        _nodes.AddRange(spurs.Prefix);
        _searched.Push(number, spurs.PrefixCost);
    }

    /// <summary>The paths that share some first nodes with one that was found, and then turn to a node.</summary>
    /// <param name="First">
    /// Where that path lies among the nodes; after the search, where the branch's best does.
    /// </param>
    /// <param name="Shared">How many nodes they share.</param>
    /// <param name="Next">The node that they turn to.</param>
    /// <param name="Length">The nodes of the branch's best path, or <see cref="NotSearched"/>.</param>
    private readonly record struct Branch(long First, int Shared, int Next, int Length);
}
