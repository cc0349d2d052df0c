using System.Numerics;
using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Covers the condensation with paths, taking the longest first, since a long path is a hub of many pairs. Each round
/// finds the longest path from every free component, and takes as many paths as it can that are at least half as long
/// as the longest of all. The chains end up in order of the octave of their length, and out of turn within it. Chains
/// that are found in turn mostly lie side by side, and as hubs in that order would prune little of each other's
/// searches.
/// </summary>
internal sealed class LongPathCover
{
    /// <summary>The height of a component that is on a chain.</summary>
    private const int Taken = 0;

    private readonly Adjacency _forward;
    private readonly Arena _scratch;

    /// <summary>For each free component, a bound on the components of the longest free path from it.</summary>
    private readonly Block<int> _heights;
    private readonly Block<int> _next;
    private readonly NativeList<int> _free;
    private readonly NativeList<int> _path;

    /// <summary>For each chain, its place in the order and then its first component.</summary>
    private readonly NativeList<long> _keys;

    private LongPathCover(Adjacency forward, Arena scratch)
    {
        _forward = forward;
        _scratch = scratch;
        _heights = scratch.New<int>(forward.NodeCount);
        _heights.Span.Fill(1);
        _next = scratch.New<int>(forward.NodeCount);
        _free = new(scratch);
        _path = new(scratch);
        _keys = new(scratch);
        for (int component = 0; component < forward.NodeCount; component++)
            _free.Add(component);
    }

    /// <summary>The least power of two that holds a chain, as its exponent.</summary>
    public static int OctaveOf(int length) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)length));

    public static ChainCover Of(Condensation dag, Arena arena, Job job)
    {
        using var scratch = new Arena();
        var cover = new LongPathCover(dag.Forward, scratch);

        // The least length falls in every round, so that there are few rounds even where each takes few paths.
        int leastLength = int.MaxValue;
        while (cover._free.Length > 0)
        {
            job.Advance(dag.Count - cover._free.Length, dag.Count);
            int longest = cover.MeasureHeights();
            leastLength = Math.Max(1, Math.Min(longest / 2, (int)(leastLength * 0.7)));
            cover.TakePaths(longest, leastLength);
        }

        cover._keys.Items.Span.Sort();
        var starts = scratch.New<int>(cover._keys.Length);
        for (int chain = 0; chain < starts.Length; chain++)
            starts[chain] = (int)cover._keys[chain];
        return new(cover._next, starts.Span, arena);
    }

    /// <summary>Returns the greatest.</summary>
    private int MeasureHeights()
    {
        int longest = 0;
        foreach (int component in _free.Items)
        {
            _heights[component] = 1 + TallestSuccessor(component).Height;
            longest = Math.Max(longest, _heights[component]);
        }

        return longest;
    }

    private (int Component, int Height) TallestSuccessor(int component)
    {
        (int Component, int Height) tallest = (ChainCover.None, Taken);
        foreach (int successor in _forward.Neighbours(component))
        {
            if (_heights[successor] > tallest.Height)
                tallest = (successor, _heights[successor]);
        }

        return tallest;
    }

    private void TakePaths(int longest, int leastLength)
    {
        var starts = TallestFirst(longest, leastLength);
        foreach (int start in starts)
        {
            if (_heights[start] >= leastLength && TryFindPath(start, leastLength))
                TakePath();
        }

        _scratch.Free(starts);
        int kept = 0;
        foreach (int component in _free.Items)
        {
            if (_heights[component] != Taken)
                _free[kept++] = component;
        }

        _free.Truncate(kept);
    }

    /// <summary>The free components that are tall enough, by a counting sort.</summary>
    private Block<int> TallestFirst(int longest, int leastLength)
    {
        var first = _scratch.New<int>(longest - leastLength + 2L);
        foreach (int component in _free.Items)
        {
            if (_heights[component] >= leastLength)
                first[longest - _heights[component] + 1]++;
        }

        var sorted = _scratch.New<int>(Offsets.SizesToCursors(first));
        foreach (int component in _free.Items)
        {
            if (_heights[component] >= leastLength)
                sorted[first[longest - _heights[component] + 1]++] = component;
        }

        _scratch.Free(first);
        return sorted;
    }

    /// <summary>
    /// Follows the tallest successors. Paths of this round may have cut the way, and where too little is left of it the
    /// search steps back, and marks that component as short so that no later search of the round enters it again.
    /// </summary>
    private bool TryFindPath(int start, int leastLength)
    {
        _path.Clear();
        _path.Add(start);
        while (_path.Length > 0)
        {
            int last = _path[_path.Length - 1];
            var (successor, height) = TallestSuccessor(last);
            if (height > 1 && _path.Length + height >= leastLength)
            {
                _path.Add(successor);
                continue;
            }

            if (_path.Length + height >= leastLength)
            {
                if (successor != ChainCover.None)
                    _path.Add(successor);
                return true;
            }

            _heights[_path.Pop()] = 1;
        }

        return false;
    }

    private void TakePath()
    {
        int next = ChainCover.None;
        int length = _path.Count;
        while (_path.Length > 0)
        {
            int component = _path.Pop();
            _heights[component] = Taken;
            _next[component] = next;
            next = component;
        }

        // Chains whose turn has more trailing zeros come first: the middle one, then the quarters, and so on. A
        // multiplicative hash orders those with as many.
        const int HashBits = 20;
        uint turn = (uint)_keys.Count + 1;
        long place = (32 * (31 - OctaveOf(length))) + (31 - BitOperations.TrailingZeroCount(turn));
        place = (place << HashBits) | (turn * 0x9E3779B1u >> (32 - HashBits));
        _keys.Add((place << 32) | (uint)next);
    }
}
