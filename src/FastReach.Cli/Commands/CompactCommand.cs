using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Lifecycle;
using FastReach.Storage;

namespace FastReach.Cli.Commands;

internal sealed class CompactCommand : CommandBase
{
    public CompactCommand(Terminal terminal)
        : base(
            "compact",
            "Merge what was added into the stored arrays and indexes.",
            "compact clicks.frx",
            "compact roads.frx --index segtable --threshold 500"
        )
    {
        var store = Takes<string>("STORE", "The store. It keeps the indexes that it has.");
        var indexes = new IndexFlags(this);
        var resources = new ResourceFlags(this);
        SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(store);
            using var memory = resources.Open(parsed, beside: path, terminal.Job);
            StoreOperations.Compact(FileSystems.Own, path, indexes.Read(parsed), terminal.Job);
            return ExitStatus.Done;
        });
    }
}
