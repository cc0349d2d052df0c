using System.Diagnostics;

namespace FastReach.Tests.FrontEnds;

internal static class Programs
{
    /// <summary>Runs a program that must succeed, with some text as its input.</summary>
    public static CommandOutcome Run(string[] command, string input = "")
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var messages = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended early, and its status and messages tell why.
        }

        process.WaitForExit();
        return new CommandOutcome(process.ExitCode, output.Result, messages.Result).Succeeds();
    }
}
