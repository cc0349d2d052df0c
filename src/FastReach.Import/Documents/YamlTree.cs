using FastReach.Import.Text;
using FastReach.Reporting;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FastReach.Import.Documents;

/// <summary>Reads a YAML text whole, from the parser's events alone, which need no reflection.</summary>
internal sealed class YamlTree
{
    private readonly InputFile _file;
    private readonly Parser _yaml;

    /// <summary>The anchored values that are complete, each with the number of values in it.</summary>
    private readonly Dictionary<AnchorName, (DocumentNode Node, long Size)> _anchors = [];

    /// <summary>One a character, so that aliases cannot make a walk of the tree outgrow the text.</summary>
    private readonly long _mostValues;

    /// <summary>The values so far, with an alias counted as all that it stands for.</summary>
    private long _values;
    private long _line = 1;

    private YamlTree(InputFile file, string text)
    {
        _file = file;
        _yaml = new(new StringReader(text));
        _mostValues = text.Length;
    }

    /// <summary>The first document, or <see cref="DocumentNode.Absent"/>.</summary>
    public static DocumentNode Read(TextWindow window) =>
        Documents(window.Input, WholeText.Of(window)).FirstOrDefault(DocumentNode.Absent);

    /// <summary>The documents of a text that <see cref="WholeText"/> has read.</summary>
    public static List<DocumentNode> Documents(InputFile file, string text) => new YamlTree(file, text).ReadAll();

    private static bool IsNull(Scalar scalar) => scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" };

    private List<DocumentNode> ReadAll()
    {
        var documents = new List<DocumentNode>();
        while (Advance() is not StreamEnd and var next)
        {
            if (next is DocumentStart)
                documents.Add(ReadValue(Advance(), depth: 0));
        }

        return documents;
    }

    private ParsingEvent Advance()
    {
        try
        {
            var next = _yaml.MoveNext() ? _yaml.Current! : throw Malformed("it ends too soon");
            _line = next.Start.Line;
            return next;
        }
        catch (YamlException error)
        {
            _line = Math.Max(_line, error.Start.Line);
            throw Malformed(error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner fails so on some open brackets and escapes.
            throw Malformed("a bracket or an escape is broken");
        }
    }

    private DocumentNode ReadValue(ParsingEvent start, int depth)
    {
        if (start is AnchorAlias alias)
            return Repeat(alias.Value);
        if (depth > DocumentNode.DeepestNesting)
            throw Refusal($"the YAML nests deeper than the limit of {DocumentNode.DeepestNesting}");
        long before = _values++;
        var node = start switch
        {
            Scalar scalar => DocumentNode.Scalar(_file, _line, IsNull(scalar) ? "" : scalar.Value),
            SequenceStart => ReadList(depth),
            MappingStart => ReadMap(depth),
            _ => throw Malformed("a value is missing"),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor] = (node, _values - before);
        return node;
    }

    private DocumentNode Repeat(AnchorName anchor)
    {
        if (!_anchors.TryGetValue(anchor, out var value))
            throw Malformed($"the alias {anchor} stands for no complete value");
        _values += value.Size;
        return _values <= _mostValues ? value.Node : throw Refusal("the YAML's aliases repeat more than it could hold");
    }

    private DocumentNode ReadList(int depth)
    {
        long line = _line;
        var items = new List<DocumentNode>();
        while (Advance() is not SequenceEnd and var next)
            items.Add(ReadValue(next, depth + 1));
        return DocumentNode.List(_file, line, items);
    }

    private DocumentNode ReadMap(int depth)
    {
        long line = _line;
        var members = new OrderedDictionary<string, DocumentNode>();
        while (Advance() is not MappingEnd and var next)
        {
            string key = next is Scalar scalar ? scalar.Value : throw Malformed("a key is no text");
            if (key == "<<")
                throw Refusal("the YAML has a merge key, which is not read");
            if (members.ContainsKey(key))
                throw Refusal($"the YAML gives {MessageText.Quote(key)} twice");
            members[key] = ReadValue(Advance(), depth + 1);
        }

        return DocumentNode.Map(_file, line, members);
    }

    private FastReachException Malformed(string reason) =>
        Refusal($"the YAML is cut short or malformed ({MessageText.Quote(reason)})");

    private FastReachException Refusal(string problem) =>
        _file.Error(_line, $"{problem}. Make it again with its tool.");
}
