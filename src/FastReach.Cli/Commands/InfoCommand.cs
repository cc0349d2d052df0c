using FastReach.Cli.Output;
using FastReach.Reporting;

namespace FastReach.Cli.Commands;

internal sealed class InfoCommand : GraphVerb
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
        var output = Flag<string>("--output", "text|tsv|json", "The form of the output. Default: text.")
            .AcceptOnlyFromAmong("text", "tsv", "json");
        AddGraphFlags();
        SetAction(parsed =>
        {
            using var engine = Open(parsed, worthIndexing: false, reportReading: true);
            var info = new GraphInfo(engine.Indexes);
            (string Key, long Value)[] counts =
            [
                ("nodes", info.Nodes),
                ("edges", info.Edges),
                ("paths", info.Paths),
                ("labels", info.Labels),
                ("pending", info.Pending),
                ("format_version", info.FormatVersion),
            ];
            (string Name, long Bytes)[] indexes = [.. info.IndexBytes.Select(index => (index.Key, index.Value))];
            terminal.Write(
                parsed.GetValue(output) switch
                {
                    "json" => $"{{{string.Concat(counts.Select(count => $"\"{count.Key}\":{count.Value},"))}"
                        + $"\"indexes\":[{string.Join(',', indexes.Select(index => $"{{\"name\":\"{index.Name}\",\"bytes\":{index.Bytes}}}"))}]}}\n",
                    "tsv" => string.Concat([
                        .. counts.Select(count => $"{count.Key}\t{count.Value}\n"),
                        .. indexes.Select(index => $"index\t{index.Name}\t{index.Bytes}\n"),
                    ]),
                    _ => string.Concat([
                        .. counts.Select(count => $"{count.Key.Replace('_', ' '), -16}{Wording.Number(count.Value)}\n"),
                        $"{"graph size", -16}{Wording.Size(engine.Graph.PrimaryBytes)}\n",
                        .. indexes.Select(index => $"{"index", -16}{index.Name}, {Wording.Size(index.Bytes)}\n"),
                    ]),
                }
            );
            return ExitStatus.Done;
        });
    }
}
