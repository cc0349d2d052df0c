using System.CommandLine;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Lifecycle;
using FastReach.Storage;

namespace FastReach.Cli.Commands;

internal sealed class BuildCommand : CommandBase
{
    public BuildCommand(Terminal terminal)
        : base(
            "build",
            "Read input files and write a store.",
            "build edges.csv -o graph.frx",
            "build clicks.paths -o clicks.frx --index pfsh",
            "build routes.csv --columns source=3,target=5,label=1 -o routes.frx"
        )
    {
        var inputs = Takes<string[]>("INPUT", "Input files; - is standard input.", ArgumentArity.OneOrMore);
        var store = Flag<string>("-o", "STORE", "The store to write. It replaces a store, and never another file.");
        store.Required = true;
        var indexes = new IndexFlags(this);
        var resources = new ResourceFlags(this);
        var input = new InputFlags(this);
        SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(store);
            if (path is "" or "-")
                throw Misuse(parsed, "-o takes the name of a file.");
            var options = indexes.Read(parsed);
            StoreWriter.RequirePlace(path);
            using var memory = resources.Open(parsed, beside: path, terminal.Job);
            using var draft = input.Read(parsed, parsed.GetRequiredValue(inputs), terminal.Job);
            StoreOperations.Build(FileSystems.Own, path, draft, options, terminal.Job);
            return ExitStatus.Done;
        });
    }
}
