namespace FastReach.Tests.Import.Formats.Rdf;

public sealed class NTriplesTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "<a> <p> <b> .\n# c\n_:x<p><\\u00e9>.\n<a> <p> \"a \\\" .\"@en .\n<z> <p> \"1\"^^<int>. # c\n<a> <q> _:x.\n",
        "_:x>é[p] a>_:x[q] a>b[p]"
    )]
    public void TellsTheFormatFromTheContentAndReadsIt(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("input", text)));

    [Theory]
    [InlineData("g.nt", "<a> <p> <b> .\n<a> <p> <b> <graph> .\n", "line 2", "N-Quads")]
    [InlineData("g.nt", "@prefix a: <b> .\n", "line 1", "turtle")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);
}
