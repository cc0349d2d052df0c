namespace FastReach.Tests.Import.Formats.Edges;

public sealed class EdgeTableTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a b\nb   c\n", "a>b b>c")]
    [InlineData("a|b\nb|c", "a>b b>c")]
    [InlineData("# note, \"open\n%% more\n#\n#tag\t%C3\n007\t7\n", "#tag>%C3 007>7")]
    [InlineData("New York\tSmith, J.\nlone one\n", "New York>Smith, J. lone one")]
    [InlineData(" a , \" b \" \r\nc,\r\n,,\r\n", "a> b  c")]
    [InlineData("5\" disk,\"Weird Al\" Y\n", "5\" disk>\"Weird Al\" Y")]
    [InlineData("a,b,3\na,b,2\nb,c\nc,d,\n", "a>b:2 b>c c>d")]
    [InlineData("a;b;1,5\nb;c;2\n", "a>b:1.5 b>c:2")]
    [InlineData("1 cites 2\n2 cites 3\n", "1>2[cites] 2>3[cites]")]
    [InlineData("a is b\nb has c\n", "a>b[is] b>c[has]")]
    [InlineData("a b is\nb c has\n", "a>b[is] b>c[has]")]
    [InlineData("ann tea 5\nbob tea 2\nbob jam 4\n", "ann>tea:5 bob>jam:4 bob>tea:2")]
    [InlineData("Flights from here to there\n\nnote;TO;Cost;From\nx;b;2;a\n", "a>b:2")]
    [InlineData("Flights from here to there\nsource target\na b\n", "a>b")]
    [InlineData("sep=;\na,1;b\n", "a,1>b")]
    [InlineData("Source,Target,Type,Label\na,b,Directed,x\n", "a>b[x]")]
    [InlineData("source,target,cost,reverse_cost\na,b,-1,2\nb,c,3,-1\nd,e,-1,-1\n", "b>a:2 b>c:3 d e")]
    public void Reads(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("g.txt", text)));

    [Theory]
    [InlineData("a b c d e\nb f\n", "line 1", "--format")]
    [InlineData("a,b\nb,c,d\n", "line 2", "--columns")]
    [InlineData("a,b,c\nb,c,a\nc,a,b\n", "g.txt", "--columns")]
    [InlineData("a,b;c\nd,e;f\n", "line 1", "--separator")]
    [InlineData("1 2\n2\t3\n3 4\n", "line 1", "--separator")]
    [InlineData("a,b\nfrom,to\n", "line 2", "--no-header")]
    [InlineData("source,target,weight,cost\na,b,1,2\n", "weight", "--columns")]
    [InlineData("source,target\n\"a\nb\",c\n,d\n", "line 4", "no source")]
    [InlineData("source,target\na,b\n\"c,d\ne,f\n", "line 3", "quote")]
    [InlineData("a,b,1\rb,c,2\rc,d,-3\r", "line 3", "\"-3\" is negative")]
    [InlineData("a,b,1\nb,c,NaN\n", "line 2", "NaN")]
    [InlineData("a,b,1\nb,c,1e999\n", "line 2", "infinite")]
    [InlineData("a,b,1\nb,c,heavy\n", "line 2", "heavy")]
    [InlineData("a\tb\t1,234\n", "line 1", "thousands")]
    [InlineData("a;b;1,5\nb;c;1.234\n", "line 2", "thousands")]
    [InlineData("a,b\nc\0,d\n", "line 2", "binary")]
    [InlineData("subject,predicate,object,source\na,p,b,wiki\n", "subject", "--columns")]
    [InlineData("tail,head\na,b\n", "either way", "--columns")]
    [InlineData("1 2\t5\n2 3\t4\n", "line 1", "--separator")]
    [InlineData("b\t\tc\nlongname\tb\n", "line 1", "--separator")]
    [InlineData("a\tb\nb\tc\nlone\nc d\n", "line 4", "--separator")]
    [InlineData("a b\nb c\nc d,e\nd,e f\n", "line 1", "--separator")]
    [InlineData("a,b,NA\nb,c,NA\nc,d,5\n", "line 1", "not a number")]
    [InlineData("a;b;1.200\nb;c;900\n", "line 2", "thousands")]
    [InlineData("# nothing\n", "g.txt", "no node")]
    public void Refuses(string text, string where, string cure) =>
        Folder.Run("info", _folder.Write("g.txt", text)).Refuses(where, cure);
}
