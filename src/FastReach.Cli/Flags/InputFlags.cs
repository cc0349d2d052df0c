using System.CommandLine;
using FastReach.Builders;
using FastReach.Cli.Commands;
using FastReach.Import;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Cli.Flags;

/// <summary>The options that say how to read input files.</summary>
internal sealed class InputFlags(CommandBase command)
{
    private readonly Option<string> _format = command.Flag<string>(
        "--format",
        "FORMAT",
        $"The input's format: {Importer.FormatNames}. Default: by its name and content.",
        Importer.Formats.Select(format => format.Name)
    );
    private readonly Option<string> _columns = command.Flag<string>(
        "--columns",
        "ROLE=COLUMN,...",
        "Columns or attributes by position or name, such as source=3,target=5,weight=km. weight= picks none."
    );
    private readonly Option<string> _separator = command.Flag<string>(
        "--separator",
        "SEPARATOR",
        "A table's separator: a character, or tab, comma, semicolon, bar or space."
    );
    private readonly Option<string> _encoding = command.Flag<string>(
        "--encoding",
        "ENCODING",
        "The input's encoding: utf-8, utf-16, or a code page such as windows-1251 or shift_jis."
    );
    private readonly Option<bool> _header = command.Switch("--header", "The table has a header row.");
    private readonly Option<bool> _noHeader = command.Switch("--no-header", "The table has no header row.");
    private readonly Option<string> _names = command.Choice(
        "--names",
        ["id", "label"],
        "Name nodes by id or by display name, in a format that has both. id gives every package its version."
    );
    private readonly Option<bool> _undirected = command.Switch("--undirected", "Add each edge both ways.");

    /// <summary>The name of an input option that was given, if any was.</summary>
    public string? FirstGiven(ParseResult parsed)
    {
        Option[] all = [_format, _columns, _separator, _encoding, _header, _noHeader, _names, _undirected];
        return Array.Find(all, option => parsed.GetResult(option) is { Implicit: false })?.Name;
    }

    public GraphDraft Read(ParseResult parsed, string[] paths, Job job, bool weightsAreOptional = false)
    {
        var options = ReadOptions(parsed) with { WeightsAreOptional = weightsAreOptional };
        CommandBase.RefuseStrayOption(parsed, paths.Where(path => !SystemPath.Exists(path)));
        var draft = new GraphDraft { Undirected = parsed.GetValue(_undirected) };
        try
        {
            foreach (string path in paths)
                Importer.Read(path, options, draft, job);
            if (draft.Nodes.Count > 0)
                return draft;
            const string Problem = "there is no node or edge in this input. Check the file and its --format.";
            throw new FastReachException(ErrorKind.BadInput, $"{string.Join(", ", paths)}: {Problem}");
        }
        catch
        {
            draft.Dispose();
            throw;
        }
    }

    private ReadOptions ReadOptions(ParseResult parsed) =>
        new()
        {
            Format = parsed.GetValue(_format),
            Columns = parsed.GetValue(_columns),
            Separator = parsed.GetValue(_separator),
            Encoding = parsed.GetValue(_encoding),
            Header = HasHeader(parsed),
            UseDisplayNames = parsed.GetValue(_names) == "label",
            UseIds = parsed.GetValue(_names) == "id",
        };

    private bool? HasHeader(ParseResult parsed) =>
        (parsed.GetValue(_header), parsed.GetValue(_noHeader)) switch
        {
            (true, true) => throw CommandBase.Misuse(parsed, "Give --header or --no-header, not both."),
            (true, false) => true,
            (false, true) => false,
            (false, false) => null,
        };
}
