using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Tarjan's search for strongly connected components, on a stack of its own. A node's state is 0 before its visit, its
/// low link while it is open, and the complement of its component after.
/// </summary>
internal sealed unsafe class TarjanScc(Adjacency forward, Block<int> state, Arena scratch, Job job)
{
    private const int Unvisited = 0;

    /// <summary>The visited nodes that have no component yet. A low link is a place here, counted from 1.</summary>
    private readonly NativeList<int> _open = new(scratch);
    private readonly NativeList<Frame> _frames = new(scratch);

    /// <summary>The components so far.</summary>
    public int Count { get; private set; }

    /// <summary>
    /// Numbers the nodes of an acyclic graph as a depth-first search from its roots finishes them. Its edges must all
    /// lead to lower nodes if they are forward ones, and else all to higher ones.
    /// </summary>
    public static Block<int> Postorder(Adjacency edges, bool isForward, Arena arena, Job job)
    {
        int count = edges.NodeCount;
        var search = new TarjanScc(edges, arena.New<int>(count), arena, job);
        for (int step = 0; step < count; step++)
            search.Visit(isForward ? count - 1 - step : step);
        return search.Finish();
    }

    /// <summary>Gives a component to every node that one reaches.</summary>
    public void Visit(int root)
    {
        if (state[root] != Unvisited)
            return;
        Enter(root);
        while (_frames.Length > 0)
        {
            ref var frame = ref _frames[_frames.Length - 1];
            var heads = forward.Neighbours(frame.Node);
            int low = state[frame.Node];
            int next = frame.NextEdge;
            for (; next < heads.Length; next++)
            {
                int headState = state[heads[next]];
                if (headState == Unvisited)
                    break;
                low = Lower(low, headState);
            }

            state[frame.Node] = low;
            frame.NextEdge = next;
            if (next < heads.Length)
            {
                Enter(heads[next]);
                continue;
            }

            _frames.Truncate(_frames.Length - 1);
            if (low == frame.Place)
                CloseFrom(low);
        }
    }

    /// <summary>Makes a set of nodes the next component, and returns its number.</summary>
    public int Close(ulong* nodes)
    {
        int component = Count;
        for (int node = 0; node < state.Length; node++)
        {
            if (BitSets.Has(nodes, node))
                state[node] = ~component;
        }

        Count++;
        return component;
    }

    /// <summary>Turns each node's state into its component.</summary>
    public Block<int> Finish()
    {
        foreach (ref int component in state)
            component = ~component;
        return state;
    }

    /// <summary>The lower link. A closed node's state is negative, so as unsigned it is never the lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lower(int low, int otherState) => (int)Math.Min((uint)low, (uint)otherState);

    private void Enter(int node)
    {
        _open.Add(node);
        int place = _open.Count;
        state[node] = place;
        _frames.Add(new() { Node = node, Place = place });
    }

    /// <summary>Makes the open nodes from one place on the next component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseFrom(int place)
    {
        for (long i = place - 1; i < _open.Length; i++)
            state[_open[i]] = ~Count;
        _open.Truncate(place - 1);
        Count++;
        if ((Count & Job.Stride) == 0)
            job.Advance(Count, state.Length);
    }

    private struct Frame
    {
        public int Node;
        public int NextEdge;

        /// <summary>The node's place among the open ones, counted from 1.</summary>
        public int Place;
    }
}
