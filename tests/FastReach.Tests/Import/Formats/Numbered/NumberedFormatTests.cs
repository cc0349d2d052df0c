namespace FastReach.Tests.Import.Formats.Numbered;

public sealed class NumberedFormatTests : IDisposable
{
    private const string Banner = "%%MatrixMarket matrix coordinate real general\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("g.gra", "graph_for_greach\r\n4\r\n0: 1 2 #\r\n1: #\r\n2: 1#\r\n", "0>1 0>2 2>1 3")]
    [InlineData("g.gr", "c roads\np sp 3 2\na 1 2 5\na 2 1 0\n", "1>2:5 2>1:0 3")]
    [InlineData("g.gr", "p sp 3 1\na 0 1 5\n", "0>1:5 2")]
    [InlineData("g.txt", "c roads\np tw 3 1\nc one edge\n1 2\n", "1>2 2>1 3")]
    [InlineData("g.gr", "a 7 9 2.5\ne 1 2\n", "1>2 2>1 7>9:2.5")]
    [InlineData(
        "g.mtx",
        "%%MatrixMarket matrix coordinate real general\n% note\n3 3 2\n1 2 0.5\n2 1 0\n",
        "1>2:0.5 2>1:0 3"
    )]
    [InlineData("g.txt", "%%MatrixMarket MATRIX coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "1>2 2>1 2>2")]
    [InlineData("g.mtx", "%%MatrixMarket matrix array real general\n2 2\n0\n3\n0\n0\n", "2>1:3")]
    [InlineData("g.mtx", "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n0\n0\n0\n4\n0\n", "1 2>3:4 3>2:4")]
    [InlineData("g.txt", "c roads\np sp 2 1\na 1 2 5\n", "1>2:5")]
    public void Reads(string name, string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write(name, text)));

    [Theory]
    [InlineData("g.gra", "graph_for_greach\n2000000000\n", "line 2", "limit")]
    [InlineData("g.gra", "graph_for_greach\n99999999999999999999999\n", "line 2", "limit")]
    [InlineData("g.gra", "graph_for_greach\n2\n0: 2 #\n", "line 3", "outside")]
    [InlineData("g.gra", "graph_for_greach\n2\n0: 1", "line 3", "cut off")]
    [InlineData("g.gr", "p sp 3 2\na 1 2 5\n", "line 2", "cut off")]
    [InlineData("g.gr", "p sp 3 1\na 1 4 5\n", "line 2", "outside")]
    [InlineData("g.gr", "a 1 2 -5\n", "line 1", "\"-5\" is negative")]
    [InlineData("g.gr", "p tw 3 2\n1 2\n", "line 2", "cut off")]
    [InlineData("g.gr", "p tw 3 1\n1 2 3\n", "line 2", "follows the end")]
    [InlineData("g.gr", "a 1 2\n", "line 1", "weight is missing")]
    [InlineData("g.gr", "p sp 9000000000 1\n", "line 1", "limit")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", "line 3", "cut off")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate real general\n2 3 0\n", "line 2", "not square")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate real skew-symmetric\n", "line 1", "negative")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1\n", "line 3", "outside")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Theory]
    [InlineData("g.gr", "p sp 3 2\na 1 2 5\n", "number of arcs is 2, and the file ends after 1.")]
    [InlineData("g.mtx", Banner + "3 3 2\n1 2 5\n", "number of entries is 2, and the file ends after 1.")]
    [InlineData("g.mtx", Banner + "3 3 1\n1 2 5\n2 3 5\n", "number of entries is 1, and the file has more.")]
    [InlineData("g.gr", "p sp 3 9000000000\n", "more arcs than the limit")]
    [InlineData("g.mtx", Banner + "3 3 9000000000\n", "more entries than the limit")]
    [InlineData("g.gr", "p sp 3 1\na 1 4 5\n", "node \"4\" is outside the declared 1 to 3.")]
    [InlineData("g.mtx", Banner + "3 3 1\n1 4 5\n", "node \"4\" is outside the declared 1 to 3.")]
    [InlineData("g.gr", "p sp 3 2\na 1 3 5\na 0 1 5\n", "node \"3\" is outside the declared 0 to 2.")]
    [InlineData("g.gra", "3\n0: 3 #\n", "node \"3\" is outside the declared 0 to 2.")]
    public void DeclaredCountsAreCheckedInTheSameWords(string name, string text, string problem) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(problem);
}
