using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Reachability;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Labels;

/// <summary>
/// The landmark index of Valstar, Fletcher and Yoshida: for each of the busiest nodes, every node that it reaches and the minimal
/// label sets under which it does. There are as many landmarks as the budget allows, up to a tenth of the nodes. With hundreds of
/// labels even the first may have too many sets; it then keeps the smallest ones, and can say only yes.
/// </summary>
internal sealed unsafe class LandmarkIndex(GraphData graph, Parts parts)
{
    public static readonly IndexKind<LandmarkIndex> Kind = new(
        40,
        1,
        "landmark",
        build => new Builder(build).Build(),
        (catalog, parts) => new(catalog.Graph, parts)
    );

    private readonly Block<int> _numberOf = parts.Get<int>(0),
        _first = parts.Get<int>(1),
        _nodes = parts.Get<int>(2);
    private readonly Block<ulong> _sets = parts.Get<ulong>(3);
    private readonly int _words = Bits.Words(graph.LabelCount + 1L);

    /// <summary>Whether a landmark's no is certain.</summary>
    public bool IsComplete { get; } = parts.Value<bool>(4);

    public int Count => _first.Count - 1;

    public bool IsLandmark(int node) => _numberOf[node] != 0;

    /// <summary>Whether a landmark is known to reach a node with these labels; null allows all.</summary>
    public bool Reaches(int landmark, int node, ulong* labels)
    {
        int end = _first[_numberOf[landmark]];
        for (
            int i = MergeJoin.LowerBound(_nodes.Start, _first[_numberOf[landmark] - 1], end, node);
            i < end && _nodes[i] == node;
            i++
        )
        {
            if (labels == null || IsSubset(_sets.Start + ((long)i * _words), labels, _words))
                return true;
        }

        return false;
    }

    private static bool IsSubset(ulong* part, ulong* whole, int words)
    {
        for (int i = 0; i < words; i++)
        {
            if ((part[i] & ~whole[i]) != 0)
                return false;
        }

        return true;
    }

    /// <summary>Searches from each landmark in order of the size of the label set, so that a set that is kept is minimal.</summary>
    private sealed class Builder(IndexBuild build)
    {
        private const long LeastWork = 200_000_000,
            WorkPerEdge = 1000;

        private readonly Adjacency _forward = build.Graph.Forward;
        private readonly int _words = Bits.Words(build.Graph.LabelCount + 1L);

        /// <summary>The states of one search: a node, the node's state before this one (plus one), and a label set.</summary>
        private readonly NativeList<(int Node, int Earlier)> _states = new(build.Scratch);
        private readonly NativeList<ulong> _stateSets = new(build.Scratch);
        private readonly Block<int> _latestState = build.Scratch.New<int>(build.Graph.NodeCount);
        private readonly Block<ulong> _candidate = build.Scratch.New<ulong>(Bits.Words(build.Graph.LabelCount + 1L));
        private long _work = LeastWork + (WorkPerEdge * build.Graph.EdgeCount),
            _room;

        public Parts Build()
        {
            int nodeCount = build.Graph.NodeCount,
                most = Math.Min(nodeCount, (nodeCount / 10) + 1),
                entryBytes = sizeof(int) + (_words * sizeof(ulong));
            long fixedBytes = (4L * (nodeCount + most + 1)) + 1;
            build.Claim(fixedBytes + entryBytes, exact: false);
            _room = Math.Min((build.Budget - fixedBytes) / entryBytes, int.MaxValue);
            Block<int> order = HubOrder.Of(_forward, build.Graph.Backward, default, build.Scratch),
                numberOf = build.Arena.New<int>(nodeCount);
            NativeList<int> first = new(build.Arena),
                nodes = new(build.Arena);
            var sets = new NativeList<ulong>(build.Arena);
            first.Add(0);
            bool complete = true;
            for (int rank = 0; rank < most && complete; rank++)
            {
                build.Job.Advance(rank, most);
                bool finished = Search(order[rank]);
                if (!finished && rank > 0)
                    break;
                Keep(nodes, sets);
                first.Add(nodes.Count);
                (numberOf[order[rank]], complete) = (rank + 1, finished);
            }

            return new Parts()
                .Add(numberOf)
                .Add(first.Trim())
                .Add(nodes.Trim())
                .Add(sets.Trim())
                .AddValue(build.Arena, complete);
        }

        private bool Search(int landmark)
        {
            _states.Clear();
            _stateSets.Clear();
            _candidate.Clear();
            if (!Offer(landmark))
                return false;
            for (int begin = 0; begin < _states.Count; )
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
                var set = _stateSets.Items.Slice((long)state * _words, _words);
                if (Bits.Has(set.Start, edges.Label(i)) == addsLabel)
                    continue;
                set.CopyTo(_candidate);
                Bits.Set(_candidate.Start, edges.Label(i));
                if (!Offer(edges.Heads[i]))
                    return false;
            }

            return true;
        }

        /// <summary>Keeps the candidate set for a node unless it has a subset there. Returns false when room or time has run out.</summary>
        private bool Offer(int node)
        {
            _work -= 4 * _words;
            for (int state = _latestState[node]; state != 0; state = _states[state - 1].Earlier, _work--)
            {
                if (IsSubset(_stateSets.Items.Start + ((state - 1L) * _words), _candidate.Start, _words))
                    return _work > 0;
            }

            if (--_room < 0)
                return false;
            _states.Add((node, _latestState[node]));
            _stateSets.AddRange(_candidate.Span);
            _latestState[node] = _states.Count;
            return _work > 0;
        }

        private void Keep(NativeList<int> nodes, NativeList<ulong> sets)
        {
            var keys = build.Scratch.New<long>(_states.Length);
            for (int state = 0; state < keys.Length; state++)
                (keys[state], _latestState[_states[state].Node]) = (((long)_states[state].Node << 32) | (uint)state, 0);
            keys.Span.Sort();
            foreach (long key in keys)
            {
                nodes.Add((int)(key >> 32));
                sets.AddRange(_stateSets.Items.Slice((int)key * (long)_words, _words).Span);
            }

            build.Scratch.Free(keys);
        }
    }
}
