using System.IO.Compression;
using System.Text;
using FastReach.Import;
using nietras.SeparatedValues;

namespace FastReach.Tests.Import;

public sealed class TableTests : IDisposable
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
    public void Reads(string text, string expected) => Assert.Equal(expected, Dump.Of(_folder.Write("g.txt", text)));

    [Theory]
    [InlineData("a b c d e\nb f\n", "line 1", "--format")]
    [InlineData("a,b\nb,c,d\n", "line 2", "--columns")]
    [InlineData("a,b,c\nb,c,a\nc,a,b\n", "g.txt", "--columns")]
    [InlineData("a,b;c\nd,e;f\n", "line 1", "--separator")]
    [InlineData("1 2\n2\t3\n3 4\n", "line 1", "--separator")]
    [InlineData("here,there,km\na,b,1\nb,c,2\n", "line 1", "--header")]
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
    [InlineData("Source,Target,Type\na,b,Undirected\n", "line 2", "--undirected")]
    [InlineData("1 2\t5\n2 3\t4\n", "line 1", "--separator")]
    [InlineData("b\t\tc\nlongname\tb\n", "line 1", "--separator")]
    [InlineData("a\tb\nb\tc\nlone\nc d\n", "line 4", "--separator")]
    [InlineData("a b\nb c\nc d,e\nd,e f\n", "line 1", "--separator")]
    [InlineData("a,b,NA\nb,c,NA\nc,d,5\n", "line 1", "not a number")]
    [InlineData("a;b;1.200\nb;c;900\n", "line 2", "thousands")]
    [InlineData("# nothing\n", "g.txt", "no node")]
    public void Refuses(string text, string where, string cure) =>
        Folder.Run("info", _folder.Write("g.txt", text)).Refuses(where, cure);

    [Theory]
    [InlineData("x,a,y,b\n", "source=2,target=4,label=1", "a>b[x]")]
    [InlineData("km,One,Two,weight\n2,a,b,9\n", "source=one,target=Two,weight=km", "a>b:2")]
    [InlineData("from,to,airline,cost\na,b,AY,x\n", "label=airline,weight=", "a>b[AY]")]
    [InlineData("from,to\na,b\n", "source=2,target=1", "b>a")]
    public void ColumnsArePickedByPositionOrName(string text, string columns, string expected) =>
        Assert.Equal(expected, Dump.Of(_folder.Write("g.csv", text), new() { Columns = columns }));

    [Theory]
    [InlineData("source=1,target=9", "no column 9")]
    [InlineData("source=1,target=z", "\"z\"")]
    [InlineData("source=0,target=1", "counting from 1")]
    [InlineData("colour=1", "colour")]
    public void BadColumnsAreRefused(string columns, string problem) =>
        Folder.Run("info", _folder.Write("g.csv", "a,b\n"), "--columns", columns).Refuses(problem);

    [Fact]
    public void PathsKeepRepeatsAndSingleNodes() =>
        Assert.Equal("a>b b>a c 1=a.b.a 2=c", Dump.Of(_folder.Write("g.paths", "a,b,a\n\nc,,\n")));

    [Fact]
    public void EveryEncodingGivesTheSameGraphEvenWhenItShowsLate()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string text = string.Concat(Enumerable.Repeat("a,b\r\n", 200_000)) + "Zürich,€uro™\r\n";
        foreach (
            var encoding in new[]
            {
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                Encoding.GetEncoding(1252),
            }
        )
        {
            Assert.Equal("Zürich>€uro™ a>b", Dump.Of(_folder.Write("g.csv", encoding.GetBytes(text))));
            Assert.Equal(
                "Zürich>€uro™ a>b",
                Dump.Of(_folder.Write("g.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]))
            );
        }

        Folder
            .Run("info", _folder.Write("mixed.csv", [.. "é,b\nc,"u8, 0xe9, (byte)'\n']))
            .Refuses("line 2", "--encoding");
    }

    [Fact]
    public void GzipIsReadWholeOrRefused()
    {
        byte[] packed = Gzip(string.Concat(Enumerable.Range(0, 300).Select(i => $"{i} {i + 1}\n")));
        Assert.Equal("a>b b>c", Dump.Of(_folder.Write("two.gz", [.. Gzip("a b\n"), .. Gzip("b c\n")])));
        for (int length = 2; length < packed.Length; length++)
            Folder.Run("info", _folder.Write("cut.gz", packed[..length])).Refuses("cut off");
    }

    [Fact]
    public void LimitsAreRefused()
    {
        Folder.Run("info", _folder.Write("name.csv", $"a,{new string('x', 2 << 20)}\n")).Refuses("line 1", "limit");
        Folder.Run("info", _folder.Write("line.csv", $"a,b\n{new string('x', 65 << 20)}")).Refuses("line 2", "limit");
        Folder.Run("info", _folder.Write("bomb.gz", Gzip("a,b" + new string('\n', 80 << 20)))).Refuses("unpacks");
    }

    [Fact]
    public void QuotedTablesReadAsSepReadsThem()
    {
        var random = new Random(1);
        string Cell() =>
            string.Concat(Enumerable.Range(0, random.Next(1, 30)).Select(_ => "ab,\"\n é\r"[random.Next(8)]));
        string text =
            "source,target\r\n"
            + string.Concat(
                Enumerable.Range(0, 40_000).Select(_ => $"\"x{Cell().Replace("\"", "\"\"")}\",y{random.Next(99)}\r\n")
            );
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
        var expected = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var row in reader)
            expected.Add($"{row[0].ToString()}>{row[1].ToString()}");
        Assert.Equal(string.Join(' ', expected), Dump.Of(_folder.Write("g.csv", text), new ReadOptions()));
    }

    internal static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    internal static byte[] Gzip(byte[] plain)
    {
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Optimal))
            packer.Write(plain);
        return bytes.ToArray();
    }
}
