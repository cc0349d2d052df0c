namespace FastReach.Tests.Import.Detection;

/// <summary>
/// The second outcome: a file with two readings gets a warning or a refusal. Its message must hold the option that each
/// test names, and that option must give the right graph with nothing more said.
/// </summary>
public sealed class DoubtTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("6 2\n1 2\n3 4\n", "--header", "1>2 3>4")]
    [InlineData("6 2\n1 2\n3 4\n", "--no-header", "1>2 3>4 6>2")]
    [InlineData("4 4 2\n0 1\n2 3\n", "--header", "0>1 2>3")]
    [InlineData("4\n2\n0 1\n2 3\n", "--header", "0>1 2>3")]
    [InlineData("3 2\np q\nq r\n", "--header", "p>q q>r")]
    [InlineData("0,1\np,q\nq,r\n", "--header", "p>q q>r")]
    [InlineData("0,1\n10,20\n20,30\n", "--header", "10>20 20>30")]
    [InlineData("Absender,Empfänger\nanna,bo\nbo,cy\n", "--header", "anna>bo bo>cy")]
    [InlineData("parent,child\nchild,doll\n", "--no-header", "child>doll parent>child")]
    [InlineData("package,dependency\nweb,package\n", "--header", "web>package")]
    [InlineData("#my links\np q\nq r\n", "--no-header", "#my>links p>q q>r")]
    [InlineData("1 2 3\n2 4\n3\n", "--format adjacency", "1>2 1>3 2>4")]
    [InlineData("1 2 3\n2\n3\n", "--format adjacency", "1>2 1>3")]
    [InlineData("1 2 3\n1 4\n", "--format paths", "1>2 1>4 2>3 1=1.2.3 2=1.4")]
    [InlineData("1 2 3\n1 4\n", "--format edges", "1>2:3 1>4")]
    [InlineData("0 1 1\n0 0 0\n1 0 0\n", "--format matrix", "0>1 0>2 2>0")]
    [InlineData("5 6 1600000000\n6 7 1600000050\n", "--columns weight=", "5>6 6>7")]
    [InlineData("5 6 1600000000\n", "--columns weight=3", "5>6:1600000000")]
    [InlineData("0,10,20\n1,20,30\n", "--columns source=2,target=3", "10>20 20>30")]
    [InlineData("p <- q\nq <- r\n", "--columns source=3,target=1", "q>p r>q")]
    [InlineData("p -- q\nq -- r\n", "--undirected --columns source=1,target=3", "p>q q>p q>r r>q")]
    [InlineData("A,B\nann,bob\nbob,cy\n", "--header", "ann>bob bob>cy")]
    [InlineData("Nodes: 3\nEdges: 2\n1 2\n2 3\n", "--no-header", null)]
    [InlineData("task,requires\nship,\"test, sign\"\ntest,build\n", "--format edges", null)]
    [InlineData("consumer,producer\np,q\n", "--columns source=2,target=1", "q>p")]
    [InlineData("path,node,Zeit\nT,q,1700000009\nT,p,1700000001\n", "--columns order=3", "p>q T=p.q")]
    [InlineData("path,node,hop\nT,q,2\nT,p,1\n", "--columns order=3", "p>q T=p.q")]
    [InlineData("path,node,stamp\nT,q,1/13/26 11:00\nT,p,1/13/26 10:00\n", "--columns order=", "q>p T=q.p")]
    [InlineData("0,0,2\n1,0,4\n2,1,2\n3,1,4\n4,2,4\n", "--columns source=2,target=3", "0>2 0>4 1>2 1>4 2>4")]
    [InlineData("0,1\n1,2\n5;6\n2,3\n", "another separator", null)]
    [InlineData("from,to\np,q\nq r\n", "--format edges", "p>q q r")]
    [InlineData("task,dep1,dep2\np,q,r\nq,r,\n", "--format adjacency --header", "p>q p>r q>r")]
    [InlineData("from,to\np,NA\nq,NA\n", "--format edges", "p>NA q>NA")]
    [InlineData("p\tq r\nq\tr s\nr\ts\n", "could list several", null)]
    [InlineData("p,q,Undirected\nq,r,Undirected\n", "--columns source=1,target=2,label=3", null)]
    [InlineData("from,to\np,q\n#p,r\n", "--format edges", "#p>r p>q")]
    [InlineData("id,parent_id\n1,\n2,1\n", "--columns source=2,target=1", null)]
    [InlineData("x,y\nann,bob\nbob,cy\n", "--header", "ann>bob bob>cy")]
    [InlineData("name,parent\np,q\n", "--columns source=2,target=1", "q>p")]
    [InlineData("id,label\n1,p\n2,q\n", "--columns source=1,target=2", "1>p 2>q")]
    [InlineData("from,to\n5,6.0\n6,7.0\n", "--format edges", "5>6.0 6>7.0")]
    [InlineData("from,to\np,q\u00a0\nq,r\n", "--format edges", "p>q\u00a0 q>r")]
    [InlineData("from,to\np,NULL\nq,NULL\n", "--format edges", "p>NULL q>NULL")]
    [InlineData("from,to\n1.23E+11,5\n", "--format edges", "1.23E+11>5")]
    [InlineData("from,to\n# of sales,p\np,q\n", "--format edges", "p>q")]
    [InlineData("% growth,p\np,q\n", "--format edges", "p>q")]
    [InlineData("p>q\nq>r\n", "--separator", null)]
    [InlineData("node p {\nlink q ;\n}\n", "--format edges", null)]
    [InlineData("% bip unweighted\n1 2\n2 3\n", "--format edges", "1>2 (right) 2>3")]
    [InlineData(":START_ID(User),:END_ID(Team)\n1,1\n", "--format edges", "1>1 (Team)")]
    [InlineData("p q {'weight': 2, 'cost': 3}\n", "--columns weight=cost", "p>q:3")]
    [InlineData("path,node,due\nT,q,2026-02-01\nT,p,2026-01-01\n", "--columns order=3", "p>q T=p.q")]
    [InlineData("path,node,Event Date\nT,q,01/02/2026\nT,p,02/01/2026\n", "--columns order=", "q>p T=q.p")]
    [InlineData("path,node,start ts,end ts\nT,p,9:00,12:00\nT,q,10:00,11:00\n", "--columns order=4", null)]
    public void AWarningNamesTheOptionThatSettlesIt(string text, string option, string? graph)
    {
        string[] file = [_folder.Write("g.txt", text)];
        var doubted = Reader.Of(file);
        doubted.Says(option);
        Assert.True(doubted.Refusal == null || graph == null, doubted.Refusal);
        if (graph != null)
            Reader.Of(file, option).IsPlainly(graph);
    }

    [Theory]
    [InlineData("1 2 3 4\n2 5\n", "--format adjacency", "1>2 1>3 1>4 2>5")]
    [InlineData("1 2\n2 3 4\n", "--format paths", "1>2 2>3 3>4 1=1.2 2=2.3.4")]
    [InlineData("1 2\n2 3 4\n", "--columns source=1,target=2", "1>2 2>3")]
    [InlineData("p q r\nq s\nr s\n", "--format adjacency", "p>q p>r q>s r>s")]
    [InlineData("0 1 0 0\n0 0 2 0\n0 0 0 0\n0 0 0 0\n", "--format matrix", "0>1 1>2:2 3")]
    [InlineData(",p,q,r\np,0,1,0\nq,0,0,1\nr,0,0,0\n", "--format matrix", "p>q q>r")]
    [InlineData("9 7\n1 2 3\n", "--header", "1>2:3")]
    [InlineData("0,p,q\n1,q,r\n", "--columns source=2,target=3", "p>q q>r")]
    [InlineData("child,parent\np,q\n", "--columns source=2,target=1", "q>p")]
    [InlineData("session,page\nS,p\nS,q\n", "--format visits", "p>q S=p.q")]
    [InlineData("user,item\nann,tea\n", "--format edges", "ann>tea")]
    [InlineData("S,p,09:00\nS,q,08:00\n", "--format visits", "q>p S=q.p")]
    [InlineData("Gast,Ort,Zeit\nS,p,1700000009\nS,q,1700000001\n", "--columns path=1,node=2", null)]
    [InlineData("\"from\",\"to\"\n\"1\",\"2\",\"5\"\n\"2\",\"3\",\"7\"\n", "a heading for each column", null)]
    [InlineData("p: q r\nq: r\n", "--format adjacency", "p>q p>r q>r")]
    [InlineData("#write.py\n# GMT today\n# \n0 2 4 5\n2\n", "--format adjacency", "0>2 0>4 0>5")]
    [InlineData("p\tq\nq\t\tr\n", "--separator space", "p>q q>r")]
    [InlineData("p,q,-1\n", "--columns weight=", "p>q")]
    [InlineData("from,to,cost\np,q,high\n", "--columns weight=", "p>q")]
    [InlineData("from,to,type\np,q,knows\nq,r,Undirected\n", "--columns label=", "p>q q>r r>q")]
    [InlineData("from,to,type\np,q,knows\nq,r,Undirected\n", "--columns label=type", "p>q[knows] q>r[Undirected]")]
    [InlineData("p\t\tq\n", "--separator space", "p>q")]
    [InlineData("p;q,r\n", "--separator", null)]
    [InlineData("id,person_a,person_b\n1,5,6\n2,6,7\n", "--columns source=...,target=...", null)]
    [InlineData("name,kind,team,parent\np,x,y,q\n", "--columns source=...,target=...", null)]
    [InlineData("drug,activity,gene\np,binds,q\nq,binds,r\n", "--columns source=...,target=...", null)]
    [InlineData("from,to,cost\np,q,1\nto,from,cost\nq,r,1\n", "another order", null)]
    [InlineData(
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n5\n0\n-2\n",
        "--columns weight=",
        "1>2 2>1 2>3 3>2"
    )]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 0 -1\n", "--columns weight=", "1>2")]
    [InlineData("p sp 2 1\na 1 2 -4\n", "--columns weight=", "1>2")]
    [InlineData("digraph { p -> q [weight=-4] }", "--columns weight=", "p>q")]
    public void ARefusalNamesTheOptionThatSettlesIt(string text, string option, string? graph)
    {
        string[] file = [_folder.Write("g.txt", text)];
        var refused = Reader.Of(file);
        refused.Says(option);
        Assert.NotNull(refused.Refusal);
        if (graph != null)
            Reader.Of(file, option).IsPlainly(graph);
    }

    [Theory]
    [InlineData("0,1\np,q\n", "--header", "p>q 1=p.q")]
    [InlineData("p,q,r\np,NA,NA\n", "missing value", null)]
    [InlineData("step1,step2\np,q\n", "--header", "p>q 1=p.q")]
    [InlineData("['p', 'q']\n", "--separator comma", "['p'>'q'] 1=['p'.'q']")]
    [InlineData("p>q>r\nq>s\n", "--separator", null)]
    [InlineData("1 -1 2 -1 -2\n", "SPMF", null)]
    public void PathsAreDoubtedToo(string text, string option, string? graph)
    {
        string[] file = [_folder.Write("g.paths", text)];
        Reader.Of(file).Says(option);
        if (graph != null)
            Reader.Of(file, option).IsPlainly(graph);
    }

    [Fact]
    public void AChainThatStartsWithItsOwnCountsKeepsItsFirstEdge()
    {
        string text = string.Concat(Enumerable.Range(0, 41).Reverse().Select(node => $"{node + 1} {node}\n"));
        var read = Reader.Of([_folder.Write("g.txt", text)]);
        read.Says("--no-header");
        Assert.Contains("41>40", read.Graph);
    }

    [Fact]
    public void AGuessedHeaderThatRecursLateIsAnEdgeAfterAll()
    {
        string rows = string.Concat(Enumerable.Range(0, 300).Select(node => $"n{node},n{node + 1}\n"));
        var read = Reader.Of([_folder.Write("g.csv", $"module,library\n{rows}library,n0\n")]);
        read.Says("--header");
        Assert.Contains("module>library", read.Graph);
    }

    [Fact]
    public void IdSpacesHoldAcrossFiles()
    {
        string members = _folder.Write("members.csv", ":START_ID(User),:END_ID(Team)\n1,1\n");
        string owners = _folder.Write("owners.csv", ":START_ID(Team),:END_ID(Org)\n1,1\n");
        Reader.Of([members, owners], "--format edges").IsPlainly("1 (Team)>1 (Org) 1>1 (Team)");
    }

    [Fact]
    public void GarbledTextIsDoubtedAndItsCodePageIsRead()
    {
        var cyrillic = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        string[] file = [_folder.Write("g.csv", cyrillic.GetBytes("from,to\nОмск,Томск\n"))];
        Reader.Of(file).Says("--encoding");
        Reader.Of(file, "--encoding windows-1251").IsPlainly("Омск>Томск");
    }
}
