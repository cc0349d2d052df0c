namespace FastReach.Tests.Import.Formats.Attributed;

public sealed class GraphMlTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Samples.GraphMl, "a>b:2[<x>] a>d:2 b>c:0.5 c>b:0.5 d>a:2")]
    public void TellsTheFormatFromTheContentAndReadsIt(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("input", text)));

    [Theory]
    [InlineData("g.graphml", "<graphml><graph edgedefault='directed'>\n<node id='a'/>", "line 2", "cut off")]
    [InlineData(
        "g.graphml",
        "<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>",
        "line 2",
        "--undirected"
    )]
    [InlineData(
        "g.graphml",
        "<!DOCTYPE g [<!ENTITY e SYSTEM 'secret.txt'>]>"
            + "<graphml><graph><node id='a'><data key='label'>&e;</data></node></graph></graphml>",
        "line 1",
        "DTD"
    )]
    [InlineData("g.xml", "<?xml version='1.0'?><svg/>", "XML other than", "not read")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Fact]
    public void NestingHasALimit()
    {
        string text = "<graphml>" + string.Concat(Enumerable.Repeat("<graph><node id='a'>", 100_000));
        Folder.Run("info", _folder.Write("g.graphml", text)).Refuses("limit of 256");
    }
}
