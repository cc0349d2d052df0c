namespace FastReach.Tests.Import.Detection;

/// <summary>The first outcome: a file that says what it is needs no option, and gets no warning.</summary>
public sealed class PlainFileTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("payer_no,payee_no\n5,6\n6,7\n", "5>6 6>7")]
    [InlineData("module,requires\nweb,tls\ntls,ring\n", "tls>ring web>tls")]
    [InlineData("Package Name;Depends On\nweb;tls\n", "web>tls")]
    [InlineData("Links, March\n\nmodule,requires\nweb,tls\n", "web>tls")]
    [InlineData("u v\np q\nq r\n", "p>q q>r")]
    [InlineData("here,there,minutes\np,q,4\nq,r,5\n", "p>q q>r")]
    [InlineData("module,dependency,version\nweb,tls,v2\ntls,ring,v3\n", "tls>ring web>tls")]
    [InlineData("carrier,to_airport,from_airport\nAY,SYD,HEL\nQF,AKL,SYD\n", "HEL>SYD SYD>AKL")]
    [InlineData("entity1,relation,entity2\ncat,eats,fish\n", "cat>fish[eats]")]
    [InlineData("dstaddr,srcaddr\n10.0.0.2,10.0.0.1\n", "10.0.0.1>10.0.0.2")]
    [InlineData("source,target\np,q\nSource,Target\nq,r\n", "p>q q>r")]
    [InlineData("source,target\nsource,p\np,sink\n", "p>sink source>p")]
    [InlineData("module,requires,Remarks\nweb,tls,old\ntls,ring,new\n", "tls>ring web>tls")]
    [InlineData("#to\tfrom\nq\tp\n", "p>q")]
    [InlineData("# to,from\nq,p\n", "p>q")]
    [InlineData("# from to time\n5 6 1700000000\n", "5>6")]
    [InlineData("# from to capacity\n5 6 8\n", "5>6:8")]
    [InlineData("from,to,cost\np,q,2\n\ufefffrom,to,cost\nq,r,3\n", "p>q:2 q>r:3")]
    [InlineData("name:START_ID,name:END_ID,cost:int,:TYPE\np,q,2,OWNS\n", "p>q:2[OWNS]")]
    [InlineData(":START_ID(Person),:END_ID(Person)\n1,2\n2,3\n", "1>2 2>3")]
    [InlineData("~id,~from,~to,~label,weight:Double\ne1,p,q,knows,0.5\n", "p>q:0.5[knows]")]
    [InlineData("_id,_labels,_start,_end,_type\n7,:P,,,\n8,:P,,,\n9,:P,,,\n,,7,8,OWNS\n", "7>8[OWNS] 9")]
    [InlineData(",0,1\n0,p,q\n1,q,r\n", "p>q q>r")]
    [InlineData(",0,1,2\n0,p,q,4\n1,q,r,5\n", "p>q:4 q>r:5")]
    [InlineData("Unnamed: 0,left,right\n0,5,6\n1,6,7\n", "5>6 6>7")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7\n", "5>6 6>7")]
    [InlineData("\"V1\" \"V2\"\n\"1\" \"p\" \"q\"\n\"4\" \"q\" \"r\"\n", "p>q q>r")]
    [InlineData("  source target\n0      p      q\n1      q      r\n", "p>q q>r")]
    public void HeadersAreToldFromRows(string text, string graph) => Read(text).IsPlainly(graph);

    [Theory]
    [InlineData("u v\nv w\n", "u>v v>w")]
    [InlineData("u,v\n", "u>v")]
    [InlineData("v1,v2\nv3,v4\n", "v1>v2 v3>v4")]
    [InlineData("app,lib\nfoo,bar\n", "app>lib foo>bar")]
    [InlineData("0,1\n2,3\n", "0>1 2>3")]
    [InlineData("3 1\n1 2\n2 3\n", "1>2 2>3 3>1")]
    [InlineData("1 2 5\n2 3 1\n1 3 9\n", "1>2:5 1>3:9 2>3")]
    [InlineData("p q\nr\n", "p>q r")]
    [InlineData("p q 2\nq r\n", "p>q:2 q>r")]
    [InlineData("p -> q\nq -> r\n", "p>q[->] q>r[->]")]
    [InlineData("//a:x //b:y\n//b:y @z//:z\n", "//a:x>//b:y //b:y>@z//:z")]
    [InlineData("main(),f(int)\nf(int),vector<int>\n", "f(int)>vector<int> main()>f(int)")]
    [InlineData("Report: links\nDate: today\n\nfrom,to\np,q\n", "p>q")]
    public void RowsThatOnlyResembleSomethingElseStayRows(string text, string graph) => Read(text).IsPlainly(graph);

    [Theory]
    [InlineData(" from | to\n------+----\n p    | q\n(1 row)\n", "p>q")]
    [InlineData("from|to\np|q\nq|r\n(2 rows)\n", "p>q q>r")]
    [InlineData("+-----+-----+\n| eka | tok |\n+-----+-----+\n| p   | q   |\n+-----+-----+\n", "p>q")]
    [InlineData("| from | to | cost |\n|:--|:-:|--:|\n| p | q | 2 |\n", "p>q:2")]
    [InlineData("from  to\n----  --\np     q\n", "p>q")]
    public void DrawnTablesLoseTheirRules(string text, string graph) => Read(text).IsPlainly(graph);

    [Theory]
    [InlineData("% sym positive\n% 2 3 3\n5 6 2 1700000000\n", "5>6:2 6>5:2")]
    [InlineData("% asym unweighted\n5 6\n", "5>6")]
    [InlineData("% bip unweighted\n5 6\n", "5>6")]
    [InlineData("# Undirected graph: friends.txt\n# FromNodeId\tToNodeId\n5\t6\n", "5>6 6>5")]
    [InlineData("Source,Target,Type,Weight\np,q,Undirected,2\nq,r,Directed,1\n", "p>q:2 q>p:2 q>r")]
    [InlineData("# undirected\np q\n", "p>q q>p")]
    [InlineData("source,target,bidirectional\np,q,1\nq,r,0\n", "p>q q>p q>r")]
    [InlineData("source,target,directed\np,q,false\nq,r,true\n", "p>q q>p q>r")]
    public void DeclarationsAreObeyed(string text, string graph) => Read(text).IsPlainly(graph);

    [Theory]
    [InlineData("p q {'weight': 2}\nq r {}\n", "p>q:2 q>r")]
    [InlineData("# made by hand\np\tq\t{'note': \"it's, {odd}\", 'length': np.float64(0.5)}\n", "p>q:0.5")]
    [InlineData("New York,Rio,{'type': 'air', 'stops': [1, 2], 'cost': 9}\n", "New York>Rio:9[air]")]
    [InlineData("source,target,data\np,q,\"{\"\"weight\"\": 3, \"\"label\"\": null}\"\n", "p>q:3")]
    public void DictionariesGiveWeightsAndLabels(string text, string graph) => Read(text).IsPlainly(graph);

    [Theory]
    [InlineData("41 40\n", "")]
    [InlineData("41 41 40\n", "")]
    [InlineData("41\n40\n", "")]
    [InlineData("41\n", "")]
    [InlineData("41 40\n", " 7")]
    [InlineData("41 41 40\n", " 7")]
    public void CountsThatChanceCannotExplainAreSkipped(string counts, string weight)
    {
        var chain = Enumerable.Range(0, 40);
        string rows = string.Concat(chain.Select(node => $"{node} {node + 1}{weight}\n"));
        Read(counts + rows).IsPlainly(Read(rows).Graph!);
    }

    [Theory]
    [InlineData("g.paths", "p -> q -> r\nq -> s\n", "", "p>q q>r q>s 1=p.q.r 2=q.s")]
    [InlineData("g.adjlist", "# by NetworkX\n1 2 3\n2 3\n4\n", "", "1>2 1>3 2>3 4")]
    [InlineData("g.txt", "p: q r\nq: r\n", "--format adjacency", "p>q p>r q>r")]
    [InlineData("g.csv", ";p;q\np;0;0,5\nq;;0\n", "--format matrix", "p>q:0.5")]
    [InlineData("g.csv", "p,q\nq,1,0\np,0,0\n", "--format matrix", "q>p")]
    [InlineData("g.csv", "p,q\n0,2\n0,0\n", "--format matrix", "p>q:2")]
    [InlineData("g.csv", "Kunde,Seite\n1,7\n1,8\n", "--format visits", "7>8 1=7.8")]
    [InlineData("g.csv", "path,node,Start Time\nT,q,10:30\nT,p,09:15\n", "", "p>q T=p.q")]
    [InlineData("g.csv", "path,node,day,time\nT,q,2,08:00\nT,p,1,09:00\n", "", "p>q T=p.q")]
    [InlineData("g.csv", "path,node,date,time\nT,q,2026-01-01,10:00\nT,p,2026-01-01,9:00\n", "", "p>q T=p.q")]
    [InlineData("g.csv", "path,node,time_spent\nT,p,90\nT,q,5\n", "", "p>q T=p.q")]
    [InlineData("g.csv", "path,node,due\nT,p,2026-01-01\nT,q,2026-02-01\n", "", "p>q T=p.q")]
    public void OtherShapes(string name, string text, string options, string graph) =>
        Reader.Of([_folder.Write(name, text)], options).IsPlainly(graph);

    [Fact]
    public void RandomEdgeListsAreReadAsWrittenAndHardlyEverDoubted()
    {
        const int Files = 600;
        var random = new Random(5);
        int doubted = 0;
        for (int i = 0; i < Files; i++)
        {
            int nodes = random.Next(3, 60);
            string prefix = random.GetItems(["", "n", "pkg-"], 1)[0];
            char separator = random.GetItems([' ', '\t', ',', ';'], 1)[0];
            bool weighted = random.Next(2) == 0;
            string Row() => $"{prefix}{random.Next(nodes)}{separator}{prefix}{random.Next(nodes)}";
            string Weight() => weighted ? $"{separator}{random.Next(1, 50)}" : "";
            string text = string.Concat(Enumerable.Range(0, random.Next(2, 80)).Select(_ => $"{Row()}{Weight()}\n"));
            string columns = weighted ? "source=1,target=2,weight=3" : "source=1,target=2";
            var told = Reader.Of([_folder.Write("g.txt", text)], $"--no-header --columns {columns}");
            var detected = Read(text);
            Assert.True(told.Graph == detected.Graph, text + detected.Said);
            doubted += detected.Warnings.Count;
        }

        Assert.InRange(doubted, 0, Files / 100);
    }

    private Reader Read(string text) => Reader.Of([_folder.Write("g.txt", text)]);
}
