using System.CommandLine;
using FastReach.Cli.Commands;
using FastReach.Threads;

namespace FastReach.Cli.Flags;

/// <summary>The option <c>--threads</c>.</summary>
internal static class ThreadsFlag
{
    private const string Name = "--threads";

    public static void AddTo(CommandBase command) =>
        command.Flag<int?>(Name, "N", "The number of threads. Default: all cores.");

    /// <summary>A command that lacks the option uses all cores.</summary>
    public static int Read(ParseResult parsed)
    {
        var numbers = parsed.CommandResult.Command.Options.OfType<Option<int?>>();
        var option = numbers.FirstOrDefault(option => option.Name == Name);
        int threads = (option == null ? null : parsed.GetValue(option)) ?? Environment.ProcessorCount;
        if (threads < 1)
            throw CommandBase.Misuse(parsed, $"{Name} takes 1 or more.");
        return WorkerThreads.Clamp(threads);
    }
}
