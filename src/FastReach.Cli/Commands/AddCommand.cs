using System.CommandLine;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Lifecycle;
using FastReach.Storage;

namespace FastReach.Cli.Commands;

internal sealed class AddCommand : CommandBase
{
    public AddCommand(Terminal terminal)
        : base(
            "add",
            "Add paths or edges to a store, all or nothing.",
            "add clicks.frx today.paths",
            "add graph.frx - --format edges"
        )
    {
        var store = Takes<string>("STORE", "The store. A second writer waits its turn.");
        var inputs = Takes<string[]>("INPUT", "Input files; - is standard input.", ArgumentArity.OneOrMore);
        var resources = new ResourceFlags(this);
        var input = new InputFlags(this);
        SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(store);
            StoreOperations.RequireStore(path);
            using var memory = resources.Open(parsed, beside: path, terminal.Job);
            using var draft = input.Read(parsed, parsed.GetRequiredValue(inputs), terminal.Job);
            StoreOperations.Add(FileSystems.Own, path, draft, terminal.Job);
            return ExitStatus.Done;
        });
    }
}
