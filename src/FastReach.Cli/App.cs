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

    /// <summary>It describes all the other commands, and so needs them made.</summary>
    private const string CompletionName = "completion";

    private static readonly (string Name, Func<Terminal, Command> Make)[] s_commands =
    [
        ("build", terminal => new BuildCommand(terminal)),
        ("add", terminal => new AddCommand(terminal)),
        ("compact", terminal => new CompactCommand(terminal)),
        ("info", terminal => new InfoCommand(terminal)),
        ("verify", terminal => new VerifyCommand(terminal)),
        ("reach", terminal => new ReachCommand(terminal)),
        ("path", terminal => new PathCommand(terminal)),
        ("shortest", terminal => new ShortestCommand(terminal)),
        ("costs", terminal => new CostsCommand(terminal)),
        ("related", terminal => new RelatedCommand(terminal)),
        ("descendants", terminal => new DescendantsCommand(terminal, "descendants", forward: true)),
        ("ancestors", terminal => new DescendantsCommand(terminal, "ancestors", forward: false)),
        ("why", terminal => new WhyCommand(terminal)),
        ("between", terminal => new BetweenCommand(terminal)),
        ("chokepoints", terminal => new ChokepointsCommand(terminal)),
        ("cycles", terminal => new CyclesCommand(terminal)),
        ("order", terminal => new OrderCommand(terminal)),
        ("impact", terminal => new ImpactCommand(terminal)),
        ("export", terminal => new ExportCommand(terminal)),
        ("sql", SqlCommandBase.Group),
        (CompletionName, terminal => new CompletionCommand(terminal)),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        terminal.Arguments = args;
        ParseResult? parsed = null;
        try
        {
            var root = Commands(terminal, args.FirstOrDefault());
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

    private static CommandBase Commands(Terminal terminal, string? firstWord)
    {
        var help = new HelpOption("--help", "-h");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        string[] examples =
        [
            "why package-lock.json lodash",
            "path deps.csv app openssl",
            "build deps.csv -o deps.frx",
            "reach deps.frx --pairs questions.tsv",
        ];
        var root = new CommandBase("fastreach", About, examples) { help, new VersionOption() };

        // Making a command's options takes longer than a query, so only the one that is named is made.
        var named = Array.FindAll(s_commands, command => command.Name == firstWord);
        foreach (var (_, make) in named.Length > 0 && firstWord != CompletionName ? named : s_commands)
            root.Add(make(terminal));
        return root;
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
