using FastReach.Graphs;

namespace FastReach.Tests.Cli;

public sealed class ExportTests : IDisposable
{
    /// <summary>Each of these is syntax to some reader.</summary>
    private static readonly string[] s_pieces =
    [
        .. "# % \" ' , ; | ( ) { } [ ] \\ - + = : -> ``` a b 1 2 007 1.5 1,5 e é \ufeff \u00a0 \u001b".Split(' '),
        .. "source target weight label path node Undirected NULL rows digraph <x> _:b p sp".Split(' '),
        " ",
        "\t",
        "\n",
        "\r",
        "(2 rows)",
        "1 row in set",
        "% sym",
    ];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AnyNamesSurviveExportAndBuild()
    {
        double[] weights = [1, 0, 0.1, 1e-7, 1.234, 1000, 1e21, 1734566400];
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            string AnyName() => string.Concat(random.GetItems(s_pieces, random.Next(3) == 0 ? random.Next(1, 5) : 1));
            using var builder = new GraphBuilder();
            for (int i = random.Next(8); i > 0; i--)
                builder.AddEdge(
                    AnyName(),
                    AnyName(),
                    weights[random.Next(weights.Length)],
                    random.Next(2) == 0 ? null : AnyName()
                );
            for (int i = random.Next(1, 3); i > 0; i--)
                builder.AddNode(AnyName());
            builder.Save(_folder["g.frx"]);
            Assert.Equal(Contents("g.frx"), Contents(ReadBack()));
        }
    }

    [Fact]
    public void AnyPathsSurviveExportAndBuild()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            using var builder = new GraphBuilder();
            foreach (string name in random.GetItems(s_pieces, random.Next(1, 4)).Distinct())
                builder.AddPath(
                    random.GetItems(s_pieces, random.Next(1, 5)),
                    name,
                    random.Next(2) == 0 ? null : random.GetItems(s_pieces, 1)[0]
                );
            builder.Save(_folder["g.frx"]);
            Assert.Equal(Contents("g.frx"), Contents(ReadBack("--paths")));
        }
    }

    [Fact]
    public void PathsThatShareANameOrAreCutStayApart()
    {
        using var builder = new GraphBuilder();
        builder
            .AddPath(["a", "b", "x", "c", "d"], "T")
            .AddPath(["d", "e"], "T (2)")
            .AddPath(["e", "x", "f"], "T")
            .AddPath(["e", "f"], "T")
            .Save(_folder["g.frx"]);
        Assert.EndsWith("T=a.b T (2)=c.d T (2) (2)=d.e T (3)=e.f", Contents(ReadBack("--paths", "--avoid", "x")));
        Folder.Run("export", _folder["g.frx"], "--paths", "--reduce").Refuses("--reduce", "--paths");
    }

    private string ReadBack(params string[] options)
    {
        string table = Folder.Run(["export", _folder["g.frx"], .. options]).Succeeds().Output;
        var build = Folder.Run("build", _folder.Write("out.tsv", table), "-o", _folder["again.frx"]);
        Assert.True(build.Status == 0, $"{build.Messages}\n{table}");
        return "again.frx";
    }

    private string Contents(string store)
    {
        using var graph = GraphData.Open(_folder[store], verify: true);
        return GraphDump.Of(graph);
    }
}
