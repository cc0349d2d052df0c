namespace FastReach.Tests.Import.Formats.Attributed;

public sealed class DisplayNamesTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Samples.GraphMl, "Ash & Elm>Bay:2[<x>] Ash & Elm>d:2 Bay>c:0.5 c>Bay:0.5 d>Ash & Elm:2")]
    [InlineData(
        "digraph { a [label=X]; b [label=X]; c [label=\"X (a)\"]; d [label=e]; e; node [label=\"\\N!\"]; f }",
        "X (a) X (a) (a) X (b) e e (d) f!"
    )]
    public void DisplayNamesNeverMergeNodes(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("input", text), new() { UseDisplayNames = true }));
}
