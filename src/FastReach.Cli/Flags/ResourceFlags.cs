using System.CommandLine;
using FastReach.Arrays;
using FastReach.Cli.Commands;
using FastReach.Lifecycle;
using FastReach.Reporting;

namespace FastReach.Cli.Flags;

/// <summary>The options that say how much of the machine a build may use.</summary>
internal sealed class ResourceFlags
{
    private readonly SizeFlag _memory;

    public ResourceFlags(CommandBase command)
    {
        ThreadsFlag.AddTo(command);
        _memory = new(
            command,
            "--memory",
            "The memory to use, such as 2GiB; the rest goes to working files. Default: half of the machine's."
        );
    }

    /// <summary>
    /// As <see cref="BuildMemoryScope.Beside"/>. What it tells is a notice, since the store is not in doubt.
    /// </summary>
    public MemoryBudget? Open(ParseResult parsed, string? beside, Job job) =>
        BuildMemoryScope.Beside(beside, _memory.Read(parsed), job.Notice);
}
