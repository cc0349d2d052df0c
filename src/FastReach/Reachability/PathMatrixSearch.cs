using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// <c>matrix</c>: a vertex reaches a later one only if their timestamps nest, so of the two directions between a pair
/// at most one needs a search. That search reads only the ends of the rows below a vertex, and drops a pointer that
/// leads to before the target.
/// </summary>
internal sealed class PathMatrixSearch : Searcher
{
    private const int SourceStep = 0;

    private readonly PathMatrix _matrix;
    private readonly SearchTree _tree;

    /// <summary>The steps of the trail whose rows are yet to be read.</summary>
    private readonly PooledStack<int> _stack;

    /// <summary>For each step of the trail, the row whose pointer led there.</summary>
    private readonly PooledStack<int> _rowOfStep;

    /// <summary>The rows that the current scan has read.</summary>
    private readonly PooledStack<int> _newRows;
    private readonly VisitMarks _scannedUpTo;
    private readonly ComponentPathExpander _expander;

    public PathMatrixSearch(IndexCatalog indexes)
    {
        _matrix = indexes.Require(PathMatrix.Kind);
        _tree = new(Scratch, _matrix.Vertices.Count);
        _scannedUpTo = new(Scratch, _matrix.Rows.Length);
        _expander = Own(new ComponentPathExpander(indexes.Graph, Scratch));
        _stack = Own(new PooledStack<int>());
        _rowOfStep = Own(new PooledStack<int>());
        _newRows = Own(new PooledStack<int>());
    }

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        SearchResult.ByHops(TryFindPath(from, to, constraints, route), route);

    private bool TryFindPath(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var vertices = _matrix.Vertices;
        int source = _matrix.VertexOf[from];
        int target = _matrix.VertexOf[to];
        _tree.Start(source);
        _rowOfStep.Clear();
        _rowOfStep.Push(PathMatrix.None);
        if (!vertices[source].Contains(vertices[target]))
        {
            bool targetIsLater = vertices[source].Discovered < vertices[target].Discovered;
            if (targetIsLater || !Search(vertices[target]))
                return false;
        }

        if (route == null)
            return true;
        ListComponentsOnPath(target);
        return _expander.Walk(from, to, _matrix.VertexOf, constraints, route);
    }

    /// <summary>
    /// From the target, climbs each path to the vertex that was pointed to, and goes back along that pointer.
    /// </summary>
    private void ListComponentsOnPath(int target)
    {
        var vertices = _matrix.Vertices;
        _expander.Clear();
        int vertex = target;
        for (int step = _tree.Count - 1; step != SearchTreeNode.Root; step = _tree.ParentOf(step))
        {
            for (; vertex != _tree[step]; vertex = vertices[vertex].Parent)
                _expander.Add(vertex);
            _expander.Add(vertex);
            if (step != SourceStep)
                vertex = _matrix.Rows[_rowOfStep.Items[step]].Owner;
        }
    }

    /// <summary>Follows pointers until the trail's last vertex has the target among its descendants.</summary>
    private bool Search(in MatrixVertex target)
    {
        _scannedUpTo.Reset(_matrix.Rows.Count + 1);
        _stack.Clear();
        _stack.Push(SourceStep);
        bool found = false;
        int furthest = 0;
        while (!found && _stack.Count > 0)
        {
            Expanded++;
            int step = _stack.Pop();
            found = ScanRows(step, target, out int end);
            furthest = Math.Max(furthest, end);
        }

        _scannedUpTo.Shrink(furthest + 1);
        return found;
    }

    /// <summary>
    /// Reads the rows below a vertex, and leaves in <paramref name="row"/> where it stopped. A row that was read before
    /// holds where that scan ended, so none is read twice.
    /// </summary>
    private bool ScanRows(int step, in MatrixVertex target, out int row)
    {
        var rows = _matrix.Rows;
        var scanned = _scannedUpTo.View;
        var vertex = _matrix.Vertices[_tree[step]];
        row = vertex.Row;
        _newRows.Clear();
        _newRows.Push(row);
        do
        {
            if (scanned.Has(row))
            {
                row = (int)scanned[row];
                continue;
            }

            int pointer = rows[row].Pointer;
            bool mayLeadThere = pointer != PathMatrix.None && _matrix.Vertices[pointer].Finished >= target.Finished;
            if (mayLeadThere && _tree.TryAdd(pointer, step))
            {
                _rowOfStep.Push(row);
                if (_matrix.Vertices[pointer].Contains(target))
                    return true;
                _stack.Push(_tree.Count - 1);
            }

            _newRows.Push(row);
            row++;
        } while (row < rows.Length && rows[row].Begin > vertex.Column);

        foreach (int newRow in _newRows.Items)
            scanned.Set(newRow, row);
        return false;
    }
}
