using FastReach.Queries;
using FastReach.Reachability;

namespace FastReach.Tests.Reachability;

/// <summary>The example of "An efficient algorithm for checking path existence between graph vertices".</summary>
public sealed class PathMatrixTests : IDisposable
{
    private readonly Engine _engine = PaperExamples.OfEdges(
        "sr ro rp po pg gf fe ed fd sq qp qm mg mi ih hc ca cb nm nk ki nl lk lj ji"
    );

    public void Dispose() => _engine.Dispose();

    [Fact]
    public void RowsAreThoseOfFigure3a()
    {
        var matrix = _engine.Indexes.Require(PathMatrix.Kind);
        var rows = matrix.Rows.Span.ToArray().Select(row => Describe(matrix, row));
        Assert.Equal(
            "0-2 2-3>0,2 3-6 5-5>2,6 1-2>1,2 2-3>2,3 3-6 6-6 0-1>5,2 1-2>6,3 1-2>9,1 2-3>6,3",
            string.Join(' ', rows)
        );
    }

    [Theory]
    [InlineData('s', 0, 0, 1, 30)]
    [InlineData('p', 1, 2, 5, 14)]
    [InlineData('d', 2, 6, 9, 10)]
    [InlineData('q', 4, 1, 16, 29)]
    [InlineData('h', 6, 4, 19, 26)]
    [InlineData('b', 7, 6, 23, 24)]
    [InlineData('n', 8, 0, 31, 38)]
    [InlineData('j', 11, 2, 35, 36)]
    public void VerticesAreThoseOfFigure3b(char node, int row, int column, int discovered, int finished)
    {
        var matrix = _engine.Indexes.Require(PathMatrix.Kind);
        var vertex = matrix.Vertices[matrix.VertexOf[_engine.Id(node)]];
        Assert.Equal(row, vertex.Row);
        Assert.Equal(column, vertex.Column);
        Assert.Equal(discovered, vertex.Discovered);
        Assert.Equal(finished, vertex.Finished);
    }

    [Theory]
    [InlineData('q', 'h', "qmih", 0)]
    [InlineData('q', 'g', "qpg", 1)]
    [InlineData('g', 'q', null, 0)]
    public void TimestampsSpareAllButOneSearch(char from, char to, string? path, int searches)
    {
        Assert.Equal(path, _engine.Route("matrix", from, to));
        using var session = _engine.Rent();
        Assert.Equal(searches, session.Searcher.Visited);
    }

    /// <summary>The row's columns, and the row and column that it points to, if any.</summary>
    private static string Describe(PathMatrix matrix, MatrixRow row)
    {
        string columns = $"{row.Begin}-{row.End}";
        if (row.Pointer == PathMatrix.None)
            return columns;
        var target = matrix.Vertices[row.Pointer];
        return $"{columns}>{target.Row},{target.Column}";
    }
}
