namespace FastReach.Tests.Import.Formats;

/// <summary>The files of other graph tools, ontologies, logs and genomes.</summary>
public sealed class GraphFileTests : IDisposable
{
    private const string Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(GraphSamples.Gml, "", "3 Zürich>a \"b\":2.5")]
    [InlineData(GraphSamples.Gml, "--names id --columns weight=", "1>2 3")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "", "1>2 2>1")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 1 ] ]", "", "1>2")]
    [InlineData(
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 0 ] directed 1 ]",
        "",
        "1>2 2>1"
    )]
    [InlineData("graph [ directed 1 node [ id 1 id 5 ] node [ id 2 ] edge [ source 1 target 2 source 2 ] ]", "", "1>2")]
    [InlineData(
        "<gexf><graph defaultedgetype='directed'><node id='a'/><node id='b'/>"
            + "<edge source='a' target='b' type='road'/><edge source='a' target='b' type='Undirected'/></graph></gexf>",
        "",
        "a>b a>b[road] b>a"
    )]
    [InlineData("digraph { a -> b [weight=1e-07]; b -> c [weight=2.5E+2] }", "--columns weight=", "a>b b>c")]
    [InlineData(GraphSamples.Gexf, "", "a>b:2[road] b>c[rail] c>b[rail]")]
    [InlineData(GraphSamples.Gexf, "--names label", "Ash>b:2[road] b>c[rail] c>b[rail]")]
    [InlineData(GraphSamples.Pajek, "", "3>4 4>3 a b>c:2.5[likes] c>3:7")]
    [InlineData(GraphSamples.NodeLink, "", "1>b:2 b>1:2 c")]
    [InlineData("""{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}""", "", "b>a")]
    [InlineData("""{"nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 1, "target": 0}]}""", "", "1>0")]
    [InlineData(GraphSamples.Turtle, "", "_:#1>u:d.e[u:r] u:a>_:#1[u:q] u:a>u:/c[u:p] u:a>u:b[u:p] u:b>u:a[u:p]")]
    [InlineData(
        "@prefix : <u:> . :a a (:b) .",
        "",
        $"_:#1>{Rdf}nil[{Rdf}rest] _:#1>u:b[{Rdf}first] u:a>_:#1[{Rdf}type]"
    )]
    [InlineData(
        "<u:a> <u:p> <u:b> <u:g> .\n<u:a> <u:p> \"x\" _:g .\n<u:b> <u:p> _:c .",
        "",
        "u:a>u:b[u:p] u:b>_:c[u:p]"
    )]
    [InlineData(GraphSamples.Obo, "--names label", "cat>X:2[is_a] cat>X:3[part_of]")]
    [InlineData(GraphSamples.Xes, "", "a>b T1=a.b")]
    [InlineData(GraphSamples.Gfa, "", "1+>2- 2+>1- p=1+.2- s#1#chr:0-4=2+.1-")]
    public void IsKnownByItsContentAndRead(string text, string options, string graph) =>
        _folder.Read("input", text, options).IsPlainly(graph);

    [Theory]
    [InlineData(GraphSamples.Gml, "target 2", "target 9")]
    [InlineData(GraphSamples.Gexf, "target=\"c\"", "target=\"9\"")]
    [InlineData(GraphSamples.Pajek, "3 4", "3 9")]
    [InlineData(GraphSamples.NodeLink, "\"target\": \"b\"", "\"target\": 9")]
    [InlineData(GraphSamples.Obo, "part_of X:3", "part_of X:9")]
    [InlineData(GraphSamples.Gfa, "+\t2", "+\t9")]
    public void WhatIsNotDefinedIsKeptAndCounted(string text, string sound, string dangling)
    {
        var read = _folder.Read("input", text.Replace(sound, dangling));
        read.Says("kept 1 ");
        Assert.Contains("9", read.Graph);
    }

    [Theory]
    [InlineData(GraphSamples.Gml, "gml")]
    [InlineData(GraphSamples.Gexf, "gexf")]
    [InlineData(GraphSamples.NodeLink, "node-link")]
    [InlineData(GraphSamples.Xes, "xes")]
    public void ACutFileIsRefusedWithItsLine(string text, string format)
    {
        for (int length = 2; length < text.Length; length += 3)
            _folder.Read("input", text[..length], $"--format {format}").Refuses("input, line ");
    }

    [Theory]
    [InlineData("@prefix : <u:> .\n:a :p :b", "line 2")]
    [InlineData("@prefix : <u:> .\n:a :p [ :q :b .", "line 2")]
    [InlineData("@prefix : <u:> .\n\n:a x:p :b .", "line 3")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n1", "too few")]
    [InlineData("H\tVN:Z:2.0\nS\t1\t2\tAC\n", "GFA 2")]
    [InlineData("H\tVN:Z:1.0\nL\t1\t+\t2", "line 2")]
    [InlineData("format-version: 1.4\n[Term]\nid: X:1\nrelationship: part_of", "line 4")]
    [InlineData("<log xes.version='1'><trace><event/></trace></log>", "concept:name")]
    [InlineData("<!DOCTYPE g [<!ENTITY e 'x'>]><gexf><graph><node id='&e;'/></graph></gexf>", "DTD")]
    [InlineData("<!DOCTYPE g [<!ENTITY e SYSTEM 's'>]><log xes.version='1'><trace>&e;</trace></log>", "DTD")]
    public void DamageIsRefused(string text, string words) => _folder.Read("input", text).Refuses(words);

    [Theory]
    [InlineData("gml", "graph ", "[ x ")]
    [InlineData("gexf", "<gexf><graph>", "<node id='a'>")]
    [InlineData("xes", "<log><trace>", "<list>")]
    [InlineData("turtle", "<a> <p> ", "[ <p> (")]
    [InlineData("node-link", "{\"nodes\": [", "{\"id\": [")]
    [InlineData("jsonl", "", "{\"a\": ")]
    [InlineData("npm", "{", "\"dependencies\": {\"a\": {")]
    [InlineData("cyclonedx", "{", "\"components\": [{")]
    [InlineData("cargo", "a = ", "[{a = ")]
    public void NestingHasALimit(string format, string start, string level)
    {
        string text = start + string.Concat(Enumerable.Repeat(level, 100_000));
        var read = _folder.Read("input", text, $"--format {format}");
        read.Refuses("line 1", format == "cargo" ? "depth" : "limit");
    }
}
