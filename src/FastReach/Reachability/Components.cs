using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Strongly connected components, without recursion. As found, an edge never leads to a higher-numbered component.
/// Tarjan's search waits on one cache miss after another, so the component of the busiest node, which in most large graphs is
/// most of the graph, is first taken out by two breadth-first searches that can prefetch.
/// </summary>
/// <param name="of">Each node's component.</param>
/// <param name="count">The number of components.</param>
/// <param name="giant">The component that was taken out first, or -1.</param>
internal sealed unsafe class Components(Block<int> of, int count, int giant)
{
    public Block<int> Of => of;

    public int Count => count;

    /// <summary>The nodes of the component that was taken out first.</summary>
    public int GiantSize => of.Span.Count(giant);

    /// <summary>Finds the components. The shortcut for the giant one needs the backward edges, and is left out without them.</summary>
    public static Components Find(Adjacency forward, Adjacency? backward, Arena arena, Job job)
    {
        using var scratch = new Arena();
        int nodeCount = forward.NodeCount,
            giant = -1;
        var tarjan = new Tarjan(forward, arena.New<int>(nodeCount), scratch, job);
        if (backward != null && nodeCount > 0)
        {
            int pivot = Busiest(forward, backward);
            var queue = scratch.New<int>(nodeCount);
            ulong* below = Flood(forward, pivot, null, queue, scratch, job),
                both = Flood(backward, pivot, below, queue, scratch, job);
            scratch.Free(queue);
            for (int node = 0; node < nodeCount; node++)
            {
                if (Bits.Has(below, node) && !Bits.Has(both, node))
                    tarjan.Visit(node);
            }

            giant = tarjan.Close(both);
        }

        for (int node = 0; node < nodeCount; node++)
            tarjan.Visit(node);
        return new(tarjan.Finish(), tarjan.Count, giant);
    }

    /// <summary>The acyclic graph of the components. It needs the backward edges if <see cref="Find"/> had them.</summary>
    public Adjacency Condense(Adjacency forward, Adjacency? backward, Arena arena, Job job)
    {
        var rows = new EdgeRows(arena);
        for (int node = 0; node < of.Length; node++)
        {
            // The giant's own lists, nearly all of which stay inside it, are never read.
            int own = of[node];
            if (own == giant)
                continue;
            foreach (int head in forward.Neighbours(node))
            {
                if (of[head] != own)
                    rows.Add(own, of[head]);
            }

            foreach (int tail in giant < 0 ? default : backward!.Neighbours(node))
            {
                if (of[tail] == giant)
                {
                    rows.Add(giant, own);
                    break;
                }
            }
        }

        return AdjacencyBuilder.Group(rows, count, arena, job);
    }

    /// <summary>The same components, numbered in the order of their first nodes. It overwrites this numbering.</summary>
    public Components InNodeOrder(Arena scratch)
    {
        var number = scratch.New<int>(count);
        int next = 0;
        foreach (ref int component in of)
            component = (number[component] != 0 ? number[component] : number[component] = ++next) - 1;
        return new(of, count, giant < 0 ? -1 : number[giant] - 1);
    }

    private static int Busiest(Adjacency forward, Adjacency backward)
    {
        (long Score, int Node) best = (0, 0);
        for (int node = 0; node < forward.NodeCount; node++)
        {
            if (
                (long)forward.Neighbours(node).Length * backward.Neighbours(node).Length is var score
                && score > best.Score
            )
                best = (score, node);
        }

        return best.Node;
    }

    /// <summary>The nodes that one reaches, keeping within a set if one is given.</summary>
    private static ulong* Flood(Adjacency adjacency, int start, ulong* within, Block<int> queue, Arena arena, Job job)
    {
        ulong* seen = arena.New<ulong>(Bits.Words(queue.Length)).Start;
        Bits.Set(seen, queue[0] = start);
        for (int at = 0, end = 1; at < end; at++)
        {
            if ((at & Job.Stride) == 0)
                job.Advance(0, 0);
            if (at + 32 < end)
            {
                adjacency.PrefetchPlace(queue[at + 32]);
                adjacency.PrefetchList(queue[at + 16]);
            }

            foreach (int head in adjacency.Neighbours(queue[at]))
            {
                if (!Bits.Has(seen, head) && (within == null || Bits.Has(within, head)))
                    Bits.Set(seen, queue[end++] = head);
            }
        }

        return seen;
    }

    /// <summary>A node's state is 0 before its visit, its low link while it is open, and the complement of its component after.</summary>
    private sealed class Tarjan(Adjacency forward, Block<int> state, Arena scratch, Job job)
    {
        private readonly NativeList<int> _open = new(scratch);
        private readonly NativeList<Frame> _frames = new(scratch);

        public int Count { get; private set; }

        public void Visit(int root)
        {
            if (state[root] != 0)
                return;
            for (Enter(root); _frames.Length > 0; )
            {
                ref var frame = ref _frames[_frames.Length - 1];
                var heads = forward.Neighbours(frame.Node);
                int low = state[frame.Node],
                    next = frame.Next;
                for (int other; next < heads.Length && (other = state[heads[next]]) != 0; next++)
                    low = (int)Math.Min((uint)low, (uint)other);
                (state[frame.Node], frame.Next) = (low, next);
                if (next < heads.Length)
                {
                    Enter(heads[next]);
                    continue;
                }

                _frames.Truncate(_frames.Length - 1);
                if (low != frame.Place)
                    continue;
                for (long i = low - 1; i < _open.Length; i++)
                    state[_open[i]] = ~Count;
                _open.Truncate(low - 1);
                if ((++Count & Job.Stride) == 0)
                    job.Advance(Count, state.Length);
            }
        }

        /// <summary>Makes a set of nodes the next component.</summary>
        public int Close(ulong* nodes)
        {
            for (int node = 0; node < state.Length; node++)
            {
                if (Bits.Has(nodes, node))
                    state[node] = ~Count;
            }

            return Count++;
        }

        public Block<int> Finish()
        {
            foreach (ref int component in state)
                component = ~component;
            return state;
        }

        private void Enter(int node)
        {
            _open.Add(node);
            _frames.Add(new() { Node = node, Place = state[node] = _open.Count });
        }

        private struct Frame
        {
            public int Node,
                Next,
                Place;
        }
    }
}
