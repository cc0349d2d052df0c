using FastReach.Import.Text;

namespace FastReach.Import.Documents;

/// <summary>
/// A value in a YAML, TOML or JSON document that has been read whole: a scalar, a list or a map. What is absent or null
/// is an empty one of any of these. Asking any other value for the wrong shape is an error that names its line.
/// </summary>
internal sealed class DocumentNode
{
    /// <summary>The parsers recurse.</summary>
    public const int DeepestNesting = 64;

    private readonly InputFile? _file;
    private readonly string? _text;
    private readonly List<DocumentNode>? _items;
    private readonly OrderedDictionary<string, DocumentNode>? _members;

    private DocumentNode(
        InputFile? file,
        long line,
        string? text = null,
        List<DocumentNode>? items = null,
        OrderedDictionary<string, DocumentNode>? members = null
    )
    {
        _file = file;
        Line = Math.Max(1, line);
        _text = text;
        _items = items;
        _members = members;
    }

    public static DocumentNode Absent { get; } = new(file: null, line: 1);

    public long Line { get; }

    public bool Exists => _file != null;

    public bool IsScalar => _text != null;

    public bool IsList => _items != null;

    public bool IsMap => _members != null;

    /// <summary>A scalar as it is written, with true and false in lower case.</summary>
    public string Text => _text ?? (IsEmpty ? "" : throw Misshapen("a text"));

    public IReadOnlyList<DocumentNode> Items => _items ?? (IsEmpty ? [] : throw Misshapen("a list"));

    /// <summary>The members in their order. PHP writes an empty map as an empty list, which counts as one.</summary>
    public IEnumerable<KeyValuePair<string, DocumentNode>> Members =>
        _members ?? (IsEmpty ? [] : throw Misshapen("a map"));

    public IEnumerable<string> Keys => Members.Select(member => member.Key);

    private bool IsEmpty => !Exists || _text == "" || _items?.Count == 0 || _members?.Count == 0;

    /// <summary>A member of a map, or <see cref="Absent"/>.</summary>
    public DocumentNode this[string key] =>
        _members?.GetValueOrDefault(key) ?? (IsMap || IsEmpty ? Absent : throw Misshapen("a map"));

    public static DocumentNode Scalar(InputFile file, long line, string text) => new(file, line, text);

    public static DocumentNode List(InputFile file, long line, List<DocumentNode> items) =>
        new(file, line, items: items);

    public static DocumentNode Map(InputFile file, long line, OrderedDictionary<string, DocumentNode> members) =>
        new(file, line, members: members);

    /// <summary>The text of a member that must be there.</summary>
    public string Required(string key) =>
        this[key].Text is [_, ..] text
            ? text
            : throw Error($"the entry has no {key}. The file may be cut short: make it again with its tool.");

    /// <summary>An error at a value that exists.</summary>
    public FastReachException Error(string problem) => _file!.Error(Line, problem);

    private FastReachException Misshapen(string wanted) =>
        Error($"{wanted} belongs here. Make the file again with its tool, or check its --format.");
}
