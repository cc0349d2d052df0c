namespace FastReach.Tests.Import.Formats.Attributed;

/// <summary>Node-link JSON as each of its writers has it. Apostrophes stand for JSON's quotes.</summary>
public sealed class NodeLinkTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("'options': {'type': 'undirected'}", "", "a>b b>a")]
    [InlineData("'options': {'type': 'mixed'}", "", "a>b")]
    [InlineData("'options': {'type': 'mixed'}", ", 'undirected': true", "a>b b>a")]
    [InlineData("'options': {'type': 'mixed'}", ", 'attributes': {'undirected': true}", "a>b")]
    [InlineData("'options': {'directed': false}", "", "a>b b>a")]
    [InlineData("'directed': true", ", 'directed': false", "a>b b>a")]
    [InlineData("'directed': false", ", 'directed': true", "a>b")]
    [InlineData("'directed': false", ", 'directed': 'by Ann'", "a>b b>a")]
    public void ALinksOwnDirectionOutweighsTheGraphs(string ofGraph, string ofLink, string graph) =>
        Read($"{{'edges': [{{'source': 'a', 'target': 'b'{ofLink}}}], {ofGraph}}}").IsPlainly(graph);

    [Theory]
    [InlineData("'source': 'a', 'target': 'b', 'data': {'source': 'c', 'target': 'c'}")]
    [InlineData("'attributes': {'source': 'c', 'to': 'c'}, 'source': 'a', 'target': 'b'")]
    [InlineData("'source': 'a', 'target': 'b', 'from': 'c', 'to': {'year': 2020}")]
    [InlineData("'from': 'a', 'to': 'b', 'source': 'c'")]
    [InlineData("'data': {'source': 'a', 'target': 'b', 'from': 'c'}")]
    [InlineData("'source': {'index': 1, 'id': 'a'}, 'target': {'id': 'b', 'x': 0.5}")]
    public void AnAttributeIsNeverAnEnd(string link) =>
        Read($"{{'nodes': ['a', 'b', 'c'], 'links': [{{{link}}}]}}").IsPlainly("a>b c");

    [Theory]
    [InlineData("{'attributes': {'id': 'x'}, 'key': 'a'}, {'key': 'b'}", "'a'", "'b'", "a>b")]
    [InlineData("{'data': {'id': 'x'}, 'id': 'a'}, {'key': 'y', 'id': 'b'}", "'a'", "'b'", "a>b")]
    [InlineData("{'name': 'a'}, {'name': 'b'}", "{'name': 'b', 'index': 1}", "{'index': 0}", "b>a")]
    [InlineData("{'id': [0, 1]}, {'id': [1, 1]}", "[0, 1]", "[1, 1]", "[0, 1]>[1, 1]")]
    [InlineData("{'id': 5}, {'id': 7}", "1", "0", "7>5")]
    public void AnEndFindsItsNode(string nodes, string source, string target, string graph) =>
        Read($"{{'nodes': [{nodes}], 'links': [{{'source': {source}, 'target': {target}}}]}}").IsPlainly(graph);

    [Theory]
    [InlineData("'source': 'a', 'target': ['a', 'b']", "is a list")]
    [InlineData("'source': 'a', 'target': {'node': 'b'}", "object with no id")]
    [InlineData("'source': 'a', 'data': {'source': 'a', 'target': 'b'}", "no target")]
    [InlineData("'attributes': {'source': 'a', 'target': 'b'}", "no source")]
    [InlineData("'source': 'a', 'target': 'b', 'weight': [1, 2]", "not a number")]
    public void ALinkWithNoClearReadingIsRefused(string link, string words) =>
        Read($"{{'nodes': ['a', 'b'],\n'links': [{{{link}}}]}}").Refuses("line 2", words);

    [Fact]
    public void NumbersOfWhichOnlySomeAreIdsAreDoubtedPositions()
    {
        const string Text = "{'nodes': [{'id': 1}, {'id': 2}], 'links': [{'source': 0, 'target': 1}]}";
        Read(Text).Says("positions");
        Read(Text, "--format node-link").IsPlainly("1>2");
    }

    [Theory]
    [InlineData("{'elements': {'edges': [EDGE], 'nodes': [NODES]}}")]
    [InlineData("{'data': {}, 'elements': [EDGE, NODES], 'zoom': 1}")]
    [InlineData("[NODES, EDGE]")]
    public void CytoscapesElementsAreRead(string shape)
    {
        const string Nodes = "{'data': {'id': 'a', 'source': 'x'}}, {'data': {'id': 'b'}}, {'data': {'id': 'c'}}";
        const string Edge = "{'data': {'id': 'e', 'source': 'a', 'target': 'b', 'weight': 2}, 'selected': false}";
        Read(shape.Replace("NODES", Nodes).Replace("EDGE", Edge)).IsPlainly("a>b:2 c");
    }

    [Fact]
    public void ALinkFromNetworkXRefersToTheValueOfACytoscapeNode() =>
        Read(
                "{'multigraph': false, 'elements': {'nodes': [{'data': {'id': 7, 'value': 'a'}}, "
                    + "{'data': {'id': 8, 'value': 'b'}}], 'edges': [{'data': {'source': 'a', 'target': 'b'}}]}}"
            )
            .IsPlainly("a>b");

    [Theory]
    [InlineData("{'elements': ['C', 'H'], 'nodes': [{'id': 'a'}], 'links': []}", "", "a")]
    [InlineData("{'elements': [{'id': 'C'}], 'nodes': [{'id': 'a'}], 'links': []}", "", "a")]
    [InlineData("[{'data': {'source': 'a', 'target': 'b'}}]", "--columns source=data.target,target=data.source", "b>a")]
    [InlineData("{'elements': ['a'], 'a': []}", "", "elements>a")]
    public void OtherJsonIsNotTakenForCytoscapes(string text, string options, string graph) =>
        Assert.Equal(graph, Read(text, options).Graph);

    [Fact]
    public void RecordsWithOtherEndsAreATable() =>
        Read("[{'data': {'id': 1, 'from': 'a', 'to': 'b'}}]").Refuses("three columns");

    [Fact]
    public void IdsThatDifferOnlyInTheirQuotesGetAWarning()
    {
        const string Text = "{'nodes': [{'id': 2}, {'id': 1}, {'id': '1'}], 'links': [{'source': 1, 'target': 2}]}";
        Read(Text).Says("with and without quotes");
        Read(Text, "--format node-link").IsPlainly("1>2");
        Read("{'nodes': [{'id': 1}, {'id': 1}, {'id': '2'}], 'links': [{'source': '1', 'target': 2}]}")
            .IsPlainly("1>2");
    }

    [Fact]
    public void AWeightThatIsAlwaysMissingGetsAWarning()
    {
        const string Text = "{'links': [{'source': 'a', 'target': 'b', 'weight': 'n/a'}]}";
        Read(Text).Says("--columns weight=");
        Read(Text, "--columns weight=").IsPlainly("a>b");
    }

    private Reader Read(string text, string options = "") => _folder.Read("g", text.Replace('\'', '"'), options);
}
