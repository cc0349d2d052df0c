namespace FastReach.Tests.Import.Formats.Paths;

public sealed class PathFormatTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("node;path;order;label\nc;T;10;y\na;T;-1,5;\nb;T;9;x\nz;U;1;\n", "a>b[x] b>c[y] z T=a.b.c U=z")]
    [InlineData(
        "path,node,time\nT,b,2026-01-09T08:00:00+01:00\nT,c,2026-01-09 07:30:00 UTC\nT,a,2026-01-09T06:59:59.5Z\n",
        "a>b b>c T=a.b.c"
    )]
    [InlineData("path,node,order\nT,b,1700000000000000001\nT,a,1700000000000000000\n", "a>b T=a.b")]
    [InlineData("path,node,time\nT,b,25:00:00\nT,a,9:30\n", "a>b T=a.b")]
    [InlineData("path,node,date\nT,b,01.02.2026\nT,a,2.1.2026 10:00\n", "a>b T=a.b")]
    [InlineData(
        "path,node,created_at\nT,b,2024-01-02T00:00:00.000000020Z\nT,c,02/Jan/2024:00:00:00 -0700\n"
            + "T,a,20240102T000000.000000010Z\n",
        "a>b b>c T=a.b.c"
    )]
    public void TellsTheFormatFromTheContentAndReadsIt(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("input", text)));

    [Theory]
    [InlineData("g.csv", "path,node,time\nT,a,01/02/2026\n", "line 2", "one reading")]
    [InlineData("g.csv", "path,node,time\nT,a,5\nT,b,2026-01-01\n", "line 3", "cannot be compared")]
    [InlineData("g.csv", "session,page\ns,home\n", "line 1", "--format visits")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Fact]
    public void PathsKeepRepeatsAndSingleNodes() =>
        Assert.Equal("a>b b>a c 1=a.b.a 2=c", GraphDump.Of(_folder.Write("g.paths", "a,b,a\n\nc,,\n")));
}
