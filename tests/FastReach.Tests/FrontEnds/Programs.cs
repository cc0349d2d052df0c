using System.Diagnostics;

namespace FastReach.Tests.FrontEnds;

internal static class Programs
{
    /// <summary>Runs a program that must succeed, with some text as its input.</summary>
    public static CommandOutcome Run(string[] command, string input = "") => Outcome(command, input).Succeeds();

    /// <summary>Runs a command whose answer may be a no, which has the status 1.</summary>
    public static CommandOutcome Ask(string[] command)
    {
        var outcome = Outcome(command, input: "");
        return outcome.Status == 1 ? outcome : outcome.Succeeds();
    }

    private static CommandOutcome Outcome(string[] command, string input)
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
        return new(process.ExitCode, output.Result, messages.Result);
    }
}
