using System.IO.Compression;
using System.Text;

namespace FastReach.Tests.Import;

public sealed class FormatTests : IDisposable
{
    internal const string GraphMl = """
        <?xml version="1.0"?><!DOCTYPE graphml SYSTEM "absent.dtd">
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">
          <key id="w" for="edge" attr.name="Weight"><default>2</default></key><key id="l" for="all" attr.name="label"/>
          <graph edgedefault="directed">
            <node id="a"><data key="l">Ash &amp; Elm</data></node>
            <node id="b"><data key="g"><y:Shape><y:NodeLabel>Bay <y:Model/></y:NodeLabel></y:Shape></data>
              <graph edgedefault="undirected"><node id="c"/><edge source="b" target="c"><data key="w"> 0.5 </data></edge></graph>
            </node>
            <edge source="a" target="b" sourceport="p"><data key="l"><![CDATA[<x>]]></data></edge>
            <edge source="a" target="d" directed="false"/>
          </graph>
        </graphml>
        """;

    internal static readonly (string Name, string Text)[] Feed =
    [
        ("stops.txt", "stop_id,stop_name,parent_station\nA,Park,\nA1,Park north,A\nB,Mill,\nC,Mill,\nZ,Unused,\n"),
        ("trips.txt", "route_id,trip_id\nred,T1\nblue,T2\n"),
        ("stop_times.txt", "trip_id,stop_id,stop_sequence\nT1,B,10\nT2,C,1\nT1,A1,9\nT2,X,2\nT2,,3\n"),
    ];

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
    [InlineData(
        "<a> <p> <b> .\n# c\n_:x<p><\\u00e9>.\n<a> <p> \"a \\\" .\"@en .\n<z> <p> \"1\"^^<int>. # c\n<a> <q> _:x.\n",
        "_:x>é[p] a>_:x[q] a>b[p]"
    )]
    [InlineData(GraphMl, "a>b:2[<x>] a>d:2 b>c:0.5 c>b:0.5 d>a:2")]
    [InlineData("node;path;order;label\nc;T;10;y\na;T;-1,5;\nb;T;9;x\nz;U;1;\n", "a>b[x] b>c[y] z T=a.b.c U=z")]
    [InlineData(
        "path,node,time\nT,b,2026-01-09T08:00:00+01:00\nT,c,2026-01-09 07:30:00 UTC\nT,a,2026-01-09T06:59:59.5Z\n",
        "a>b b>c T=a.b.c"
    )]
    [InlineData("path,node,order\nT,b,1700000000000000001\nT,a,1700000000000000000\n", "a>b T=a.b")]
    [InlineData("path,node,time\nT,b,25:00:00\nT,a,9:30\n", "a>b T=a.b")]
    [InlineData("path,node,date\nT,b,01.02.2026\nT,a,2.1.2026 10:00\n", "a>b T=a.b")]
    [InlineData(
        "path,node,created_at\nT,b,2024-01-02T00:00:00.000000020Z\nT,c,02/Jan/2024:00:00:00 -0700\nT,a,20240102T000000.000000010Z\n",
        "a>b b>c T=a.b.c"
    )]
    public void TellsTheFormatFromTheContentAndReadsIt(string text, string expected) =>
        Assert.Equal(expected, Dump.Of(_folder.Write("input", text)));

    [Theory]
    [InlineData("g.dot", "digraph {\n a -- b }", "line 2", "->")]
    [InlineData("g.dot", "digraph {\n a -> b", "line 2", "cut off")]
    [InlineData("g.dot", "digraph {\n a -> 1x }", "line 2", "quotes")]
    [InlineData("g.dot", "digraph {\n\n a -> b [weight=-1] }", "line 3", "negative")]
    [InlineData("g.nt", "<a> <p> <b> .\n<a> <p> <b> <graph> .\n", "line 2", "N-Quads")]
    [InlineData("g.nt", "@prefix a: <b> .\n", "line 1", "Turtle")]
    [InlineData("g.graphml", "<graphml><graph edgedefault='directed'>\n<node id='a'/>", "line 2", "cut off")]
    [InlineData(
        "g.graphml",
        "<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>",
        "line 2",
        "--undirected"
    )]
    [InlineData(
        "g.graphml",
        "<!DOCTYPE g [<!ENTITY e SYSTEM 'secret.txt'>]><graphml><graph><node id='a'><data key='label'>&e;</data></node></graph></graphml>",
        "line 1",
        "DTD"
    )]
    [InlineData("g.xml", "<?xml version='1.0'?><gexf/>", "gexf", "not GraphML")]
    [InlineData("g.csv", "path,node,time\nT,a,01/02/2026\n", "line 2", "one reading")]
    [InlineData("g.csv", "path,node,time\nT,a,5\nT,b,2026-01-01\n", "line 3", "cannot be compared")]
    [InlineData("g.csv", "session,page\ns,home\n", "line 1", "--format visits")]
    [InlineData("g.txt", "{\"nodes\": []}", "g.txt", "JSON")]
    [InlineData("g.txt", "%PDF-1.7 a b", "g.txt", "PDF")]
    [InlineData("g.zip", "a,b", "g.zip", "not a zip")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Fact]
    public void NestingAndGroupsHaveLimits()
    {
        Folder.Run("info", _folder.Write("g.dot", "digraph " + new string('{', 100_000))).Refuses("limit of 100");
        Folder
            .Run(
                "info",
                _folder.Write(
                    "g.graphml",
                    "<graphml>" + string.Concat(Enumerable.Repeat("<graph><node id='a'>", 100_000))
                )
            )
            .Refuses("limit of 256");
        string group = $"{{{string.Join(' ', Enumerable.Range(0, 20_000))}}}";
        Folder.Run("info", _folder.Write("g.dot", $"digraph {{ {group} -> {group} }}")).Refuses("limit of 10,000,000");
    }

    [Theory]
    [InlineData(GraphMl, "Ash & Elm>Bay:2[<x>] Ash & Elm>d:2 Bay>c:0.5 c>Bay:0.5 d>Ash & Elm:2")]
    [InlineData(
        "digraph { a [label=X]; b [label=X]; c [label=\"X (a)\"]; d [label=e]; e; node [label=\"\\N!\"]; f }",
        "X (a) X (a) (a) X (b) e e (d) f!"
    )]
    public void DisplayNamesNeverMergeNodes(string text, string expected) =>
        Assert.Equal(expected, Dump.Of(_folder.Write("input", text), new() { UseDisplayNames = true }));

    [Fact]
    public void AFeedReadsTheSameFromAFolderAZipAndAPackedZip()
    {
        const string Expected = "A>B[red] C>X[blue] T1=A.B T2=C.X";
        Directory.CreateDirectory(_folder["feed"]);
        Array.ForEach(Feed, table => _folder.Write($"feed/{table.Name}", table.Text));
        Assert.Equal(Expected, Dump.Of(_folder["feed"]));
        byte[] zip = Zip(Feed.Select(table => ("inner/" + table.Name, table.Text)));
        Assert.Equal(Expected, Dump.Of(_folder.Write("feed.zip.gz", TableTests.Gzip(zip))));
        Assert.Equal(
            "Mill (C)>X[blue] Park>Mill (B)[red] T1=Park.Mill (B) T2=Mill (C).X",
            Dump.Of(_folder.Write("feed.zip", zip), new() { UseDisplayNames = true })
        );
        Assert.Contains(
            "left out 1 stop that no trip visits; kept 1 stop referred to and not defined; skipped 1 visit",
            Folder.Run("info", _folder["feed.zip"]).Messages
        );
    }

    [Fact]
    public void BadArchivesAreNamedForWhatTheyAre()
    {
        Folder.Run("info", _folder.Write("a.zip", Zip(Feed[..2]))).Refuses("stop_times.txt is missing");
        Folder.Run("info", _folder.Write("a.zip", Zip(Feed)[..^30])).Refuses("cut off");
        Folder.Run("info", _folder.Write("a.xlsx", Zip([("[Content_Types].xml", "")]))).Refuses("spreadsheet");
        byte[] changed = Zip(Feed);
        changed[changed.AsSpan().IndexOf("T2,X"u8) + 3] = (byte)'B';
        Folder.Run("info", _folder.Write("a.zip", changed)).Refuses("damaged");
    }

    [Fact]
    public void BuildCountsWhatItMergedOrSkipped()
    {
        string[] inputs =
        [
            _folder.Write("a.nt", "_:b <p> <x> .\n_:b <p> <x> .\n<x> <p> \"v\" .\n"),
            _folder.Write("b.nt", "<x> <p> _:b .\n"),
            _folder.Write("c.csv", "path,node,order\nT,a,1\nT,b,1\n"),
        ];
        string report = Folder.Run(["build", .. inputs, "-o", _folder["g.frx"]]).Succeeds().Messages;
        Assert.All(
            new[]
            {
                "skipped 1 triple with a literal",
                "read as visits",
                "1 visit with a repeated order",
                "5 nodes",
                "merged 1 repeated edge",
            },
            fact => Assert.Contains(fact, report)
        );
    }

    internal static byte[] Zip(IEnumerable<(string Name, string Text)> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}
