using FastReach.Arrays;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>
/// Plain search from the nodes of an acyclic graph that reach little, which is quicker than a place in a
/// <see cref="BitParallelClosure"/>. Ask about a node after its heads: one that leads to a large closure is then known
/// to have one.
/// </summary>
internal sealed class SmallClosureSearch(Adjacency dag, Arena arena)
{
    /// <summary>A search gives up after this many edges.</summary>
    private const int MostEdges = 128;

    // The marks.
    private const int OnlyByOneEdge = 0;
    private const int ByLongerPath = 1;

    private readonly VisitMarks _marks = new(arena, dag.NodeCount);
    private readonly Block<int> _found = arena.New<int>(MostEdges);
    private readonly Block<bool> _isLarge = arena.New<bool>(dag.NodeCount);

    /// <summary>
    /// Finds the other nodes that one reaches, unless they are many. They last until the next search.
    /// </summary>
    public bool TryFind(int source, out ReadOnlySpan<int> closure)
    {
        closure = default;
        var heads = dag.Neighbours(source);
        if (heads.IsEmpty)
            return true;
        _isLarge[source] = true;
        if (heads.Length > MostEdges)
            return false;
        _marks.Reset(ByLongerPath + 1);
        var marks = _marks.View;
        int count = 0;
        foreach (int head in heads)
        {
            if (_isLarge[head])
                return false;
            marks.Set(head, OnlyByOneEdge);
            _found[count++] = head;
        }

        int edges = count;
        for (int i = 0; i < count; i++)
        {
            heads = dag.Neighbours(_found[i]);
            edges += heads.Length;
            if (edges > MostEdges)
                return false;
            foreach (int head in heads)
            {
                if (!marks.Has(head))
                    _found[count++] = head;
                marks.Set(head, ByLongerPath);
            }
        }

        _isLarge[source] = false;
        closure = _found.Span[..count];
        return true;
    }

    /// <summary>Whether the latest search, if it ended, reached a node by two edges or more.</summary>
    public bool HasLongerPath(int node) => _marks.View[node] == ByLongerPath;
}
