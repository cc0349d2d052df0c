namespace FastReach.Tests.Import.Formats.Attributed;

public sealed class PajekTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Friends, 2024\n\n% by hand\nsecond wave\n*Vertices 2\n*Arcs\n1 2\n", "1>2")]
    [InlineData("*Vertices 3 1\n*Matrix\n0 2\n", "1>3:2 2 3>1:2")]
    [InlineData("*Vertices 3 1\n*Arcs\n1 3\n", "1>3 2")]
    [InlineData("*vertices 3\n0 a\n-4 b\n2 c\n*arcs\n0 -4 1.0 id e1 type road\n-4 2\n", "a>b[road] b>c")]
    [InlineData("*vertices 2\n9 a\n8 b\n*matrix\n0 1\n0 0\n", "a>b")]
    public void Reads(string text, string graph) => _folder.Read("g", text).IsPlainly(graph);

    [Theory]
    [InlineData("'New York' 0.1 0.2", "New York")]
    [InlineData("'s-Hertogenbosch 0.1 0.2 ellipse note 'a b'", "'s-Hertogenbosch")]
    [InlineData("\"O'Neil's\"", "O'Neil's")]
    [InlineData("\"say \"hi\" now\" 0.0 0.0 ellipse note \"a b\"", "say \"hi\" now")]
    [InlineData("\"say \\\"hi\\\" 2 times\"", "say \"hi\" 2 times")]
    [InlineData("\"5\" disk\" 0.0 0.0", "5\" disk")]
    [InlineData("\"a b\" 0.0 0.0 ellipse size 5\"", "a b")]
    [InlineData("\"&#34;Z&#252;rich&#34; &amp;\"", "\"Zürich\" &amp;")]
    [InlineData(@"""\\host\share\"" 0.5", @"\\host\share\")]
    public void ALabelKeepsItsText(string written, string label) =>
        _folder.Read("g", $"*Vertices 1\n1 {written}\n").IsPlainly(label);

    [Theory]
    [InlineData("*Vertices 3\n1 a\n7 b\n*Arcs\n1 7\n", "line 3", "outside")]
    [InlineData("*Vertices 2\n2 a\n2 b\n", "line 3", "number 2")]
    [InlineData("1 2\n*Vertices 2\n", "line 1", "*Vertices")]
    [InlineData("*Vertices 2\n1 \"a b\n", "line 2", "quote")]
    [InlineData("*Vertices 2\n*Arcs\n1 2 inf\n", "line 3", "infinite")]
    public void Refuses(string text, string where, string words) => _folder.Read("g", text).Refuses(where, words);
}
