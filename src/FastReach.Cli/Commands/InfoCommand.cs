using System.CommandLine;
using System.Text;
using FastReach.Cli.Output;
using FastReach.Reporting;

namespace FastReach.Cli.Commands;

internal sealed class InfoCommand : GraphCommand
{
    public InfoCommand(Terminal terminal)
        : base(
            terminal,
            "info",
            "Show a graph's counts and the sizes of its indexes.",
            "info graph.frx",
            "info edges.csv --output json"
        )
    {
        var output = Choice("--output", ["text", "tsv", "json"], "The form of the output. Default: text.");
        AddGraphFlags();
        SetAction(parsed =>
        {
            using var engine = Open(parsed, worthIndexing: false, reportReading: true);
            var info = new GraphInfo(engine.Indexes);
            string text = parsed.GetValue(output) switch
            {
                "json" => AsJson(info),
                "tsv" => AsTsv(info),
                _ => AsText(info, engine.Graph.PrimaryBytes),
            };
            terminal.Write(text);
            return ExitStatus.Done;
        });
    }

    /// <summary>It describes the graph that <c>build</c> would store.</summary>
    protected override bool UsesWeights(ParseResult parsed) => true;

    private static (string Key, long Count)[] Counts(GraphInfo info) =>
        [
            ("nodes", info.Nodes),
            ("edges", info.Edges),
            ("paths", info.Paths),
            ("labels", info.Labels),
            ("pending", info.Pending),
            ("format_version", info.FormatVersion),
        ];

    private static string AsJson(GraphInfo info)
    {
        var counts = Counts(info).Select(field => $"\"{field.Key}\":{field.Count}");
        var indexes = info.IndexBytes.Select(index => $"{{\"name\":\"{index.Key}\",\"bytes\":{index.Value}}}");
        return $"{{{string.Join(',', counts)},\"indexes\":[{string.Join(',', indexes)}]}}\n";
    }

    private static string AsTsv(GraphInfo info)
    {
        var text = new StringBuilder();
        foreach (var (key, count) in Counts(info))
            text.Append($"{key}\t{count}\n");
        foreach (var (name, bytes) in info.IndexBytes)
            text.Append($"index\t{name}\t{bytes}\n");
        return text.ToString();
    }

    private static string AsText(GraphInfo info, long graphBytes)
    {
        const int KeyWidth = 16;
        var text = new StringBuilder();
        void AddLine(string key, string value) => text.Append(key.PadRight(KeyWidth)).Append(value).Append('\n');
        foreach (var (key, count) in Counts(info))
            AddLine(key.Replace('_', ' '), MessageText.Number(count));
        AddLine("graph size", MessageText.Size(graphBytes));
        foreach (var (name, bytes) in info.IndexBytes)
            AddLine("index", $"{name}, {MessageText.Size(bytes)}");
        return text.ToString();
    }
}
