using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Import;
using FastReach.Reporting;

namespace FastReach.Tests.Support;

/// <summary>What reading some files comes to: a graph as <see cref="GraphDump"/> writes it, or a refusal.</summary>
internal sealed record Reader(string? Graph, string? Refusal, List<string> Warnings)
{
    /// <summary>The refusal, or else the warnings.</summary>
    public string Said => Refusal ?? string.Join('\n', Warnings);

    /// <summary>Reads files with options as the command line spells them.</summary>
    public static Reader Of(string[] paths, string options = "")
    {
        string[] words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string? ValueOf(string option) => words.SkipWhile(word => word != option).ElementAtOrDefault(1);
        bool saysHeader = words.Contains("--header") || words.Contains("--no-header");
        var read = new ReadOptions
        {
            Format = ValueOf("--format"),
            Columns = ValueOf("--columns"),
            Separator = ValueOf("--separator"),
            Encoding = ValueOf("--encoding"),
            UseDisplayNames = ValueOf("--names") == "label",
            UseIds = ValueOf("--names") == "id",
            Header = saysHeader ? words.Contains("--header") : null,
        };
        var warnings = new List<string>();
        var job = new Job(new WarningCollector(warnings.Add));
        using var draft = new GraphDraft { Undirected = words.Contains("--undirected") };
        try
        {
            foreach (string path in paths)
                Importer.Read(path, read, draft, job);
            using var graph = GraphAssembler.Finish(draft, job);
            return new(GraphDump.Of(graph), Refusal: null, warnings);
        }
        catch (FastReachException error)
        {
            return new(Graph: null, error.Message, warnings);
        }
    }

    public void IsPlainly(string graph)
    {
        Assert.True(Said == "", Said);
        Assert.Equal(graph, Graph);
    }

    public void Refuses(params string[] naming)
    {
        Assert.True(Refusal != null, $"read as {Graph}");
        Array.ForEach(naming, Says);
    }

    public void Says(string words) => Assert.True(Said.Contains(words), $"not {words}, but: {Said} {Graph}");
}
