using System.CommandLine;

namespace FastReach.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal class CommandBase(string name, string description, params string[] examples) : Command(name, description)
{
    public string[] Examples => examples;

    public static FastReachException Misuse(ParseResult parsed, string problem)
    {
        var names = new List<string>();
        Symbol? command = parsed.CommandResult.Command;
        while (command != null)
        {
            names.Insert(0, command.Name);
            command = command.Parents.FirstOrDefault();
        }

        return new(ErrorKind.InvalidRequest, $"{problem} See `{string.Join(' ', names)} --help`.");
    }

    /// <summary>The parser takes an option that it does not know for an argument.</summary>
    public static void RefuseStrayOption(ParseResult parsed, IEnumerable<string> arguments)
    {
        if (arguments.FirstOrDefault(argument => argument.StartsWith("--", StringComparison.Ordinal)) is { } stray)
            throw Misuse(parsed, $"{stray} is not an option of this command.");
    }

    /// <summary>Adds an option; <paramref name="value"/> is what help calls its value.</summary>
    public Option<T> Flag<T>(string name, string value, string description)
    {
        var option = new Option<T>(name) { Description = description, HelpName = value };
        Add(option);
        return option;
    }

    /// <summary>Adds an option for which a shell can offer some words. The command checks its value itself.</summary>
    public Option<T> Flag<T>(string name, string value, string description, IEnumerable<string> words)
    {
        var option = Flag<T>(name, value, description);
        option.CompletionSources.Add(_ => words);
        return option;
    }

    /// <summary>Adds an option that takes one of a few words.</summary>
    public Option<string> Choice(string name, string[] words, string description) =>
        Flag<string>(name, string.Join('|', words), description).AcceptOnlyFromAmong(words);

    /// <summary>Adds an option with no value, so that it never swallows a node that is named "true".</summary>
    public Option<bool> Switch(string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        Add(option);
        return option;
    }

    protected Argument<T> Takes<T>(string name, string description, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = description };
        if (arity != null)
            argument.Arity = arity.Value;
        Add(argument);
        return argument;
    }
}
