using System.CommandLine;
using System.CommandLine.Completions;
using System.Text;
using FastReach.Cli.Output;

namespace FastReach.Cli.Commands;

/// <summary>
/// Prints a script that completes commands, options and their words. Anything else completes as a file.
/// </summary>
internal sealed class CompletionCommand : CommandBase
{
    public CompletionCommand(Terminal terminal)
        : base(
            "completion",
            "Print a script that makes a shell complete commands and options.",
            "completion bash > ~/.local/share/bash-completion/completions/fastreach",
            "completion zsh > \"${fpath[1]}/_fastreach\"",
            "completion fish > ~/.config/fish/completions/fastreach.fish"
        )
    {
        var shell = Takes<string>("SHELL", "The shell.").AcceptOnlyFromAmong("bash", "zsh", "fish");
        SetAction(parsed =>
        {
            Place[] places = [.. PlacesFrom(parsed.RootCommandResult.Command, "fastreach", inherited: [])];
            terminal.Write(
                parsed.GetRequiredValue(shell) switch
                {
                    "bash" => Bash(places),
                    "zsh" => Zsh(places),
                    _ => Fish(places),
                }
            );
        });
    }

    private static IEnumerable<Place> PlacesFrom(Command command, string path, Option[] inherited)
    {
        Option[] options = [.. command.Options, .. inherited];
        var words = command.Subcommands.Select(next => next.Name).Concat(command.Arguments.SelectMany(WordsOf));
        yield return new(path, [.. command.Subcommands], options, string.Join(' ', words));
        var passedOn = Array.FindAll(options, option => option.Recursive);
        foreach (var place in command.Subcommands.SelectMany(next => PlacesFrom(next, $"{path} {next.Name}", passedOn)))
            yield return place;
    }

    private static bool TakesValue(Option option) =>
        option.Arity.MaximumNumberOfValues > 0 && option.ValueType != typeof(bool);

    private static IEnumerable<string> WordsOf(Symbol symbol) =>
        symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label);

    private static string NamesOf(Option option, char separator) =>
        string.Join(separator, option.Aliases.Prepend(option.Name));

    private static string QuotedPaths(Place[] places, char separator) =>
        string.Join(separator, places.Select(place => $"'{place.Path}'"));

    /// <summary>What bash and zsh share: from the words before the current one, it sets <c>offers</c>.</summary>
    private static string FindOffers(Place[] places, string earlierWords, string previous, string current)
    {
        var script = new StringBuilder();
        string paths = QuotedPaths(places, '|');
        script.Append(
            $"""
                local place=fastreach word offers flags
                for word in {earlierWords}; do
                    case "$place $word" in {paths}) place="$place $word" ;; esac
                done
                case $place in

            """
        );
        foreach (var place in places)
        {
            string flags = string.Join(' ', place.Options.Select(option => NamesOf(option, ' ')));
            script.Append($"        '{place.Path}')\n            offers='{place.Words}' flags='{flags}'\n");
            script.Append($"            case {previous} in\n");
            foreach (var option in place.Options.Where(TakesValue))
                script.Append(
                    $"                {NamesOf(option, '|')}) offers='{string.Join(' ', WordsOf(option))}' ;;\n"
                );
            script.Append("            esac ;;\n");
        }

        return script.Append($"    esac\n    case {current} in -*) offers=$flags ;; esac").ToString();
    }

    private static string Bash(Place[] places) =>
        $$"""
            _fastreach() {
            local previous=$3
                [ "$previous" = = ] && previous=${COMP_WORDS[COMP_CWORD-2]}
            {{FindOffers(places, "\"${COMP_WORDS[@]:1:COMP_CWORD-1}\"", previous: "$previous", current: "$2")}}
                COMPREPLY=($(compgen -W "$offers" -- "$2"))
            }
            complete -o default -F _fastreach fastreach

            """;

    /// <summary>It works both from a file of the function's name and through <c>source</c>.</summary>
    private static string Zsh(Place[] places) =>
        $$"""
            #compdef fastreach
            _fastreach() {
            {{FindOffers(
                places,
                "\"${(@)words[2,CURRENT-1]}\"",
                previous: "${words[CURRENT-1]}",
                current: "${words[CURRENT]}"
            )}}
                if [[ -n $offers ]]; then compadd -- ${=offers}; else _files; fi
            }
            if [[ ${funcstack[1]} = _fastreach ]]; then _fastreach "$@"; else compdef _fastreach fastreach; fi

            """;

    private static string Fish(Place[] places)
    {
        static string About(Symbol symbol) => $"-d '{symbol.Description?.Replace("\\", "\\\\").Replace("'", "\\'")}'";
        var script = new StringBuilder(
            $$"""
            function __fastreach_at
                set -l place fastreach
                for word in (commandline -opc)[2..]
                    contains -- "$place $word" {{QuotedPaths(places, ' ')}}; and set place "$place $word"
                end
                test "$place" = "$argv"
            end

            """
        );
        foreach (var place in places)
        {
            string start = $"complete -c fastreach -n '__fastreach_at {place.Path}'";
            foreach (var command in place.Commands)
                script.Append($"{start} -f -a {command.Name} {About(command)}\n");
            if (place.Commands.Length == 0 && place.Words != "")
                script.Append($"{start} -f -a '{place.Words}'\n");
            foreach (var option in place.Options)
            {
                var names = option
                    .Aliases.Prepend(option.Name)
                    .Select(name =>
                        name.StartsWith("--", StringComparison.Ordinal) ? $"-l {name[2..]}" : $"-s {name[1..]}"
                    );
                string words = string.Join(' ', WordsOf(option));
                string value = words == "" ? " -r" : $" -x -a '{words}'";
                script.Append(
                    $"{start} {string.Join(' ', names)}{(TakesValue(option) ? value : "")} {About(option)}\n"
                );
            }
        }

        return script.ToString();
    }

    /// <summary>
    /// A command by its whole path, and what may follow it: commands, options, and words with spaces between.
    /// </summary>
    private sealed record Place(string Path, Command[] Commands, Option[] Options, string Words);
}
