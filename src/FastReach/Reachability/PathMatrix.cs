using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>A vertex's place in the matrix, its depth-first timestamps, and the vertex before it on its path.</summary>
internal record struct MatrixVertex(int Row, int Column, int Discovered, int Finished, int Parent)
{
    /// <summary>Nested timestamps mean that one is a descendant of the other.</summary>
    public readonly bool Contains(in MatrixVertex other) =>
        Discovered <= other.Discovered && other.Finished <= Finished;
}

/// <summary>The columns that a row spans. If it ends in a pointer, the vertex pointed to and the vertex whose edge that is; else -1.</summary>
internal record struct MatrixRow(int Begin, int End, int Pointer, int Owner);

/// <summary>
/// The path matrix of Arman, "An efficient algorithm for checking path existence between graph vertices". Each row is a
/// depth-first path that shares its start with the rows above, and an edge to a vertex already entered is a pointer that ends
/// its row. The method holds only without cycles, so its vertices are the components.
/// </summary>
internal sealed unsafe class PathMatrix(Parts parts)
{
    public const int None = -1;

    public static readonly IndexKind<PathMatrix> Kind = new(35, 1, "matrix", Build, (_, parts) => new(parts));

    public Block<int> VertexOf { get; } = parts.Get<int>(0);

    public Block<MatrixVertex> Vertices { get; } = parts.Get<MatrixVertex>(1);

    public Block<MatrixRow> Rows { get; } = parts.Get<MatrixRow>(2);

    private static Parts Build(IndexBuild build)
    {
        var graph = build.Graph;
        var components = Components
            .Find(graph.Forward, graph.Backward, build.Arena, build.Job)
            .InNodeOrder(build.Scratch);
        var dag = components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job);
        var hasParent = build.Scratch.New<bool>(components.Count);
        long rowCount = dag.EdgeCount;
        for (int vertex = 0; vertex < components.Count; vertex++)
        {
            foreach (int head in dag.Neighbours(vertex))
                hasParent[head] = true;
        }

        // A row ends at each leaf and at each pointer, and every edge is a pointer but for one into each vertex that is no root.
        for (int vertex = 0; vertex < components.Count; vertex++)
            rowCount += (dag.Neighbours(vertex).IsEmpty ? 1 : 0) - (hasParent[vertex] ? 1 : 0);
        build.Claim(
            components.Of.Bytes + ((long)components.Count * sizeof(MatrixVertex)) + (rowCount * sizeof(MatrixRow))
        );

        var writer = new Writer(
            dag,
            build.Arena.New<MatrixVertex>(components.Count),
            build.Arena.New<MatrixRow>(rowCount),
            build.Scratch.New<int>(components.Count)
        );
        for (int vertex = 0; vertex < components.Count; vertex++)
        {
            if (!hasParent[vertex])
                writer.EnterFrom(vertex);
        }

        return new Parts().Add(components.Of).Add(writer.Vertices).Add(writer.Rows);
    }

    private sealed class Writer(Adjacency dag, Block<MatrixVertex> vertices, Block<MatrixRow> rows, Block<int> nextEdge)
    {
        private int _time,
            _row = -1;

        public Block<MatrixVertex> Vertices => vertices;

        public Block<MatrixRow> Rows => rows;

        public void EnterFrom(int root)
        {
            rows[++_row] = new(0, 0, None, None);
            vertices[root] = new(_row, 0, ++_time, 0, None);
            for (int vertex = root; vertex != None; )
            {
                var heads = dag.Neighbours(vertex);
                if (nextEdge[vertex] == heads.Length)
                {
                    vertices[vertex].Finished = ++_time;
                    vertex = vertices[vertex].Parent;
                    continue;
                }

                // A vertex's first edge goes on in its row, and each other starts a new one.
                int column = vertices[vertex].Column + 1,
                    head = heads[nextEdge[vertex]];
                if (nextEdge[vertex]++ > 0)
                    rows[++_row] = new(column, column, None, None);
                rows[_row].End = column;
                if (vertices[head].Discovered != 0)
                {
                    (rows[_row].Pointer, rows[_row].Owner) = (head, vertex);
                    continue;
                }

                vertices[head] = new(_row, column, ++_time, 0, vertex);
                vertex = head;
            }
        }
    }
}
