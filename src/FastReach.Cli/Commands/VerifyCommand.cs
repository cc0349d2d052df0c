using FastReach.Cli.Output;
using FastReach.Lifecycle;
using FastReach.Reporting;

namespace FastReach.Cli.Commands;

internal sealed class VerifyCommand : CommandBase
{
    public VerifyCommand(Terminal terminal)
        : base("verify", "Check every checksum and the structure of a store.", "verify graph.frx")
    {
        var store = Takes<string>("STORE", "The store.");
        SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(store);
            StoreOperations.Verify(path, terminal.Job);
            terminal.Write($"{MessageText.Escape(path)}: ok\n");
            return ExitStatus.Done;
        });
    }
}
