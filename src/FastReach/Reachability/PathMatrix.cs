using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;

namespace FastReach.Reachability;

/// <summary>A vertex's place in the matrix, its depth-first timestamps, and the vertex before it on its path.</summary>
internal record struct MatrixVertex(int Row, int Column, int Discovered, int Finished, int Parent)
{
    /// <summary>Nested timestamps mean that one is a descendant of the other.</summary>
    public readonly bool Contains(in MatrixVertex other) =>
        Discovered <= other.Discovered && other.Finished <= Finished;
}

/// <summary>
/// The columns that a row spans. If it ends in a pointer, the vertex pointed to and the vertex whose edge that is; else
/// <see cref="PathMatrix.None"/>.
/// </summary>
internal record struct MatrixRow(int Begin, int End, int Pointer, int Owner);

/// <summary>
/// The path matrix of Arman, "An efficient algorithm for checking path existence between graph vertices". Each row is a
/// depth-first path that shares its start with the rows above, and an edge to a vertex already entered is a pointer
/// that ends its row. The method holds only without cycles, so its vertices are the components.
/// </summary>
internal sealed class PathMatrix(SectionParts parts)
{
    public const int None = -1;

    public static readonly IndexKind<PathMatrix> Kind = new(
        Id: 35,
        Version: 1,
        Name: "matrix",
        Build: PathMatrixBuilder.Build,
        Load: (_, parts) => new(parts)
    );

    public Block<int> VertexOf { get; } = parts.Get(Layout.VertexOf);

    public Block<MatrixVertex> Vertices { get; } = parts.Get(Layout.Vertices);

    public Block<MatrixRow> Rows { get; } = parts.Get(Layout.Rows);

    internal static class Layout
    {
        public static SectionPart<int> VertexOf => new(0);

        public static SectionPart<MatrixVertex> Vertices => new(1);

        public static SectionPart<MatrixRow> Rows => new(2);
    }
}
