using System.Text;
using FastReach.Import;
using FastReach.Names;

namespace FastReach.Tests.Names;

/// <summary>What a name stands for, in an input and through the life of its store.</summary>
public sealed class NodeFinderTests : IDisposable
{
    private const string Lock = """
        {"name": "app", "lockfileVersion": 3, "packages": {
          "": {"version": "1.0.0", "dependencies": {"kit": "1", "old": "npm:leaf@1", "@types/kit": "1"}},
          "node_modules/kit": {"version": "1.2.0", "dependencies": {"leaf": "2"}},
          "node_modules/@types/kit": {"version": "3.0.0"},
          "node_modules/leaf": {"version": "main"},
          "node_modules/old": {"name": "leaf", "version": "1.0.0"}}}
        """;

    private const string Bill = """
        {"bomFormat": "CycloneDX", "dependencies": [{"ref": "a", "dependsOn": ["b"]}], "components": [
          {"bom-ref": "a", "group": "org.x", "name": "core", "version": "1", "purl": "pkg:maven/org.x/core@1?type=jar"},
          {"bom-ref": "b", "group": "org.y", "name": "core", "version": "1", "purl": "pkg:maven/org.y/core@1"},
          {"bom-ref": "c", "group": "org.y", "name": "core", "version": "2"},
          {"bom-ref": "d", "name": "Typing_Extensions", "version": "4", "purl": "pkg:pypi/typing-extensions@4"}]}
        """;

    private const string Crates = "version = 4\n\n[[package]]\nname = \"serde_json\"\nversion = \"1.0.1\"\n";
    private const string Drawing =
        "digraph { n1 [label=Shop]; n2 [label=Shop]; n3 [label=n1]; \"x@1\" -> n1; n4 [label=x] }";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Lock, "leaf", "leaf@1.0.0 leaf@main")]
    [InlineData(Lock, "kit", "kit")]
    [InlineData(Lock, "kit@1.2.0", "kit")]
    [InlineData(Lock, "kit@3.0.0", "")]
    [InlineData(Lock, "KIT", "")]
    [InlineData(Lock, "old", "leaf@1.0.0")]
    [InlineData(Lock, "@types/kit@3.0.0", "@types/kit")]
    [InlineData(Lock, "pkg:npm/%40types/kit@3.0.0", "@types/kit")]
    [InlineData(Lock, "pkg:npm/@types/kit", "@types/kit")]
    [InlineData(Lock, "pkg:npm/leaf", "leaf@1.0.0 leaf@main")]
    [InlineData(Lock, "pkg:pypi/kit", "")]
    [InlineData(Bill, "core", "core@2 org.x/core@1 org.y/core@1")]
    [InlineData(Bill, "org.y:core", "core@2 org.y/core@1")]
    [InlineData(Bill, "org.y:core:2", "core@2")]
    [InlineData(Bill, "core@1", "org.x/core@1 org.y/core@1")]
    [InlineData(Bill, "pkg:maven/org.x/core@1", "org.x/core@1")]
    [InlineData(Bill, "pkg:maven/org.x/core@1?type=pom", "")]
    [InlineData(Bill, "typing.extensions@4", "Typing_Extensions")]
    [InlineData(Crates, "Serde-Json", "serde_json")]
    [InlineData(Drawing, "Shop", "n1 n2")]
    [InlineData(Drawing, "n1", "n1")]
    [InlineData(Drawing, "x", "x@1")]
    public void ANameMeansTheSameInAnInputAndInItsStore(string input, string name, string nodes)
    {
        string Found(Graph graph)
        {
            using (graph)
                return string.Join(' ', graph.FindAll(name).Select(graph.NameOf).Order(StringComparer.Ordinal));
        }

        string file = _folder.Write("input", input);
        using var builder = new GraphBuilder();
        Assert.Equal(nodes, Found(builder.Read(file).Build()));
        Assert.Equal(nodes, Found(Graph.Open(_folder.Build("input", input))));

        string store = _folder.Build("first.csv", "source,target\nfirst,second\n");
        string[][] steps =
        [
            ["add", store, file],
            ["compact", store],
            ["add", store, file],
            ["compact", store],
        ];
        var sizes = new List<long>();
        foreach (string[] step in steps)
        {
            Folder.Run(step).Succeeds();
            Folder.Run("verify", store).Succeeds();
            Assert.Equal(nodes, Found(Graph.Open(store)));
            sizes.Add(new FileInfo(store).Length);
        }

        Assert.Equal(sizes[1], sizes[3]);
    }

    [Theory]
    [InlineData("semver@7.6.0", "semver")]
    [InlineData("@types/node@20.1.0-beta.rc", "@types/node")]
    [InlineData("example.org/kit@v0.0.0-20240101000000-0a1b2c3d4e5f", "example.org/kit")]
    [InlineData("kit@v2.0.0+incompatible", "kit")]
    [InlineData("hibernate@5.4.Final", "hibernate")]
    [InlineData("guava@31.1-jre", "guava")]
    [InlineData("ann@163.com", "")]
    [InlineData("ann@1und1.de", "")]
    [InlineData("ann@v2.example.org", "")]
    [InlineData("ann@123-reg.co.uk", "")]
    [InlineData("ann@localhost", "")]
    [InlineData("@1", "")]
    public void AVersionIsNoMailDomain(string name, string package) =>
        Assert.Equal(package, Encoding.UTF8.GetString(VersionSuffix.PackageOf(Encoding.UTF8.GetBytes(name))));

    [Fact]
    public void TheLibraryTakesSuchNames()
    {
        using var graph = Graph.Open(_folder.Build("package-lock.json", Lock));
        Assert.Equal(-1, graph.Find("leaf"));
        Assert.Equal(["kit", "leaf@main"], graph.Path("kit@1.2.0", "leaf")!.Nodes);
        Assert.Equal(2, graph.TopPaths("app", "leaf", count: 5).Length);
        Assert.Equal(Relation.Backward, graph.Related("leaf", "kit"));
        Assert.False(graph.Reaches("k*", "l*", new() { Glob = true, Avoid = ["*main"] }));
        Assert.False(graph.ReachesAny(graph.FindAll("leaf"), graph.FindAll("*kit", glob: true)));
        Assert.Equal(["app", "app", "kit"], graph.Why("leaf").Select(edge => edge.From).Order());
        Assert.Equal(ErrorKind.UnknownName, Assert.Throws<FastReachException>(() => graph.Why("l*")).Kind);
        Assert.Contains("2 nodes", Assert.Throws<FastReachException>(() => graph.Chokepoints("app", "leaf")).Message);
    }

    [Fact]
    public void NodesThatWereKeptApartStillAnswerToTheirDisplayName()
    {
        using var graph = Graph.Open(_folder.Build("g.dot", Drawing, "--names", "label"));
        Assert.Equal(["Shop (n1)", "Shop (n2)"], graph.FindAll("Shop").Select(graph.NameOf));
    }
}
