using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>Writes a <see cref="PathMatrix"/> by a depth-first search from each root of the components.</summary>
internal sealed unsafe class PathMatrixBuilder
{
    private const int None = PathMatrix.None;

    private readonly Adjacency _dag;
    private readonly Block<MatrixVertex> _vertices;
    private readonly Block<MatrixRow> _rows;

    /// <summary>For each vertex, how many of its edges have been followed.</summary>
    private readonly Block<int> _nextEdge;

    /// <summary>The latest timestamp. They start at 1, so a vertex that was discovered at 0 is yet to be.</summary>
    private int _time;
    private int _row = None;

    private PathMatrixBuilder(Adjacency dag, int vertexCount, long rowCount, IndexBuild build)
    {
        _dag = dag;
        _vertices = build.Arena.New<MatrixVertex>(vertexCount);
        _rows = build.Arena.New<MatrixRow>(rowCount);
        _nextEdge = build.Scratch.New<int>(vertexCount);
    }

    public static SectionParts Build(IndexBuild build)
    {
        var graph = build.Graph;
        var found = StronglyConnectedComponents.Find(graph.Forward, graph.Backward, build.Arena, build.Job);
        var components = found.InNodeOrder(build.Scratch);
        var dag = components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job);
        int vertexCount = components.Count;
        var hasParent = MarkHeads(dag, vertexCount, build.Scratch);
        long rowCount = CountRows(dag, hasParent);
        build.Claim(components.Of.Bytes + ((long)vertexCount * sizeof(MatrixVertex)) + (rowCount * sizeof(MatrixRow)));

        var builder = new PathMatrixBuilder(dag, vertexCount, rowCount, build);
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            if (!hasParent[vertex])
                builder.SearchFrom(vertex);
        }

        return new SectionParts()
            .Add(PathMatrix.Layout.VertexOf, components.Of)
            .Add(PathMatrix.Layout.Vertices, builder._vertices)
            .Add(PathMatrix.Layout.Rows, builder._rows);
    }

    private static Block<bool> MarkHeads(Adjacency dag, int vertexCount, Arena arena)
    {
        var isHead = arena.New<bool>(vertexCount);
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            foreach (int head in dag.Neighbours(vertex))
                isHead[head] = true;
        }

        return isHead;
    }

    /// <summary>
    /// A row ends at each leaf and at each pointer, and every edge is a pointer but for one into each vertex that is no
    /// root.
    /// </summary>
    private static long CountRows(Adjacency dag, Block<bool> hasParent)
    {
        long leaves = 0;
        long pointers = dag.EdgeCount;
        for (int vertex = 0; vertex < hasParent.Length; vertex++)
        {
            leaves += dag.Neighbours(vertex).IsEmpty ? 1 : 0;
            pointers -= hasParent[vertex] ? 1 : 0;
        }

        return leaves + pointers;
    }

    private void SearchFrom(int root)
    {
        StartRow(column: 0);
        Discover(root, column: 0, parent: None);
        int vertex = root;
        while (vertex != None)
        {
            var heads = _dag.Neighbours(vertex);
            int edge = _nextEdge[vertex];
            if (edge == heads.Length)
            {
                _time++;
                _vertices[vertex].Finished = _time;
                vertex = _vertices[vertex].Parent;
                continue;
            }

            int head = heads[edge];
            _nextEdge[vertex] = edge + 1;

            // A vertex's first edge goes on in its row, and each other starts a new one.
            int column = _vertices[vertex].Column + 1;
            if (edge > 0)
                StartRow(column);
            _rows[_row].End = column;
            if (_vertices[head].Discovered != 0)
            {
                _rows[_row].Pointer = head;
                _rows[_row].Owner = vertex;
                continue;
            }

            Discover(head, column, parent: vertex);
            vertex = head;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartRow(int column)
    {
        _row++;
        _rows[_row] = new(Begin: column, End: column, Pointer: None, Owner: None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Discover(int vertex, int column, int parent)
    {
        _time++;
        _vertices[vertex] = new(_row, column, Discovered: _time, Finished: 0, parent);
    }
}
