namespace FastReach.Tests.Import.Formats.Attributed;

public sealed class DotTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("digraph { a -> b -> c [weight=2, label=x]; d }", "a>b:2[x] b>c:2[x] d")]
    [InlineData("/* c */ STRICT Graph \"g\" { a -- b [weight=2] // c\n b -- a [weight=5]\n# c\n}", "a>b:5 b>a:5")]
    [InlineData("digraph { {a b} -> subgraph s { c; d -> e } }", "a>c a>d a>e b>c b>d b>e d>e")]
    [InlineData("digraph { subgraph s { a } x -> subgraph s { b } }", "x>a x>b")]
    [InlineData("digraph { a, b -> c:p:nw; rankdir=LR; -1.5 -> .5 }", "-1.5>.5 a>c b>c")]
    [InlineData(
        "digraph { a -> b; edge [weight=3]; { edge [label=in]; b -> c } c -> d [weight=\"\"] d -> e }",
        "a>b b>c:3[in] c>d d>e:3"
    )]
    [InlineData(
        "digraph { \"a\\\"b\\n\\\\\" -> \"c\\\r\nd\" + \"e\" -> <<b>f</b>>; \"node\" [weight=heavy] }",
        "a\"b\\n\\\\>cde cde><b>f</b> node"
    )]
    public void TellsTheFormatFromTheContentAndReadsIt(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("input", text)));

    [Theory]
    [InlineData("g.dot", "digraph {\n a -- b }", "line 2", "->")]
    [InlineData("g.dot", "digraph {\n a -> b", "line 2", "cut off")]
    [InlineData("g.dot", "digraph {\n a -> 1x }", "line 2", "quotes")]
    [InlineData("g.dot", "digraph {\n\n a -> b [weight=-1] }", "line 3", "negative")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Fact]
    public void NestingHasALimit()
    {
        string path = _folder.Write("g.dot", "digraph " + new string('{', 100_000));
        Folder.Run("info", path).Refuses("limit of 100");
    }

    [Fact]
    public void EdgesBetweenGroupsHaveALimit()
    {
        string group = "{" + string.Join(' ', Enumerable.Range(0, 20_000)) + "}";
        string path = _folder.Write("g.dot", $"digraph {{ {group} -> {group} }}");
        Folder.Run("info", path).Refuses("limit of 10,000,000");
    }
}
