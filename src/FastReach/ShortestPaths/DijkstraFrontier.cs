using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// One direction of a Dijkstra search: the best known cost and parent of each node, and the nodes still to expand.
/// </summary>
internal sealed unsafe class DijkstraFrontier(Arena arena, int nodeCount)
{
    public const int NoParent = -1;
    public const int BytesPerNode = sizeof(double) + sizeof(int) + sizeof(uint);

    private readonly Block<NodeState> _states = arena.New<NodeState>(nodeCount);
    private readonly MinHeap _heap = new(arena);

    /// <summary>
    /// Counts the searches. A node's state counts only if it is of this epoch, so clearing seldom touches the states.
    /// </summary>
    private uint _epoch;

    /// <summary>The least cost among the nodes still to expand; infinity if there is none.</summary>
    public double LeastCost
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            while (!_heap.IsEmpty)
            {
                if (_heap.LeastCost == _states[_heap.LeastNode].Cost)
                    return _heap.LeastCost;

                // The entry is stale: its node has since been reached more cheaply.
                _heap.Pop();
            }

            return double.PositiveInfinity;
        }
    }

    public void Clear()
    {
        _heap.Clear();
        _epoch++;
        if (_epoch != 0)
            return;
        _states.Clear();
        _epoch = 1;
    }

    public void Start(int node)
    {
        Clear();
        Relax(node, cost: 0, NoParent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int node) => _states[node].Epoch == _epoch ? _states[node].Cost : double.PositiveInfinity;

    public int ParentOf(int node) => _states[node].Parent;

    /// <summary>Records a cost if it is the node's best yet, without queueing the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Improve(int node, double cost, int parent)
    {
        ref var state = ref _states[node];
        if (state.Epoch == _epoch && state.Cost <= cost)
            return false;
        state.Cost = cost;
        state.Parent = parent;
        state.Epoch = _epoch;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Queue(int node, double cost) => _heap.Push(node, cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(int node, double cost, int parent)
    {
        if (!Improve(node, cost, parent))
            return false;
        Queue(node, cost);
        return true;
    }

    /// <summary>Takes the node that <see cref="LeastCost"/> has just spoken of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        int node = _heap.LeastNode;
        _heap.Pop();
        return node;
    }

    /// <summary>Takes the next node and relaxes its edges that a filter allows and that cost at most a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Expand<TFilter>(Adjacency adjacency, in TFilter filter, double limit = double.PositiveInfinity)
        where TFilter : struct, IEdgeFilter
    {
        double cost = _heap.LeastCost;
        int node = Take();
        var edges = adjacency.Of(node);
        for (int i = 0; i < edges.Count; i++)
        {
            if (!filter.Allows(edges, i))
                continue;
            double next = cost + edges.Weight(i);
            if (next <= limit && Relax(edges.Heads[i], next, node))
                adjacency.PrefetchPlace(edges.Heads[i]);
        }

        return node;
    }

    /// <summary>Appends a node and its parents, back to the start.</summary>
    public void AppendBackward(int node, PooledStack<int> route)
    {
        for (; node != NoParent; node = ParentOf(node))
            route.Push(node);
    }

    /// <summary>Fills an empty route with the nodes from the start to a node.</summary>
    public void Trace(int node, PooledStack<int> route)
    {
        AppendBackward(node, route);
        route.Items.Reverse();
    }

    private struct NodeState
    {
        public double Cost;
        public int Parent;
        public uint Epoch;
    }
}
