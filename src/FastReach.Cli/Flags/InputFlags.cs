using System.CommandLine;
using FastReach.Builders;
using FastReach.Cli.Commands;
using FastReach.Import;
using FastReach.Reporting;

namespace FastReach.Cli.Flags;

/// <summary>The options that say how to read input files.</summary>
internal sealed class InputFlags(Verb verb)
{
    private readonly Option<string> _format = verb.Flag<string>(
        "--format",
        "FORMAT",
        $"The input's format: {Importer.FormatNames}. Default: by its name and content."
    );
    private readonly Option<string> _columns = verb.Flag<string>(
        "--columns",
        "ROLE=COLUMN,...",
        "A table's columns by position or name, such as source=3,target=5,label=airline."
    );
    private readonly Option<string> _separator = verb.Flag<string>(
        "--separator",
        "SEPARATOR",
        "A table's separator: a character, or tab, comma, semicolon, bar or space."
    );
    private readonly Option<string> _encoding = verb.Flag<string>(
        "--encoding",
        "ENCODING",
        "The input's encoding: utf-8, utf-16, utf-16be or windows-1252."
    );
    private readonly Option<bool> _header = verb.Flag<bool>("--header", null, "The table has a header row.");
    private readonly Option<bool> _noHeader = verb.Flag<bool>("--no-header", null, "The table has no header row.");
    private readonly Option<string> _names = verb.Flag<string>(
            "--names",
            "id|label",
            "Name the nodes of a GTFS, GraphML or DOT file by id or by display name."
        )
        .AcceptOnlyFromAmong("id", "label");
    private readonly Option<bool> _undirected = verb.Flag<bool>("--undirected", null, "Add each edge both ways.");

    /// <summary>The name of an input option that was given, if any was.</summary>
    public string? FirstGiven(ParseResult parsed) =>
        Array
            .Find<Option>(
                [_format, _columns, _separator, _encoding, _header, _noHeader, _names, _undirected],
                option => parsed.GetResult(option) is { Implicit: false }
            )
            ?.Name;

    public Draft Read(ParseResult parsed, string[] paths, Job job)
    {
        bool header = parsed.GetValue(_header),
            noHeader = parsed.GetValue(_noHeader);
        if (header && noHeader)
            throw Verb.Misuse(parsed, "Give --header or --no-header, not both.");
        if (
            Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is
            { } stray
        )
            throw Verb.Misuse(parsed, $"{stray} is not an option of this command.");
        var options = new ReadOptions
        {
            Format = parsed.GetValue(_format),
            Columns = parsed.GetValue(_columns),
            Separator = parsed.GetValue(_separator),
            Encoding = parsed.GetValue(_encoding),
            Header =
                header ? true
                : noHeader ? false
                : null,
            UseDisplayNames = parsed.GetValue(_names) == "label",
        };
        var draft = new Draft { Undirected = parsed.GetValue(_undirected) };
        try
        {
            foreach (string path in paths)
                Importer.Read(path, options, draft, job);
            return draft.Nodes.Count > 0
                ? draft
                : throw new FastReachException(
                    ErrorKind.BadInput,
                    $"{string.Join(", ", paths)}: there is no node or edge in this input. Check the file and its --format."
                );
        }
        catch
        {
            draft.Dispose();
            throw;
        }
    }
}
