using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Queries.KShortestPaths;

/// <summary>
/// The paths that are as good as the best and repeat no node, depth first. It takes a turn only if such a path goes on
/// from there, so it never wanders, and it keeps no more than the path that it is on.
/// </summary>
internal sealed class AllShortestPaths(SpurPathSearch spurs, Arena arena)
{
    /// <summary>Sums of the same fractions in another order may differ by this share.</summary>
    private const double RoundingError = 1e-13;

    /// <summary>Whole numbers add up exactly below 2^53. Past it they are rounded, as fractions are.</summary>
    private const double FirstRoundedSum = 1L << 53;

    private const int Nowhere = int.MaxValue;

    /// <summary>For each node of the prefix, the next of its edges to try.</summary>
    private readonly NativeList<int> _nextEdges = new(arena);

    /// <summary>The tie that was searched for last. A step along it needs no search.</summary>
    private readonly NativeList<int> _known = new(arena);

    /// <summary>How many first nodes the prefix shares with that tie.</summary>
    private int _shared;
    private double _best;

    /// <summary>By how much a sum may pass the best and still be a tie.</summary>
    private double _tolerance;

    /// <summary>The place in the prefix of the first node whose step has a fraction.</summary>
    private int _firstFraction;

    /// <summary>Whether a sum of whole weights can be compared with the best exactly.</summary>
    private bool IsBestExact => double.IsInteger(_best) && _best < FirstRoundedSum;

    /// <summary>Whether a cost is the best one but for rounding.</summary>
    public static bool IsTie(double cost, double best)
    {
        bool areExact = double.IsInteger(cost) && double.IsInteger(best) && cost < FirstRoundedSum;
        return cost <= best + (areExact ? 0 : RoundingError * best);
    }

    /// <summary>Starts from the best path, for its cost.</summary>
    public void Start(ReadOnlySpan<int> best)
    {
        spurs.Follow(best);
        _best = spurs.PrefixCost;
        _tolerance = RoundingError * _best;

        // A tolerance below 1 parts whole costs by itself. Only a larger one is worth a look at all the weights.
        if (_tolerance >= 1 && IsBestExact && spurs.HasWholeWeights)
            _tolerance = 0;
        _firstFraction = Nowhere;
        spurs.Truncate(1);
        _known.Clear();
        _known.AddRange(best);
        _shared = 1;
        _nextEdges.Clear();
        _nextEdges.Add(0);
    }

    /// <summary>Makes the next path the prefix. The source must not be the target.</summary>
    public bool TryNext(Job? job)
    {
        while (_nextEdges.Length > 0)
        {
            job?.ThrowIfStopped();
            spurs.Truncate(_nextEdges.Count);
            _shared = Math.Min(_shared, _nextEdges.Count);
            if (!spurs.TryTurn(ref _nextEdges[_nextEdges.Length - 1], out var turn))
            {
                _nextEdges.Pop();
                continue;
            }

            if (!FollowsKnown(turn) && !LeadsToTie(turn))
                continue;
            if (FollowsKnown(turn))
                _shared++;
            NoteFraction(turn);
            spurs.Push(turn);
            if (turn.Node != spurs.Target)
                _nextEdges.Add(0);
            else if (!IsExactlyDearer())
                return true;
        }

        return false;
    }

    /// <summary>
    /// After a step that costs something, no best way can lead back to the prefix, so the bound tells.
    /// </summary>
    private bool LeadsToTie(Turn turn)
    {
        if (!Ties(spurs.Bound(turn)))
            return false;
        bool boundTells = turn.Weight > _tolerance && !spurs.MayPassBound;
        if (boundTells)
            return true;
        if (spurs.IsDeadEnd(turn))
            return false;
        var way = spurs.FindWay(turn.Node);
        if (!Ties(spurs.PrefixCost + turn.Weight + way.Cost))
            return false;
        _known.Truncate(_shared);
        _known.AddRange(spurs.Prefix[_shared..]);
        _known.AddRange(way.Nodes);
        _shared = spurs.Prefix.Length;
        return true;
    }

    private bool FollowsKnown(Turn turn) => _shared == spurs.Prefix.Length && _known[_shared] == turn.Node;

    /// <summary>That a sum is a whole number says nothing of its rounding: from 2^52 on, every sum is.</summary>
    private bool Ties(double cost) => cost - _best <= _tolerance;

    private void NoteFraction(Turn next)
    {
        int place = spurs.Prefix.Length;
        if (_firstFraction >= place)
            _firstFraction = double.IsInteger(next.Weight) ? Nowhere : place;
    }

    /// <summary>
    /// Whether the prefix costs more than the best, and has no fraction whose rounding could explain that.
    /// </summary>
    private bool IsExactlyDearer() => _firstFraction == Nowhere && IsBestExact && spurs.PrefixCost > _best;
}
