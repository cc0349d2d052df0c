using System.Text.RegularExpressions;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>An entry of a yarn.lock of version 1.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Patterns">Each NAME@RANGE that it meets.</param>
internal sealed record YarnClassicEntry(long Line, List<string> Patterns)
{
    public Dictionary<string, string> Fields { get; } = [];

    public Dictionary<string, (string Range, string Kind)> Needs { get; } = [];
}

/// <summary>Parses a yarn.lock of version 1, which looks like YAML and is not.</summary>
internal sealed partial class YarnClassicSyntax(InputFile file)
{
    private const int NewestVersion = 1;

    /// <summary>A text in quotes, or one that runs to a space or a comma. No colon ends one.</summary>
    private const string Word = """("(?<word>(?>(\\.|[^"\\])*))"|(?<word>(?>([^\s",:]|:(?=\S))+)))""";

    private readonly List<YarnClassicEntry> _entries = [];
    private long _line;

    /// <summary>The section that is open, such as dependencies, the indent of its heading, and its size.</summary>
    private string? _section;
    private int _sectionIndent;
    private int _sectionLines;

    public static List<YarnClassicEntry> Parse(InputFile file, string text)
    {
        var syntax = new YarnClassicSyntax(file);
        string[] lines = text.Split('\n');
        Array.ForEach(lines, syntax.ReadLine);
        if (UnfinishedLine().IsMatch(lines[^1]))
            throw syntax.Malformed(lines.Length, "it ends inside a line");
        syntax.EndEntry();
        return syntax._entries;
    }

    private static List<string> WordsOf(Match line) =>
        [.. line.Groups["word"].Captures.Select(word => Escape().Replace(word.Value, "$1"))];

    [GeneratedRegex($@"^{Word}(\s*,\s*{Word})*\s*:(\s+#.*)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Heading();

    [GeneratedRegex($@"^{Word}:?\s+{Word}(\s+#.*)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Field();

    /// <summary>Several hashes of one package stand in a row, which old versions do not quote.</summary>
    [GeneratedRegex(@"^integrity [\w+/= -]+$")]
    private static partial Regex Hashes();

    /// <summary>A bare indent, or a hash with no padding, which SHA-1 and SHA-512 both have in base 64.</summary>
    [GeneratedRegex("^ +(integrity .*[^=\" ])?$")]
    private static partial Regex UnfinishedLine();

    [GeneratedRegex("""\\(["\\/])""")]
    private static partial Regex Escape();

    private void ReadLine(string line)
    {
        _line++;
        string text = line.Trim();
        if (Specifier.After("# yarn lockfile v", text) is { } version)
            LockVersion.RequireAtMost(file, _line, version, NewestVersion);
        if (text is "" or ['#', ..] || Hashes().IsMatch(text))
            return;

        int indent = line.Length - line.AsSpan().TrimStart().Length;
        if (indent <= _sectionIndent)
            EndSection();
        var heading = Heading().Match(text);
        if (indent == 0 && heading.Success)
        {
            EndEntry();
            _entries.Add(new(_line, WordsOf(heading)));
        }
        else if (indent == 0 || _entries.Count == 0)
        {
            throw Malformed(_line, "an entry's NAME@RANGE and a colon belong here");
        }
        else if (heading.Success && _section == null)
        {
            _section = WordsOf(heading)[0];
            _sectionIndent = indent;
            _sectionLines = 0;
        }
        else if (heading.Success && KindOfSection() == null)
        {
            _sectionLines++;
        }
        else
        {
            ReadField(text);
        }
    }

    private void ReadField(string text)
    {
        if (WordsOf(Field().Match(text)) is not [var name, var value])
            throw Malformed(_line, "a name and its value belong here");
        _sectionLines++;
        if (_section == null && !_entries[^1].Fields.TryAdd(name, value))
            throw Malformed(_line, $"the entry gives {MessageText.Quote(name)} twice");
        if (KindOfSection() is { } kind && (kind == NeedKinds.Optional || !_entries[^1].Needs.ContainsKey(name)))
            _entries[^1].Needs[name] = (value, kind);
    }

    private string? KindOfSection() =>
        _section switch
        {
            "dependencies" => NeedKinds.Runtime,
            "optionalDependencies" => NeedKinds.Optional,
            _ => null,
        };

    private void EndSection()
    {
        if (_section != null && _sectionLines == 0)
            throw Malformed(_line, $"nothing follows {MessageText.Quote(_section)}");
        _section = null;
    }

    private void EndEntry()
    {
        EndSection();
        if (_entries is [.., var last] && !last.Fields.ContainsKey("version"))
            throw Malformed(last.Line, "the entry has no version");
    }

    private FastReachException Malformed(long line, string reason) =>
        file.Error(line, $"the file is cut short or malformed: {reason}. Make it again with `yarn install`.");
}
