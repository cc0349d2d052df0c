using System.CommandLine;
using System.CommandLine.Help;
using System.Text.RegularExpressions;
using FastReach.Cli.Commands;
using FastReach.Cli.Commands.Sql;
using FastReach.Cli.Output;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Cli;

/// <summary>Parses a command line, runs it, and turns whatever goes wrong into a short message.</summary>
internal static class App
{
    private const string About =
        "Answers \"can A reach B, and how?\" from an edge list, a collection of paths, or a store built from them.";

    public static int Run(string[] args, Terminal terminal)
    {
        terminal.Arguments = args;
        try
        {
            var root = Commands(terminal);
            var strict = root.Switch("--strict", "Make every warning an error.");
            strict.Recursive = true;
            var parsed = Parse(root, args);
            terminal.IsStrict = parsed.GetValue(strict);
            Simd.EnsureSelected();
            using var text = new StringWriter();
            var invocation = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = text,
            };
            int status = parsed.Invoke(invocation);
            terminal.Write(text.ToString());
            return status;
        }
        catch (OutputClosedException)
        {
            return ExitStatus.Done;
        }
        catch (Exception error)
        {
            terminal.Say(Describe(error));
            return ExitStatus.Error;
        }
    }

    private static Verb Commands(Terminal terminal)
    {
        var help = new HelpOption("--help", "-h");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        string[] examples =
        [
            "path deps.csv app openssl",
            "build deps.csv -o deps.frx",
            "reach deps.frx --pairs questions.tsv",
        ];
        return new Verb("fastreach", About, examples)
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
    }

    private static ParseResult Parse(Verb root, string[] args)
    {
        // Names such as @types/node are not response files.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
        if (parsed.Errors.Count == 0)
            return parsed;
        RefuseUnknownCommand(parsed);
        string problem = parsed.Errors[^1].Message;
        throw Verb.Misuse(parsed, Regex.Replace(problem, "as expected type '.*'", "as a number within its range"));
    }

    /// <summary>The parser would blame the last of the words that follow a mistyped command.</summary>
    private static void RefuseUnknownCommand(ParseResult parsed)
    {
        string[] commands = [.. parsed.CommandResult.Command.Subcommands.Select(command => command.Name)];
        string? word = parsed.UnmatchedTokens.FirstOrDefault(token => !token.StartsWith('-'));
        if (commands.Length == 0 || word == null)
            return;
        string? meant = NearMatches.Nearest(commands, word);
        string hint = meant == null ? $"Use one of {string.Join(", ", commands)}." : $"Did you mean {meant}?";
        throw Verb.Misuse(parsed, $"{Wording.Quote(word)} is not a command. {hint}");
    }

    private static string Describe(Exception error) =>
        error switch
        {
            FastReachException => error.Message,
            OperationCanceledException => "interrupted.",
            OutOfMemoryException => "out of memory. Allow the process more, or use fewer --threads.",
            IOException or UnauthorizedAccessException => error.Message,
            _ => $"internal error ({error.GetType().Name}): {error.Message}",
        };
}
