using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// <c>matrix</c>: a vertex reaches a later one only if their timestamps nest, so of the two directions between a pair at most one
/// needs a search. That search reads only the ends of the rows below a vertex, and drops a pointer that leads to before the target.
/// </summary>
internal sealed class MatrixSearch : Searcher
{
    private readonly PathMatrix _matrix;
    private readonly Trail _trail;
    private readonly PooledStack<int> _stack,
        _rowOfStep,
        _newRows;
    private readonly Marks _scannedUpTo;
    private readonly Corridor _corridor;

    public MatrixSearch(IndexCatalog indexes)
    {
        _matrix = indexes.Require(PathMatrix.Kind);
        (_trail, _scannedUpTo, _corridor) = (
            new(Scratch, _matrix.Vertices.Count),
            new(Scratch, _matrix.Rows.Length),
            Own(new Corridor(indexes.Graph, Scratch))
        );
        (_stack, _rowOfStep, _newRows) = (
            Own(new PooledStack<int>()),
            Own(new PooledStack<int>()),
            Own(new PooledStack<int>())
        );
    }

    protected override bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        var vertices = _matrix.Vertices;
        int source = _matrix.VertexOf[from],
            target = _matrix.VertexOf[to];
        _trail.Start(source);
        _rowOfStep.Clear();
        _rowOfStep.Push(PathMatrix.None);
        if (
            !vertices[source].Contains(vertices[target])
            && (vertices[source].Discovered < vertices[target].Discovered || !Search(vertices[target]))
        )
            return false;
        if (route == null)
            return true;

        // From the target, climb each path to the vertex that was pointed to, and go back along that pointer.
        _corridor.Clear();
        for (int step = _trail.Count - 1, vertex = target; step != Step.Root; step = _trail.ParentOf(step))
        {
            for (; vertex != _trail[step]; vertex = vertices[vertex].Parent)
                _corridor.Add(vertex);
            _corridor.Add(vertex);
            vertex = step == 0 ? vertex : _matrix.Rows[_rowOfStep.Items[step]].Owner;
        }

        return _corridor.Walk(from, to, _matrix.VertexOf, constraints, route);
    }

    /// <summary>Follows pointers until the trail's last vertex has the target among its descendants.</summary>
    private bool Search(in MatrixVertex target)
    {
        _scannedUpTo.Reset(_matrix.Rows.Count + 1);
        _stack.Clear();
        _stack.Push(0);
        bool found = false;
        int furthest = 0;
        while (!found && _stack.Count > 0)
        {
            Expanded++;
            found = ScanRows(_stack.Pop(), target, out int end);
            furthest = Math.Max(furthest, end);
        }

        _scannedUpTo.Shrink(furthest + 1);
        return found;
    }

    /// <summary>Reads the rows below a vertex. A row that was read before holds where that scan ended, so none is read twice.</summary>
    private bool ScanRows(int step, in MatrixVertex target, out int row)
    {
        (Block<MatrixRow> rows, var scanned, var vertex) = (
            _matrix.Rows,
            _scannedUpTo.View,
            _matrix.Vertices[_trail[step]]
        );
        _newRows.Clear();
        _newRows.Push(row = vertex.Row);
        do
        {
            if (scanned.Has(row))
            {
                row = (int)scanned[row];
                continue;
            }

            int pointer = rows[row].Pointer;
            if (
                pointer != PathMatrix.None
                && _matrix.Vertices[pointer].Finished >= target.Finished
                && _trail.TryAdd(pointer, step)
            )
            {
                _rowOfStep.Push(row);
                if (_matrix.Vertices[pointer].Contains(target))
                    return true;
                _stack.Push(_trail.Count - 1);
            }

            _newRows.Push(row++);
        } while (row < rows.Length && rows[row].Begin > vertex.Column);
        foreach (int each in _newRows.Items)
            scanned.Set(each, row);
        return false;
    }
}
