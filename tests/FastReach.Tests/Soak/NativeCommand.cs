using System.Diagnostics;

namespace FastReach.Tests.Soak;

/// <summary>Runs the native command as a process, under caps on its memory and time.</summary>
internal static class NativeCommand
{
    /// <summary>The exit status after SIGKILL.</summary>
    public const int Killed = 128 + 9;

    private const long MemoryCap = 1L << 30;
    private const int ProcessorSecondsCap = 10;
    private const int WaitingSecondsCap = 100;

    public static CommandOutcome Run(params string[] args) => Finish(Start(args));

    /// <summary>Starts a command with the shim of tests/faults, which tells what the faults are.</summary>
    public static Process StartWithFault(string[] args, string fault, int faultAt, string files) =>
        Start(
            args,
            $"LD_PRELOAD={Folder.Built("artifacts/faults.so")}",
            $"FAULT={fault}",
            $"FAULT_AT={faultAt}",
            $"FASTREACH_FILES={files}"
        );

    public static CommandOutcome Finish(Process process)
    {
        using (process)
        {
            // Writers and verify print a line at most, so the output's pipe never fills while this waits.
            string messages = process.StandardError.ReadToEnd();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, messages);
        }
    }

    private static Process Start(string[] args, params string[] variables)
    {
        string[] caps = [$"{WaitingSecondsCap}", "prlimit", $"--data={MemoryCap}", $"--cpu={ProcessorSecondsCap}"];

        string[] environment = ["env", .. variables];
        var start = new ProcessStartInfo("timeout", [.. caps, .. environment, Folder.Built("out/fastreach"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }
}
