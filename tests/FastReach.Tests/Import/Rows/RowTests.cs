using System.Text;
using System.Text.Json;

namespace FastReach.Tests.Import.Rows;

/// <summary>Tables in Parquet, xlsx and JSON.</summary>
public sealed class RowTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("weight,target,source\n2.5,2,1\n,3,2\n,,9\n", "", "1>2:2.5 2>3 9")]
    [InlineData("path,node,order\nT,b,2\nT,a,1\nU,c,1\n", "", "a>b c T=a.b U=c")]
    [InlineData("x,y,km\na,b,4\nb,c,5\n", "--columns source=y,target=x,weight=km", "b>a:4 c>b:5")]
    public void EveryContainerGivesWhatCsvGives(string csv, string options, string graph)
    {
        foreach (byte[] file in Containers(csv))
            _folder.Read("unnamed", file, options).IsPlainly(graph);
    }

    [Fact]
    public void EveryContainerCanHoldPairs()
    {
        string store = _folder.Build("g.csv", "source,target,label\n1,2,x\n2,3,y\n");
        foreach (byte[] file in Containers("to,from,label\n3,1,\n3,1,x\n2,1,x\n"))
        {
            var run = Folder.Run("reach", store, "--pairs", _folder.Write("pairs", file), "--output", "tsv");
            Assert.Equal("1\t3\tyes\n1\t3\tno\n1\t2\tyes\n", run.Succeeds().Output);
        }
    }

    [Fact]
    public void AnErrorNamesItsRow()
    {
        const string Csv = "source,target,weight\na,b,1\nb,c,1\nc,d,-1\n";
        _folder.Read("g", Packed.Parquet(Csv)).Refuses("row 3", "negative");
        _folder.Read("g", Packed.Workbook(Csv)).Refuses("row 4", "negative");
    }

    [Fact]
    public void TypedNamesStayAsTheyAre() =>
        _folder.Read("g", Packed.Parquet("source,target\n# a, b \n\"c\",d\te\n")).IsPlainly("\"c\">d\te # a> b ");

    [Fact]
    public void ACutFileIsRefused()
    {
        const int Magic = 32;
        foreach (byte[] file in Containers("source,target\na,b\nb,c\nc,d\n").Take(3))
        {
            for (int length = Magic; length < file.Length; length += 7)
                _folder.Read("cut", file[..length]).Refuses("cut");
        }
    }

    [Theory]
    [InlineData(0x19)] // In Thrift's compact form, a list of one list.
    [InlineData(0xfc)] // A struct, and then a number that does not end.
    public void ParquetMetadataCannotGoOnWithoutEnd(byte filling)
    {
        const byte UnknownList = 0xf9;
        byte[] footer = [UnknownList, .. Enumerable.Repeat(filling, 1 << 20)];
        byte[] file = [.. "PAR1\0"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8];
        _folder.Read("g", file).Refuses("footer");
    }

    [Theory]
    [InlineData(GraphSamples.JsonLines, "1>a\tb:2.5 a>b c")]
    [InlineData("[\"p\",\"q\"]\n[\"q\",\"r\"]\n", "p>q q>r")]
    [InlineData("[[\"p\",\"q\",2],[\"q\",\"r\",3]]", "p>q:2 q>r:3")]
    [InlineData("{\"source\": 12345678901234567890123, \"target\": 1e3}", "12345678901234567890123>1000")]
    [InlineData("{\"a\": [\"b\", 1], \"c\": []}", "a>1 a>b c")]
    public void JsonIsReadByItsShape(string text, string graph) => _folder.Read("g", text).IsPlainly(graph);

    [Theory]
    [InlineData("{'from': 'a', 'to': ['b', null, 1.0], 'cost': 2}", "", "a>1:2 a>b:2")]
    [InlineData("{'to': [], 'from': 'a'} {'from': 'b', 'to': 'c'} {'from': 'c', 'to': ['d']}", "", "a b>c c>d")]
    [InlineData("[{'id': 'a', 'needs': ['b', 'c'], 'n': 2}]", "", "a>b a>c")]
    [InlineData("[{'x': 1, 'y': 2, 'z': [3, 4]}]", "--columns source=y,target=3", "2>3 2>4")]
    [InlineData("{'from': 'a', 'tags': [{'k': 1}, 2]} {'from': 'a', 'to': 'b'}", "", "a>b")]
    [InlineData("{'from': 'a', 'to': 'b', 'x': {'k': 1}} {'from': 'b', 'to': 'c', 'x': 2}", "", "a>b b>c")]
    [InlineData("[['a', ['b', 'c']], ['b', []]]", "", "a>b a>c")]
    [InlineData("[{'from': [0, 0], 'to': [0, 1]}]", "", "[0, 0]>[0, 1]")]
    [InlineData("[{'path': 'p', 'tags': [1, 2], 'node': 'a'}]", "", "a p=a")]
    public void AListOfTargetsIsAnEdgeToEach(string text, string options, string graph) =>
        _folder.Read("g", text.Replace('\'', '"'), options).IsPlainly(graph);

    [Theory]
    [InlineData("{'from': 'a', 'to': ['b', 'c']} {'from': 'b', 'to': {'id': 'c'}}", "row 2: \"to\" holds an object")]
    [InlineData("{'from': 'a', 'to': 'b', 'cost': {'km': 2}} {'from': 'b', 'to': 'c', 'cost': 1}", "row 1: \"cost\"")]
    [InlineData("[{'from': 'a', 'to': [{'id': 'c'}]}]", "row 1: \"to\" holds an object")]
    [InlineData("[['a', 'b'], ['b', {'id': 'c'}]]", "row 2: cell 2 holds an object")]
    [InlineData("[{'from': 'a', 'to': [1, 2, 3]}, {'from': 'a', 'to': 'b', 'cost': -1}]", "row 2: the weight")]
    [InlineData("[{'from': ['a', 'b'], 'to': 'c'}]", "the list under \"from\" in row 1 is read as one name")]
    public void AnObjectOrAnotherListAmongNamesIsNeverSilent(string text, string words) =>
        _folder.Read("g", text.Replace('\'', '"')).Says(words);

    [Theory]
    [InlineData("{\"source\": [\"a\"], \"target\": [\"b\"]}", "--format adjacency")]
    [InlineData("{\"rows\": [{\"source\": \"a\", \"target\": \"b\"}]}", "no known shape")]
    [InlineData("{\"from\": \"a\", \"to\": \"b\"}\n{\"from\": \"a\", \"to\"", "line 2")]
    [InlineData("{\"from\": \"a\", \"to\": \"b\"}\n[1, 2]\n", "line 2")]
    public void OtherJsonIsRefused(string text, string words) => _folder.Read("g", text).Refuses(words);

    [Fact]
    public void AKeyMayAppearAfterMoreRowsThanAreHeldInMemory()
    {
        string name = new('a', 1000);
        string rows = string.Concat(Enumerable.Repeat($"{{\"from\": \"{name}\", \"to\": \"b\"}}\n", 10_000));
        _folder.Read("g.jsonl", rows + "{\"from\": \"b\", \"to\": \"c\", \"cost\": 4}").IsPlainly($"{name}>b b>c:4");
    }

    [Theory]
    [InlineData("{'source': ['a', 'b'], 'target': 'c', 'tags': ['x', 'y']}", "--format jsonl")]
    [InlineData("{'source': ['a'], 'target': ['b', 'c']}", "--format jsonl")]
    [InlineData("{'id': 'a', 'sources': ['b']}", "--columns target=sources")]
    public void AListThatCouldHoldSourcesGetsAWarning(string record, string cure)
    {
        string text = record.Replace('\'', '"');
        _folder.Read("g.jsonl", text).Says(cure);
        Assert.Empty(_folder.Read("g.jsonl", text, cure).Said);
    }

    [Theory]
    [InlineData("['a', ['b', 'c']]\n['d', []]", "--format adjacency", "a>b a>c d")]
    [InlineData("{'id': 'a', 'next': ['b', 'c']}\n{'id': 'b', 'next': ['c']}", "--format adjacency", "a>b a>c b>c")]
    [InlineData(
        "{'id': 1, 'next': ['a', 'b']}\n{'id': 2, 'next': ['c', 'd']}",
        "--format adjacency",
        "1>a 1>b 2>c 2>d"
    )]
    [InlineData("{'stops': [1, 2, 3]}\n{'stops': [3, 4]}", "--format paths", "1>2 2>3 3>4 1=1.2.3 2=3.4")]
    public void AListIsAPathOrANodesTargetsUnderTheirFormats(string records, string options, string graph) =>
        _folder.Read("g.jsonl", records.Replace('\'', '"'), options).IsPlainly(graph);

    [Theory]
    [InlineData("```json\n{'nodes': [],\n'links': []}\n```\n", "Markdown fence")]
    [InlineData("The edges:\n\n```\n[['a', 'b'],\n['b', 'c']]\n```\n", "Markdown fence")]
    [InlineData("//edges\n{'source': 'a', 'target': 'b'}\n", "under a comment")]
    [InlineData("/* the\nedges */\n[{'source': 'a', 'target': 'b'}]\n", "under a comment")]
    [InlineData("# edges\n[[1, 2],\n[2, 3]]\n", "under a comment")]
    [InlineData("# edges\n['a', 'b']\n['b', 'c']\n", "under a comment")]
    public void JsonInsideOtherTextIsNoTable(string text, string words) =>
        _folder.Read("g", text.Replace('\'', '"')).Refuses(words);

    [Fact]
    public void ASheetKeepsItsGapsAndNeverRunsAFormula()
    {
        const string Shared = "<si><t>source</t></si><si><r><t>tar</t></r><r><t>get</t></r><rPh><t>x</t></rPh></si>";
        const string Header = "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='D2' t='s'><v>1</v></c></row>";
        Reader Read(string last)
        {
            string row = $"<row r='5'><c r='B5'><v>1.0</v></c><c r='D5'>{last}</c></row>";
            return _folder.Read("g.xlsx", Packed.Workbook(Shared, ("Empty", ""), ("Data", Header + row)));
        }

        Read("<f>3+4</f><v>2</v>").IsPlainly("1>2");
        Read("<f>3+4</f>").Refuses("row 5", "formula");
    }

    [Fact]
    public void OfSeveralSheetsThatOfEdgesIsReadOrElseTheFirstWithAWarning()
    {
        string Row(int from) => $"<row><c><v>{from}</v></c><c><v>9</v></c></row>";
        _folder.Read("g", Packed.Workbook("", ("Nodes", Row(1)), ("Edges", Row(2)))).IsPlainly("2>9");
        _folder.Read("g", Packed.Workbook("", ("One", Row(1)), ("Two", Row(2)))).Says("\"Two\" has cells too");
    }

    private static byte[][] Containers(string csv)
    {
        string[][] table = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        string[] records = [.. table[1..].Select(row => JsonSerializer.Serialize(table[0].Zip(row).ToDictionary()))];
        return
        [
            Packed.Parquet(csv),
            Packed.Workbook(csv),
            Encoding.UTF8.GetBytes($"[{string.Join(',', records)}]"),
            Encoding.UTF8.GetBytes(string.Join('\n', records)),
            Samples.Gzip(Packed.Parquet(csv)),
        ];
    }
}
