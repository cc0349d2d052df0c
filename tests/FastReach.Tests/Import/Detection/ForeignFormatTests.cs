namespace FastReach.Tests.Import.Detection;

/// <summary>The third outcome: a format that is not read is refused by its name, whatever the file's is.</summary>
public sealed class ForeignFormatTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("dl n=2 format=edgelist1\ndata:\n1 2\n", "UCINET")]
    [InlineData("% a star\n4 3\n2 3 4\n1\n1\n1\n", "METIS")]
    [InlineData("3 2 1\n2 7\n1 7 3 9\n2 9\n", "METIS")]
    [InlineData("%% a chart\nflowchart LR\n  p --> q\n", "Mermaid")]
    [InlineData("@startuml\np -> q\n@enduml\n", "PlantUML")]
    [InlineData("services:\n  web:\n    depends_on:\n      - db\n", "YAML")]
    [InlineData("- from: p\n  to: q\n", "YAML")]
    [InlineData("web: [tls, orm]\ntls: []\n", "YAML")]
    [InlineData("all: web.o\n\tcc -o all web.o\n", "Makefile")]
    [InlineData("[[package]]\nname = \"p\"\nversion = \"1\"\nsummary = \"\"\n", "TOML lock file")]
    [InlineData("# generated\norg.x:kit:1.0=compileClasspath,runtimeClasspath\nempty=\n", "gradle dependencies")]
    [InlineData("module example.org/app\n\nrequire example.org/kit v1.0.0\n", "go mod graph")]
    [InlineData("<Project Sdk=\"Microsoft.NET.Sdk\">\n</Project>\n", "dotnet restore")]
    [InlineData("\nMicrosoft Visual Studio Solution File, Format Version 12.00\n", "dotnet restore")]
    [InlineData("<project><modelVersion>4.0.0</modelVersion></project>\n", "mvn dependency:tree")]
    [InlineData("<<<<<<< HEAD\na b\n=======\na c\n>>>>>>> other\n", "merge conflict")]
    [InlineData("{\"_meta\": {}, \"default\": {}}", "Pipfile.lock")]
    [InlineData("{\"name\": \"p\", \"dependencies\": {\"q\": \"1\"}}", "package.json")]
    [InlineData("{\"name\": \"p\", \"size\": 3}", "JSON of no known shape")]
    [InlineData("[package]\nname = \"p\"\n", "TOML")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 5\n", "LFS")]
    [InlineData("<!DOCTYPE html>\n<html><body>Not found</body></html>\n", "HTML")]
    [InlineData("<project>\n  <name>p</name>\n</project>\n", "XML")]
    [InlineData("c a road\np cep 2 1\n1 2\n", "PACE")]
    [InlineData("1 first\n2 second\n#\n1 2\n", "Trivial Graph Format")]
    [InlineData("nodedef>name VARCHAR\np\nedgedef>node1 VARCHAR,node2 VARCHAR\np,q\n", "GDF")]
    [InlineData("#write.py\n0 2\n1 {}\n2 {}\n", "multiline")]
    [InlineData("((p,q),r);\n", "Newick")]
    [InlineData("INSERT INTO edges VALUES (1, 2);\n", "SQL")]
    [InlineData("shop v1\n├── web v2\n└── orm v3\n", "tree")]
    public void IsRefusedByItsName(string text, string format)
    {
        foreach (string name in new[] { "g", "g.csv", "g.paths", "g.gr", "g.dot" })
        {
            var read = Reader.Of([_folder.Write(name, text.ReplaceLineEndings("\r\n"))]);
            read.Says(format);
            Assert.NotNull(read.Refusal);
        }

        Reader.Of([_folder.Write("g.txt", text)], "--no-header --columns source=1,target=2").Says(format);
    }

    [Fact]
    public void ALargeMetisGraphIsKnownByItsFirstLines()
    {
        const int Nodes = 1000;
        int[] NeighboursOf(int node) =>
            [.. new[] { node - 2, node - 1, node + 1, node + 2 }.Where(other => other is >= 1 and <= Nodes)];
        var lines = Enumerable.Range(1, Nodes).Select(node => string.Join(' ', NeighboursOf(node)));
        Reader.Of([_folder.Write("g.txt", $"{Nodes} {(2 * Nodes) - 3}\n{string.Join('\n', lines)}")]).Says("METIS");
    }

    [Theory]
    [InlineData("g.net", "1 2\n2 3\n", "1>2 2>3")]
    [InlineData("g.graph", "1 2\n2 3\n", "1>2 2>3")]
    [InlineData("g.dimacs", "p col 2 1\ne 1 2\n", "1>2 2>1")]
    public void TheContentOutweighsTheName(string name, string text, string graph) =>
        Reader.Of([_folder.Write(name, text)]).IsPlainly(graph);
}
