using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// Builds a <see cref="LandmarkIndex"/>. It searches from each landmark in order of the size of the label set, so that
/// a set that is kept is minimal.
/// </summary>
internal sealed unsafe class LabelLandmarkBuilder(IndexBuild build)
{
    private const int NodesPerLandmark = 10;

    // The share of time, in label sets compared: a floor, and more for each edge.
    private const long LeastWork = 200_000_000;
    private const long WorkPerEdge = 1000;

    /// <summary>What each word of an offered set counts for, in the same unit.</summary>
    private const int WorkPerWord = 4;

    private readonly Adjacency _forward = build.Graph.Forward;
    private readonly int _setWords = LandmarkIndex.SetWords(build.Graph);

    /// <summary>The states of one search. Each has a label set in <see cref="_stateSets"/>.</summary>
    private readonly NativeList<State> _states = new(build.Scratch);
    private readonly NativeList<ulong> _stateSets = new(build.Scratch);

    /// <summary>For each node, its latest state plus one, or 0.</summary>
    private readonly Block<int> _latestState = build.Scratch.New<int>(build.Graph.NodeCount);
    private readonly Block<ulong> _candidate = build.Scratch.New<ulong>(LandmarkIndex.SetWords(build.Graph));
    private long _workLeft = LeastWork + (WorkPerEdge * build.Graph.EdgeCount);
    private long _entriesLeft;

    public SectionParts Build()
    {
        int nodeCount = build.Graph.NodeCount;
        int mostLandmarks = Math.Min(nodeCount, (nodeCount / NodesPerLandmark) + 1);
        _entriesLeft = ClaimRoom(nodeCount, mostLandmarks);

        var order = HubOrder.Of(_forward, build.Graph.Backward, weights: default, build.Scratch);
        var numberOf = build.Arena.New<int>(nodeCount);
        var first = new NativeList<int>(build.Arena);
        var nodes = new NativeList<int>(build.Arena);
        var sets = new NativeList<ulong>(build.Arena);
        first.Add(0);
        bool complete = true;
        for (int rank = 0; rank < mostLandmarks && complete; rank++)
        {
            build.Job.Advance(rank, mostLandmarks);
            int landmark = order[rank];
            bool finished = Search(landmark);

            // Only the first landmark is kept unfinished.
            if (!finished && rank > 0)
                break;
            Keep(nodes, sets);
            first.Add(nodes.Count);
            numberOf[landmark] = rank + 1;
            complete = finished;
        }

        return new SectionParts()
            .Add(LandmarkIndex.Layout.NumberOf, numberOf)
            .Add(LandmarkIndex.Layout.First, first.Trim())
            .Add(LandmarkIndex.Layout.Nodes, nodes.Trim())
            .Add(LandmarkIndex.Layout.Sets, sets.Trim())
            .AddValue(LandmarkIndex.Layout.IsComplete, build.Arena, complete);
    }

    /// <summary>Returns how many entries the budget has room for, and refuses if that is none.</summary>
    private long ClaimRoom(int nodeCount, int mostLandmarks)
    {
        int entryBytes = sizeof(int) + (_setWords * sizeof(ulong));
        long fixedBytes = ((long)sizeof(int) * (nodeCount + mostLandmarks + 1)) + sizeof(bool);
        build.Claim(fixedBytes + entryBytes, exact: false);
        return Math.Min((build.Budget - fixedBytes) / entryBytes, int.MaxValue);
    }

    /// <summary>Finds the states of one landmark. Returns false when room or time has run out.</summary>
    private bool Search(int landmark)
    {
        _states.Clear();
        _stateSets.Clear();
        _candidate.Clear();
        if (!Offer(landmark))
            return false;

        int begin = 0;
        while (begin < _states.Count)
        {
            // First all that the sets of this size reach as they are, then all that one more label does.
            int end = begin;
            for (; end < _states.Count; end++)
            {
                if (!Expand(end, addsLabel: false))
                    return false;
            }

            for (; begin < end; begin++)
            {
                if (!Expand(begin, addsLabel: true))
                    return false;
            }
        }

        return true;
    }

    private bool Expand(int state, bool addsLabel)
    {
        var edges = _forward.Of(_states[state].Node);
        for (int i = 0; i < edges.Count; i++)
        {
            // An offer may move the sets.
            var set = SetOf(state);
            int label = edges.Label(i);
            bool isNewLabel = !BitSets.Has(set.Start, label);
            if (isNewLabel != addsLabel)
                continue;
            set.CopyTo(_candidate);
            BitSets.Set(_candidate.Start, label);
            if (!Offer(edges.Heads[i]))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Keeps the candidate set for a node unless it has a subset there. Returns false when room or time has run out.
    /// </summary>
    private bool Offer(int node)
    {
        _workLeft -= WorkPerWord * _setWords;
        for (int link = _latestState[node]; link != 0; link = _states[link - 1].Earlier)
        {
            if (LandmarkIndex.IsSubset(SetOf(link - 1).Start, _candidate.Start, _setWords))
                return _workLeft > 0;
            _workLeft--;
        }

        _entriesLeft--;
        if (_entriesLeft < 0)
            return false;
        _states.Add(new(node, Earlier: _latestState[node]));
        _stateSets.AddRange(_candidate.Span);
        _latestState[node] = _states.Count;
        return _workLeft > 0;
    }

    /// <summary>Appends the states as entries, ordered by node, and readies the nodes for the next search.</summary>
    private void Keep(NativeList<int> nodes, NativeList<ulong> sets)
    {
        // A key has the node in its high half and the state in its low half, so it sorts by node and then by state.
        var keys = build.Scratch.New<long>(_states.Length);
        for (int state = 0; state < keys.Length; state++)
        {
            int node = _states[state].Node;
            keys[state] = ((long)node << 32) | (uint)state;
            _latestState[node] = 0;
        }

        keys.Span.Sort();
        foreach (long key in keys)
        {
            int node = (int)(key >> 32);
            int state = (int)key;
            nodes.Add(node);
            sets.AddRange(SetOf(state).Span);
        }

        build.Scratch.Free(keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<ulong> SetOf(int state) => _stateSets.Items.Slice((long)state * _setWords, _setWords);

    /// <summary>A node that the search has reached, and the node's state before this one, plus one.</summary>
    private readonly record struct State(int Node, int Earlier);
}
