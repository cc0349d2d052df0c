using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using FastReach.Arrays;
using FastReach.Cli.Commands;
using FastReach.Cli.Commands.Sql;
using FastReach.Cli.Commands.Structure;
using FastReach.Cli.Flags;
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
        ParseResult? parsed = null;
        try
        {
            var root = Commands(terminal);
            var strict = root.Switch("--strict", "Make every warning an error.");
            strict.Recursive = true;
            parsed = Parse(root, args);
            terminal.IsStrict = parsed.GetValue(strict);
            terminal.UseThreads(ThreadsFlag.Read(parsed));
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
            terminal.Say(Describe(error) + MemoryAdvice(error, parsed));
            return ExitStatus.Error;
        }
    }

    private static CommandBase Commands(Terminal terminal)
    {
        var help = new HelpOption("--help", "-h");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        string[] examples =
        [
            "path deps.csv app openssl",
            "build deps.csv -o deps.frx",
            "reach deps.frx --pairs questions.tsv",
        ];
        return new CommandBase("fastreach", About, examples)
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
            new CostsCommand(terminal),
            new RelatedCommand(terminal),
            new DescendantsCommand(terminal, "descendants", forward: true),
            new DescendantsCommand(terminal, "ancestors", forward: false),
            new BetweenCommand(terminal),
            new ChokepointsCommand(terminal),
            new CyclesCommand(terminal),
            new OrderCommand(terminal),
            new ImpactCommand(terminal),
            new ExportCommand(terminal),
            SqlCommandBase.Group(terminal),
            new CompletionCommand(terminal),
        };
    }

    private static ParseResult Parse(CommandBase root, string[] args)
    {
        // Names such as @types/node are not response files.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
        if (parsed.Errors.Count == 0)
            return parsed;
        RefuseUnknownCommand(parsed);
        // The parser lists the words that it accepts a line each, with no full stop.
        string problem = parsed.Errors[^1].Message.Replace("'\n\t'", "', '").Replace(":\n\t", " ");
        problem = problem.TrimEnd('.') + ".";
        throw CommandBase.Misuse(
            parsed,
            Regex.Replace(problem, "as expected type '.*'", "as a number within its range")
        );
    }

    /// <summary>The parser would blame the last of the words that follow a mistyped command.</summary>
    private static void RefuseUnknownCommand(ParseResult parsed)
    {
        string[] commands = [.. parsed.CommandResult.Command.Subcommands.Select(command => command.Name)];
        string? word = parsed.UnmatchedTokens.FirstOrDefault(token => !token.StartsWith('-'));
        if (commands.Length == 0 || word == null)
            return;
        string? meant = NameSuggestions.Nearest(commands, word);
        string hint = meant == null ? $"Use one of {string.Join(", ", commands)}." : $"Did you mean {meant}?";
        throw CommandBase.Misuse(parsed, $"{MessageText.Quote(word)} is not a command. {hint}");
    }

    /// <summary>What else would help a command that has run out of memory, as a further sentence.</summary>
    private static string MemoryAdvice(Exception error, ParseResult? parsed)
    {
        if (parsed == null || !OutOfMemoryErrors.Is(error) || ValuesOf(parsed, "--memory") is not [])
            return "";
        if (parsed.CommandResult.Command is BuildCommand or CompactCommand)
            return ValuesOf(parsed, "--index") is ["none"]
                ? " Or give a --memory that fits."
                : " Or give a --memory that fits. If it is the indexes that do not fit, use `--index none`.";
        bool isThreaded = ValuesOf(parsed, "--pairs") is not [] && ValuesOf(parsed, "--threads") is not ["1"];
        return isThreaded ? " Or use fewer --threads." : "";
    }

    private static string[] ValuesOf(ParseResult parsed, string flag)
    {
        var given = parsed.CommandResult.Children.OfType<OptionResult>().Where(result => result.Option.Name == flag);
        return [.. given.SelectMany(result => result.Tokens).Select(token => token.Value)];
    }

    private static string Describe(Exception error) =>
        error switch
        {
            FastReachException => error.Message,
            OperationCanceledException => "interrupted.",
            _ when OutOfMemoryErrors.Caused(error) => OutOfMemoryErrors.Unmeasured,
            IOException or UnauthorizedAccessException => error.Message,
            _ => $"internal error ({error.GetType().Name}): {error.Message}",
        };
}
