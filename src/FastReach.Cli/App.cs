using System.CommandLine;
using System.CommandLine.Help;
using System.Text.RegularExpressions;
using FastReach.Cli.Commands;
using FastReach.Cli.Commands.Sql;
using FastReach.Cli.Output;
using FastReach.Kernels;

namespace FastReach.Cli;

internal static class ExitStatus
{
    public const int Done = 0,
        No = 1,
        Error = 2;
}

/// <summary>Parses a command line, runs it, and turns whatever goes wrong into a short message.</summary>
internal static class App
{
    private const string About =
        "Answers \"can A reach B, and how?\" from an edge list, a collection of paths, or a store built from them.";

    public static int Run(string[] args, Terminal terminal)
    {
        terminal.Arguments = args;
        var help = new HelpOption("--help", "-h");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Verb(
            "fastreach",
            About,
            "path deps.csv app openssl",
            "build deps.csv -o deps.frx",
            "reach deps.frx --pairs questions.tsv"
        )
        {
            help,
            new VersionOption(),
            new BuildCommand(terminal),
            new AddCommand(terminal),
            new CompactCommand(terminal),
            new InfoCommand(terminal),
            new VerifyCommand(terminal),
            new ReachCommand(terminal),
            new PathCommand(terminal),
            new ShortestCommand(terminal),
            new RelatedCommand(terminal),
            new SpreadCommand(terminal, "descendants", forward: true),
            new SpreadCommand(terminal, "ancestors", forward: false),
            SqlVerb.Group(terminal),
        };

        try
        {
            // Names such as @types/node are not response files.
            var parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
            );
            if (parsed.Errors.Count > 0)
                throw Verb.Misuse(
                    parsed,
                    Regex.Replace(parsed.Errors[^1].Message, "as expected type '.*'", "as a number within its range")
                );
            Simd.EnsureSelected();
            using var text = new StringWriter();
            int status = parsed.Invoke(
                new()
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = text,
                }
            );
            terminal.Write(text.ToString());
            return status;
        }
        catch (OutputClosedException)
        {
            return ExitStatus.Done;
        }
        catch (Exception error)
        {
            terminal.Say(
                error switch
                {
                    FastReachException => error.Message,
                    OperationCanceledException => "interrupted.",
                    OutOfMemoryException => "out of memory. Allow the process more, or use fewer --threads.",
                    IOException or UnauthorizedAccessException => error.Message,
                    _ => $"internal error ({error.GetType().Name}): {error.Message}",
                }
            );
            return ExitStatus.Error;
        }
    }
}
