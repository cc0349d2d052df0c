using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>The nodes that a search has found, in order. Read from the front, it is a breadth-first queue.</summary>
internal sealed class SearchTree(Arena arena, int nodeCount)
{
    private readonly VisitMarks _marks = new(arena, nodeCount);
    private readonly Block<SearchTreeNode> _steps = arena.New<SearchTreeNode>(nodeCount);
    private MarkView _seen;

    public int Count { get; private set; }

    public int this[int step] => _steps[step].Node;

    public int ParentOf(int step) => _steps[step].Parent;

    public void Clear()
    {
        _marks.Reset();
        _seen = _marks.View;
        Count = 0;
    }

    /// <summary>Starts again from one node, which is step 0.</summary>
    public void Start(int node)
    {
        Clear();
        TryAdd(node, SearchTreeNode.Root);
    }

    public bool Has(int node) => _seen.Has(node);

    /// <summary>Adds a node as step <see cref="Count"/> - 1, unless it was found before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(int node, int parent)
    {
        if (!_seen.Add(node))
            return false;
        _steps[Count++] = new(node, parent);
        return true;
    }

    /// <summary>
    /// Appends the nodes from the root to a step, if a route is wanted. Returns true, as a search that calls it does.
    /// </summary>
    public bool Trace(int step, PooledStack<int>? route)
    {
        if (route != null)
            SearchTreeNode.AppendForward(_steps, step, route);
        return true;
    }
}
