namespace FastReach.Tests.Import.Formats.Attributed;

/// <summary>Weights and labels are picked from named attributes in one way, whatever the format.</summary>
public sealed class AttributeTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("length", "kind", "", "p>q:4")]
    [InlineData("Cost", "Type", "", "p>q:4[road]")]
    [InlineData("weight:float", "labelE", "", "p>q:4[road]")]
    [InlineData("km", "kind", "--columns weight=km,label=KIND", "p>q:4[road]")]
    [InlineData("weight", "label", "--columns weight=", "p>q[road]")]
    [InlineData("weight", "label", "--columns label=", "p>q:4")]
    [InlineData("weight", "label", "--columns weight=,label=weight", "p>q[4]")]
    public void EveryFormatPicksAlike(string number, string text, string options, string graph)
    {
        foreach (string file in EachFormat(number, text))
            Reader.Of([file], options).IsPlainly(graph);
    }

    [Fact]
    public void APickThatIsNotThereIsRefused()
    {
        foreach (string file in EachFormat("km", "kind"))
            Folder.Run("info", file, "--columns", "weight=miles").Refuses("miles");
    }

    [Fact]
    public void ShortestWarnsOfNumbersThatWerePassedOverAndOtherQuestionsDoNot()
    {
        foreach (string file in EachFormat("km", "kind"))
        {
            string store = _folder["g.frx"];
            Folder.Run("build", file, "-o", store, "--strict").Succeeds();
            Folder.Run("compact", store).Succeeds();
            foreach (string graph in new[] { file, store })
            {
                Assert.Equal("", Folder.Run("reach", graph, "p", "q").Messages);
                var doubted = Folder.Run("shortest", graph, "p", "q").Succeeds();
                Assert.StartsWith($"fastreach: warning: {graph}", doubted.Messages);
                Assert.Contains("--columns weight=km", doubted.Messages);
                Folder.Run("shortest", graph, "p", "q", "--strict").Refuses("km");
                Folder.Run("reach", graph, "p", "q", "--label", "road").Refuses("--columns label=kind");
            }

            Assert.Contains(
                "cost 4",
                Folder.Run("shortest", file, "p", "q", "--strict", "--columns", "weight=km").Output
            );
            Assert.Contains(
                "cost 1",
                Folder.Run("shortest", file, "p", "q", "--strict", "--columns", "weight=").Output
            );
            Folder.Run("reach", file, "p", "q", "--label", "road", "--columns", "label=kind").Succeeds();
        }
    }

    [Fact]
    public void NegativeWeightsStopOnlyWhatUsesWeights()
    {
        foreach (string file in EachFormat("weight", "label", value: "-4"))
        {
            var reach = Folder.Run("path", file, "p", "q").Succeeds();
            Assert.Contains("negative", reach.Messages);
            Assert.DoesNotContain("weight", reach.Output);
            Folder.Run("path", file, "p", "q", "--strict", "--columns", "weight=").Succeeds();
            Folder.Run("shortest", file, "p", "q").Refuses("negative", "line");
            Folder.Run("build", file, "-o", _folder["g.frx"]).Refuses("negative");
        }
    }

    [Theory]
    [InlineData("digraph { p -> q [key=k, weight=2]; p -> q [key=k, weight=5] }", "p>q:5")]
    [InlineData("digraph { p -> q [key=0, weight=2]; p -> q [key=1, weight=5] }", "p>q:2")]
    [InlineData("graph { p -- q [key=k, label=old]; q -- p [key=k, label=new] }", "p>q[new] q>p[new]")]
    [InlineData("digraph { \"\" -> start }", "\"\">start")]
    [InlineData("digraph { edge [length=2]; p -> q; q -> r [length=3] }", "p>q:2 q>r:3")]
    [InlineData("digraph { p -> q [length=long] }", "p>q")]
    [InlineData("%%MatrixMarket matrix coordinate unsigned-integer general\n2 2 1\n1 2 7\n", "1>2:7")]
    public void Reads(string text, string graph) => Reader.Of([_folder.Write("g", text)]).IsPlainly(graph);

    [Fact]
    public void HowAnEdgeIsDrawnIsNoWeightButANumericLabelMayBe()
    {
        string styled = _folder.Write("styled.dot", "digraph { p -> q [penwidth=2, fontsize=9] }");
        Folder.Run("shortest", styled, "p", "q", "--strict").Succeeds();
        string labelled = _folder.Write("labelled.dot", "digraph { p -> q [label=7] }");
        Folder.Run("shortest", labelled, "p", "q", "--strict").Refuses("--columns weight=label");
        Reader.Of([labelled], "--columns weight=label").IsPlainly("p>q:7");
    }

    [Fact]
    public void ClosedDirectionsStayClosedWithoutWeights()
    {
        string file = _folder.Write("g.csv", "source,target,cost,reverse_cost\np,q,-1,3\n");
        Reader.Of([file], "--columns weight=").IsPlainly("q>p");
    }

    /// <summary>The edge from p to q, with a number and the text "road" under two names.</summary>
    private string[] EachFormat(string number, string text, string value = "4") =>
        [
            _folder.Write("g.csv", $"source,target,{number},{text}\np,q,{value},road\n"),
            _folder.Write("g.edgelist", $"p q {{'{number}': {value}, '{text}': 'road'}}\n"),
            _folder.Write("g.dot", $"digraph {{ p -> q [\"{number}\"={value}, {text}=road] }}"),
            _folder.Write(
                "g.xml",
                $"""
                <graphml><key id="n" for="edge" attr.name="{number}"/><key id="t" for="edge" attr.name="{text}"/>
                <graph edgedefault="directed">
                <edge source="p" target="q"><data key="n">{value}</data><data key="t">road</data></edge>
                </graph></graphml>
                """
            ),
        ];
}
