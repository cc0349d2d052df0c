using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FastReach.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public string[] Examples => examples;

    public static FastReachException Misuse(ParseResult parsed, string problem)
    {
        var names = new List<string>();
        for (
            Symbol? command = parsed.CommandResult.Command;
            command != null;
            command = command.Parents.FirstOrDefault()
        )
            names.Insert(0, command.Name);
        return new(ErrorKind.InvalidRequest, $"{problem} See `{string.Join(' ', names)} --help`.");
    }

    protected Argument<T> Takes<T>(string name, string description, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = description };
        if (arity != null)
            argument.Arity = arity.Value;
        Add(argument);
        return argument;
    }

    /// <summary>Adds an option; <paramref name="value"/> is what help calls its value.</summary>
    public Option<T> Flag<T>(string name, string? value, string description)
    {
        var option = new Option<T>(name) { Description = description, HelpName = value };

        // A switch must not swallow a node that happens to be named "true".
        if (typeof(T) == typeof(bool))
            option.Arity = ArgumentArity.Zero;
        Add(option);
        return option;
    }
}

internal sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = help.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in ((Verb)parseResult.CommandResult.Command).Examples)
            output.WriteLine($"  fastreach {example}");
        return status;
    }
}
